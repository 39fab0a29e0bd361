// What --update writes into a file.
#include "frontends/apps/suite/update.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"

#define BLINKS "'text A', 'repeat 2', 'wait 300ms', 'sleep', 'wait 0.1s', 'wake', 'end'"
#define EMPTY_ROW "'..... ..... ..... .....'"
#define JUNK "repeat 9|text X|wait 15ms|text Y|wait 15ms|end|"

// A file, and what it must hold afterwards. A $ stands for its end.
static const char *const cases[][2] = {
    {"text A||", "text A|expect text 'A   '||$"},
    {"text \\|expect text B # c", "expect text '\\\\   ' # c$"},
    {"columns 1|  expect text A|wait 1s",
     "'|  expect picture|  '#.... ..... ..... .....'|  " EMPTY_ROW},
    {"columns 1|expect text A|# c|EXPECT  picture|'#'|wait 1s", "   '|# c|EXPECT  picture|'#.... "},
    {"columns 1|expect text A at 1s", " at 1s$"},
    {"columns 1", "|expect picture|'#.... "},
    {"text A|expect brightness 0.5|expect brightness 0.5 within 1%",
     "expect brightness 1|expect brightness 1 within 0.01$"},
    {"text A|expect dark|expect text B by 1s", "expect dark|expect text B by 1s$"},
    {"text A|control 0x84|expect clean", "clean|expect finding reserved-bits 1$"},
    {"text A|expect finding flicker 2 # c", "text A|expect finding flicker 0 # c$"},
    {"wait 1s|text A|wait 1s|" JUNK "text B|wait 2s|pin blank=1| expect sequence",
     " expect sequence|   step 'A   ' brightness 1 for 1s|   step changing for 272.9ms|"
     "   step 'B   ' brightness 1 for 2s|   step dark$"},
    {"columns 1|expect sequence",
     " picture brightness 1|    '#.... ..... ..... .....'|    " EMPTY_ROW},
    {"{'script': ['text A']}",
     "],|'expect': {'frames': [{'text': 'A   ', 'brightness': 1}], 'findings': {}}}$"},
    {"{'script': ['text A', 'control 0x84'], 'expect': {}}",
     "{'frames': [{'text': 'A   ', 'brightness': 1}],|'findings': {'reserved-bits': 1}}}$"},
    {"{'script': ['text A'], 'expect': {'frames': [{'at': '1s'}, {}, {'dark': true}]}}",
     "[{'at': '1s', 'text': 'A   ', 'brightness': 1}, {'text': 'A   ', 'brightness': 1}, {'dark': "
     "true}]}}$"},
    {"{'script': ['text A'], 'expect': {'frames': [{'brightness': 0.5}]}}",
     "{'brightness': 1}]}}$"},
    {"{'script': ['columns 1']}", "....'"
                                  "]}], 'findings': {}}}$"},
    {"{'script': [" BLINKS "]}", "'brightness': 1}],|'loop': true, 'sequence': [|"},
    {"columns 1|expect text A|# c|# d|wait 1s", "'|expect picture|'#.... "},
    {"text A|wait 1s|text B",
     "'B   '|expect sequence|  step 'A   ' brightness 1 for 1s|  step 'B   ' brightness 1$"},
    {"{'script': ['text A'], 'expect': {'frames': []}}", "[{'text': 'A   ', 'brightness': 1}]}}$"},
    {"{'script': ['text A'], 'expect': {'never': 'dark'}}", "{'never': 'dark'}}$"},
    {"{'script': ['columns 1'], 'expect': {'frames': [{'text': 'A'}]}}",
     "', 'picture': [|    '#.... ..... ..... .....',|    '"},
    {"{'script': ['columns 1'], 'expect': {'frames': [{'picture': ['#', '#']}]}}",
     "['#.... ..... ..... .....',|" EMPTY_ROW},
    {"{'script': [" BLINKS "], 'expect': {'frames': [{'text': 'B'}]}}",
     "[{'text': 'A   '}],|'loop': true, 'sequence': [|  {'text': 'A   ', 'brightness': 1, 'for': "
     "'300ms'},|"
     "  {'dark': true, 'for': '100ms'}]}}$"},
    {"{'script': [" BLINKS "], 'expect': {'frames': [{'text': 'B', 'at': '50ms'}]}}",
     "'50ms'}]}}$"},
    {"{'script': [" BLINKS "], 'expect': {'frames': [{'text': 'A'}]}}", "[{'text': 'A'}]}}$"},
    {"{'script': [" BLINKS "], 'expect': {'sequence': []}}", "'100ms'}],|'loop': true}}$"},
    {"{'script': [" BLINKS "], 'until': '410ms', 'expect': {'sequence': []}}",
     ",|  {'dark': true}]}}$"},
    {"{'script': [" BLINKS "], 'until': '430ms', 'expect': {'sequence': []}}",
     "|  {'text': 'A   ', 'brightness': 1}]}}$"},
    {"{'script': ['text A', 'control 0x84', 'expect finding asleep'],"
     " 'expect': {'findings': {'flicker': 0, 'osc-rate': 2}}}",
     "'control 0x84',|'expect finding asleep 0'], 'expect': {'findings': {'flicker': 0, "
     "'reserved-bits': 1}}}$"},
};

LEAK_TEST_EACH(update_writes_the_present_results, COUNT_OF(cases)) {
    Played *played = played_create(cases[turn][0], "part HCMS-3966");
    StepLog log = {0};
    bool changed = false;
    char saved[2000] = "";
    ck_assert(run_open(&played->run, played->path, &played->options, NULL, &played->problem));
    step_log_start(&log, played->run->session->timeline);
    const Result *result = run_play(played->run, &played->problem);
    ck_assert(result != NULL &&
              update_files(&played->run->source, result, &log, &changed, &played->problem));
    FILE *file = must_have(fopen(played->path, "r"));
    const size_t length = fread(saved, 1, sizeof saved - 2, file);
    fclose(file);
    ck_assert(changed == (strcmp(played_text(played, saved), cases[turn][0]) != 0));
    saved[length] = '$';
    const char *written = played_text(played, saved);
    assert_contains(written, cases[turn][1]);
    step_log_free(&log);
    played_destroy(played);
}
