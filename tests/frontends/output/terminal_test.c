// The picture in colour, on a terminal.
#include "frontends/output/report/report.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"

#include <fcntl.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

// What would go to a terminal of that width. It stays in the buffer, since nobody reads it.
static const char *on_terminal(const Result *result, uint16_t columns) {
    static char buffer[1 << 18];
    FILE *terminal = must_have(fdopen(posix_openpt(O_RDWR | O_NOCTTY), "w"));
    ioctl(fileno(terminal), TIOCSWINSZ, &(struct winsize){.ws_col = columns});
    setvbuf(terminal, buffer, _IOFBF, sizeof buffer);
    report_print(result, terminal);
    buffer[__fpending(terminal)] = '\0';
    __fpurge(terminal);
    fclose(terminal);
    return buffer;
}

// The LEDs in the first line of each block of the picture.
static void count_leds(const char *shown, Text *counts) {
    for (const char *line = shown; (line = strstr(line, "\n\n\033[48")) != NULL;) {
        uint32_t count = 0;
        for (line += 2; *line != '\n'; line++) {
            count += starts_with(line, "\033[38");
        }
        text_add(counts, "%u ", count);
    }
}

static void use_colour(void) {
    setenv("NO_COLOR", "", 1);
    setenv("TERM", "xterm", 1);
}

// A character takes 12 columns, and the margin 2.
static const struct {
    const char *options;
    uint16_t columns;
    const char *dots;
} widths[] = {{"part HCMS-3976", 98, "40 "},       {"part HCMS-3976", 97, "20 20 "},
              {"part HCMS-3976", 38, "15 15 10 "}, {"part HCMS-3976", 0, "20 20 "},
              {"part HCMS-2922", 300, "40 40 "},   {"part HCMS-3966|chain 3", 100, "40 20 "}};

LEAK_TEST_EACH(a_picture_is_broken_between_ics_to_fit_the_terminal, COUNT_OF(widths)) {
    Played *played = play("text A", widths[turn].options);
    Text counts = {0};
    use_colour();
    const char *shown = on_terminal(played->result, widths[turn].columns);
    count_leds(shown, &counts);
    ck_assert_str_eq(text_of(&counts), widths[turn].dots);
    assert_tells(shown, " \033[0m||'A ");
    text_free(&counts);
    played_destroy(played);
}

TEST(a_dot_has_its_colour_unless_the_terminal_wants_none) {
    Played *played = play("part HCMS-3962|columns 0x02|control 0x84", "");
    use_colour();
    const char *shown = on_terminal(played->result, 80);
    // 628 nm is (1, 0.025, 0.008) in linear light. A cell is five dots and a gap.
    assert_tells(
        shown,
        "\u00B7  \033[0m|\033[48;2;0;0;0m  \033[38;2;255;44;22m\u25CF \033[38;2;38;38;38m\u00B7 ");
    assert_tells(shown, "\u00B7   \033[38;2;38;38;38m");
    assert_tells(shown, "|\033[1;31merror reserved-bits\033[0m, 1 time");
    setenv("TERM", "dumb", 1);
    assert_tells(on_terminal(played->result, 80), "!\033");
    unsetenv("TERM");
    assert_tells(on_terminal(played->result, 80), "\033");
    setenv("NO_COLOR", "1", 1);
    assert_tells(on_terminal(played->result, 80), "!\033");
    played_destroy(played);
}
