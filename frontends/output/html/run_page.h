// The report of one run as a page, and its sections.
#ifndef HTML_RUN_PAGE_H
#define HTML_RUN_PAGE_H

#include "frontends/output/html/evidence_log.h"

void html_write_run(FILE *file, const Result *result, EvidenceLog *evidence);

// picture.c: the last frame, and the timeline to slide and click through. Its marks link to
// "#finding-N", where N is the finding's index.
void html_add_picture(Text *html, const Result *result);
// faults.c: the diagnosis, the failed expectations and the findings. On the run's own page, they
// have headings and can be linked to.
void html_add_faults(Text *html, const Result *result, EvidenceLog *evidence, bool is_own_page);
// comparison.c: an expected picture, the actual one, and their difference. They may be of any size.
void html_add_comparison(Text *html, const FrameCheck *expected, const FrameCheck *actual);

#endif
