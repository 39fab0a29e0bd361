// The sections of a run's page.
#ifndef HTML_SECTIONS_H
#define HTML_SECTIONS_H

#include "frontends/output/html/evidence_log.h"

// picture.c: the last frame, and the timeline to slide and click through. Its marks link to
// "#finding-N", where N is the finding's index.
void html_add_picture(Text *html, const Result *result);
// faults.c: the diagnosis, the failed expectations and the findings. On the run's own page, they
// have headings and can be linked to.
void html_add_faults(Text *html, const Result *result, EvidenceLog *evidence, bool is_own_page);
// sign_off.c: the margins, the skew budgets, the power, and what was given or assumed.
void html_add_sign_off(Text *html, const Result *result);

#endif
