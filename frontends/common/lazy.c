#include "frontends/common/lazy.h"

#include "frontends/common/memory.h"

#include <dlfcn.h>
#include <string.h>

bool lazy_load(const char *library, const char *feature, const char *package, Problem *problem) {
    return dlopen(library, RTLD_LAZY | RTLD_GLOBAL) != NULL ||
           FAIL(problem, "%s needs the package %s (%s)", feature, package, dlerror());
}

void (*lazy_find(const char *function))(void) {
    void (*found)(void) = NULL;
    const void *address = must_have(dlsym(RTLD_DEFAULT, function));
    memcpy(&found, &address, sizeof found);
    return found;
}
