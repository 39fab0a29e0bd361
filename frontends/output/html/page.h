// The frame of a page that needs no other file, and users' text inside it.
#ifndef HTML_PAGE_H
#define HTML_PAGE_H

#include "frontends/common/text.h"

// In an element, or in an attribute that `quote` ends.
void html_add_text(Text *html, const char *text, char quote);
// The text inside the tags, which are given without their brackets, as in "p class=note".
void html_add_element(Text *html, const char *tag, const char *text);
// The same for a text that may be very long, which is then cut. An empty one adds nothing.
void html_add_lines(Text *html, const char *tag, const char *lines);
void html_write_page(FILE *file, const char *title, const Text *body);

#endif
