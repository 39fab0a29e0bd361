#include "frontends/output/report/terminal.h"

#include "frontends/output/report/report.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void describe_power(Text *text, ledsim_power power) {
    text_add(text, "LEDs %.1f mA mean, %.1f mA peak; %.1f mW a package", power.led_avg_ma,
             power.led_peak_ma, power.dissipation_mw);
    if (!isnan(power.junction_c)) {
        text_add(text, "; junction %.1f C", power.junction_c);
    }
}

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

void describe_tally(Text *text, const ledsim_display *display) {
    const uint32_t errors = ledsim_count_findings(display, LEDSIM_ERROR);
    const uint32_t warnings = ledsim_count_findings(display, LEDSIM_WARNING) - errors;
    const uint32_t notes = ledsim_count_findings(display, LEDSIM_NOTE) - warnings - errors;
    text_add(text, "%u error%s, %u warning%s, %u note%s", errors, plural(errors), warnings,
             plural(warnings), notes, plural(notes));
}

void report_print_notes(const char *file, const char *notes) {
    while (*notes != '\0') {
        const size_t length = strcspn(notes, "\n");
        print_safely(stderr, "%s: note: %.*s\n", file, (int)length, notes);
        notes += length + (notes[length] == '\n');
    }
}

static void print_heading(const Report *report, FILE *file) {
    const ledsim_config *config = ledsim_get_config(report->display);
    const ledsim_family_info *family = ledsim_describe_family(config->part.family);
    print_safely(file, "%s", config->part.name);
    if (config->chain > 1) {
        fprintf(file, " x %u", config->chain);
    }
    fprintf(file, ", %s of input", ledsim_format_time(ledsim_now(report->display)).text);
    if (config->sample_period > 0) {
        fprintf(file, ", sampled every %s", ledsim_format_time(config->sample_period).text);
    }
    for (uint32_t pin = 0; pin < family->pin_count && report->names_pins; pin++) {
        print_safely(file, "%s %s=%s", pin == 0 ? "\nPins:" : "", family->pins[pin].name,
                     report->pins[pin]);
    }
    fputs("\n", file);
}

static void print_power(const Report *report, FILE *file) {
    const ledsim_power last = report->frames[report->frame_count - 1]->power;
    ledsim_time at = 0;
    const ledsim_power worst = report_worst_power(report, &at);
    Text text = {0};
    text_add(&text, "Power: ");
    describe_power(&text, last);
    text_add(&text, "\nWorst exposure, at %s: ", ledsim_format_time(at).text);
    describe_power(&text, worst);
    fprintf(file, "%s\n", text_of(&text));
    text_free(&text);
}

static void print_margins(const ledsim_display *display, FILE *file) {
    const char *heading = "\nClosest approach    measured       limit\n";
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        ledsim_rule_info info;
        double measured = 0;
        if (!ledsim_get_margin(display, rule, &measured) ||
            !ledsim_describe_rule(ledsim_get_config(display), rule, &info)) {
            continue;
        }
        const ledsim_quantity shown[] = {
            info.is_maximum ? ledsim_format_hertz(measured)
                            : ledsim_format_time(llround(measured * LEDSIM_NS)),
            info.is_maximum ? ledsim_format_hertz(info.limit)
                            : ledsim_format_time(llround(info.limit * LEDSIM_NS))};
        fprintf(file, "%s  %-17s %-14s %s %s\n", heading, ledsim_rule_name(rule), shown[0].text,
                info.is_maximum ? "<=" : ">=", shown[1].text);
        heading = "";
    }
}

static void print_findings(const Report *report, FILE *file) {
    static const char *const colours[] = {"\033[1;36m", "\033[1;33m", "\033[1;31m"};
    const bool coloured = wants_colour(file);
    size_t count = 0;
    ledsim_finding *findings = report_findings(report->display, &count);
    for (const ledsim_finding *finding = findings; finding < findings + count; finding++) {
        const Job *job = report->job;
        fprintf(file, "\n%s%s %s%s, %" PRIu64 " time%s%s\n  %s\n",
                coloured ? colours[finding->severity] : "", ledsim_severity_name(finding->severity),
                ledsim_rule_name(finding->rule), coloured ? "\033[0m" : "", finding->count,
                plural(finding->count),
                job->waived[finding->rule]            ? " (waived)"
                : job->findings[finding->rule].listed ? " (expected)"
                                                      : "",
                finding->message);
    }
    free(findings);
}

void report_print(const Report *report, FILE *file) {
    const ledsim_config *config = ledsim_get_config(report->display);
    print_heading(report, file);
    for (size_t i = 0; i < report->frame_count; i++) {
        const ledsim_frame *frame = report->frames[i];
        fputs("\n", file);
        print_picture(file, config, frame);
        fprintf(file, "\n\"%s\" at %s, brightness %.3f (%.0f ucd), exposure %s\n", frame->text,
                ledsim_format_time(frame->at).text, frame->brightest,
                frame->brightest * config->part.intensity_ucd,
                ledsim_format_time(frame->exposure).text);
    }
    print_power(report, file);
    print_margins(report->display, file);
    print_findings(report, file);
    Text tally = {0};
    describe_tally(&tally, report->display);
    print_safely(file, "\n%s%s%s: %s%s\n", report->failures, *report->failures != '\0' ? "\n" : "",
                 report_passed(report) ? "PASS" : "FAIL", text_of(&tally),
                 report->crashed ? "; the firmware crashed" : "");
    text_free(&tally);
}
