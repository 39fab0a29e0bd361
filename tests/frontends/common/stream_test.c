#include "frontends/common/stream.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/rewrite.h"
#include "tests/support/forked.h"
#include "tests/support/leaks.h"
#include "tests/support/scratch.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define SHELL(script) ((const char *const[]){"sh", "-c", script, NULL})

// The file that a shell command writes.
static const char *file_from(const char *command) {
    char *script = format_text("{ %s; } >%s", command, scratch_path("in"));
    Text output = {0};
    ck_assert_int_eq(child_capture(&(ChildPlan){.arguments = SHELL(script)}, &output),
                     CHILD_SUCCEEDED);
    text_free(&output);
    free(script);
    return scratch_path("in");
}

// Its lines, each with its number and a ; after it, and then any problem.
static void assert_lines(Stream *stream, bool is_open, Problem *problem, const char *expected) {
    Text lines = {0};
    for (char *line = NULL;
         is_open && (is_open = stream_read_line(stream, &line, problem)) && line != NULL;) {
        text_add(&lines, "%d%.20s;", (int)stream->line, line);
    }
    text_add(&lines, "%s", is_open ? "end" : problem->text);
    assert_contains(text_of(&lines), expected);
    text_free(&lines);
}

static const char *const stored[][2] = {
    {"printf 'a\\r\\n\\nb\\rc'", "1a;2;3b;4c;end"},
    {"true", "end"},
    {"printf '\\357\\273\\277a'", "1a;end"},
    {"printf '\\377\\376a\\0\\254\\040'", "1a\xE2\x82\xAC;end"},
    {"printf '\\376\\377\\0a'", "1a;end"},
    {"printf '\\376\\377'; head -c 900000 /dev/zero | tr '\\0' N", "1\xE4\xB9\x8E"},
    {"printf '\\377\\376a\\0\\0\\330'", "in: damaged UTF-16"},
    {"printf '\\377\\376'; yes | head -c 17000000",
     "in: a file of this kind may have at most 16 MB"},
    {"printf 'a\\nb\\0'", "in:2: a NUL byte"},
    {"echo; head -c 5000000 /dev/zero | tr '\\0' a", "in:2: a line may have at most 4 MB"},
#ifdef HAVE_ZLIB
    {"echo a | gzip; true | gzip; echo b | gzip", "1a;2b;end"},
    {"printf '\\376\\377\\0a' | gzip", "1a;end"},
    {"echo abcdef | gzip | head -c 16", "in: damaged gzip file: it ends too soon"},
    {"echo a | gzip; echo junk", "in: damaged gzip file: incorrect header"},
#endif
};

LEAK_TEST_EACH(a_file_is_read_however_it_is_stored_and_again_after_a_rewind, COUNT_OF(stored)) {
    Stream stream;
    Problem problem;
    assert_lines(&stream, stream_open(&stream, file_from(stored[turn][0]), NULL, &problem),
                 &problem, stored[turn][1]);
    assert_lines(&stream, stream_rewind(&stream, &problem), &problem, stored[turn][1]);
    stream_close(&stream);
}

TEST(a_line_end_may_be_split_between_two_reads) {
    for (size_t size = 1; size < 6; size++) {
        Stream stream;
        Problem problem;
        ck_assert(stream_open_memory(&stream, "in", "ab\r\ncd\r\n\re", 10, &problem));
        stream.read_size = size;
        assert_lines(&stream, true, &problem, "1ab;2cd;3;4e;end");
        assert_lines(&stream, stream_rewind(&stream, &problem), &problem, "1ab;2cd;3;4e;end");
        ck_assert_uint_eq(stream.read_size, size);
        stream_close(&stream);
    }
}

LEAK_TEST(a_whole_text_has_a_bound_and_no_nul) {
    Stream stream;
    Problem problem;
    ck_assert(stream_open_memory(&stream, "in", "one\nt\0o", 7, &problem));
    ck_assert(!stream_read_all(&stream, 6, &problem) && strstr(problem.text, "at most") != NULL);
    ck_assert(!stream_read_all(&stream, 7, &problem) && starts_with(problem.text, "in:2: a NUL"));
    stream_close(&stream);
    ck_assert(!stream_open(&stream, "/", NULL, &problem));
    ck_assert_str_eq(problem.text, "/: cannot read: Is a directory");
    stream_close(&stream);
}

static const struct {
    const char *script;
    bool is_quoted_whole;
    const char *lines;
} converters[] = {{"tr a-z A-Z; echo $MORE", false, "1ONE;2more;end"},
                  {"echo a >&2; echo b >&2; exit 1", false, "in: failed: b"},
                  {"echo a >&2; echo b >&2; exit 1", true, "in: failed: a\nb"},
                  {"exit 1", true, "in: failed: it failed"},
                  {"sleep 100", false, "in: failed: it has not answered for 0 s"},
                  {NULL, false, "in: missing"}};

LEAK_TEST_EACH(a_converter_gets_the_whole_input_and_its_failure_is_told, COUNT_OF(converters)) {
    const char *script = converters[turn].script;
    const ChildPlan plan = {.arguments = script != NULL ? SHELL(script)
                                                        : (const char *const[]){"/no/such", NULL},
                            .variables = (const char *const[]){"MORE=more", NULL}};
    const Converter converter = {plan, "missing", "failed: ", converters[turn].is_quoted_whole};
    Stream stream;
    Problem problem;
    ck_assert(turn % 2 == 0 ? stream_open(&stream, scratch_write("in", "one\n"), NULL, &problem)
                            : stream_open_memory(&stream, "in", "one\n", 4, &problem));
    stream.patience_s = script != NULL && starts_with(script, "sleep") ? 0.05 : 0;
    assert_lines(&stream, stream_convert(&stream, &converter, &problem), &problem,
                 converters[turn].lines);
    stream_close(&stream);
}

LEAK_TEST_EACH(a_pipe_can_be_read_twice_through_a_copy_and_can_be_cancelled, 2) {
    int ends[2];
    char path[32];
    atomic_bool cancel = false;
    Stream stream;
    Problem problem;
    ck_assert(pipe(ends) == 0 && write(ends[1], "one\ntwo\n", 8) == 8);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    ck_assert(stream_open(&stream, path, &cancel, &problem) && stream.is_shared_pipe &&
              stream.size == 0);
    close(ends[0]);
    close(ends[1]);
    cancel = turn == 1;
    assert_lines(&stream, stream_make_seekable(&stream, &problem), &problem,
                 cancel ? "interrupted" : "1one;2two;end");
    if (!cancel) {
        ck_assert_uint_eq(stream.size, 8);
        assert_lines(&stream, stream_rewind(&stream, &problem), &problem, "1one;2two;end");
    }
    stream_close(&stream);
}

#ifdef HAVE_ZLIB
LEAK_TEST(a_checksum_follows_only_its_own_file_and_counts_no_byte_twice) {
    Stream stream;
    Problem problem;
    Checksum sum = {0};
    ck_assert(stream_open(&stream, scratch_write("in", "123456789"), NULL, &problem));
    stream_follow(&stream, scratch_write("other", "123456789"), &sum);
    ck_assert_uint_eq(sum.length, 0);
    stream_follow(&stream, scratch_path("in"), &sum);
    assert_lines(&stream, true, &problem, "end");
    ck_assert(stream.bytes_read == 9 && sum.length == 9);
    assert_lines(&stream, stream_rewind(&stream, &problem), &problem, "end");
    ck_assert(sum.length == 9 && sum.crc == 0xCBF43926); // the published check value of CRC-32
    stream_close(&stream);
}

LEAK_TEST(a_file_is_rewritten_as_it_was_stored_and_a_converter_gets_it_unpacked) {
    const char *path = file_from("printf '\\376\\377\\0a' | gzip");
    Stream stream;
    Problem problem;
    ck_assert(!rewrite_file(path, "a", "\xFF", &problem));
    assert_contains(problem.text, "cannot store the text as the file had it");
    ck_assert(!rewrite_file("/dev/null", "", "b", &problem));
    assert_contains(problem.text, "only a regular file");
    ck_assert(!rewrite_file("absent", "", "b", &problem));
    assert_contains(problem.text, "cannot open");
    ck_assert(rewrite_file(path, "a", "new", &problem) &&
              stream_open(&stream, path, NULL, &problem));
    ck_assert(stream.encoding.is_gzipped && same_word(stream.encoding.utf16, "UTF-16BE"));
    assert_lines(&stream,
                 stream_convert(&stream, &(Converter){.plan.arguments = SHELL("cat")}, &problem),
                 &problem, "1new;end");
    stream_close(&stream);
}
#endif

// The status is 128 plus the signal, as a shell expects.
TEST_EACH(a_signal_stops_the_reading_and_then_the_program_unless_nohup_ignores_it, 4) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGHUP};
    const char *path = scratch_write("in", "one");
    if (start_fork(scratch_path("told"))) {
        Stream stream;
        Problem problem = {"read", false};
        signal(signals[turn], turn == 0 || turn == 3 ? SIG_IGN : SIG_DFL);
        signal(SIGPIPE, SIG_DFL);
        interrupt_install();
        raise(SIGPIPE);
        raise(SIGXFSZ);
        raise(signals[turn]);
        printf("%d %d ", may_go_on(&problem), stream_open(&stream, path, NULL, &problem));
        problem_print(&problem);
        fflush(stdout);
        interrupt_pass_on();
        _exit(0);
    }
    ck_assert_int_eq(wait_for_fork(), turn < 3 ? 128 + signals[turn] : 0);
    ck_assert_str_eq(scratch_read("told"),
                     turn < 3 ? "0 0 ledsim: interrupted\n" : "1 1 ledsim: read\n");
}
