#include "frontends/output/html/run_page.h"

#include "frontends/output/html/page.h"
#include "frontends/output/html/sections.h"
#include "frontends/output/report/describe.h"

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

void html_write_run(FILE *file, const Result *result, EvidenceLog *evidence) {
    const Text *serial = result->input->serial;
    Text html = {0};
    html_add_element(&html, "h1", result->input->name);
    add_verdict(&html, result);
    html_add_picture(&html, result);
    html_add_faults(&html, result, evidence, true);
    html_add_sign_off(&html, result);
    if (serial != NULL && serial->length > 0) {
        text_add(&html, "<h2>Serial output</h2>\n");
        html_add_lines(&html, "pre", text_of(serial));
    }
    text_add(&html, "<h2>Decoded writes</h2>\n");
    evidence_log_add_writes(evidence, &html);
    html_write_page(file, result->input->name, &html);
    text_free(&html);
}
