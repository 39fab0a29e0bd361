#include "tests/support/scratch.h"

#include "frontends/common/arena.h"
#include "frontends/common/paths.h"
#include "tests/support/test.h"

#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

static char *folder;
static pid_t owner; // a fork leaves the folder alone
static Arena results;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void scratch_clear(void) {
    if (folder != NULL && owner == getpid()) {
        nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    }
    arena_free(&results);
    free(folder);
    folder = NULL;
}

static const char *keep(char *text) {
    return arena_adopt(&results, text, free);
}

const char *scratch_path(const char *name) {
    static bool is_cleared_at_exit;
    if (folder == NULL) {
        const char *parent = getenv("TMPDIR");
        owner = getpid();
        folder = must_have(mkdtemp(path_in(parent != NULL ? parent : "/tmp", "ledsim-XXXXXX")));
    }
    if (!is_cleared_at_exit) {
        is_cleared_at_exit = atexit(scratch_clear) == 0;
    }
    return keep(path_in(folder, name));
}

const char *scratch_write(const char *name, const char *text) {
    FILE *file = must_have(fopen(scratch_path(name), "w"));
    fputs(text, file);
    ck_assert_int_eq(fclose(file), 0);
    return scratch_path(name);
}

const char *scratch_read(const char *name) {
    FILE *file = fopen(scratch_path(name), "r");
    char *text = NULL;
    size_t size = 0;
    if (file == NULL) {
        return NULL;
    }
    const bool is_empty = getdelim(&text, &size, '\0', file) < 0;
    fclose(file);
    const char *kept = keep(copy_text(is_empty ? "" : text));
    free(text);
    return kept;
}

bool scratch_has_temporary_file(void) {
    glob_t found;
    const bool has_one = glob(scratch_path(".ledsim-*"), 0, NULL, &found) == 0;
    globfree(&found);
    return has_one;
}
