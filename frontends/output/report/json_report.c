#include "frontends/output/report/report.h"

#include "frontends/common/json.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double rounded(double value, double per_unit) {
    return round(value * per_unit) / per_unit;
}

static double brightness_of(const ledsim_frame *frame, uint32_t led) {
    return rounded(frame->brightness[led], 1e9);
}

static void add_time(cJSON *object, const char *key, ledsim_time time) {
    cJSON_AddNumberToObject(object, key, (double)time / LEDSIM_NS);
}

static void add_strings(cJSON *object, const char *key, const char *const *strings, size_t count) {
    cJSON *list = cJSON_AddArrayToObject(object, key);
    for (size_t i = 0; i < count; i++) {
        json_add_text(list, NULL, strings[i]);
    }
}

static void add_leds(cJSON *object, const ledsim_spec *spec, const ledsim_frame *frame) {
    if (!part_has_dots(spec)) {
        cJSON *segments = cJSON_AddObjectToObject(object, "segments");
        for (uint32_t led = 0; led < frame->led_count; led++) {
            ledsim_led_info info;
            if (ledsim_spec_led(spec, led, &info)) {
                cJSON_AddNumberToObject(segments, info.name, brightness_of(frame, led));
            }
        }
        return;
    }
    cJSON *dots = cJSON_AddArrayToObject(object, "dots");
    const uint32_t rows = ledsim_spec_count(spec, LEDSIM_COUNT_LINES) *
                          ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS);
    for (uint32_t row = 0, led = 0; row < rows; row++) {
        cJSON *list = must_have(cJSON_CreateArray());
        cJSON_AddItemToArray(dots, list);
        for (uint32_t column = 0; column < frame->led_count / rows; column++) {
            cJSON_AddItemToArray(list, cJSON_CreateNumber(brightness_of(frame, led++)));
        }
    }
}

static void add_picture(cJSON *object, const ledsim_frame *frame) {
    cJSON *picture = cJSON_AddArrayToObject(object, "picture");
    for (uint32_t row = 0; ledsim_frame_row(frame, row) != NULL; row++) {
        json_add_text(picture, NULL, ledsim_frame_row(frame, row));
    }
}

cJSON *report_frame_as_json(const ledsim_spec *spec, const ledsim_frame *frame) {
    cJSON *object = must_have(cJSON_CreateObject());
    add_time(object, "at_ns", frame->at);
    add_time(object, "exposure_ns", frame->exposure);
    json_add_text(object, "text", frame->text);
    cJSON_AddNumberToObject(object, "brightness", rounded(frame->brightest, 1e9));
    cJSON_AddNumberToObject(object, "intensity_ucd",
                            rounded(frame->brightest * ledsim_spec_intensity(spec), 10));
    add_picture(object, frame);
    add_leds(object, spec, frame);
    return object;
}

static void add_frames(cJSON *root, const Result *result) {
    cJSON *frames = cJSON_AddArrayToObject(root, "frames");
    for (size_t i = 0; i < result->frame_count; i++) {
        cJSON_AddItemToArray(
            frames, report_frame_as_json(ledsim_display_spec(result->display), result->frames[i]));
    }
}

static void add_timeline(cJSON *root, const Timeline *timeline) {
    cJSON *list = cJSON_AddArrayToObject(root, "timeline");
    for (size_t i = 0; i < timeline_count(timeline); i++) {
        const TimelineEntry *entry = timeline_entry(timeline, i);
        const ledsim_frame *frame = timeline_read(timeline, entry);
        cJSON *object = json_append_object(list);
        add_time(object, "from_ns", entry->from);
        add_time(object, "to_ns", entry->to);
        json_add_text(object, "text", frame->text);
        cJSON_AddNumberToObject(object, "brightness", rounded(entry->brightness, 1e6));
        cJSON_AddBoolToObject(object, "transient", entry_is_transient(entry));
        add_picture(object, frame);
    }
    size_t gap = 0;
    cJSON_AddNumberToObject(root, "timeline_omitted", (double)timeline_omitted(timeline, &gap));
}

static void add_measurement(cJSON *object, double measured, double limit, const char *unit) {
    cJSON_AddNumberToObject(object, "measured", rounded(measured, 1e3));
    cJSON_AddNumberToObject(object, "limit", rounded(limit, 1e3));
    json_add_text(object, "unit", unit);
}

static cJSON *add_source_line(cJSON *parent, const char *key, SourceLine source) {
    cJSON *object = source.file != NULL ? cJSON_AddObjectToObject(parent, key) : NULL;
    if (object != NULL) {
        json_add_text(object, "file", source.file);
        cJSON_AddNumberToObject(object, "line", source.line);
    }
    return object;
}

static void add_corner(cJSON *parent, const Job *job, const Corner *corner, const char *rule,
                       uint32_t ic) {
    cJSON *object = cJSON_AddObjectToObject(parent, "corner");
    json_add_text(object, "part", corner_part(corner, rule, ic));
    for (const SettingChoice *choice = job->settings; choice < job->settings + job->setting_count;
         choice++) {
        if (choice->least < choice->most) {
            cJSON_AddNumberToObject(
                object, choice->setting->name,
                ledsim_spec_get(ledsim_display_spec(corner->display), choice->setting->name));
        }
    }
}

static void add_findings(cJSON *root, const Result *result) {
    cJSON *list = cJSON_AddArrayToObject(root, "findings");
    for (size_t i = 0; i < result->findings.count; i++) {
        const ledsim_rule_finding *finding = &result->findings.items[i].about;
        const Standing standing = result->findings.items[i].standing;
        cJSON *object = json_append_object(list);
        json_add_text(object, "rule", finding->rule);
        json_add_text(object, "severity", ledsim_severity_name(finding->severity));
        cJSON_AddNumberToObject(object, "ic", finding->ic);
        cJSON_AddNumberToObject(object, "count", (double)finding->count);
        add_time(object, "first_ns", finding->first);
        add_measurement(object, finding->measured, finding->limit, finding->unit);
        json_add_text(object, "message", finding->message);
        cJSON_AddBoolToObject(object, "waived",
                              standing == STANDING_WAIVED || standing == STANDING_GUESSED);
        add_corner(object, result->job, result->findings.items[i].corner, finding->rule,
                   finding->ic);
        const Place *place = result->findings.items[i].place;
        if (place != NULL) {
            add_source_line(add_source_line(object, "source", place->edge), "caller",
                            place->caller);
        }
    }
}

static void add_diagnosis(cJSON *root, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    cJSON *list = cJSON_AddArrayToObject(root, "diagnosis");
    for (size_t i = 0; i < result->diagnosis->count; i++) {
        const Cause *cause = &result->diagnosis->causes[i];
        cJSON *object = json_append_object(list);
        json_add_text(object, "cause", cause->name);
        json_add_text(object, "message", text_of(&cause->message));
        cJSON *pins = cause->pins != 0 ? cJSON_AddArrayToObject(object, "pins") : NULL;
        for (uint32_t left = cause->pins; left != 0; left &= left - 1) {
            json_add_text(pins, NULL, part_pin_name(spec, (uint32_t)__builtin_ctz(left)));
        }
        if (cause->reads.length > 0) {
            json_add_text(object, "reads", text_of(&cause->reads));
        }
        add_strings(object, "follow_on", cause->follow_on, cause->follow_on_count);
    }
}

static void add_margins(cJSON *root, const Result *result) {
    const Margins *margins = &result->margins;
    cJSON *list = cJSON_AddArrayToObject(root, "margins");
    for (const Margin *margin = margins->items; margin < margins->items + margins->count;
         margin++) {
        cJSON *object = json_append_object(list);
        json_add_text(object, "rule", margin->rule);
        add_measurement(object, margin->closest.measured, margin->info.limit, margin->info.unit);
        if (margin->closest.ic > 0) {
            cJSON_AddNumberToObject(object, "link_to_ic", margin->closest.ic);
        }
        add_time(object, "at_ns", margin->at);
        add_corner(object, result->job, margin->corner, margin->rule, margin->closest.ic);
    }
    add_strings(root, "unexercised", margins->unexercised, margins->unexercised_count);
}

static void add_skew_budgets(cJSON *root, const ledsim_spec *spec, const SkewBudget budgets[]) {
    cJSON *list = cJSON_AddArrayToObject(root, "skew_budgets");
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        cJSON *object = json_append_object(list);
        json_add_text(object, "pin", part_pin_name(spec, pin));
        cJSON_AddNumberToObject(object, "earlier_ns", rounded(budgets[pin].earlier_ns, 1e3));
        cJSON_AddNumberToObject(object, "later_ns", rounded(budgets[pin].later_ns, 1e3));
    }
}

static void add_settings(cJSON *root, const Job *job, const ledsim_spec *spec) {
    cJSON *object = cJSON_AddObjectToObject(root, "settings");
    const ledsim_setting_info *setting = NULL;
    for (uint32_t i = 0; (setting = ledsim_spec_setting(spec, i)) != NULL; i++) {
        const SettingChoice values = job_setting(job, spec, setting);
        cJSON_AddItemToObject(
            object, setting->name,
            must_have(values.least < values.most
                          ? cJSON_CreateDoubleArray((const double[]){values.least, values.most}, 2)
                          : cJSON_CreateNumber(values.least)));
    }
}

static void add_assumed_figures(cJSON *root, const ledsim_spec *spec) {
    cJSON *list = cJSON_AddArrayToObject(root, "assumed");
    ledsim_figure figure;
    for (uint32_t i = 0; ledsim_spec_assumed_figure(spec, i, &figure); i++) {
        cJSON *object = json_append_object(list);
        json_add_text(object, "figure", figure.name);
        cJSON_AddNumberToObject(object, "value", figure.value);
        json_add_text(object, "unit", figure.unit);
        json_add_text(object, "from", figure.from);
    }
}

static void add_checksum(cJSON *object, const InputFile *file) {
    cJSON_AddItemToObject(object, "checksum",
                          must_have(file != NULL && *file->checksum != '\0'
                                        ? cJSON_CreateString(file->checksum)
                                        : cJSON_CreateNull()));
}

static void add_input(cJSON *root, const InputFacts *input) {
    cJSON *object = cJSON_AddObjectToObject(root, "input");
    json_add_text(object, "name", input->name);
    add_checksum(object, input->files);
    cJSON *list = cJSON_AddArrayToObject(object, "other_files");
    for (size_t i = 1; i < input->file_count; i++) {
        cJSON *file = json_append_object(list);
        json_add_text(file, "name", input->files[i].name);
        add_checksum(file, &input->files[i]);
    }
}

static void add_verdict(cJSON *root, const Result *result) {
    static const char *const states[] = {
        [DISPLAY_LIT] = "lit", [DISPLAY_DARK] = "dark", [DISPLAY_GARBLED] = "garbled"};
    Text summary = {0};
    describe_verdict(&summary, result);
    cJSON_AddBoolToObject(root, "passed", result->passed);
    json_add_text(root, "verdict", verdict_name(result->verdict));
    json_add_text(root, "display", states[result->diagnosis->state]);
    json_add_text(root, "summary", text_of(&summary));
    text_free(&summary);
}

static cJSON *add_power(cJSON *parent, const char *key, ledsim_power power) {
    cJSON *object = cJSON_AddObjectToObject(parent, key);
    cJSON_AddNumberToObject(object, "led_avg_ma", rounded(power.led_avg_ma, 1e4));
    cJSON_AddNumberToObject(object, "led_peak_ma", rounded(power.led_peak_ma, 1e4));
    cJSON_AddNumberToObject(object, "dissipation_mw", rounded(power.dissipation_mw, 1e4));
    cJSON_AddNumberToObject(object, "junction_c", rounded(power.junction_c, 1e3));
    return object;
}

static void add_lines(cJSON *root, const char *key, const char *lines) {
    cJSON *list = cJSON_AddArrayToObject(root, key);
    char *copy = copy_text(lines);
    for (char *rest = copy; rest != NULL && *rest != '\0';) {
        json_add_text(list, NULL, strsep(&rest, "\n"));
    }
    free(copy);
}

static void add_write_times(cJSON *root, const WriteTimes *times) {
    cJSON *object = cJSON_AddObjectToObject(root, "pin_write");
    Text message = {0};
    write_times_describe(times, &message);
    add_time(object, "assumed_ns", times->assumed);
    add_time(object, "least_ns", times->least);
    add_strings(object, "faster_breaks", list_items(&times->broken_by_faster),
                times->broken_by_faster.count);
    if (times->most != LEDSIM_NEVER) {
        add_time(object, "most_ns", times->most);
        add_strings(object, "slower_breaks", list_items(&times->broken_by_slower),
                    times->broken_by_slower.count);
    }
    json_add_text(object, "message", text_of(&message));
    text_free(&message);
}

void report_write_json(const Result *result, FILE *file) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    cJSON *root = must_have(cJSON_CreateObject());
    cJSON_AddNumberToObject(root, "format", REPORT_FORMAT);
    json_add_text(root, "version", LEDSIM_VERSION);
    add_input(root, result->input);
    json_add_text(root, "part", part_name(spec));
    cJSON_AddNumberToObject(root, "chain", ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES));
    add_time(root, "end_ns", ledsim_now(result->display));
    add_time(root, "sample_period_ns", ledsim_spec_sample_period(spec));
    add_settings(root, result->job, spec);
    cJSON_AddBoolToObject(root, "strict", result->job->strict);
    cJSON_AddNumberToObject(root, "corners", (double)result->corners->count);
    add_verdict(root, result);
    cJSON *pins = cJSON_AddObjectToObject(root, "pins");
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        json_add_text(pins, part_pin_name(spec, pin), text_of(&result->input->pins[pin]));
    }
    add_frames(root, result);
    add_timeline(root, result->timeline);
    add_diagnosis(root, result);
    add_findings(root, result);
    add_margins(root, result);
    add_skew_budgets(root, spec, result->margins.budgets);
    add_assumed_figures(root, spec);
    const ledsim_frame *last = result_last_frame(result);
    cJSON *power = add_power(root, "power", last->power);
    add_power(power, "maximum", ledsim_frame_maximum_power(last));
    add_time(add_power(power, "worst", result->worst_power), "at_ns", result->worst_power_at);
    add_lines(root, "notes", result->notes);
    add_lines(root, "failures", result->failures);
    if (result->write_times != NULL) {
        add_write_times(root, result->write_times);
    }
    if (result->input->serial != NULL) {
        json_add_text(root, "serial", text_of(result->input->serial));
    }
    json_write(file, root);
    cJSON_Delete(root);
}
