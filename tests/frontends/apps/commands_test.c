// The commands, called in this process so that their leaks show too.
#include "frontends/apps/cli/commands.h"

#include "frontends/common/paths.h"
#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define ONE "part TSM6755|text '1'|"
#define DOTS "part HCMS-3966|"

static const char *const files[][2] = {
    {"suite/pass.stim", ONE "expect text '1'|wait 1ms"},
    {"suite/plain.stim", ONE},
    {"suite/notes.txt", "expect text '1'"},
    {"suite/part.json", "{'base': 'TSM6755'}"},
    {"suite/report.json", "{'end_ns': 1}"},
    {"suite/wrong.json",
     "{'name': 'A <b>\\nsecond line', 'part': 'HCMS-3966', 'script': ['text A'],"
     " 'expect': {'frames': [{'text': 'B'}]}}"},
    {"broken/based.json", "{'base': 'TSM6755', 'expect': {}}"},
    {"broken/cut.json", "{"},
    {"broken/quote.stim", "text '"},
    {"broken/word.stim", "txet"},
    {"suite/deep/plain.stim", ONE},
    {"blinks.stim", DOTS "text A|wait 1s|text B|expect sequence"},
    {"serial.json",
     "{'part': 'TSM6755', 'input': 'main.py', 'until': '1ms', 'pins': {'data': '2', 'clock': '3'},"
     " 'expect': {'serial': 'bye'}}"},
    {"partless.stim", "text A"},
    {"dark.stim", DOTS "reset|text 'HELO'|control 0x40|wait 50ms"},
    {"scroll.stim", DOTS "scroll 'A' 1s"},
    {"short.stim", DOTS "scroll 'A' 1s|expect text 'B'"},
    {"asleep.stim", DOTS "reset|text 'HELO'|wait 50ms|expect text 'HELO'"},
    {"junk.stim",
     "format 3|" DOTS
     "text 'HELO'|write dots 0x7F 0x08 0x08 0x08 0x7F 0 0|wait 50ms|expect text 'HELO'"},
    {"turns.stim", DOTS "repeat 2|text A|wait 1s|expect text B|pin blank=1|end"},
    {"bus.vcd", "$timescale 1ns $end $var wire 2 ! bus [1:0] $end $var wire 1 @ clk $end|"
                "$var real 64 % volts $end $enddefinitions $end|#0|b00 !|0@|#5|b01 !|1@|#9|0@|#20"},
    {"cut.vcd", "$var wire 1 @ clk $end $enddefinitions $end|#0|0@|#5|$comment cut"},
    {"main.py", "from machine import Pin|Pin(2, Pin.OUT).on()|print('hello', end='')"}};

static const struct {
    const char *name;
    OptionPlace place;
    int (*run)(const Options *options, Problem *problem);
} commands[] = {
    {"run", COMMAND_RUN, command_run},       {"test", COMMAND_TEST, command_test},
    {"parts", COMMAND_PARTS, command_parts}, {"rules", COMMAND_RULES, command_rules},
    {"flags", COMMAND_FLAGS, command_flags}, {"signals", COMMAND_SIGNALS, command_signals}};

static int call(const char *line, Problem *problem) {
    char *copy = copy_text(line);
    char *arguments[16] = {0};
    size_t command = 0;
    Options options;
    for (char *rest = copy, **next = arguments; rest != NULL;) {
        *next++ = strsep(&rest, " ");
    }
    while (!starts_with(line, commands[command].name)) {
        command++;
    }
    const int status = options_parse(&options, commands[command].place, arguments, problem)
                           ? commands[command].run(&options, problem)
                           : EXIT_BAD_INPUT;
    options_free(&options);
    free(copy);
    return status;
}

// Runs it among the files above. It tells "STANDARD_OUTPUT<errors>STANDARD_ERROR PROBLEM<out>FILE".
static int run_among_files(const char *line, Text *told) {
    FILE *const usual[] = {stdout, stderr};
    char *printed[2] = {0};
    size_t sizes[2];
    char *before = absolute_path(".");
    Problem problem = {0};
    mkdir(scratch_path("suite"), 0700);
    mkdir(scratch_path("suite/deep"), 0700);
    mkdir(scratch_path("broken"), 0700);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_as_in_test(files[i][0], files[i][1]);
    }
    ck_assert_int_eq(chdir(scratch_path("")), 0);
    remove("out");
    stdout = must_have(open_memstream(&printed[0], &sizes[0]));
    stderr = must_have(open_memstream(&printed[1], &sizes[1]));
    const int status = call(line, &problem);
    fclose(stdout);
    fclose(stderr);
    stdout = usual[0];
    stderr = usual[1];
    ck_assert_int_eq(chdir(before), 0);
    text_add(told, "%s<errors>%s%s<out>%s", printed[0], printed[1],
             status == EXIT_BAD_INPUT ? problem.text : "",
             scratch_read("out") != NULL ? scratch_read("out") : "none");
    free(printed[0]);
    free(printed[1]);
    free(before);
    scratch_clear();
    return status;
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a long text takes several lines.
static const struct {
    const char *line;
    int status;
    const char *told[6];
} cases[] = {
    {"test suite",
     1,
     {"ok      suite/pass.stim|FAIL    suite/wrong.json: A <b>|suite/wrong.json:1: ",
      "|FAIL: an expectation is not met; 0 errors, 0 warnings, 0 notes|1 passed, 1 "
      "failed|<errors><out>"}},
    {"test suite/pass.stim suite/plain.stim suite/pass.stim -j 0",
     0,
     {"ok      suite/pass.stim|ok      suite/plain.stim|2 passed, 0 failed|"}},
    {"test suite --filter SECOND", 1, {"|0 passed, 1 failed"}},
    {"test suite --shard 1/2", 0, {"pass.stim|1 passed"}},
    {"test suite --shard 3/3", 0, {"0 passed, 0 failed"}},
    {"test broken suite/part.json absent partless.stim -j 3",
     2,
     {"ERROR   absent|ERROR   broken/based.json|ERROR   broken/cut.json|ERROR   broken/quote.stim|"
      "ERROR   broken/word.stim|ERROR   partless.stim|ERROR   suite/part.json|"
      "0 passed, 7 failed, of which 7 could not be run|<errors>absent: cannot open",
      "|broken/cut.json:1: not valid JSON", "|partless.stim: no part", "|<out>"}},
    {"test dark.stim",
     0,
     {"ok      dark.stim|dark.stim: warning dark-display, which counts from format 3 on: ",
      "give the file format 3.|DARK: 0 errors", "!Diagnosis"}},
    {"test scroll.stim", 0, {"ok      scroll.stim|1 passed"}},
    {"test short.stim", 1, {"|short.stim: note: "}},
    {"test asleep.stim", 1, {"|Diagnosis: asleep|"}},
    {"test suite --update",
     0,
     {"pass.stim|updated suite/wrong.json: A <b>|2 passed, 0 failed; 1 updated|"}},
    {"test junk.stim --update",
     0,
     {"|junk.stim: note: the display was garbled, and that is now expected|Diagnosis: "}},
    {"test turns.stim --update", 1, {"FAIL    turns.stim|", "; 0 updated"}},
    {"test blinks.stim serial.json --update", 0, {"2 passed, 0 failed; 2 updated"}},
    {"test suite/deep", 2, {"no scenario was found"}},
    {"test . --filter pass", 0, {"ok      ./suite/pass.stim|1 passed"}},
    {"test suite --filter zebra", 2, {"no scenario has 'zebra'"}},
    {"test /dev/null --junit out", 2, {"classname='dev.null'"}},
    {"test suite --junit -", 2, {"--junit and --html need a file"}},
    {"test suite --junit out --html absent/page", 2, {"absent/page: cannot write", "<out>none"}},
    {"test suite --html /dev/full --junit out", 2, {"No space left", "<out>none"}},
    {"test suite --junit /dev/full --html out", 2, {"No space left", "<out>none"}},
    {"test suite dark.stim broken/cut.json --junit out",
     2,
     {"<testsuites name='ledsim' tests='4' failures='1' errors='1' time='",
      "'>|      <error message='broken/cut.json:1: not valid JSON at &#34;&#34;;",
      "bracket, or a comment|</error>|    </testcase>|    <testcase name='dark.stim' "
      "classname='dark' file='dark.stim' time='",
      "'>|      <system-out>dark.stim: warning",
      "'/>|    <testcase name='A &#60;b&#62;&#10;second line' classname='suite.wrong' ",
      "0 notes. suite/wrong.json:1: "}},
    {"test ./suite/pass.stim --junit out",
     0,
     {" classname='suite.pass' ", "'/>|  </testsuite>|</testsuites>|", "!time='-"}},
    {"test suite broken/cut.json --html out",
     2,
     {"<p class='verdict error'>1 passed, 2 failed</p>|<h2 "
      "class=error>broken/cut.json</h2>|<pre>broken/cut.json:1: ",
      "<h2 class=error>suite/wrong.json</h2>|<p class=faint>A &#60;b&#62;|second line</p>|<h3 "
      "class=lines>",
      "<h2>All scenarios</h2>|<table><tr><td class=error>ERROR</td><td>broken/cut.json</td>|"
      "<tr><td class=pass>ok</td><td>suite/pass.stim</td>|<tr><td class=error>FAIL</td>",
      "</td>|</table>|</main>", "!left out.<", "!<h2 class=error>suite/pass"}},
    {"test suite/pass.stim --html out",
     0,
     {"<p class='verdict pass'>1 passed, 0 failed</p>|<h2>All"}},

    {"run suite/pass.stim --log", 0, {"||TSM6755, ", " us  ", "<errors><out>"}},
    {"run suite/pass.stim --log --json -", 0, {"|}|<errors> ", "!Settings:"}},
    {"run suite/pass.stim --json out",
     0,
     {"'checksum':\t'crc32:", "|PASS: 0 errors, 0 warnings, 0 notes|<errors>"}},
    {"run suite/pass.stim --html out", 0, {"suite/pass.stim, crc32:"}},
    {"run suite/pass.stim --png out --scale 0.1", 0, {"<out>\x89PNG"}},
    {"run suite/pass.stim --gif out --scale 0.1", 0, {"<out>GIF89a"}},
    {"run suite/pass.stim --vcd out --json /dev/full", 2, {"No space left", "<out>none", "!PASS"}},
    {"run suite/pass.stim --json /dev/null --png out --scale 100",
     2,
     {"a picture may have", "<out>none"}},
    {"run short.stim", 1, {"<errors>short.stim: note: "}},
    {"run absent", 2, {"absent: cannot open"}},
    {"run suite/pass.stim --json suite/plain.stim", 2, {"this is a script"}},
    {"run suite/pass.stim --json suite/notes.txt --vcd bus.vcd --html main.py",
     2,
     {"notes.txt: this is a script"}},
    {"run suite/pass.stim --vcd bus.vcd --html main.py", 2, {"main.py: this is a program"}},
    {"run suite/pass.stim --json broken/word.stim", 2, {"this is a script"}},
    {"run main.py --part TSM6755 --until 1ms --pin data=2 --pin clock=3",
     0,
     {"<errors>serial: hello|"}},
    {"run x --part absent.json", 2, {"<errors>absent.json: cannot open"}},
    {"run x -Dx --bits -xy --chain 0", 2, {"<errors>--bits does not apply"}},
    {"run x --lo", 2, {"did you mean --log?"}},
    {"run x --chain", 2, {"--chain needs a value"}},
    {"run x --json --log", 2, {"--json needs a value"}},
    {"run -- --log", 2, {"--log: cannot open"}},
    {"test suite/pass.stim -j2 -filter=pass", 0, {"1 passed"}},
    {"run x --junet", 2, {"!--junit"}},
    {"run x ---log", 2, {"unknown option"}},
    {"run x --delay rs=1ns", 2, {"unknown option"}},

    {"signals bus.vcd",
     0,
     {"3 signals, to 20 ns| Width      Edges  Name|     2          -  bus|     1          2  clk|  "
      "  64          -  volts|<errors><out>"}},
    {"signals bus.vcd --bits --until 7ns",
     0,
     {"to 7 ns| Width      Edges  Name|     1          1  bus[0]|     1          0  bus[1]|     1  "
      "        1  clk|<errors>"}},
    {"signals bus.vcd --json -",
     0,
     {"{|\t'end_ns':\t20,", "'width':\t2,|\t\t\t'edges':\t0", "!Width"}},
    {"signals cut.vcd", 0, {"<errors>cut.vcd: note: "}},
    {"signals main.py --until 1ms", 0, {" signals, to 1 ms|", "<errors>serial: hello|"}},
    {"signals main.py --board uno", 2, {"!signals, to"}},
    {"signals bus.vcd --board uno", 2, {"bus.vcd: 'board' applies to a program"}},
    {"signals dark.stim", 2, {"dark.stim:1: this is not a VCD"}},
    {"signals absent", 2, {"absent: cannot open"}},

    {"parts", 0, {"Part       Shows   ", "|MM5450     34 single LEDs ", "  unknown  ", "!Figure"}},
    {"parts suite/part.json --json out", 0, {"|Figure   ", "'kind':\t'segments'", "'colour':\t'"}},
    {"parts MM5450", 0, {"|intensity_ucd                     - ucd   unknown|"}},
    {"parts HCMS-3699", 2, {"did you mean"}},
    {"parts --json /dev/full", 2, {"No space left"}},
    {"parts --json absent/list", 2, {"cannot write"}},
    {"rules --part TSM6755",
     0,
     {"Rule                  Severity Symbol ", ">= 300 ns (assumed) ", "||Operating ranges|  "}},
    {"rules --part HCMS-3966 --json -", 0, {"'summary':\t'The ", "!Operating"}},
    {"rules --part suite/part.json --json suite/part.json", 2, {"would overwrite the input"}},
    {"rules", 2, {"no part is named"}},
    {"rules --markdown", 0, {"<= 4 MHz (5 MHz at 5 V) "}},
    {"flags python", 0, {"/share/ledsim/python|<errors>"}},
    {"flags yosys", 0, {"/share/ledsim/hdl/ledsim_checkers.sv|<errors>", "!@"}},
};
// NOLINTEND(bugprone-suspicious-missing-comma)

LEAK_TEST_EACH(a_command_tells_what_it_did, COUNT_OF(cases)) {
    Text told = {0};
    const int status = run_among_files(cases[turn].line, &told);
    ck_assert_msg(status == cases[turn].status, "%s gives %d: %.3000s", cases[turn].line, status,
                  text_of(&told));
    for (size_t i = 0; i < COUNT_OF(cases->told) && cases[turn].told[i] != NULL; i++) {
        assert_tells(text_of(&told), cases[turn].told[i]);
    }
    text_free(&told);
}

static const char *written_by(void (*write)(const CaseList *suite, FILE *file),
                              const CaseList *suite) {
    FILE *file = must_have(fopen(scratch_path("out"), "w"));
    write(suite, file);
    fclose(file);
    return scratch_read("out");
}

// Two failures have 500 kB of drawings each, and the rest 19 kB of text.
LEAK_TEST(the_page_of_a_large_suite_is_bounded_and_junit_adds_up_the_times) {
    CaseList suite = {allocate(2003, sizeof(Case)), 2003};
    for (size_t i = 0; i < suite.count; i++) {
        Case *one = &suite.cases[i];
        *one = (Case){format_text("case%zu", i), copy_text(""), i < 90 ? CASE_FAILED : CASE_PASSED,
                      .seconds = 0.5};
        text_add(&one->html, i < 2 ? "drawing%zu%500000s" : "", i, "");
        text_add(&one->detail, i < 90 ? "text%zu%19000s" : "", i, "");
    }
    const char *page = written_by(suite_write_html, &suite);
    static const char *const parts[] = {"drawing0 ",
                                        "!drawing1 ",
                                        "<pre>text1 ",
                                        "<pre>text79 ",
                                        "!text80 ",
                                        "<p>10 more failures are left out.",
                                        "<td>case1999</td>|</table>|<p>3 more are left out."};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_tells(page, parts[i]);
    }
    assert_tells(written_by(suite_write_junit, &suite), "errors='0' time='1001.500'>");
    suite_free(&suite);
}
