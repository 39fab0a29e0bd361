#include "frontends/output/html/run_page.h"

#include "frontends/common/part.h"
#include "frontends/output/html/page.h"
#include "frontends/output/report/describe.h"

#include <math.h>

static void add_verdict(Text *html, const Result *result) {
    Text text = {0};
    describe_verdict(&text, result);
    html_add_element(html,
                     !result->passed                   ? "p class=\"verdict error\""
                     : result->verdict != VERDICT_PASS ? "p class=\"verdict warning\""
                                                       : "p class=\"verdict pass\"",
                     text_of(&text));
    text_clear(&text);
    describe_how_to_count(&text, result);
    html_add_lines(html, "p class=\"advice faint\"", text_of(&text));
    text_free(&text);
}

static void add_margin(Text *html, const Margin *margin, bool has_corners) {
    const ShownMargin shown = describe_margin(margin);
    text_add(html, "<tr><td class=time>%s<td%s>%s%s%s<td class=time>%s %s%s<td class=time>%s",
             margin->rule, margin->is_broken ? " class=error" : "", shown.measured.text,
             margin->is_broken ? ", broken" : "", shown.link,
             margin->info.is_maximum ? "at most" : "at least", shown.limit.text,
             margin->info.assumed ? " (assumed)" : "", ledsim_format_exact_time(margin->at).text);
    if (has_corners) {
        Text corner = {0};
        describe_corner(&corner, margin->corner, margin->rule, margin->closest.ic);
        html_add_element(html, "td", text_of(&corner));
        text_free(&corner);
    }
}

static void add_margins(Text *html, const Result *result) {
    const Margins *margins = &result->margins;
    const bool has_corners = result->corners->count > 1;
    text_add(html, "<h2>Margins</h2>\n");
    if (margins->count > 0) {
        text_add(html,
                 "<div class=scrolls><table><thead><tr><th>Rule<th>Closest "
                 "approach<th>Limit<th>At%s<tbody>\n",
                 has_corners ? "<th>Corner" : "");
        for (size_t i = 0; i < margins->count; i++) {
            add_margin(html, &margins->items[i], has_corners);
        }
        text_add(html, "</table></div>\n");
    }
    for (size_t i = 0; i < margins->unexercised_count; i++) {
        text_add(html, "%s%s%s", i == 0 ? "<p>The input never tried " : ", ",
                 margins->unexercised[i], i + 1 == margins->unexercised_count ? ".</p>\n" : "");
    }
    if (result->write_times != NULL) {
        Text text = {0};
        write_times_describe(result->write_times, &text);
        html_add_element(html, "p", text_of(&text));
        text_free(&text);
    }
}

static void add_skew_budgets(Text *html, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    Text rows = {0};
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const SkewBudget budget = result->margins.budgets[pin];
        if (!isnan(budget.earlier_ns) || !isnan(budget.later_ns)) {
            text_add(&rows, "<tr><td>%s<td>%s<td>%s\n", part_pin_name(spec, pin),
                     describe_budget(budget.earlier_ns).text,
                     describe_budget(budget.later_ns).text);
        }
    }
    if (rows.length > 0) {
        text_add(
            html,
            "<h2>Skew budgets</h2>\n<table><thead><tr><th>Pin<th>May come earlier by<th>May come "
            "later by<tbody>\n%s</table>\n",
            text_of(&rows));
    }
    text_free(&rows);
}

static void add_power(Text *html, const Result *result) {
    const ledsim_frame *last = result_last_frame(result);
    text_add(html, "<h2>Power</h2>\n<table><tr><th>Typical<td>");
    describe_power(html, last->power);
    text_add(html, "<tr><th>At maximum currents<td>");
    describe_power(html, ledsim_frame_maximum_power(last));
    text_add(html, "<tr><th>Worst exposure, typical, at %s<td>",
             ledsim_format_time(result->worst_power_at).text);
    describe_power(html, result->worst_power);
    text_add(html, "</table>\n");
}

// Clears the text. An empty one gives no row.
static void add_row(Text *html, const char *name, Text *text) {
    if (text->length > 0) {
        text_add(html, "<tr><th>%s</th>", name);
        html_add_element(html, "td class=lines", text_of(text));
    }
    text_clear(text);
}

static void list_files(Text *text, const InputFacts *input) {
    for (const InputFile *file = input->files; file < input->files + input->file_count; file++) {
        text_add(text, "%s%s, %s", text->length > 0 ? "\n" : "", file->name,
                 *file->checksum != '\0' ? file->checksum : "with no checksum");
    }
}

static void list_corners(Text *text, const Corners *corners) {
    text_add(text, "A typical part%s",
             corners->count > 1 ? ", and the worst that the datasheet allows" : " only");
    for (size_t i = 1; i < corners->count; i++) {
        text_add(text, corners->items[i].settings.length > 0 ? "\nat %s" : "",
                 text_of(&corners->items[i].settings));
    }
}

static void list_assumed(Text *text, const ledsim_spec *spec) {
    ledsim_figure figure;
    for (uint32_t i = 0; ledsim_spec_assumed_figure(spec, i, &figure); i++) {
        text_add(text, "%s%s %g%s%s", i > 0 ? "\n" : "", figure.name, figure.value,
                 *figure.unit != '\0' ? " " : "", figure.unit);
        text_add(text, *figure.from != '\0' ? ", from the %s" : "", figure.from);
    }
}

static void add_basis(Text *html, const Result *result) {
    Text text = {0};
    text_add(html,
             "<h2>What was checked</h2>\n<table><tr><th>Version<td>ledsim " LEDSIM_VERSION "\n");
    list_files(&text, result->input);
    add_row(html, "Files", &text);
    describe_setup(&text, result);
    add_row(html, "Display", &text);
    list_corners(&text, result->corners);
    add_row(html, "Corners", &text);
    text_add(&text, result->job->strict ? "Errors and warnings" : "Errors");
    add_row(html, "What fails the run", &text);
    list_assumed(&text, ledsim_display_spec(result->display));
    add_row(html, "Not in the part's own datasheet", &text);
    text_add(html, "</table>\n");
    text_free(&text);
}

void html_write_run(FILE *file, const Result *result, EvidenceLog *evidence) {
    const Text *serial = result->input->serial;
    Text html = {0};
    html_add_element(&html, "h1", result->input->name);
    add_verdict(&html, result);
    html_add_picture(&html, result);
    html_add_faults(&html, result, evidence, true);
    add_margins(&html, result);
    add_skew_budgets(&html, result);
    add_power(&html, result);
    add_basis(&html, result);
    if (serial != NULL && serial->length > 0) {
        text_add(&html, "<h2>Serial output</h2>\n");
        html_add_lines(&html, "pre", text_of(serial));
    }
    text_add(&html, "<h2>Decoded writes</h2>\n");
    evidence_log_add_writes(evidence, &html);
    html_write_page(file, result->input->name, &html);
    text_free(&html);
}
