// The displays that take one feed: a typical part, and with --corners the worst part at each end of
// each setting that is a range.
#ifndef SESSION_CORNERS_H
#define SESSION_CORNERS_H

#include "frontends/common/text.h"
#include "frontends/job/job.h"

typedef struct {
    ledsim_display *display;
    Text settings; // those that are ranges, such as "vlogic=3V ambient=70C"
} Corner;

// Starts out zeroed. The first is the typical one.
typedef struct {
    Corner *items;
    size_t count;
} Corners;

void corners_start(Corners *corners, const Job *job, const ledsim_spec *spec);
// The display whose outputs other parts get. At the worst corner, DOUT is X while it may change.
static inline ledsim_display *corners_output_display(const Corners *corners) {
    return corners->items[corners->count > 1].display;
}

// The part on which a corner judges a rule, such as "typical" or "least output delay".
const char *corner_part(const Corner *corner, const char *rule, uint32_t ic);
// As the library's calls of these names, for all corners. The voltages have been read against the
// typical display's maximum.
void corners_tell_voltages(const Corners *corners, uint32_t pin, const ledsim_voltages *voltages);
void corners_tell_driver_level(const Corners *corners, double volts, ledsim_severity severity);
void corners_tell_lost_order(const Corners *corners, uint32_t pin, ledsim_time time);
void corners_free(Corners *corners);

#endif
