// The timing of bits and selects: legal, but for the intervals that the script has set.
#ifndef SCRIPT_SERIAL_H
#define SCRIPT_SERIAL_H

#include "frontends/input/script/driver.h"

void serial_init(Driver *driver);
// Call this after changing `period`, `data_delay` or `hurries`.
void serial_update_timing(Driver *driver);
// NULL stands for all rules, and INTERVAL_UNSET for the default.
void serial_set_interval(Driver *driver, const char *rule, ledsim_time time);
ledsim_time serial_interval(const Driver *driver, const char *rule, ledsim_time usual);

// Queues one bit, with none of its changes before `from`. Returns when the bit is over.
ledsim_time serial_queue_bit(Driver *driver, BitTimes *bit_times, ledsim_time from,
                             ledsim_level level);
void serial_bit(Driver *driver, ledsim_level level);
void serial_byte(Driver *driver, uint32_t byte);
// Lowers the select pin, if the part has one, no sooner than `lead` from now. Returns when.
ledsim_time serial_select(Driver *driver, ledsim_time lead);
// `hold` is from the last bit's clock, or INTERVAL_UNSET.
void serial_deselect(Driver *driver, ledsim_time hold);

#endif
