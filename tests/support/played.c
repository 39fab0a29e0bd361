#include "tests/support/played.h"

#include "frontends/job/job_options.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

static char *translate(char *text, const char *from, const char *to) {
    for (char *at = text; (at = strpbrk(at, from)) != NULL; at++) {
        *at = to[strchr(from, *at) - from];
    }
    return text;
}

bool set_options(Job *job, const char *options, const char *origin, Problem *problem) {
    char *copy = copy_text(options);
    bool are_set = true;
    for (char *rest = *copy != '\0' ? copy : NULL; rest != NULL && are_set;) {
        char *value = strsep(&rest, "|");
        const char *name = strsep(&value, " ");
        are_set = job_set(job, name, value, origin, problem);
    }
    free(copy);
    return are_set;
}

const char *write_as_in_test(const char *name, const char *file) {
    char *text = translate(copy_text(file), "|'", "\n\"");
    const char *path = scratch_write(name, text);
    free(text);
    return path;
}

void assert_tells(const char *text, const char *part) {
    char *written = translate(copy_text(text), "\n\"", "|'");
    const bool must_lack = *part == '!';
    ck_assert_msg((strstr(written, part + must_lack) == NULL) == must_lack, "%s: %.3000s", part,
                  written);
    free(written);
}

Played *played_create(const char *file, const char *options) {
    Played *played = allocate(1, sizeof *played);
    played->path = copy_text(write_as_in_test("case", file));
    ck_assert_msg(set_options(&played->options, options, NULL, &played->problem), "%s",
                  played->problem.text);
    return played;
}

Played *play(const char *file, const char *options) {
    Played *played = played_create(file, options);
    if (run_open(&played->run, played->path, &played->options, NULL, &played->problem)) {
        played->result = run_play(played->run, &played->problem);
    }
    return played;
}

Played *play_into(OutputKind kind, Look look, const char *file, const char *options) {
    Played *played = played_create(file, options);
    Problem *problem = &played->problem;
    OutputPaths paths = {.prefix = "--"};
    Outputs outputs = {0};
    paths.of[kind] = scratch_path("out");
    remove(paths.of[kind]);
    if (run_open(&played->run, played->path, &played->options, NULL, problem) &&
        outputs_start(&outputs, &paths, look, played->run->session, problem)) {
        played->result = run_play(played->run, problem);
    }
    ck_assert(played->result == NULL || (outputs_write(&outputs, played->result, problem) &&
                                         outputs_commit(&outputs, problem)));
    outputs_free(&outputs);
    return played;
}

void played_destroy(Played *played) {
    free(played->path);
    run_destroy(played->run);
    job_free(&played->options);
    text_free(&played->answer);
    free(played);
}

const char *played_text(Played *played, const char *text) {
    text_clear(&played->answer);
    for (const char *path = NULL; (path = strstr(text, played->path)) != NULL;) {
        text_add(&played->answer, "%.*scase", (int)(path - text), text);
        text = path + strlen(played->path);
    }
    text_add(&played->answer, "%s", text);
    return translate(played->answer.bytes, "\n\"", "|'");
}

const char *played_outcome(Played *played) {
    return played_text(played, played->result == NULL              ? played->problem.text
                               : *played->result->failures != '\0' ? played->result->failures
                                                                   : "met");
}

const char *played_output(Played *played, void (*write)(const Result *result, FILE *file)) {
    char *text = NULL;
    size_t size = 0;
    ck_assert_msg(played->result != NULL, "%s", played->problem.text);
    FILE *file = must_have(open_memstream(&text, &size));
    write(played->result, file);
    fclose(file);
    played_text(played, text);
    free(text);
    return played->answer.bytes;
}
