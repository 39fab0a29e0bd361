// A display on the bench: slow, legal bit-banging that shares no code with the script driver.
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include "ledsim.h"

#define RIG_STEP (2 * LEDSIM_US)

typedef struct {
    ledsim_display *display;
    ledsim_frame *frame;
    ledsim_time now;
} Rig;

ledsim_config config_of(const char *part);
// With the needed pins at rest, and the optional ones left alone.
Rig rig_open(const ledsim_config *config);
void rig_close(Rig *rig);
// Lets `delay` pass, then sets the pin.
void rig_set(Rig *rig, ledsim_time delay, ledsim_pin pin, uint32_t level);
void rig_wait(Rig *rig, ledsim_time delay);
void rig_bit(Rig *rig, uint32_t level);
// HCMS-39xx writes.
void rig_write(Rig *rig, bool control, const uint8_t *bytes, size_t count);
void rig_control(Rig *rig, uint8_t word);
void rig_fill(Rig *rig, uint8_t column);
// Ends the input and gives the settled frame.
const ledsim_frame *rig_finish(Rig *rig);
// On all ICs together.
uint64_t rig_count(const Rig *rig, ledsim_rule rule);
// It must have fired.
ledsim_finding rig_finding(const Rig *rig, ledsim_rule rule, uint32_t ic);

#endif
