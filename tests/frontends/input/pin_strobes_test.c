// Finding the five columns of an HCMS-2353 among made-up channels. The clock is b.
#include "frontends/input/pins/strobes.h"

#include "tests/support/drawing.h"
#include "tests/support/test.h"

#define LOAD "28(Bb)"
#define FOUR(a, b, c, d) LOAD a LOAD b LOAD c LOAD d
#define FIVE(a, b, c, d, e) FOUR(a, b, c, d) LOAD e
#define SCAN FIVE("Cc", "Dd", "Ee", "Ff", "Gg")

// The summary has the columns, the order of their turns, and the evidence, which is 8 a column.
static const struct {
    const char *text, *summary;
} scans[] = {
    {"bcdefg|3(" SCAN ")", "cdefg cdefg 40 whole sure"},
    {"bcdefg|40(" SCAN ")", "cdefg cdefg 40 whole sure"},
    {"bcdefg|Gg 3(" SCAN ")", "cdefg cdefg 40 whole sure"},
    {"bcdefg|3(" FIVE("Ee", "Ff", "Gg", "Cc", "Dd") ")", "cdefg efgcd 40 whole sure"},
    {"bcdefg|3(" FIVE("Gg", "Ff", "Ee", "Dd", "Cc") ")", "cdefg gfedc 40 whole"},
    {"bcdefg|3(" FIVE("Cc", "Dd", "Ee", "Gg", "Ff") ")", "cdefg cdegf 40 whole"},
    {"bCDEFG|3(" FIVE("dD", "eE", "fF", "gG", "cC") ")", "cdefg defgc 40 whole sure low"},
    {"bCdefg|3(" FIVE("cC", "Dd", "Ee", "Ff", "Gg") ")", "cdefg cdefg 40 whole sure"},
    {"bcdefgh|3(" SCAN LOAD "Hh)", "cdefg cdefg 40 sure"},
    // Each comes on at the end of the turn before its own too.
    {"bcdefg|4(" FIVE("CDcd", "DEde", "EFef", "FGfg", "GCgc") ")", "cdefg cdefg 40 whole sure"},
    // Other channels lie among them.
    {"bcdefgh|3(" FIVE("Hh", "Cc", "Dd", "Ff", "Gg") ")", "hcdfg hcdfg 40 whole"},
    {"bcdefgh|4(Ee) 3(" FIVE("Cc", "Dd", "Ff", "Gg", "Hh") ")", "cdfgh cdfgh 40 whole"},
    // The driver leaves columns out.
    {"bcdefg|3(" FOUR("Gg", "Cc", "Ee", "Dd") ")", "cdefg gcedf 32 whole sure"},
    {"bCdefgh|3(" FOUR("Dd", "Ee", "Ff", "Gg") ")", "defgh defgh 32 whole sure"},
    {"bcdefgh|3(" FOUR("Dd", "Ee", "Ff", "Gg") ")", "cdefg defgc 32 whole sure"},
    {"bcDEFGH|3(" FOUR("dD", "eE", "fF", "gG") ")", "defgh defgh 32 whole sure low"},
    {"bCDefg|3(" LOAD "cC" LOAD "dD)", "cdefg cdefg 16 whole sure"},
    {"bcdefg|3(" LOAD "Dd)", "cdefg dcefg 0 sure"},
    {"bcdefg|" LOAD, "cdefg cdefg 0 sure"},
    // One column is out of step, but not two.
    {"bcdefg|4(Ee) 3(" FOUR("Cc", "Dd", "Ff", "Gg") ")", "cdefg cdfge 32 whole sure"},
    {"bcdefg|4(Ee) 4(Cc) 3(" LOAD "Dd" LOAD "Ff" LOAD "Gg)", "none"},
    {"bcdef|3(" FOUR("Cc", "Dd", "Ee", "Ff") ")", "none"},
    // A cycle is at least as long as a character's column, and is mostly the same.
    {"bcdefg|2(3(Bb)Cc BbDd BbEe BbFf BbGg)", "cdefg cdefg 40 sure"},
    {"bcdefg|2(2(Bb)Cc BbDd BbEe BbFf BbGg)", "none"},
    {"bcdefg|" SCAN SCAN LOAD SCAN LOAD LOAD SCAN, "none"},
};

TEST_EACH(columns_take_turns_with_the_clock, COUNT_OF(scans)) {
    Drawing *drawing = drawing_create("HCMS-2353", scans[turn].text, NULL);
    const ClockChannel clock = clock_of(drawing->spec, drawn_channel(drawing, 'b'));
    const Patch patch = drawn_patch("ab");
    const Strobes strobes = strobes_find(drawing->channels, &clock, &patch, 5);
    char summary[64] = "none";
    if (strobes.fit.is_plausible) {
        snprintf(summary, sizeof summary, "..... ..... %d%s%s%s", strobes.fit.evidence,
                 strobes.fit.has_whole_write ? " whole" : "", strobes.is_order_sure ? " sure" : "",
                 strobes.are_active_low ? " low" : "");
        for (uint32_t i = 0; i < 5; i++) {
            summary[i] = drawn_letter(strobes.sources[i]);
            summary[6 + i] = drawn_letter(strobes.by_turn[i]);
        }
    }
    ck_assert_str_eq(summary, scans[turn].summary);
    drawing_destroy(drawing);
}
