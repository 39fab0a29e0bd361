// The rules that need a whole exposure to judge, such as power and flicker.
//
// A review is an event that comes every few milliseconds, on a refresh boundary. Reviews pause once
// the pins have been still for longer than an exposure, since nothing new can come, so idle time is
// free.
#ifndef DISPLAY_REVIEW_H
#define DISPLAY_REVIEW_H

#include "models/display/power.h"

// Enough slices between reviews to make up an exposure.
enum { REVIEW_SLICES = 12 };

typedef struct {
    Usage at_last_review;
    Usage slices[REVIEW_SLICES];
} IcReview;

typedef struct {
    SimTime last;
    SimTime lengths[REVIEW_SLICES];
    uint32_t newest;
    SimTime lit_time; // of all slices in which something was lit
    SimCharge charge_at_refresh;
    bool period_was_lit;
    bool has_worst;
    ledsim_power worst;
    SimTime worst_at;
    IcReview ics[];
} Review;

static inline size_t review_size(uint32_t ic_count) {
    return sizeof(Review) + ic_count * sizeof(IcReview);
}

static inline bool review_is_paused(const Bus *bus) {
    return sim_due(&bus->state->scheduler, SLOT_REVIEW) == SIM_NEVER;
}

// Also judges the settings.
void review_power_on(Review *review, Bus *bus);
void review_resume(Review *review, Bus *bus);
void review_on_event(Review *review, Bus *bus);
// A refresh period that comes from outside starts now.
void review_on_refresh(Review *review, Bus *bus);
// The input ends, and with it any refresh that comes from outside.
void review_on_last_refresh(Review *review, Bus *bus);

#endif
