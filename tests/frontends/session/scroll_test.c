// Whole letters at any column.
#include "frontends/session/diagnosis/scroll.h"

#include "tests/support/tallied.h"
#include "tests/support/test.h"

TEST_EACH(three_letters_across_the_gaps_are_a_text_that_has_moved, 3) {
    const char *const steps[] = {"[ #0000 'MEN' #000000 ] 30ms", "[ #0000 'ME_' #000000 ] 30ms",
                                 "[ 'MENU' ] 30ms"};
    Tallied *tallied = tallied_start("HCMS-3966", steps[turn]);
    ck_assert_int_eq(has_letters_across_gaps(tallied->reader, tallied->tally->samples.pictures),
                     turn == 0);
    tallied_free(tallied);
}
