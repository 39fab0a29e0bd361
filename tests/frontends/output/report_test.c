// The report in the terminal and as JSON.
#include "frontends/output/report/report.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"

#include <stdlib.h>

#define PART "part HCMS-3966|"
#define BLINK(on, off) "wait " on "|pin blank=1|wait " off "|pin blank=0|"
#define DARK "reset|text 'HELO'|control 0x40|wait 50ms"

// A script, options, and a part of the report, or with ! in front what it must lack.
typedef const char *Case[3];

static const Case printed[] = {
    {PART "text 'A'|wait 1ms", "chain 2|sample-period 10ns|set vlogic=3..5",
     " of input, sampled every 10 ns|Settings: ambient=25C seed=1 vlogic=3V..5V vled=3.3V fosc"},
    {PART "text 'A'", "chain 2", "HCMS-3966 x 2, "},
    {PART "text 'A'", "", "HCMS-3966, 170.2 us of input|Settings"},
    {PART "text 'A'|wait 1s", "at 1s|exposure 500ms",
     " ucd), exposure 500 ms|Power, typical: LEDs "},
    {"part HCMS-2922|text 'A' 'B'", "at 1s",
     "||'A       ' 'B       ' at 1 s, brightness 1.000, exposure"},
    {"part TSM6755|text '1'", "", "!junction"},
    {PART "text 'A'", "", " mW a package; junction "},
    {PART "text '8888'|control 0x4D", "", "!maximum currents"},
    {PART "text '8888'|wait 1s|control 0x41|wait 1s", "set ambient=85|set vled=5.5",
     "|Worst exposure, typical, at "},
    {PART "text 'A'", "",
     "||Closest approach to each limit|"
     "  data-setup            500 ns >= 10 ns           data-hold             500 ns >= 10 ns|"
     "  clock-high            500 ns >= 100 ns          clock-low             500 ns >= 100 ns|"
     "  clock-rate             1 MHz <= 4 MHz  "},
    {PART "text 'A'", "", "|  Never tried: reset-width||PASS: 0 errors, 0 warnings, 0 notes|"},
    {PART "pin din=1", "", "!Closest"},
    {PART "pin din=1", "", "!Never tried"},
    {PART "timing data-setup 5ns|text 'A'", "", "5 ns >= 10 ns  BROKEN|  data-hold"},
    {"part HCMS-3976|text 'A'", "", ", on the link from IC 0 to IC 1|"},
    {PART "text 'A'", "corners", "  clock-high            500 ns >= 100 ns; typical|"},
    {PART "text 'A'", "corners", "0 notes in 2 corners|"},
    {PART "timing data-setup 5ns|text 'A'", "corners",
     "||Skew budget         earlier       later|  din                985 ns       -5 ns|  clk  "},
    {PART "text 'A'", "", "!Skew"},
    {PART "text 'A'", "corners", "!  blank  "},
    {"part TSM6755|text '1'", "corners", "s own datasheet: "},
    {PART "text 'A'|control 0x84", "", "||error reserved-bits, 1 time|  At "},
    {PART "text 'A'|control 0x84", "", "!Corner"},
    {PART "text 'A'|control 0x84|control 0x84", "waive reserved-bits", "2 times (waived)|"},
    {PART "text 'A'|control 0x84|expect finding reserved-bits", "", "1 time (expected)|"},
    {PART "text 'A'|control 0x84|expect clean", "",
     "||FAIL: a finding was not expected; 1 error, 0"},
    {PART "text 'A'|control 0x84|expect clean|expect dark", "",
     "||FAIL: an expectation is not met; 1"},
    {PART DARK, "", "|dark-display does not fail the run. To make it count, use --strict.|DARK: 0"},
    {PART "reset|text 'HELO'|wait 50ms", "", "  The same fault causes the warning asleep.|"},
    {PART DARK, "strict", "give the file format 3.|DARK: 0 errors, 1 warning, 0 notes; the"},
    {"format 3|" PART DARK, "strict", "||DARK: FAIL, 0 errors"},
    {PART DARK "|control 0x84", "", "!To make it count"},
    {"part HCMS-3976|reset|text 'HELO YOU'|wait 50ms", "", "asleep, 2 times on 2 ICs.|"},

    {PART "text 'A'|wait 1s", "", "!Timeline"},
    {PART "wait 1s|text 'A'|control 0x4D", "", "Timeline:|          0 ns  for 1 s         dark|"},
    {"part MM5450|segments out1|wait 1s|segments out1 out2", "",
     "to  the end     2 LEDs lit  brightness 0.8|"},
    {PART "text 'A'|wait 1s|repeat 10|" BLINK("15ms", "15ms") "end", "",
     "for 285 ms      changing|"},
    {PART "text 'A'|" BLINK("1s", "1s") "wait 1s|pin blank=1|wait 1s", "", "!loop"},
    {PART "text 'A'|repeat 2|" BLINK("1s", "1s") "end", "",
     "for 2 s         ... the last 2, in a loop|"},
    {PART "text 'A'|" BLINK("1s", "1s") BLINK("1.02s", "0.98s"), "", "in a loop"},
    {PART "text 'A'|" BLINK("1s", "1s") BLINK("1.03s", "1s"), "", "!loop"},
    {PART "text 'A'|" BLINK("1s", "1s") BLINK("1s", "0.97s"), "", "!loop"},
    {PART "text 'A'|" BLINK("1s", "1s") "control 0x7E|" BLINK("1s", "1s"), "", "!loop"},
    {PART "text 'A'|repeat 3|" BLINK("1s", "1s") "end|text 'B'", "",
     "loop|    6.000331 s  to  the end     'B"},
    {PART "scroll 'ABCDEFGHIJKLMNOP' 1s", "", "!more pictures"},
    {PART "scroll 'ABCDEFGHIJKLMNOPQ' 1s", "", "for 3 s         ... more pictures|"},
    {PART "text 'A'|repeat 600|" BLINK("1s", "1s") "end", "", "for 202 s       ... more pictures|"},
};

LEAK_TEST_EACH(the_terminal_tells_what_matters, COUNT_OF(printed)) {
    Played *played = play(printed[turn][0], printed[turn][1]);
    assert_tells(played_output(played, report_print), printed[turn][2]);
    played_destroy(played);
}

static const Case written[] = {
    {PART "text 'A'|wait 1s", "",
     "{'from_ns':0,'to_ns':170000,'text':'    ','brightness':0,'transient':true,'picture':['....."},
    {PART "text 'A'|wait 1s", "chain 1|sample-period 2ns|strict",
     "'part':'HCMS-3966','chain':1,'end_ns':1000170200,'sample_period_ns':2,'settings':{'ambient':"
     "25,"},
    {PART "text 'A'", "strict|corners",
     "'strict':true,'corners':2,'passed':true,'verdict':'PASS','display':'lit','summary':'PASS: "},
    {PART "text 'A'", "", "'pins':{'din':'din',"},
    {PART "columns 1", "at 1s|exposure 1ns", "'at_ns':1000000000,'exposure_ns':1,"},
    {PART "pin din=1", "", "],[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0],["},
    {PART "timing data-setup 5ns|text 'A'", "waive data-setup",
     "'measured':5,'limit':10,'unit':'ns','message':'First at "},
    {PART "text 'A'|control 0x84", "waive reserved-bits",
     "'waived':true,'corner':{'part':'typical'}}"},
    {PART "text 'A'|control 0x84|expect finding reserved-bits", "set vled=4",
     "'waived':false,'corner':{'part':'typical'}}"},
    {PART "text 'A'", "", "!link_to_ic"},
    {PART "text 'A'", "chain 2", "'link_to_ic':1,'at_ns':"},
    {PART "reset|text 'HELO'|wait 50ms", "", "'reads':'HELO','follow_on':['asleep']}"},
    {PART DARK, "", "!'pins':["},
    {PART "pin blank=1|text 'HELO'|wait 50ms", "", "'pins':['blank']"},
    {PART "expect finding flicker|expect finding asleep|text 'A'", "", " is missing','case:"},
    {PART "scroll 'A' 1s", "", "to make it longer'],'failures':[]}"},
    {"part TSM6755|text '1'", "", "{'figure':'data-setup','value':300,'unit':'ns','from':'"},
};

LEAK_TEST_EACH(the_json_report_has_each_field, COUNT_OF(written)) {
    Played *played = play(written[turn][0], written[turn][1]);
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_have(open_memstream(&text, &size));
    report_write_json(played->result, file);
    fclose(file);
    cJSON_Minify(text);
    assert_tells(played_text(played, text), written[turn][2]);
    free(text);
    played_destroy(played);
}

static const struct {
    int filled; // columns before the rest
    const char *rest, *wrapped;
} long_lines[] = {{95, "a  bc\n  d\n", "a  bc\n  d\n"},
                  {95, "a  bcd e", "a\n  bcd e"},
                  {95, "a \"b c\", d", "a\n  \"b c\", d"},
                  {99, "a  \n\"b\nc", "a  \n\"b\nc"},
                  {101, " a", "\n  a"}};

LEAK_TEST_EACH(lines_are_broken_between_words_at_100_columns, COUNT_OF(long_lines)) {
    Text lines = {0};
    Text wrapped = {0};
    text_add(&lines, "%0*d%s", long_lines[turn].filled, 0, long_lines[turn].rest);
    add_wrapped(&wrapped, text_of(&lines));
    ck_assert_str_eq(text_of(&wrapped) + long_lines[turn].filled, long_lines[turn].wrapped);
    text_free(&lines);
    text_free(&wrapped);
}
