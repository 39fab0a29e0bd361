// The rules that need a whole exposure to judge: power, flicker and lit power-on contents.
//
// A review comes every few milliseconds, on a refresh boundary. Reviews pause once the pins have
// been still for longer than an exposure, since nothing new can come, so idle time is free.
#ifndef MODELS_REVIEW_H
#define MODELS_REVIEW_H

#include "models/model.h"

// Enough slices between reviews to make up an exposure.
enum { REVIEW_SLICES = 12 };

// What one IC used over some span.
typedef struct {
    SimCharge charge;
    SimTime active_time;
} Usage;

typedef struct {
    Usage at_last_review;
    Usage slices[REVIEW_SLICES];
} IcReview;

typedef struct {
    SimTime last;
    SimTime lengths[REVIEW_SLICES];
    uint32_t newest;
    SimCharge charge_at_refresh;
    bool period_was_lit;
    bool has_worst;
    ledsim_power worst;
    SimTime worst_at;
} Review;

void review_settings(Chain *chain);
void review_resume(Chain *chain);
void review_on_timer(Chain *chain);
// A refresh period that comes from outside starts now.
void review_on_refresh(Chain *chain);
void review_on_end(Chain *chain);
// An IC showed power-on contents from `since` until now.
void review_undefined_light(Chain *chain, uint32_t ic, SimTime since);
// Whole refresh periods that span at least 20 ms.
SimTime review_exposure(const Chain *chain);

#endif
