#include "frontends/output/html/page.h"

#include "ledsim.h"

#include <string.h>

enum { MOST_TEXT = 20000 };

// The build makes these lists of bytes from the files of the same names.
static const unsigned char style[] = {
#include "style.css.bytes"
};
static const unsigned char script[] = {
#include "slider.js.bytes"
};

void html_add_text(Text *html, const char *text, char quote) {
    Text safe = {0};
    text_add_safely(&safe, text);
    for (const char *at = text_of(&safe); *at != '\0'; at++) {
        if (*at == quote || strchr("&<>", *at) != NULL) {
            text_add(html, "&#%d;", *at);
        } else {
            text_add_span(html, at, 1);
        }
    }
    text_free(&safe);
}

void html_add_element(Text *html, const char *tag, const char *text) {
    text_add(html, "<%s>", tag);
    html_add_text(html, text, '"');
    text_add(html, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void html_add_lines(Text *html, const char *tag, const char *lines) {
    Text kept = {0};
    for (; *lines != '\0' && (kept.length < MOST_TEXT || is_utf8_continuation(*lines)); lines++) {
        if (*lines != '\r') {
            text_add_span(&kept, lines, 1);
        }
    }
    text_add(&kept, "%s", *lines != '\0' ? "\n(The rest is left out.)" : "");
    if (kept.length > 0) {
        html_add_element(html, tag, text_of(&kept));
    }
    text_free(&kept);
}

void html_write_page(FILE *file, const char *title, const Text *body) {
    Text head = {0};
    html_add_element(&head, "title", title);
    fprintf(file,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
            "%s<style>\n%.*s</style>\n<main>\n%s</main>\n"
            "<p class=faint>Made by ledsim " LEDSIM_VERSION
            ".</p>\n<script>\n%.*s</script>\n</html>\n",
            text_of(&head), (int)sizeof style, style, text_of(body), (int)sizeof script, script);
    text_free(&head);
}
