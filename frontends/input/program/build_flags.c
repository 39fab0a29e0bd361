#include "frontends/input/program/build_flags.h"

#include "frontends/common/paths.h"
#include "frontends/input/program/build_cache.h"

#include <ctype.h>
#include <time.h>

// Debian's core needs DECIMAL_DIG with Debian's compiler, whose plain -g loses inlined calls. The
// link needs the flag too, since it is there that the code is made.
#define AVR_DEBUG_FLAG "-gdwarf-2"
#define AVR_CORE_FLAG "-DDECIMAL_DIG=9"

static void add_flag(Text *flags, const char *option, const char *value) {
    text_add(flags, "%s", option);
    for (; *value != '\0'; value++) {
        text_add(flags, isalnum((unsigned char)*value) ? "%c" : "\\%c", *value);
    }
    text_add(flags, "\n");
}

static void add_flags(Text *flags, const char *option, const StringList *values) {
    for (size_t i = 0; i < values->count; i++) {
        add_flag(flags, option, values->items[i]);
    }
}

// Sketches set their clock chips from these, and a run must not depend on the day of its build.
static void add_date_flags(Text *flags, time_t seconds) {
    struct tm date;
    char text[32];
    gmtime_r(&seconds, &date);
    strftime(text, sizeof text, "\"%b %e %Y\"", &date);
    add_flag(flags, "-D__DATE__=", text);
    strftime(text, sizeof text, "\"%H:%M:%S\"", &date);
    add_flag(flags, "-D__TIME__=", text);
}

// The builders split a property at each space, whatever quotes it has. gcc reads a file exactly.
static bool add_flag_file(const char *folder, const char *tool, const char *flags,
                          StringList *properties, Problem *problem) {
    const Path path = path_printf("%s/%s.flags", folder, tool);
    list_append(properties, "compiler.%s.extra_flags=\"@%s\"", tool, path.text);
    return write_file(path.text, flags, problem);
}

bool build_flags_write(BuildFlags *flags, const Project *project, bool sets_date,
                       const char *folder, Problem *problem) {
    const bool is_avr = !board_is_host(project->board);
    const double hertz = project->hertz > 0 ? project->hertz : project->board->hertz;
    StringList *properties = &flags->properties;
    Text all = {0}; // for every source
    Text cpp = {0};
    Text link = {0};
    text_add(&all, "%s\n", is_avr ? AVR_DEBUG_FLAG : "");
    for (size_t i = 0; i < project->source_folders.count; i++) {
        add_flag(&all, "-iquote ", path_take(absolute_path(project->source_folders.items[i])).text);
    }
    add_flags(&all, "", &project->flags);
    add_flags(&all, "-D", &project->defines);
    flags->core_hash = hash_list(hash_text((uint64_t)hertz, all.bytes), &project->cpp_flags);
    if (sets_date) {
        add_date_flags(&all, (time_t)project->date);
    }
    text_add(&cpp, "%s%s\n", all.bytes, is_avr ? AVR_CORE_FLAG : "");
    add_flags(&cpp, "", &project->cpp_flags);
    text_add(&link, "%s\n", is_avr ? AVR_DEBUG_FLAG : "");
    add_flags(&link, "", &project->link_flags);
    flags->hash = hash_text(hash_text(flags->core_hash, cpp.bytes), link.bytes);

    if (is_avr) {
        list_append(properties, "build.f_cpu=%.0fL", hertz);
    } else {
        list_append(properties, "ledsim.libraries=%s",
                    path_take(installed_path("lib/ledsim")).text);
    }
    const bool is_written = add_flag_file(folder, "c", all.bytes, properties, problem) &&
                            add_flag_file(folder, "S", all.bytes, properties, problem) &&
                            add_flag_file(folder, "cpp", cpp.bytes, properties, problem) &&
                            add_flag_file(folder, "c.elf", link.bytes, properties, problem);
    text_free(&all);
    text_free(&cpp);
    text_free(&link);
    return is_written;
}
