// The catalogue of rules, and the words of their findings.
#ifndef MODELS_RULES_H
#define MODELS_RULES_H

#include "models/model.h"
#include "sim/finding.h"

enum { RULE_FLICKER_HZ = 100 };

// The details of an osc-rate finding.
enum { OSC_DIRECT, OSC_PRESCALED, OSC_STOPPED, OSC_INTERNAL };

typedef struct {
    const char *name;
    SimSeverity severity;
    const char *unit;
    const char *summary; // when it fires
    const char *subject; // timing rules: what was measured
    const char *fix;
} Rule;

const Rule *rule_of(ledsim_rule rule);
const TimingRow *rule_timing_row(const Model *model, ledsim_rule rule);
// An interval in the rule's unit.
double rule_interval_value(ledsim_rule rule, SimTime interval);
// If so, gives the setting's effective value and the end of the range that it passes.
bool rule_setting_is_out_of_range(const ledsim_config *config, ledsim_setting setting,
                                  double *value, double *limit);
void rule_write_message(const ledsim_config *config, ledsim_rule rule, uint32_t ic,
                        const SimFinding *finding, char message[LEDSIM_MESSAGE_SIZE]);

static inline SimSeverity rule_severity(ledsim_rule rule) {
    return rule_of(rule)->severity;
}

#endif
