// The page of `ledsim test --html`.
#include "frontends/apps/suite/suite.h"

#include "frontends/output/html/page.h"

// Failures past the first bound get only their text, and those past the second only a count.
enum { MOST_DRAWN_BYTES = 800000, MOST_BYTES = 2000000, MOST_LISTED = 2000 };

static void add_failures(Text *html, const CaseList *suite) {
    size_t left_out = 0;
    for (const Case *one = suite->cases; one < suite->cases + suite->count; one++) {
        if (one->state < CASE_FAILED || html->length > MOST_BYTES) {
            left_out += one->state >= CASE_FAILED;
            continue;
        }
        html_add_element(html, "h2 class=error", one->path);
        html_add_lines(html, "p class=faint", one->name);
        if (one->html.length > 0 && html->length + one->html.length < MOST_DRAWN_BYTES) {
            text_add(html, "%s", text_of(&one->html));
        } else {
            html_add_lines(html, "pre", text_of(&one->detail));
        }
    }
    if (left_out > 0) {
        text_add(html, "<p>%zu more failures are left out.</p>\n", left_out);
    }
}

void suite_write_html(const CaseList *suite, FILE *file) {
    const size_t failed = suite_count(suite, CASE_FAILED) + suite_count(suite, CASE_BROKEN);
    Text html = {0};
    text_add(&html,
             "<h1>Display scenarios</h1>\n<p class=\"verdict %s\">%zu passed, %zu failed</p>\n",
             failed > 0 ? "error" : "pass", suite->count - failed, failed);
    add_failures(&html, suite);
    text_add(&html, "<h2>All scenarios</h2>\n<table>");
    for (const Case *one = suite->cases;
         one < suite->cases + suite->count && one < suite->cases + MOST_LISTED; one++) {
        text_add(&html, "<tr><td class=%s>%s</td>", one->state >= CASE_FAILED ? "error" : "pass",
                 case_state_name(one->state));
        html_add_element(&html, "td", one->path);
    }
    text_add(&html,
             suite->count > MOST_LISTED ? "</table>\n<p>%zu more are left out.</p>\n"
                                        : "</table>\n",
             suite->count - MOST_LISTED);
    html_write_page(file, "Display scenarios", &html);
    text_free(&html);
}
