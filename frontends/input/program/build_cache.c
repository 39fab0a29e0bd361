#include "frontends/input/program/build_cache.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

// What is built there gets run, so nobody else may own the folder.
static bool try_folder(Path *folder, const char *parent, const char *name) {
    struct stat status;
    if (parent == NULL || *parent != '/') {
        return false;
    }
    *folder = path_printf("%s/%s", parent, name);
    make_folder(folder->text);
    return lstat(folder->text, &status) == 0 && S_ISDIR(status.st_mode) &&
           status.st_uid == geteuid() && access(folder->text, W_OK) == 0;
}

bool build_cache_open(BuildCache *cache, const char *name, uint64_t key, Problem *problem) {
    Path root = {""};
    const bool has_root =
        try_folder(&root, getenv("XDG_CACHE_HOME"), "ledsim") ||
        try_folder(&root, getenv("HOME"), ".cache/ledsim") ||
        try_folder(&root, P_tmpdir, path_printf("ledsim-cache-%u", geteuid()).text);
    *cache = (BuildCache){path_printf("%s/%s-%016" PRIx64, root.text, name, key), -1};
    if (has_root) {
        make_folder(cache->folder.text);
        cache->lock = open(cache->folder.text, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    }
    return flock(cache->lock, LOCK_EX) == 0 ||
           FAIL(problem, "cannot build in %s; set XDG_CACHE_HOME to a folder of your own",
                cache->folder.text);
}

void build_cache_close(BuildCache *cache) {
    if (cache->lock >= 0) {
        close(cache->lock);
    }
    cache->lock = -1;
}

// FNV-1a. A hash of 0 starts a new one.
static uint64_t hash_bytes(uint64_t hash, const char *bytes, size_t count) {
    hash = hash != 0 ? hash : UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ (uint8_t)bytes[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

uint64_t hash_text(uint64_t hash, const char *text) {
    return hash_bytes(hash, text, strlen(text) + 1);
}

uint64_t hash_list(uint64_t hash, const StringList *list) {
    for (size_t i = 0; i < list->count; i++) {
        hash = hash_text(hash, list->items[i]);
    }
    return hash_text(hash, "");
}

uint64_t hash_file(uint64_t hash, const char *path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return hash;
    }
    char bytes[1 << 14];
    for (ssize_t count = 0; (count = read(file, bytes, sizeof bytes)) > 0;) {
        hash = hash_bytes(hash, bytes, (size_t)count);
    }
    close(file);
    return hash_text(hash, "");
}
