// The stream of (time, pin, level) that every input becomes, handed on in batches.
#ifndef COMMON_FEED_H
#define COMMON_FEED_H

#include "frontends/common/problem.h"
#include "ledsim.h"

// The pins of any part, and LEDSIM_CHECKPOINT_PIN.
enum { FEED_BATCH = 512, MOST_PINS = LEDSIM_CHECKPOINT_PIN + 1 };

typedef struct Feed {
    // Takes the batch. It is also called with an empty one whenever the input is about to wait.
    bool (*deliver)(struct Feed *feed);
    void *user;
    Problem *problem;
    ledsim_time until;
    ledsim_time now;
    bool reached_until;
    size_t count;
    ledsim_change batch[FEED_BATCH];
} Feed;

// Each returns false when the input should stop: for a problem, or with `reached_until` set.

static inline bool feed_flush(Feed *feed) {
    const bool delivered = feed->deliver(feed);
    feed->count = 0;
    return delivered;
}

static inline bool feed_move_to(Feed *feed, ledsim_time time) {
    feed->reached_until = time > feed->until;
    feed->now = feed->reached_until ? feed->until : time;
    return !feed->reached_until || FAIL(feed->problem, "the run stops here, as asked");
}

static inline bool feed_change(Feed *feed, uint32_t pin, ledsim_level level) {
    feed->batch[feed->count++] = (ledsim_change){feed->now, pin, level};
    return feed->count < FEED_BATCH || feed_flush(feed);
}

#endif
