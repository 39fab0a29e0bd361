// How scripts and scenarios are read, and what is refused.
#include "tests/support/leaks.h"
#include "tests/support/played.h"

#define HCMS "part HCMS-3966|"
#define TSM "part TSM6755|"
#define SCAN "part HCMS-2353|"
#define SCENARIO(keys) "{'part': 'HCMS-3966', 'script': ['text A'],|" keys "}"
#define EXPECT(keys) SCENARIO("'expect': {" keys "}")

static const char *const cases[][2] = {
    {HCMS "text \xE2\x80\x9C"
          "A B\xE2\x80\x9D|expect\xC2\xA0text 'A B'#c",
     "met"},
    {HCMS "text '\\'\\\\\\a'|expect text '\\'\\\\\\\\a'", "met"},
    {HCMS "set vled = 4 V, vlogic=5 ambient =30|text A|waive flicker|expect clean", "met"},
    {HCMS "set vled", "case:2: set takes NAME=VALUE"},
    {HCMS "set vled=vlogic=5", "'vled' has no value"},
    {"clock 1MHz|timing default|expect picture|'#'|" HCMS "wait 1ms|chain 2",
     "case:7: chain holds for the whole run"},
    {HCMS "'#'", "a quoted line can only be a row"},
    {HCMS "sleep now", "sleep takes nothing after it"},
    {HCMS "brightness 101%", "brightness is from 0 to 1"},
    {HCMS "brightness 100%|text A|expect brightness 1", "met"},
    {HCMS "oscillator 101MHz", "oscillator may be at most 100 MHz"},
    {HCMS "clock 11GHz", "clock may be at most 10"},
    {SCAN "scan 1.1MHz", "scan may be at most 1 MHz"},
    {SCAN "scan of", ", or 'off'"},
    {HCMS "oscillator stp", ", or 'stop'"},
    {HCMS "pin din=2", "'2' is not a level"},
    {HCMS "text A|rise blank|expect dark|fall blank|wait 30ms|expect text A", "met"},
    {HCMS "timing data-setup", "timing takes a rule and a time"},
    {HCMS "timing clock-rate 1us", "clock-rate is no interval"},
    {HCMS "timing asleep 1us", "asleep is no interval"},
    {HCMS "timing data-setup 10.1s", "at most 10 s"},
    {HCMS "timing data-setup 1ns|timing data-setup default|text A|expect clean", "met"},
    {HCMS "timing data-stup 1ns", "did you mean 'data-setup'?"},
    {HCMS "wiat 1s", "did you mean 'wait'?"},
    {HCMS "ofrmat 2", "did you mean 'format'?"},
    {HCMS "chian 2", "did you mean 'chain'?"},
    {HCMS "format 4", "case:2: this ledsim reads the script formats 1 to 3, not '4'"},
    {HCMS "text 'A", "case:2: the quote is not closed"},
    {HCMS "repeat 1|repeat 1|end", "case:2: this 'repeat' has no 'end'"},
    {HCMS "rise blnk", "has no pin 'blnk'"},
    {HCMS "bytes 256", "255"},
    {HCMS "bits 1*0 1", "'0'"},
    {HCMS "text \xC3\xA9", "cannot show the character '\xC3\xA9' (U+00E9)"},
    {HCMS "text ABCDE", "longer than the display's 4 characters"},
    {HCMS "chain 64|reset|repeat 64|control 0x81|end|text A|control 0x4D|expect brightness "
          "0.436|expect clean",
     "met"},
    {HCMS "timing rs-hold 1s|repeat 40|select dots|deselect|end|expect dark", "met"},
    {SCAN "chain 9|text 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ|expect text "
          "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
     "met"},
    {HCMS "expect sequence|expect sequence", "case:3: a run has one sequence"},
    {HCMS "step dark", "a step stands below"},
    {HCMS "expect dark picture|'#'", "what is dark has no text and no picture"},
    {HCMS "expect brightness 1 by 1s brightness 1", "brightness is given twice"},
    {HCMS "expect text A by 1s after a by 1s", "by is given twice"},
    {HCMS "expect never garbld", "did you mean 'garbled'?"},
    {HCMS "expect finding flickr", "did you mean 'flicker'?"},
    {HCMS "expect finding flicker x", "'x'"},
    {HCMS "end", "this 'end' has no 'repeat'"},
    {HCMS "repeat 1000000000000|end|wait 2540h|wait 2540h", "case:5: the script runs past the end"},
    {HCMS "text A B", "text takes one string in quotes, such"},
    {"part HCMS-2922|text A B C", ", or one for each line"},
    {"part HCMS-2922|text 123456789 B", "longer than the line's 8 characters"},
    {"part HCMS-2922|text 123456789|expect text 12345678 9", "met"},
    {"part MM5450|text 1", "has numbered LEDs and no characters"},
    {HCMS "text \xFF", "cannot show"},
    {TSM "text 1:234", "cannot show the character ':' (U+003A) in this place"},
    {TSM "text .1..|expect text ' .1. .'", "met"},
    {TSM "segments 1b,1c|expect text 1|segments none|expect dark", "met"},
    {TSM "text 8|bits 1 1 1|reset|expect dark|text 12|expect text 12|expect clean", "met"},
    {TSM "segments 1h", "has no LED '1h'"},
    {HCMS "scroll A", "scroll takes a string and the time"},
    {HCMS "scroll ABCDE every 30 ms|expect text BCDE", "met"},
    {HCMS "columns", "columns needs some data"},
    {HCMS "columns 128", "127"},
    {HCMS "columns 1*21", "21 columns are more than the display's 20"},
    {HCMS "bits 012", "'012' is not bits"},
    {HCMS "bits __", "'__' is not bits"},
    {HCMS "bits *2", "'' is not bits"},
    {HCMS "text A|select control|bits 01_00 1*2 01|deselect|expect brightness 0.436", "met"},
    {HCMS "select", "select takes 'dots' or 'control'"},
    {HCMS "write dot 1", "did you mean 'dots'?"},
    {SCAN "text A|brightness 0.5|scan 100Hz|expect brightness 0.5 within 0.1", "met"},
    {SCAN "text A|wait 30ms|scan off|expect dark|text B|sleep|expect dark|wake|expect text B",
     "met"},
    {HCMS "mark a b", "mark takes one name"},
    {HCMS "expect text A B", "expect text takes one string in quotes"},
    {HCMS "text at|expect text at", "met"},
    {HCMS "expect dark now", "dark takes nothing after it"},
    {HCMS "expect picture now", "a picture needs its rows"},
    {HCMS "expect picture|wait 1s", "a picture needs its rows"},
    {HCMS "expect picture|'#' '#'", "case:3: a picture has one string a line"},
    {HCMS "expect text A within 1", "within follows a brightness"},
    {HCMS "expect text A brightness 1", "an expect each"},
    {HCMS "text A|expect text A brightness 1 by 1s", "met"},
    {HCMS "expect text A at 1s by 1s", "at or by, not both"},
    {HCMS "expect text A after go", "after needs a time"},
    {HCMS "expect text A by 1s after a b", "after takes the name of a mark"},
    {HCMS "repeat 2|expect text A at 1s|end", "cannot stand in a repeat"},
    {HCMS "repeat 2|expect never garbled|end", "cannot stand in a repeat"},
    {HCMS "repeat 2|expect sequence|end", "cannot stand in a repeat"},
    {HCMS "expect sequence lop", "takes 'loop' or nothing"},
    {HCMS "expect sequence|step", "case:3: this needs a 'text'"},
    {HCMS "expect sequence|step changing dark", "has only a time"},
    {HCMS "expect never dark changing", "'changing' has no meaning here"},
    {HCMS "expect finding", "takes a rule, and perhaps a count"},
    {HCMS "expect finding flicker 1 2", "takes a rule, and perhaps a count"},
    {HCMS "expect finding flicker|expect finding flicker", "flicker is expected twice"},
    {HCMS "expect clen", "cannot expect 'clen'; did you mean 'clean'?"},

    {SCENARIO("'format': 4"), "case:2: this ledsim reads the scenario formats 1 to 3"},
    {SCENARIO("'format': 0"), "formats 1 to 3"},
    {SCENARIO("'format': 1.5"), "formats 1 to 3"},
    {SCENARIO("'input': 'a'"), "needs either 'input' or 'script'"},
    {SCENARIO("'name': 1"), "'name' must be a string"},
    {SCENARIO("'strict': 1"), "'strict' must be true or false"},
    {SCENARIO("'chain': []"), "'chain' must be a string or a number"},
    {SCENARIO("'waive': 'flicker'"), "'waive' must be a list of strings"},
    {SCENARIO("'waive': [[]]"), "'waive' must be a string or a number"},
    {SCENARIO("'set': []"), "object"},
    {SCENARIO("'chain': 0"), "case:2: chain: "},
    {"{'script': [1]}", "'script' must be a list of strings"},
    {"{'part': 'HCMS-3966', 'script': ['reset\\r\\nreset\\rreset',|'wiat',|'reset']}",
     "case:2: unknown command"},
    {EXPECT("'frames': {}"), "'frames' must be a list of at most 10000"},
    {EXPECT("'frames': [{'brightness': -1}]"), "must be a number, 0 or more"},
    {EXPECT("'frames': [{'brightness': 0, 'tolerance': 1}]"), "met"},
    {EXPECT("'frames': [{'text': 1}]"), "'text' must be a string"},
    {EXPECT("'frames': [{'picture': []}]"), "'picture' must be a list of strings, one"},
    {EXPECT("'frames': [{'dark': false}]"), "'dark' can only be true"},
    {EXPECT("'frames': [{'by': '1s'}]"), "this needs a 'text'"},
    {EXPECT("'frames': [{'at': '1s', 'after': ''}]"), "'after' must name"},
    {EXPECT("'sequence': [{'text': 'A', 'for': ['1s', []]}]"), "'for' must be a time"},
    {EXPECT("'sequence': [{'text': 'A', 'for': ['1s']}]"), "'for' must be a time"},
    {EXPECT("'sequence': ['changing']"), "> 1. changing"},
    {EXPECT("'sequence': [{'changing': true}]"), "> 1. changing"},
    {EXPECT("'sequence': [], 'loop': 1"), "'loop' must be true or false"},
    {EXPECT("'never': ['changing']"), "'changing' has no meaning here"},
    {EXPECT("'never': ['text']"), "'text' has no meaning here"},
    {EXPECT("'findings': {'flicker': 0.5}"), "must be a count, or true"},
    {EXPECT("'findings': {'flicker': -1}"), "must be a count, or true"},
    {EXPECT("'findings': {'flickr': 1}"), "case:2: unknown rule"},
    {EXPECT("'frames': [{'picture': [1]}]"), "'picture' must be a list of strings, one a row"},
    {EXPECT("'frames': [{'at': '1s', 'by': '1s'}]"), "'at' or 'by', not both"},
    {EXPECT("'frames': [{'at': 'soon'}]"), "case:2: 'soon'"},
    {EXPECT("'frames': [{'dark': true, 'after': 'a'}]"), "'after' needs a time"},
    {EXPECT("'frames': [{'at': '1s', 'after': 'D2=0'}]"), "case:2: 'D2=0' is no drive"},
    {EXPECT("'sequence': [{'text': 'A', 'for': ['1s', '2s', '3s']}]"), "'for' must be a time"},
    {EXPECT("'sequence': [{'text': 'A', 'for': ['2s', '1s']}]"),
     "case:2: a range has its shorter time first"},
    {EXPECT("'loop': true"), "'loop' needs a 'sequence'"},
    {EXPECT("'serial': 1"), "'serial' must be a string or a list"},
};

LEAK_TEST_EACH(a_file_is_read_or_refused_with_its_cause, COUNT_OF(cases)) {
    Played *played = play(cases[turn][0], "");
    const char *outcome = played_outcome(played);
    const char *wanted = cases[turn][1];
    assert_contains(outcome, wanted);
    ck_assert_msg(strcmp(wanted, "met") != 0 || strcmp(outcome, "met") == 0, "%s", outcome);
    played_destroy(played);
}

LEAK_TEST(a_scenario_and_its_script_fill_in_the_job) {
    Played *played = play("{'format': 2, 'part': 'HCMS-3966', 'script': ['format 1', 'set vled=4, "
                          "vlogic=5'], 'strict': false,"
                          "'expect': {'sequence': [{'dark': true, 'for': ['1s', '2s']}], 'loop': "
                          "true, 'serial': ['a', 'b']}}",
                          "");
    const Job *job = &played->run->job;
    const SequenceCheck *sequence = &job->expect.sequence;
    const StringList *serial = &job->expect.serial.texts;
    ck_assert(job->format == 2 && !job->strict && job->expect.are_given &&
              job->expect.list_all_findings);
    ck_assert(sequence->is_loop && sequence->steps->duration.least == LEDSIM_S &&
              sequence->steps->duration.most == 2 * LEDSIM_S);
    ck_assert(serial->count == 2 && same_word(serial->items[1], "b"));
    assert_contains(played_outcome(played), "'serial' applies to a program");
    played_destroy(played);
    played = play("format 3|" HCMS, "");
    ck_assert_uint_eq(played->run->job.format, 3);
    played_destroy(played);
}

// As the manual's tables have them.
LEAK_TEST_EACH(a_command_applies_only_to_its_families, 3) {
    static const char *const parts[][2] = {
        {HCMS, "segments scan frame"},
        {SCAN, "segments oscillator control write frame select deselect"},
        {TSM, "columns brightness sleep wake oscillator scan control write"}};
    char commands[] =
        "text scroll columns segments brightness sleep wake oscillator scan reset control write "
        "frame select "
        "deselect bits bytes pin rise fall wait clock timing repeat end mark expect step";
    for (char *rest = commands; rest != NULL;) {
        char script[64];
        const char *command = strsep(&rest, " ");
        snprintf(script, sizeof script, "%s%s ? ? ?", parts[turn][0], command);
        Played *played = play(script, "");
        ck_assert_msg((strstr(played_outcome(played), "does not apply") != NULL) ==
                          is_one_of(command, parts[turn][1]),
                      "%s", script);
        played_destroy(played);
    }
}

LEAK_TEST_EACH(repeats_may_be_nested_32_deep, 2) {
    Text script = {0};
    text_add(&script, HCMS);
    for (int line = 0; line < 2 * (32 + turn); line++) {
        text_add(&script, line < 32 + turn ? "repeat 1|" : "end|");
    }
    Played *played = play(script.bytes, "");
    ck_assert_str_eq(played_outcome(played),
                     turn == 0 ? "met" : "case:34: repeats may be nested at most 32 deep");
    played_destroy(played);
    text_free(&script);
}
