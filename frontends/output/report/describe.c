#include "frontends/output/report/describe.h"

#include "frontends/common/part.h"
#include "frontends/common/units.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

void describe_power(Text *text, ledsim_power power) {
    text_add(text, "LEDs %.1f mA mean, %.1f mA peak; %.1f mW a package", power.led_avg_ma,
             power.led_peak_ma, power.dissipation_mw);
    if (!isnan(power.junction_c)) {
        text_add(text, "; junction %.1f C", power.junction_c);
    }
}

void describe_brightness(Text *text, const ledsim_spec *spec, double brightness) {
    const double intensity = ledsim_spec_intensity(spec);
    text_add(text, "%.3f", brightness);
    if (!isnan(intensity)) {
        text_add(text, " (%.0f ucd)", brightness * intensity);
    }
}

void describe_notes(Text *text, const char *file, const char *notes) {
    while (*notes != '\0') {
        const size_t length = strcspn(notes, "\n");
        text_add(text, "%s: note: %.*s\n", file, (int)length, notes);
        notes += length + (notes[length] == '\n');
    }
}

static void describe_follow_on(Text *text, const Findings *findings, const char *rule) {
    const RuleFindings found = findings_of_rule(findings, rule);
    if (found.gravest != NULL) {
        text_add(text, "  The same fault causes the %s %s",
                 ledsim_severity_name(found.gravest->about.severity), rule);
        text_add(text, found.count > 1 ? ", %" PRIu64 " times" : "", found.count);
        text_add(text, found.ics > 1 ? " on %u ICs.\n" : ".\n", found.ics);
    }
}

void describe_diagnosis(Text *text, const Result *result) {
    for (size_t i = 0; i < result->diagnosis->count; i++) {
        const Cause *cause = &result->diagnosis->causes[i];
        text_add(text, "Diagnosis: %s\n  %s\n", cause->name, text_of(&cause->message));
        for (size_t rule = 0; rule < cause->follow_on_count; rule++) {
            describe_follow_on(text, &result->findings, cause->follow_on[rule]);
        }
    }
}

static const char *name_failures(const Checks *checks) {
    for (size_t i = 0; i < checks->failed_count; i++) {
        if (!checks->failed[i].repeats_finding) {
            return "an expectation is not met; ";
        }
    }
    return checks->failed_count > 0 ? "a finding was not expected; " : "";
}

void describe_verdict(Text *text, const Result *result) {
    const Findings *findings = &result->findings;
    const Text *remark = &result->diagnosis->remark;
    text_add(text, "%s: %s%s", verdict_name(result->verdict),
             !result->passed && result->verdict != VERDICT_FAIL ? "FAIL, " : "",
             name_failures(result->checks));
    for (ledsim_severity severity = LEDSIM_ERROR + 1; severity-- > LEDSIM_NOTE;) {
        const uint32_t count = findings_tally(findings, severity);
        text_add(text, "%u %s%s%s", count, ledsim_severity_name(severity), plural(count),
                 severity > LEDSIM_NOTE ? ", " : "");
    }
    if (result->corners->count > 1) {
        text_add(text, " in %zu corners", result->corners->count);
    }
    text_add(text, "%s%s%s", result->input->crashed ? "; the firmware crashed" : "",
             remark->length > 0 ? "; " : "", text_of(remark));
}

void describe_how_to_count(Text *text, const Result *result) {
    const bool has_format = result->job->format > 0 || result->input->script_name != NULL;
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *finding = &result->findings.items[i];
        if (has_format && result_excuses(result, finding)) {
            text_add(text,
                     "%s is newer than this file's format, and does not count. To make it count, "
                     "give the file format %d.\n",
                     finding->about.rule, NEWEST_FORMAT);
            return;
        }
        if (finding->standing == STANDING_TOO_NEW && result->passed) {
            text_add(
                text, "%s does not fail the run. To make it count, use %s.\n", finding->about.rule,
                result->input->strict_switch != NULL ? result->input->strict_switch : "--strict");
            return;
        }
    }
}

static void describe_settings(Text *text, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const ledsim_setting_info *setting = NULL;
    const char *joint = "";
    for (uint32_t i = 0; (setting = ledsim_spec_setting(spec, i)) != NULL; i++) {
        const SettingChoice values = job_setting(result->job, spec, setting);
        if (!isnan(values.least)) {
            text_add(text, "%s%s=%s", joint, setting->name,
                     format_setting(setting, values.least).text);
            text_add(text, values.least < values.most ? "..%s" : "",
                     format_setting(setting, values.most).text);
            joint = " ";
        }
    }
}

void describe_setup(Text *text, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    text_add(text, "%s", part_name(spec));
    if (ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES) > 1) {
        text_add(text, " x %u", ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES));
    }
    text_add(text, ", %s of input", ledsim_format_time(ledsim_now(result->display)).text);
    if (ledsim_spec_sample_period(spec) > 0) {
        text_add(text, ", sampled every %s",
                 ledsim_format_time(ledsim_spec_sample_period(spec)).text);
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec) && result->input->pins_are_chosen; pin++) {
        text_add(text, "%s %s=%s", pin == 0 ? "\nPins:" : "", part_pin_name(spec, pin),
                 text_of(&result->input->pins[pin]));
    }
    text_add(text, "\nSettings: ");
    describe_settings(text, result);
}

const char *describe_standing(const Result *result, Standing standing) {
    return standing == STANDING_GUESSED    ? write_times_excuse_label(result->write_times)
           : standing == STANDING_WAIVED   ? " (waived)"
           : standing == STANDING_EXPECTED ? " (expected)"
                                           : "";
}

static ledsim_quantity format_limit(const ledsim_rule_info *info, double value) {
    return info->is_maximum ? ledsim_format_hertz(value)
                            : ledsim_format_time(llround(value * LEDSIM_NS));
}

ShownMargin describe_margin(const Margin *margin) {
    ShownMargin shown = {format_limit(&margin->info, margin->closest.measured),
                         format_limit(&margin->info, margin->info.limit), ""};
    if (margin->closest.ic > 0) {
        snprintf(shown.link, sizeof shown.link, ", on the link from IC %u to IC %u",
                 margin->closest.ic - 1, margin->closest.ic);
    }
    return shown;
}

ledsim_quantity describe_budget(double nanoseconds) {
    ledsim_quantity time = {"no limit"};
    if (!isnan(nanoseconds)) {
        snprintf(time.text, sizeof time.text, "%s%s", nanoseconds < 0 ? "-" : "",
                 ledsim_format_time(llround(fabs(nanoseconds) * LEDSIM_NS)).text);
    }
    return time;
}

void describe_corner(Text *text, const Corner *corner, const char *rule, uint32_t ic) {
    text_add(text, "%s%s%s", corner_part(corner, rule, ic), corner->settings.length > 0 ? ", " : "",
             text_of(&corner->settings));
}
