// Paths, checksums, and files that appear whole or not at all.
#include "frontends/common/checksum.h"
#include "frontends/common/destination.h"
#include "frontends/common/lazy.h"
#include "frontends/common/output.h"
#include "frontends/common/paths.h"
#include "frontends/common/rewrite.h"
#include "frontends/common/text.h"
#include "tests/support/forked.h"
#include "tests/support/leaks.h"
#include "tests/support/scratch.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_path(char *path, const char *expected) {
    ck_assert_str_eq(path, expected);
    free(path);
}

static size_t count_entries(void) {
    struct dirent **entries = NULL;
    const int count = scandir(scratch_path(""), &entries, NULL, NULL);
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free(entries);
    return (size_t)count - 2;
}

LEAK_TEST(paths_are_joined_with_one_slash) {
    assert_path(path_beside("a/b/c", "d"), "a/b/d");
    assert_path(path_beside("a/b/c", "/d"), "/d");
    assert_path(path_beside("c", "d"), "d");
    assert_path(path_beside(NULL, "d"), "d");
    assert_path(path_in("a", "b"), "a/b");
    assert_path(path_in("a/", "b"), "a/b");
    assert_path(path_in("", "b"), "b");
    assert_path(absolute_path("/proc/../dev/"), "/dev");
    assert_path(absolute_path("no/such"), "no/such");
    ck_assert(strcmp(last_name("a/b/c"), "c") == 0 && strcmp(last_name("c"), "c") == 0);
}

LEAK_TEST(a_folder_is_listed_in_order_without_hidden_files) {
    StringList paths = {0};
    scratch_write("b", "");
    scratch_write(".hidden", "");
    ck_assert_int_eq(mkdir(scratch_path("a"), 0700), 0);
    list_folder(scratch_path(""), &paths);
    ck_assert_uint_eq(paths.count, 2);
    ck_assert_str_eq(paths.items[1], scratch_path("b"));
    ck_assert(is_folder(paths.items[0]) && !is_file(paths.items[0]));
    ck_assert(is_file(paths.items[1]) && !is_folder(paths.items[1]));
    list_free(&paths);
}

LEAK_TEST(two_paths_are_one_destination_through_any_link) {
    const char *file = scratch_write("file", "");
    ck_assert(link(file, scratch_path("hard")) == 0 && symlink("new", scratch_path("soft")) == 0);
    ck_assert_int_eq(symlink("loop", scratch_path("loop")), 0);
    ck_assert(is_same_destination(file, scratch_path("hard")));
    ck_assert(is_same_destination(scratch_path("soft"), scratch_path("./new")));
    ck_assert(!is_same_destination(file, scratch_write("other", "")));
    ck_assert(!is_same_destination(scratch_path("loop"), scratch_path("new")));
    ck_assert(!is_same_destination("/dev/null", "/dev/null"));
    ck_assert(is_same_destination("-", "/dev/fd/1") && !is_same_destination("-", "/dev/stderr"));
    ck_assert(is_standard_output("/dev/stdout") && !is_standard_output("/dev/fd/1x"));
    ck_assert(!is_standard_output("/dev/fd/4294967297"));
}

LEAK_TEST_EACH(an_output_replaces_a_file_only_when_it_is_committed, 2) {
    const bool has_second_name = turn == 1;
    const char *path = scratch_write("file", "the older text");
    Output output;
    Output other;
    Problem problem;
    struct stat status;
    ck_assert(chmod(path, 0640) == 0 &&
              (!has_second_name || link(path, scratch_path("hard")) == 0));
    ck_assert(output_open(&output, path, &problem) && output_open(&other, path, &problem));
    fputs("newer", output.file);
    fputs("discarded", other.file);
    ck_assert(output_close(&output, &problem));
    ck_assert_str_eq(scratch_read("file"), "the older text");
    ck_assert(output.keeps_inode == has_second_name && output_commit(&output, &problem));
    output_discard(&other);
    ck_assert_str_eq(scratch_read(has_second_name ? "hard" : "file"), "newer");
    ck_assert(stat(path, &status) == 0 && (status.st_mode & 0777) == 0640);
    ck_assert_uint_eq(count_entries(), 1U + has_second_name);
}

LEAK_TEST(an_output_that_cannot_be_written_says_why) {
    Output output;
    Problem problem;
    ck_assert(!output_open(&output, "", &problem));
    ck_assert(!output_open(&output, scratch_path("no/such"), &problem));
    assert_contains(problem.text, "no/such: cannot write: No such file");
    ck_assert(output_open(&output, "/dev/full", &problem));
    fputs("text", output.file);
    ck_assert(!output_commit(&output, &problem));
    assert_contains(problem.text, "No space left");
    ck_assert(output_open(&output, NULL, &problem) && output_commit(&output, &problem));
}

LEAK_TEST_EACH(a_file_with_two_names_is_overwritten_whatever_its_size, 2) {
    const char *path = scratch_write("file", "the older text");
    char *text = format_text(turn == 0 ? "" : "start%50000s", "end");
    Output output;
    Problem problem;
    ck_assert(link(path, scratch_path("hard")) == 0 && output_open(&output, path, &problem));
    fputs(text, output.file);
    ck_assert(output_commit(&output, &problem) && strcmp(scratch_read("hard"), text) == 0);
    ck_assert(output_open(&output, path, &problem) && unlink(path) == 0);
    ck_assert(!output_commit(&output, &problem) && !scratch_has_temporary_file());
    assert_contains(problem.text, "file: cannot write");
    free(text);
}

LEAK_TEST(a_descriptor_is_written_where_it_stands_and_a_closed_pipe_needs_no_message) {
    const int file = open(scratch_write("log", "older "), O_WRONLY | O_APPEND);
    int ends[2];
    char path[32];
    Output output;
    Problem problem;
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    ck_assert(is_same_destination(path, scratch_path("log")) &&
              output_open(&output, path, &problem));
    fputs("newer", output.file);
    ck_assert(output_commit(&output, &problem) && close(file) == 0);
    ck_assert_str_eq(scratch_read("log"), "older newer");
    ck_assert(!output_open(&output, path, &problem) && pipe(ends) == 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    signal(SIGPIPE, SIG_IGN);
    ck_assert(output_open(&output, path, &problem) && close(ends[0]) == 0 && close(ends[1]) == 0);
    ck_assert(output_is_sound(&output, &problem));
    fprintf(output.file, "%50000s", "");
    ck_assert(!output_is_sound(&output, &problem) && *problem.text == '\0');
    ck_assert(!output_commit(&output, &problem));
}

TEST(running_out_of_memory_ends_the_program_and_removes_unfinished_files) {
    if (start_fork(scratch_path("told"))) {
        static Output outputs[3];
        Problem problem;
        for (size_t i = 0; i < COUNT_OF(outputs); i++) {
            output_open(&outputs[i], scratch_path("new"), &problem);
        }
        output_discard(&outputs[1]);
        must_have(NULL);
    }
    ck_assert_int_eq(wait_for_fork(), EXIT_BAD_INPUT);
    ck_assert_str_eq(scratch_read("told"), "ledsim: out of memory\n");
    ck_assert_uint_eq(count_entries(), 1);
}

LEAK_TEST(the_build_is_found_as_an_installation_and_a_missing_library_names_its_package) {
    char *program = ledsim_program_path();
    char *modules = installed_path("share/ledsim/hdl");
    Problem problem;
    ck_assert(is_file(program) && is_folder(modules));
    ck_assert(!lazy_load("libabsent.so", "a picture", "libabsent1", &problem));
    assert_contains(problem.text, "a picture needs the package libabsent1 (libabsent.so");
    free(program);
    free(modules);
}

LEAK_TEST(a_file_is_rewritten_only_if_it_still_holds_the_text) {
    const char *path = scratch_write("file", "\xEF\xBB\xBFold");
    Problem problem;
    ck_assert(!rewrite_file(path, "ol", "new", &problem) &&
              !rewrite_file(path, "odd", "new", &problem));
    assert_contains(problem.text, "was changed during the run");
    ck_assert(rewrite_file(path, "old", "new", &problem));
    ck_assert_str_eq(scratch_read("file"), "\xEF\xBB\xBFnew");
}

#ifdef HAVE_ZLIB
LEAK_TEST(a_checksum_goes_on_from_where_it_was) {
    const char *path = scratch_write("file", "123456789");
    Checksum sum = {0};
    checksum_add(&sum, "12", 2);
    ck_assert(checksum_add_file(&sum, path, 5) && sum.length == 5);
    ck_assert(checksum_add_file(&sum, path, UINT64_MAX) && sum.length == 9);
    ck_assert_uint_eq(sum.crc, 0xCBF43926); // the published check value of CRC-32
    ck_assert(!checksum_add_file(&sum, "/dev/null", UINT64_MAX));
}
#endif
