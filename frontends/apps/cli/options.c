#include "frontends/apps/cli/options.h"

#include "frontends/common/destination.h"
#include "frontends/common/memory.h"
#include "frontends/common/units.h"
#include "frontends/job/job_options.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#define FIELD(name) offsetof(Options, name)

enum { MOST_THREADS = 256, MEANING_COLUMN = 25, HELP_WIDTH = 100 };
// What getopt gives for an operand, and for the first of the long options.
enum { OPERAND = 1, FIRST_LONG = 256 };

static bool parse_style(const Argument *argument, void *field) {
    *(Style *)field = same_word(argument->value, "flat") ? STYLE_FLAT : STYLE_REAL;
    return is_one_of(argument->value, "real flat") ||
           FAIL(argument->problem, "\"%.60s\" is neither real nor flat", argument->value);
}

static bool parse_factor(const Argument *argument, double least, double most, double *factor) {
    return (parse_share(argument->value, factor, argument->problem) && *factor >= least &&
            *factor <= most) ||
           FAIL(argument->problem, "\"%.60s\" is not a number from %g to %g", argument->value,
                least, most);
}

static bool parse_scale(const Argument *argument, void *field) {
    return parse_factor(argument, 0.05, 100, field);
}

static bool parse_gain(const Argument *argument, void *field) {
    return parse_factor(argument, LEAST_GAIN, MOST_GAIN, field);
}

static bool parse_speed(const Argument *argument, void *field) {
    return parse_factor(argument, LEAST_SPEED, MOST_SPEED, field);
}

static bool parse_stagger(const Argument *argument, void *field) {
    return parse_whole(argument->value, 0, UINT16_MAX, field, argument->problem);
}

static bool parse_shard(const Argument *argument, void *field) {
    SuiteOptions *suite = field;
    char *rest = arena_copy_text(argument->arena, argument->value);
    const char *first = strsep(&rest, "/");
    return (rest != NULL && parse_whole(rest, 1, UINT32_MAX, &suite->shards, argument->problem) &&
            parse_whole(first, 1, suite->shards, &suite->shard, argument->problem)) ||
           FAIL(argument->problem, "\"%.60s\" is not a share such as 2/8, counted from 1",
                argument->value);
}

static bool parse_threads(const Argument *argument, void *field) {
    return parse_whole(argument->value, 0, MOST_THREADS, field, argument->problem);
}

static const Option output_options[] = {
    {"json", "FILE", COMMAND_RUN | COMMAND_PARTS | COMMAND_RULES | COMMAND_SIGNALS, option_path,
     FIELD(outputs.of[OUTPUT_JSON]),
     .meaning = "Write the report as JSON. With - for FILE, nothing else goes to standard output."},
    {"html", "FILE", COMMAND_RUN | COMMAND_TEST, option_path, FIELD(outputs.of[OUTPUT_HTML]),
     .meaning = "Write the report as one page, with pictures and waveforms."},
    {"png", "FILE", COMMAND_RUN, option_path, FIELD(outputs.of[OUTPUT_PNG]),
     .meaning = "Write a picture of the last frame."},
    {"gif", "FILE", COMMAND_RUN, option_path, FIELD(outputs.of[OUTPUT_GIF]),
     .meaning = "Write the whole run as an animation in real time."},
    {"vcd", "FILE", COMMAND_RUN, option_path, FIELD(outputs.of[OUTPUT_VCD]),
     .meaning = "Write the pins, the state of each IC and the findings as a waveform."},
    {"log", NULL, COMMAND_RUN, option_switch, FIELD(log),
     .meaning = "Print each decoded write, with the findings in their places."},
    {"bits", NULL, COMMAND_SIGNALS, option_switch, FIELD(bits),
     .meaning = "List each bit of a vector of up to 64 bits, by the name that --pin takes."},
    {"markdown", NULL, COMMAND_RULES, option_switch, FIELD(markdown),
     .meaning = "Print the rules of all families as a Markdown table."},
};

static const Option picture_options[] = {
    {"style", "real|flat", ONE_RUN, parse_style, FIELD(view.look.style),
     .meaning = "real draws the package and a glow. flat draws only the lit LEDs, on black."},
    {"scale", "N", COMMAND_RUN, parse_scale, FIELD(view.look.scale),
     .meaning = "The size of a picture, where 1 is 20 pixels a millimetre."},
    {"gain", "N", ONE_RUN, parse_gain, FIELD(view.look.gain),
     .meaning = "Brighten the picture N times. The gain is printed in it."},
    {"speed", "N", COMMAND_VIEW, parse_speed, FIELD(view.speed),
     .meaning = "Start the window in slow or fast motion: 0.01 is a hundredth of real time."},
    {"title", "TEXT", COMMAND_VIEW, option_text, FIELD(view.title),
     .meaning = "The window's title, in place of the input's name."},
    {"stagger", "N", COMMAND_VIEW, parse_stagger, FIELD(view.stagger),
     .meaning =
         "Shift the window by N small steps, so that several windows do not hide each other."},
};

static const Option test_options[] = {
    {"jobs", "N", COMMAND_TEST, parse_threads, FIELD(suite.threads),
     .meaning =
         "Run N scenarios at once, or with 0, one for each processor. -j N is short for it."},
    {"filter", "TEXT", COMMAND_TEST, option_text, FIELD(suite.filter),
     .meaning = "Run only the scenarios with this text in their name or path."},
    {"shard", "I/N", COMMAND_TEST, parse_shard, FIELD(suite),
     .meaning = "Split the scenarios into N groups, and run only group I."},
    {"junit", "FILE", COMMAND_TEST, option_path, FIELD(outputs.of[OUTPUT_JUNIT]),
     .meaning = "Write the results as JUnit XML."},
    {"update", NULL, COMMAND_TEST, option_switch, FIELD(suite.update),
     .meaning = "Rewrite the expectations that fail, so that they match the present results."},
};

static const Option help_options[] = {
    {"help", NULL, UINT32_MAX, option_switch, FIELD(help),
     .meaning = "Print the usage, with examples."},
    {"version", NULL, COMMAND_NONE, .meaning = "Print the version."},
};

static const OptionGroup own_groups[] = {
    {"Outputs", output_options, COUNT_OF(output_options)},
    {"Pictures and the window", picture_options, COUNT_OF(picture_options)},
    {"Scenarios", test_options, COUNT_OF(test_options)},
    {"Help", help_options, COUNT_OF(help_options)},
};

static const struct {
    char letter;
    const char *name;
} short_options[] = {{'h', "help"}, {'j', "jobs"}, {'D', "define"}};

typedef struct {
    const Option *option;
    const char *heading;
    bool is_of_job;
} Row;

// The options of all commands, so that one of another command can be told from a mistyped one.
typedef struct {
    Row *rows;
    size_t count;
} AllOptions;

static void add_rows(AllOptions *table, const OptionGroup *group, bool is_of_job) {
    for (size_t i = 0; i < group->count; i++) {
        if ((group->options[i].places & ~(uint32_t)ANY_FILE) != 0) {
            *APPEND(table->rows, table->count) =
                (Row){&group->options[i], group->heading, is_of_job};
        }
    }
}

static AllOptions make_table(void) {
    AllOptions table = {0};
    for (size_t i = 0; job_option_group(i) != NULL; i++) {
        add_rows(&table, job_option_group(i), true);
    }
    for (size_t i = 0; i < COUNT_OF(own_groups); i++) {
        add_rows(&table, &own_groups[i], false);
    }
    return table;
}

static void print_option(const Option *option) {
    Text meaning = {0};
    text_add(&meaning, "%s%s", option->meaning,
             option->shape != OPTION_SINGLE ? " It can be repeated." : "");
    int column = printf("  --%s %-*s", option->name,
                        (int)(MEANING_COLUMN - strlen("  -- ") - strlen(option->name)),
                        option->value != NULL ? option->value : "");
    for (char *rest = meaning.bytes, *word = NULL; (word = strsep(&rest, " ")) != NULL;) {
        if (column + 1 + (int)strlen(word) > HELP_WIDTH) {
            column = printf("\n%*s", MEANING_COLUMN, "") - 1;
        }
        column += printf(" %s", word);
    }
    putchar('\n');
    text_free(&meaning);
}

void options_print(uint32_t commands) {
    const AllOptions table = make_table();
    const char *heading = NULL;
    for (const Row *row = table.rows; row < table.rows + table.count; row++) {
        if ((row->option->places & commands) != 0) {
            printf(row->heading != heading ? "\n%s:\n" : "", row->heading);
            heading = row->heading;
            print_option(row->option);
        }
    }
    free(table.rows);
}

// The caller frees them.
static struct option *long_options_of(const AllOptions *table) {
    struct option *list = allocate(table->count + 1, sizeof *list);
    for (size_t i = 0; i < table->count; i++) {
        const Option *option = table->rows[i].option;
        list[i] =
            (struct option){option->name, option->value != NULL ? required_argument : no_argument,
                            NULL, FIRST_LONG};
    }
    return list;
}

// Goes by the argument itself, since getopt also takes the start of a name, which the next new
// option could make ambiguous. A long option has two dashes, or one.
static const Row *find_row(const AllOptions *table, const char *typed, OptionPlace command,
                           Problem *problem) {
    char name[64];
    const char *start = typed + (typed[1] == '-' ? 2 : 1);
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    for (size_t i = 0; i < COUNT_OF(short_options) && start == typed + 1; i++) {
        if (*start == short_options[i].letter &&
            !(*start >= 'a' && islower((unsigned char)start[1]))) {
            snprintf(name, sizeof name, "%s", short_options[i].name);
        }
    }
    Nearest nearest = nearest_start(name);
    for (const Row *row = table->rows; row < table->rows + table->count; row++) {
        const bool applies = (row->option->places & command) != 0;
        if (strcmp(name, row->option->name) == 0) {
            problem_set(problem, "--%s does not apply to this command; see its --help", name);
            return applies ? row : NULL;
        }
        if (applies) {
            nearest_offer(&nearest, row->option->name);
        }
    }
    problem_set(problem, "unknown option \"%.*s\"; did you mean --%s?", (int)strcspn(typed, "="),
                typed, nearest.best);
    return NULL;
}

// `outcome` is getopt's, and `typed` the argument that it came from.
static bool apply(Options *options, const Row *row, int outcome, const char *typed,
                  Problem *problem) {
    const Option *option = row->option;
    const bool is_next_option =
        optarg != NULL && strchr(typed, '=') == NULL && starts_with(optarg, "--");
    if (outcome == ':' || is_next_option) {
        return FAIL(problem, "--%s needs a value: --%s %s", option->name, option->name,
                    option->value);
    }
    if (outcome == '?') {
        return FAIL(problem, "--%s takes no value", option->name);
    }
    const Argument argument = {option->name, NULL, optarg, NULL, &options->job.arena, problem};
    return (row->is_of_job ? job_set(&options->job, option->name, optarg, NULL, problem)
                           : option->parse(&argument, (char *)options + option->field)) ||
           (!problem->has_place && FAIL(problem, "--%s: %s", option->name, problem->text));
}

bool options_parse(Options *options, OptionPlace command, char *const arguments[],
                   Problem *problem) {
    *options = (Options){.outputs.prefix = "--",
                         .view = {.look.gain = 1, .speed = 1},
                         .suite = {.shard = 1, .shards = 1, .threads = 1}};
    const AllOptions table = make_table();
    struct option *long_options = long_options_of(&table);
    bool parsed = true;
    int count = 0;
    optind = 0; // so that getopt starts afresh
    while (arguments[count] != NULL) {
        count++;
    }
    // What follows a mistake is read too, so that the caller knows which outputs are left as they
    // were.
    for (int outcome = 0, next = 1; outcome != -1; next = optind) {
        optarg = NULL;
        outcome = getopt_long_only(count, arguments, "-:hj:D:", long_options, NULL);
        if (outcome == OPERAND) {
            *APPEND(options->operands, options->operand_count) = optarg;
        } else if (outcome != -1) {
            Problem later = {0};
            Problem *own = parsed ? problem : &later;
            const Row *row = find_row(&table, arguments[next], command, own);
            parsed &= row != NULL && apply(options, row, outcome, arguments[next], own);
            if (optind == next) {
                break; // in a cluster of short options
            }
        }
    }
    for (int i = optind; i < count; i++) {
        *APPEND(options->operands, options->operand_count) = arguments[i];
    }
    free(table.rows);
    free(long_options);
    options->job.strict_in_any_format = options->job.strict && command != COMMAND_TEST;
    return parsed;
}

void options_free(Options *options) {
    job_free(&options->job);
    free(options->operands);
}

bool options_use_stdout(const Options *options) {
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (options->outputs.of[kind] != NULL && is_standard_output(options->outputs.of[kind])) {
            return true;
        }
    }
    return false;
}
