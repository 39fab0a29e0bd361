#include "frontends/input/waveform/waveform.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

bool waveform_open(Waveform *waveform, const WaveformFormat *format, Problem *problem) {
    waveform->format = format;
    waveform->state = allocate(1, format->state_size);
    return format->open(waveform, problem);
}

void waveform_close(Waveform *waveform) {
    if (waveform->format != NULL && waveform->format->close != NULL) {
        waveform->format->close(waveform);
    }
    free(waveform->evidence);
    free(waveform->state);
    signals_free(&waveform->signals);
}

void waveform_offer_sample_rate(Waveform *waveform, double hertz) {
    if (!waveform->has_sample_period) {
        waveform->has_sample_period = true;
        waveform->sample_period_s = 1 / (long double)hertz;
    }
}

typedef struct {
    uint64_t *edges;
    uint8_t *levels;
} EdgeCount;

static bool count_batch(Feed *feed) {
    const EdgeCount *count = feed->user;
    for (size_t i = 0; i < feed->count; i++) {
        const ledsim_change *change = &feed->batch[i];
        if (change->pin >= MOST_PINS) {
            const uint32_t net = change->pin - MOST_PINS;
            count->edges[net] += count->levels[net] + change->level == 1;
            count->levels[net] = (uint8_t)change->level;
        }
    }
    return true;
}

uint64_t *waveform_count_edges(Waveform *waveform, ledsim_time until, ledsim_time *end,
                               Problem *problem) {
    const Signals *signals = &waveform->signals;
    EdgeCount count = {allocate(signals->net_count, sizeof *count.edges),
                       allocate(signals->net_count, 1)};
    Tap *taps = NULL;
    size_t tap_count = 0;
    for (size_t i = 0; i < signals->count; i++) {
        const Signal *signal = &signals->items[i];
        if (signal->width == 1 && signal->is_logic && count.levels[signal->net] != LEDSIM_X) {
            count.levels[signal->net] = LEDSIM_X;
            *APPEND(taps, tap_count) = (Tap){.net = signal->net, .pin = MOST_PINS + signal->net};
        }
    }
    Feed feed = {.deliver = count_batch, .user = &count, .problem = problem, .until = until};
    waveform->verbatim = true;
    if (!(waveform_read(waveform, taps, tap_count, &feed) || feed.reached_until) ||
        !feed_flush(&feed)) {
        free(count.edges);
        count.edges = NULL;
    }
    *end = feed.now;
    free(count.levels);
    free(taps);
    return count.edges;
}
