#include "frontends/output/html/run_page.h"

#include "frontends/output/html/page.h"
#include "frontends/output/report/describe.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_FINDINGS_OF_A_RULE = 8, MOST_FAILURES = 100, MOST_COMPARED = 10 };

// The class "advice" marks text that may name options, which the site turns into its own fields.
static void add_diagnosis(Text *html, const Diagnosis *diagnosis) {
    for (const Cause *cause = diagnosis->causes; cause < diagnosis->causes + diagnosis->count;
         cause++) {
        text_add(html, "<h3 class=warning>Diagnosis: %s</h3>\n", cause->name);
        html_add_element(html, "p class=advice", text_of(&cause->message));
    }
}

static void add_steps(Text *html, const Failure *failure) {
    text_add(html, "<table class=steps><thead><tr><th><th>Expected<th>Actual<tbody>\n");
    for (size_t i = 0; i < failure->expected_steps.count; i++) {
        text_add(html, i == failure->first_difference ? "<tr class=error><td>differs</td>"
                                                      : "<tr><td></td>");
        html_add_element(html, "td", failure->expected_steps.items[i]);
        html_add_element(html, "td", failure->actual_steps.items[i]);
    }
    text_add(html, "</table>\n");
}

// An unexpected finding is left to the list of findings.
static void add_failures(Text *html, const Checks *checks, const char *heading) {
    size_t told = 0;
    for (const Failure *failure = checks->failed; failure < checks->failed + checks->failed_count;
         failure++) {
        if (failure->repeats_finding || told++ >= MOST_FAILURES) {
            continue;
        }
        text_add(html, "%s", told == 1 ? heading : "");
        html_add_lines(html, "h3 class=lines", failure->sentence.bytes);
        if (failure->actual.picture_rows > 0 && told <= MOST_COMPARED) {
            html_add_comparison(html, &failure->expected, &failure->actual);
        }
        if (failure->expected_steps.count > 0) {
            add_steps(html, failure);
        }
    }
    if (told > MOST_FAILURES) {
        text_add(html, "<p>%zu more failures are left out.</p>\n", told - MOST_FAILURES);
    }
}

static bool is_unexpected(const Result *result, const Finding *finding) {
    return finding->standing == STANDING_COUNTS &&
           checks_rule_differs(result->checks, finding->about.rule);
}

static void add_finding(Text *html, const Result *result, const Finding *finding) {
    const ledsim_rule_finding *about = &finding->about;
    const char *severity = ledsim_severity_name(about->severity);
    Text text = {0};
    text_add(html, "<span class=%s>%s %s</span>, %" PRIu64 " time%s%s%s</h3>\n", severity, severity,
             about->rule, about->count, plural(about->count),
             is_unexpected(result, finding) ? " (unexpected)"
                                            : describe_standing(result, finding->standing),
             diagnosis_explains(result->diagnosis, about->rule)
                 ? ", which follows from the diagnosis"
                 : "");
    text_add(&text, "%s", about->message);
    if (result->corners->count > 1) {
        text_add(&text, " Corner: ");
        describe_corner(&text, finding->corner, about->rule, about->ic);
        text_add(&text, ".");
    }
    place_describe(finding->place, " ", &text);
    html_add_element(html, "p class=advice", text_of(&text));
    text_free(&text);
}

// How many of the findings before one are of its rule.
static size_t count_earlier(const Findings *findings, size_t index) {
    size_t count = 0;
    for (size_t i = 0; i < index && count < MOST_FINDINGS_OF_A_RULE; i++) {
        count += strcmp(findings->items[i].about.rule, findings->items[index].about.rule) == 0;
    }
    return count;
}

// In a long chain, one rule may have hundreds of findings. They must not crowd out another rule.
static void add_findings(Text *html, const Result *result, EvidenceLog *evidence,
                         bool is_own_page) {
    const char *heading = is_own_page ? "<h2>Findings</h2>\n" : "";
    size_t left_out = 0;
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *finding = &result->findings.items[i];
        if (count_earlier(&result->findings, i) == MOST_FINDINGS_OF_A_RULE) {
            left_out++;
        } else if (!finding->is_routine) {
            text_add(html, is_own_page ? "%s<h3 id=finding-%zu>" : "%s<h3>", heading, i);
            add_finding(html, result, finding);
            evidence_log_add_drawing(evidence, &finding->about, html);
            heading = "";
        }
    }
    if (left_out > 0) {
        text_add(html, "<p>The same rules have %zu more finding%s, on other ICs.</p>\n", left_out,
                 plural(left_out));
    }
}

void html_add_faults(Text *html, const Result *result, EvidenceLog *evidence, bool is_own_page) {
    const Text *complaints = result->input->complaints;
    add_diagnosis(html, result->diagnosis);
    if (complaints != NULL && complaints->length > 0) {
        text_add(html, "<h3>The program's errors</h3>\n");
        html_add_lines(html, "pre", text_of(complaints));
    }
    add_failures(html, result->checks, is_own_page ? "<h2>Expectations that failed</h2>\n" : "");
    add_findings(html, result, evidence, is_own_page);
    text_add(html, is_own_page && *result->notes != '\0' ? "<h2>Notes</h2>\n" : "");
    html_add_lines(html, "p class=\"advice lines\"", result->notes);
}
