// The TSM family's pins, settings, limits and rules.
#ifndef TSM_TABLES_H
#define TSM_TABLES_H

#include "models/tsm/numbers.h"

extern const ledsim_pin_info tsm_pins[TSM_PINS];
extern const SettingKind *const tsm_settings[TSM_SETTINGS];
extern const TimingRow tsm_timing[TSM_TIMING_ROWS];
extern const Rule *const tsm_rules[TSM_RULES];
extern const Rule tsm_clock_duty_rule, tsm_incomplete_frame_rule;

#endif
