#include "frontends/output/report/report.h"

#include "frontends/common/part.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// Power gets all its lines once it is this near to a limit.
#define NEAR_DISSIPATION_LIMIT 0.8
#define NEAR_JUNCTION_LIMIT_C 25.0

enum { MARGIN_WIDTH = 48, WRAP_INDENT = 2 };

void report_print_notes(const char *file, const char *notes) {
    Text text = {0};
    describe_notes(&text, file, notes);
    print_safely(stderr, "%s", text_of(&text));
    text_free(&text);
}

void report_print_asides(const Result *result) {
    const InputFacts *input = result->input;
    print_safely(stderr, "%s", input->complaints != NULL ? text_of(input->complaints) : "");
    report_print_notes(input->name, result->notes);
}

// A text in quotes is kept whole, if a line can hold it.
static size_t word_length(const char *word) {
    const size_t quoted = *word == '"' ? strcspn(word + 1, "\"\n") + 1 : 0;
    const size_t kept = quoted < FAILURE_WIDTH - 2 * WRAP_INDENT ? quoted : 0;
    return kept + strcspn(word + kept, " \n");
}

void add_wrapped(Text *text, const char *lines) {
    for (size_t column = 0; *lines != '\0';) {
        const size_t spaces = strspn(lines, " ");
        const size_t length = word_length(lines + spaces);
        if (column > 0 && length > 0 && column + spaces + length > FAILURE_WIDTH) {
            text_add(text, "\n%*s%.*s", WRAP_INDENT, "", (int)length, lines + spaces);
            column = WRAP_INDENT + length;
        } else {
            text_add_span(text, lines, spaces + length);
            column += spaces + length;
        }
        lines += spaces + length;
        if (*lines == '\n') {
            text_add_span(text, lines++, 1);
            column = 0;
        }
    }
}

static bool is_near_a_limit(const ledsim_spec *spec, ledsim_power power) {
    ledsim_rule_info info;
    return (ledsim_spec_describe_rule(spec, "dissipation", &info) &&
            power.dissipation_mw > NEAR_DISSIPATION_LIMIT * info.limit *
                                       ledsim_spec_count(spec, LEDSIM_COUNT_ICS_A_PACKAGE)) ||
           (ledsim_spec_describe_rule(spec, "junction-temperature", &info) &&
            power.junction_c > info.limit - NEAR_JUNCTION_LIMIT_C);
}

static void add_power(Text *text, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const ledsim_frame *last = result_last_frame(result);
    const ledsim_power maximum = ledsim_frame_maximum_power(last);
    if (last->brightest > 0) {
        text_add(text, "Power, typical: ");
        describe_power(text, last->power);
        text_add(text, "\n");
    }
    if (is_near_a_limit(spec, maximum) || is_near_a_limit(spec, result->worst_power)) {
        text_add(text, "Power, at maximum currents: ");
        describe_power(text, maximum);
        text_add(text, "\nWorst exposure, typical, at %s: ",
                 ledsim_format_time(result->worst_power_at).text);
        describe_power(text, result->worst_power);
        text_add(text, "\n");
    }
}

// Two rows that need no remark stand side by side.
static void print_margins(const Result *result, FILE *file) {
    const Margins *margins = &result->margins;
    const bool has_corners = result->corners->count > 1;
    int column = 0;
    fputs("\nClosest approach to each limit", file);
    for (const Margin *margin = margins->items; margin < margins->items + margins->count;
         margin++) {
        const ShownMargin shown = describe_margin(margin);
        Text remark = {0};
        text_add(&remark, "%s%s%s%s", margin->info.assumed ? " (assumed)" : "",
                 margin->is_broken ? "  BROKEN" : "", shown.link, has_corners ? "; " : "");
        if (has_corners) {
            describe_corner(&remark, margin->corner, margin->rule, margin->closest.ic);
        }
        const bool has_remark = remark.length > 0;
        const bool is_second = column > 0 && column < MARGIN_WIDTH && !has_remark;
        fprintf(file, "%*s", is_second ? MARGIN_WIDTH - column : 0, is_second ? "" : "\n");
        column = fprintf(file, "  %-16s %11s %s %s", margin->rule, shown.measured.text,
                         margin->info.is_maximum ? "<=" : ">=", shown.limit.text);
        fputs(text_of(&remark), file);
        text_free(&remark);
        column = is_second || has_remark ? 0 : column;
    }
    for (size_t i = 0; i < margins->unexercised_count; i++) {
        fprintf(file, "%s%s", i == 0 ? "\n  Never tried: " : ", ", margins->unexercised[i]);
    }
    fputs("\n", file);
}

// What only a sign-off needs.
static void print_budgets_and_assumptions(const Result *result, FILE *file) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const char *heading = "\nSkew budget         earlier       later\n";
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const SkewBudget budget = result->margins.budgets[pin];
        if (!isnan(budget.earlier_ns) || !isnan(budget.later_ns)) {
            fprintf(file, "%s  %-13s %11s %11s\n", heading, part_pin_name(spec, pin),
                    describe_budget(budget.earlier_ns).text, describe_budget(budget.later_ns).text);
            heading = "";
        }
    }
    ledsim_figure figure;
    heading = "\nNot in the part's own datasheet: ";
    for (uint32_t i = 0; ledsim_spec_assumed_figure(spec, i, &figure); i++) {
        fprintf(file, "%s%s", heading, figure.name);
        heading = ", ";
    }
    fputs(*heading == ',' ? "\n" : "", file);
}

static void print_findings(const Result *result, FILE *file) {
    static const char *const colours[] = {"\033[1;36m", "\033[1;33m", "\033[1;31m"};
    const bool coloured = wants_colour(file);
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *item = &result->findings.items[i];
        const ledsim_rule_finding *finding = &item->about;
        if (item->is_routine || diagnosis_explains(result->diagnosis, finding->rule)) {
            continue;
        }
        fprintf(file, "\n%s%s %s%s, %" PRIu64 " time%s%s\n",
                coloured ? colours[finding->severity] : "", ledsim_severity_name(finding->severity),
                finding->rule, coloured ? "\033[0m" : "", finding->count, plural(finding->count),
                describe_standing(result, item->standing));
        Text place = {0};
        if (result->corners->count > 1) {
            text_add(&place, "\n  Corner: ");
            describe_corner(&place, item->corner, finding->rule, finding->ic);
        }
        place_describe(item->place, "\n  ", &place);
        print_safely(file, "  %s%s\n", finding->message, text_of(&place));
        text_free(&place);
    }
}

static void print_frame(const ledsim_spec *spec, const ledsim_frame *frame, FILE *file) {
    Text text = {0};
    fputs("\n", file);
    print_picture(file, spec, frame);
    add_quoted_lines(&text, frame->text);
    text_add(&text, " at %s, brightness ", ledsim_format_time(frame->at).text);
    describe_brightness(&text, spec, frame->brightest);
    fprintf(file, "\n%s, exposure %s\n", text_of(&text), ledsim_format_time(frame->exposure).text);
    text_free(&text);
}

void report_print(const Result *result, FILE *file) {
    Text text = {0};
    describe_setup(&text, result);
    print_safely(file, "%s\n", text_of(&text));
    text_clear(&text);
    for (size_t i = 0; i < result->frame_count; i++) {
        print_frame(ledsim_display_spec(result->display), result->frames[i], file);
    }
    add_power(&text, result);
    describe_timeline(&text, result->timeline);
    text_add(&text, result->diagnosis->count > 0 ? "\n" : "");
    describe_diagnosis(&text, result);
    print_safely(file, "%s", text_of(&text));
    if (result->margins.count > 0) {
        print_margins(result, file);
    }
    if (result->corners->count > 1) {
        print_budgets_and_assumptions(result, file);
    }
    text_clear(&text);
    if (result->write_times != NULL && result->margins.count > 0) {
        write_times_describe(result->write_times, &text);
        fprintf(file, "\n%s\n", text_of(&text));
    }
    print_findings(result, file);
    text_clear(&text);
    add_wrapped(&text, result->failures);
    text_add(&text, "%s", text.length > 0 ? "\n" : "");
    describe_how_to_count(&text, result);
    describe_verdict(&text, result);
    print_safely(file, "\n%s\n", text_of(&text));
    text_free(&text);
}
