// From a sketch or a PlatformIO folder to the builder's command line. No compiler runs here.
#include "frontends/common/paths.h"
#include "frontends/input/program/arduino.h"
#include "frontends/input/program/build_flags.h"
#include "frontends/input/program/build_record.h"
#include "frontends/input/program/core.h"
#include "frontends/input/program/launch.h"
#include "frontends/input/program/library_links.h"
#include "frontends/input/program/platformio.h"
#include "frontends/input/program/sketch.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const variables[] = {"HOME", "XDG_CACHE_HOME", "PATH"};
static char *saved_variables[COUNT_OF(variables)];
static Path assignments[COUNT_OF(variables)], saved_folder, here;
static Text seen;
static Problem problem;

static void put(const char *path, const char *text) {
    ck_assert(write_file(path, text, &problem));
}

// Goes to an empty folder, which is also the home, and gives each file its own path as its text.
static void enter(const char *files) {
    saved_folder = path_take(absolute_path(""));
    here = path_take(absolute_path(scratch_path("")));
    ck_assert_int_eq(chdir(here.text), 0);
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        saved_variables[i] = copy_text(getenv(variables[i]) != NULL ? getenv(variables[i]) : "");
        assignments[i] = path_printf("%s=%s", variables[i], here.text);
        putenv(assignments[i].text); // setenv would keep each value for ever
    }
    Path list = path_printf("%s", files);
    for (char *rest = list.text; rest != NULL && *rest != '\0';) {
        const char *path = strsep(&rest, " ");
        put(path, path);
    }
}

static void leave(void) {
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        setenv(variables[i], saved_variables[i], 1);
        free(saved_variables[i]);
    }
    text_free(&seen);
    ck_assert_int_eq(chdir(saved_folder.text), 0);
}

static void see_list(const char *label, const StringList *list) {
    for (size_t i = 0; i < list->count; i++) {
        text_add(&seen, "%s%s%s", i == 0 ? label : "", list->items[i],
                 i + 1 < list->count ? " " : "; ");
    }
}

static void see_file(const char *path) {
    text_add(&seen, "%s", is_file(path) ? "" : "-");
    read_optional_file(path, &seen);
    text_add(&seen, "; ");
}

// The folder of the test is written as ~.
static void assert_seen(const char *expected) {
    Text shown = {0};
    places_rename(&(StringList){(char *[]){here.text, "~"}, 2}, text_of(&seen), &shown);
    ck_assert_msg(strcmp(text_of(&shown), expected) == 0, "seen: %s", text_of(&shown));
    text_free(&shown);
    text_clear(&seen);
}

static Project project_for(const char *path, const char *board) {
    Project project = {.path = path};
    ck_assert(board == NULL || board_find(board, &project.board, &problem));
    return project;
}

// ---- PlatformIO ----

#define UNO "[env:a]\nplatform = atmelavr\nboard = uno\n"
#define ESP "[env:e]\nplatform = espressif32\nframework = espidf, Arduino\nboard = esp32dev\n"
#define SOURCES "sources p/src p/include; "
#define LIBRARIES "libraries p/lib p/.pio/libdeps/a ~/.platformio/lib; "

// The file, --env, --board, and the project or the problem.
// clang-format off
static const char *const settings[][4] = {
    {UNO, NULL, NULL, "uno 0; " SOURCES LIBRARIES},
    {"[env]\nboard: nanoatmega328 ; old\n# platform = x\n[env:b] x\nPLATFORM=atmelavr@5\nboard_build.f_cpu = 8000000UL\n" UNO, NULL, NULL,
     "nano 8000000; " SOURCES "libraries p/lib ~/.platformio/lib; the environment b is built; --env chooses among b, a\n"},
    {"[platformio]\ndefault_envs = a, e\n" ESP UNO, NULL, NULL, "uno 0; " SOURCES LIBRARIES "the environment a is built; --env chooses among e, a\n"},
    {"[platformio]\ndefault_envs = a\n" UNO ESP "board_build.f_cpu = 5\nbuild_flags = -DA -Os -Wall -g3 -Wl,x -L other\n  !echo -DB\n", "e", NULL,
     "host 0; " SOURCES "libraries p/lib ~/.platformio/lib; flags -DA; link -L~/p/other; "
     "the host board stands in for the board esp32dev\nthe build leaves out these flags: !echo -DB -Os -Wl,x\n"},
    {UNO "board_build.f_cpu = 5\nextra_scripts = x.py\nlib_ignore =\nbuild_unflags = -Os", NULL, "mega",
     "mega 0; " SOURCES LIBRARIES "extra_scripts in platformio.ini is not applied\nbuild_unflags in platformio.ini is not applied\n"},
    {UNO "build_flags = -D other -Uother -I other -Inowhere -include other/o.h -lm -Wl,-u,x -std=gnu++14 -std=c99\nbuild_src_flags = -O2\nsrc_build_flags = -DS", NULL, NULL,
     "uno 0; " SOURCES LIBRARIES "flags -Dother -Uother -I~/p/other -Inowhere -include~/p/other/o.h -std=c99 -O2 -DS; c++ -std=gnu++14; link -lm -Wl,-u,x -std=c99 -O2; "},
    {UNO "build_flags = -DA=\\\"a#b\\ c\\\" '-DB=\"\\\\ '\"\\\"\\\\\\n' \"  -DC=\\", NULL, NULL,
     "uno 0; " SOURCES LIBRARIES "flags -DA=\"a#b c\" -DB=\"\\\\ \"\\\\n'  -DC=\\; "},
    {"[x]\nv = 1\nw = 1\n[y]\nextends = x\nv = 2\n[z]\nw = 3\n" UNO "extends = y, z\nv2 = ${this.v}\n"
     "build_flags = -DV=${this.v2}${env:a.w}${env.none}${env:a.none}${sysenv.LEDSIM_UNSET} -DN=$PIOENV${this.__env__}$OTHER$UNIX_TIME -DH=${sysenv.HOME}${ -DP=$PROJECT_DIR$", NULL, NULL,
     "uno 0; " SOURCES LIBRARIES "flags -DV=23 -DN=aa$OTHER0 -DH=~${ -DP=~/p$; "},
    {"[platformio]\nsrc_dir = other\ninclude_dir = none\nlib_dir = ~/p/src\nlibdeps_dir = none\nextra_configs = m*.ini, none.ini\n"
     UNO "lib_extra_dirs = include, none\nbuild_flags = -DA=$PROJECT_SRC_DIR -DB=${platformio.lib_dir} ${more.flags}", NULL, NULL,
     "uno 0; sources p/other; libraries ~/p/src p/include ~/.platformio/lib; flags -DA=~/p/other -DB=~/p/src -DMORE; more p/more.ini; "},
    {UNO "lib_deps =\n  other\n\n  me/A b @ ^1\n  B=https://x/y.git\n  https://x/me/C.git#v1\n  git@x:me/D.git\n  symlink://other\n  ./src\n  file://none", NULL, NULL,
     "uno 0; " SOURCES "libraries p/lib p/other p/./src p/.pio/libdeps/a ~/.platformio/lib; needs other A b B C D none; "},
    {UNO "lib_deps = A@>=1,<2, B", NULL, NULL, "uno 0; " SOURCES LIBRARIES "needs A B; "},
    {"[platformio]\ndefault_envs = a\n" UNO, "b", NULL, "p/platformio.ini: there is no environment \"b\"; the file has a"},
    {"[platformio]\ndefault_envs = b\n" UNO, NULL, NULL, "p/platformio.ini:2: there is no environment \"b\"; the file has a"},
    {"[env:a]\nplatform = atmelavr\nboard = x", NULL, NULL, "p/platformio.ini:3: unknown board \"x\"; there are uno, nano, mega, leonardo, micro, "
     "promini16, promini8, attiny84, attiny85, and host stands in for any other; --board chooses one"},
    {"[env:a]\nplatform = ststm32\nframework = stm32cube", NULL, NULL, "p/platformio.ini:3: the environment a is neither for an AVR nor for the arduino framework; "
     "see renode.md in the manual for an STM32, and other-boards.md for the rest"},
    {"[a]", NULL, NULL, "p/platformio.ini: there is no environment, such as [env:uno]"},
    {"a = b", NULL, NULL, "p/platformio.ini:1: expected a section such as [env:uno], not \"a = b\""},
    {"[a]\n[b", NULL, NULL, "p/platformio.ini:2: expected KEY = VALUE, not \"[b\""},
    {UNO "board_build.f_cpu = 0", NULL, NULL, "p/platformio.ini:4: board_build.f_cpu is a number such as 8000000L, not \"0\""},
    {UNO "board_build.f_cpu = 8MHz", NULL, NULL, "p/platformio.ini:4: board_build.f_cpu is a number such as 8000000L, not \"8MHz\""},
    {UNO "build_flags = -DA -I", NULL, NULL, "p/platformio.ini:4: -I needs a value"},
    {UNO "build_flags = 'a\n -DB", NULL, NULL, "p/platformio.ini:4: a quote is not closed in \"'a\""},
    {UNO "build_flags = ${this.build_flags}", NULL, NULL, "p/platformio.ini:4: build_flags refers to itself, or to too much"},
    {"[platformio]\nsrc_dir = none\n" UNO, NULL, NULL, "p/platformio.ini:2: there is no folder p/none for the code"}};
// clang-format on

LEAK_TEST_EACH(platformio_ini_gives_the_project, COUNT_OF(settings)) {
    enter("p/src/a.c p/include/a.h p/lib/L/l.h p/other/o.h p/.pio/libdeps/a/x .platformio/lib/x");
    put("p/platformio.ini", settings[turn][0]);
    put("p/more.ini", "[more]\nflags = -DMORE");
    Project project = project_for("p/platformio.ini", settings[turn][2]);
    Text notes = {0};
    if (platformio_read(&project, settings[turn][1], &notes, &problem)) {
        const StringList *files = &project.settings_files;
        text_add(&seen, "%s %.0f; ", project.board->name, project.hertz);
        see_list("sources ", &project.source_folders);
        see_list("libraries ", &project.libraries);
        see_list("needs ", &project.dependencies);
        see_list("flags ", &project.flags);
        see_list("c++ ", &project.cpp_flags);
        see_list("link ", &project.link_flags);
        see_list("more ", &(StringList){files->items + 1, files->count - 1});
        text_add(&seen, "%s", text_of(&notes));
    } else {
        text_add(&seen, "%s", problem.text);
    }
    assert_seen(settings[turn][3]);
    text_free(&notes);
    project_free(&project);
    leave();
}

LEAK_TEST_EACH(an_undefined_reference_is_refused_in_any_key, 13) {
    static const char *const keys[] = {
        "extra_configs", "default_envs",   "src_dir",    "include_dir", "lib_dir",
        "libdeps_dir",   "platform",       "framework",  "board",       "board_build.f_cpu",
        "lib_deps",      "lib_extra_dirs", "build_flags"};
    enter("src/a.c");
    put("platformio.ini",
        path_printf(UNO "%s\n%s = ${x}", turn < 6 ? "[platformio]" : "", keys[turn]).text);
    Project project = project_for("platformio.ini", NULL);
    ck_assert(!platformio_read(&project, NULL, &seen, &problem));
    ck_assert_str_eq(problem.text, "platformio.ini:5: ${x} is not defined");
    project_free(&project);
    leave();
}

// ---- The sketch's copy ----

static Sketch see_copy(const Project *project) {
    Sketch sketch;
    StringList copies = {0};
    ck_assert(sketch_copy(&sketch, project, "copy", &problem));
    list_sources("copy", true, &copies);
    see_list("", &copies);
    list_free(&copies);
    list_free(&sketch.files);
    return sketch;
}

LEAK_TEST(a_sketch_takes_its_src_and_the_folders_that_it_names_but_no_other_program) {
    enter("w/b.h w/notes.txt w/src/x/c.c w/a/a.h w/fonts/f.h w/unused/u.h copy/old.h");
    put("w/my -1.ino", "#include \"fonts/f.h\"\nvoid setup() {}");
    put("w/fonts/f.h", "#include \"../a/a.h\"\nint main();");
    put("w/other.cpp", "// x\n int\nmain (void) {}");
    Project project = project_for("w/my -1.ino", "uno");
    const Sketch sketch = see_copy(&project);
    assert_seen("copy/my_-1/a/a.h copy/my_-1/b.h copy/my_-1/fonts/f.h copy/my_-1/my_-1.ino "
                "copy/my_-1/src/x/c.c; ");
    ck_assert(!sketch.uses_date && see_copy(&project).hash == sketch.hash);
    put("w/b.h", "__TIME__");
    ck_assert(see_copy(&project).uses_date && see_copy(&project).hash != sketch.hash);
    text_clear(&seen);
    put("w/w.ino", "__DATE__");
    put("w/b.h", "");
    project.path = "w/w.ino";
    ck_assert(see_copy(&project).uses_date);
    assert_contains(seen.bytes, "copy/w/my -1.ino copy/w/other.cpp");
    Sketch missing;
    ck_assert(!sketch_copy(&missing, &(Project){.path = "w/none.ino"}, "copy", &problem));
    ck_assert_str_eq(sketch_plain_name("a/.ino").text, "_");
    ck_assert_str_eq(sketch_plain_name("-a.b.pde").text, "_a_b");
    leave();
}

LEAK_TEST(of_a_platformio_folder_only_the_tabs_are_copied) {
    enter("src/a.ino src/c.cpp src/sub/d.ino include/e.ino");
    put("src/b.ino", "void setup() {}");
    put("src/c.ino", "void setup(int); __DATE__");
    Project project = project_for("platformio.ini", "uno");
    list_append(&project.source_folders, "src");
    list_append(&project.source_folders, "include");
    Sketch sketch;
    ck_assert(sketch_copy(&sketch, &project, "copy", &problem) &&
              same_word(sketch.main_file, "src/b.ino"));
    list_free(&sketch.files);
    ck_assert(see_copy(&project).uses_date);
    see_file("copy/platformio/platformio.ino");
    assert_seen("copy/platformio/a.ino copy/platformio/c.ino copy/platformio/platformio.ino; "
                "void setup() {}\n#include <ledsim_project.h>\n; ");
    project_free(&project);
    leave();
}

LEAK_TEST(a_folder_stands_for_its_sketch_or_its_platformio_ini) {
    enter("a/a.ino a/platformio.ini b/a.ino b/platformio.ini c/a.ino");
    ck_assert_str_eq(path_take(sketch_in_folder("a/.")).text, "a/./a.ino");
    ck_assert_str_eq(path_take(sketch_in_folder("b/")).text, "b/platformio.ini");
    ck_assert(sketch_in_folder("c") == NULL && sketch_in_folder("a/a.ino") == NULL);
    leave();
}

// ---- Libraries and cores ----

LEAK_TEST(each_header_is_linked_to_the_library_that_wins) {
    enter(
        "one/A.h one/A.cpp one/X.c all/Another/A.h all/Another/B.h all/Another/C.h "
        "all/b-main/src/B.h "
        "all/b-main/include/I.hpp all/docs/x.txt all/flat/F.h all/flat/src/G.h all/new/old.h "
        "all/new/src/N.h "
        "own/O.h own/examples/a/s.ino own/examples/a/example/s.ino Arduino/libraries/Home_Lib/H.h "
        "code/P.h headers/A.hh links/named/stale");
    put("all/new/library.properties", "name=The New-1\narchitectures=esp32");
    Project project = project_for("own/examples/a/example/s.ino", "uno");
    Libraries libraries = {0};
    StringList links = {0};
    StringList renames = {0};
    list_append(&project.libraries, "one");
    list_append(&project.libraries, "all");
    ck_assert(libraries_find(&libraries, &project, &problem));
    ck_assert(libraries_link(&libraries, &project, path_printf("%s/links", here.text).text,
                             &renames, &problem));
    list_folder("links/named", &links);
    for (size_t i = 0; i < links.count; i++) {
        text_add(&seen, "%s=%s ", last_name(links.items[i]),
                 last_name(path_take(absolute_path(links.items[i])).text));
    }
    // The nearest "example" has a source beside it, and so is taken for a library.
    assert_seen("A=0 B=2 C=1 F=3 I=2 N=4 ");
    see_list("", &libraries.files);
    see_list("", &libraries.sketchbooks);
    see_list("", &(StringList){renames.items, 2});
    see_file("links/3/library.properties");
    see_file("links/3/src/G.h");
    assert_seen("one/A.cpp one/A.h one/X.c ~/own/examples/a/s.ino; ~/Arduino/libraries; "
                "~/links/named/A/ one/; -; all/flat/src/G.h; ");
    see_file("links/4/library.properties");
    assert_contains(seen.bytes,
                    "category=Other\nname=The New-1\narchitectures=esp32\narchitectures=avr\n");
    see_file("all/new/library.properties");
    ck_assert(ends_with(seen.bytes, "; name=The New-1\narchitectures=esp32; "));
    ck_assert(libraries_have(&libraries, "the_new 1") && libraries_have(&libraries, "HomeLib"));
    ck_assert(!libraries_have(&libraries, "The New") && !libraries_have(&libraries, "docs"));

    text_clear(&seen);
    list_free(&renames);
    list_append(&project.source_folders, "code");
    list_append(&project.source_folders, "headers");
    ck_assert(libraries_link(&libraries, &project, path_printf("%s/links", here.text).text,
                             &renames, &problem));
    see_list("", &(StringList){renames.items, 6});
    see_file("links/named/P/src/A.hh");
    assert_seen("~/links/named/A/src/ code/ ~/links/named/P/src/ code/ "
                "~/links/named/ledsim_project/src/ code/; headers/A.hh; ");
    list_free(&links);
    list_free(&renames);
    libraries_free(&libraries);
    project_free(&project);
    leave();
}

static uint64_t see_core(const char *board) {
    Core core;
    const bool is_found = core_find(&core, project_for("", board).board, &problem);
    text_clear(&seen);
    text_add(&seen, "%s %s", is_found ? core.fqbn.bytes : problem.text,
             core.hardware.items[core.hardware.count - 1]);
    core_free(&core);
    return core.hash;
}

#define TINY ".arduino15/packages/tiny/hardware/avr/1.0/"

LEAK_TEST(an_attiny_gets_the_first_installed_board_with_its_chip) {
    static const char *const changes[] = {TINY "platform.txt", TINY "cores/a/b.c",
                                          TINY "variants/a/b.h", TINY "libraries/a/b.h"};
    enter("Arduino/hardware/a/avr/boards.txt .arduino15/packages/z/avr/boards.txt");
    put(TINY "boards.txt",
        "#w.menu.chip.85.build.mcu=attiny85\nw.menu.pins.old=Old\n"
        "x.menu.clock.8=8\nx.menu.clock.1=1\nx.menu.chip.85.build.mcu=attiny85x\n"
        "x.menu.chip.t85.build.mcu=attiny85\r\nx.menu.bod.off.fuses=0");
    uint64_t hash = see_core("attiny85");
    assert_seen("tiny:avr:x:chip=t85,clock=8,bod=off ~/.arduino15/packages");
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const uint64_t before = hash;
        put(changes[i], "");
        hash = see_core("attiny85");
        ck_assert(hash != before);
    }
    put("Arduino/hardware/a/avr/boards.txt", "y.menu.chip.85.build.mcu=attiny85");
    see_core("attiny85");
    assert_seen("a:avr:y:chip=85 ~/Arduino/hardware");
    see_core("attiny84");
    assert_contains(seen.bytes, "no Arduino core for the attiny84");
    ck_assert(see_core("uno") != see_core("nano"));
    see_core("host");
    ck_assert(ends_with(seen.bytes, "/share/ledsim/arduino/hardware"));
    leave();
}

// ---- Building ----

LEAK_TEST_EACH(flags_reach_the_compiler_exactly, 2) {
    enter("");
    Project project = project_for("", turn == 0 ? "promini8" : "host");
    list_append(&project.source_folders, "/a b");
    list_append(&project.defines, "A=\"1\"");
    list_append(&project.flags, "f");
    list_append(&project.cpp_flags, "cpp");
    list_append(&project.link_flags, "link");
    BuildFlags flags = {0};
    BuildFlags other = {0};
    ck_assert(build_flags_write(&flags, &project, turn == 1, "f", &problem));
    ck_assert(build_flags_write(&other, &project, turn == 0, "g", &problem));
    ck_assert(flags.core_hash == other.core_hash && flags.hash != other.hash);
    StringList properties = flags.properties;
    see_list("", &(StringList){properties.items + turn, turn == 0 ? properties.count : 0});
    see_file(turn == 0 ? "f/cpp.flags" : "f/S.flags");
    see_file("f/c.elf.flags");
    assert_seen(turn == 0 ? "build.f_cpu=8000000L compiler.c.extra_flags=\"@f/c.flags\" "
                            "compiler.S.extra_flags=\"@f/S.flags\" "
                            "compiler.cpp.extra_flags=\"@f/cpp.flags\" "
                            "compiler.c.elf.extra_flags=\"@f/c.elf.flags\"; "
                            "-gdwarf-2\n-iquote \\/a\\ "
                            "b\nf\n-DA\\=\\\"1\\\"\n-DDECIMAL_DIG=9\ncpp\n; -gdwarf-2\nlink\n; "
                          : "\n-iquote \\/a\\ b\nf\n-DA\\=\\\"1\\\"\n-D__DATE__=\\\"Jan\\ \\ 1\\ "
                            "1970\\\"\n-D__TIME__=\\\"00\\:00\\:00\\\"\n; \nlink\n; ");
    ck_assert(starts_with(properties.items[0], turn == 0 ? "build." : "ledsim.libraries=/"));
    list_free(&other.properties);
    list_free(&properties);
    project_free(&project);
    leave();
}

static void see_what_is_kept(BuildInputs inputs) {
    StringList files = {0};
    text_add(&seen, "%d ", build_record_is_current(&inputs, &files));
    see_list("", &files);
    list_free(&files);
    build_record_remove_stale(&inputs);
    text_add(&seen, "%d%d%d%d%d", is_file("out/lib/a.o"), is_file("out/lib/a.d"),
             is_file("out/lib/b.o"), is_file("out/sketch/s.o"),
             build_record_is_current(&inputs, &files));
}

LEAK_TEST_EACH(only_what_was_built_from_a_changed_file_is_removed, 5) {
    static const char *const expected[] = {"1 a #$.c b.c; 11110", "0 00110", "0 11100", "0 00000",
                                           "0 00010"};
    const BuildInputs inputs = {"out", 1, 2};
    StringList files = {0};
    enter("out/lib/a.o out/lib/b.o out/sketch/s.o b.c");
    put("a #$.c", "");
    put("out/lib/a.d", "out/lib/a.o: \\\n a\\ \\#$$.c out/sketch/s.h\n");
    put("out/lib/b.d", "out/lib/b.o: b.c");
    // In the last case, the files were saved after the build had started.
    build_record_write(&inputs, (struct timespec){time(NULL) + (turn == 4 ? -9 : 9), 0}, &files);
    if (turn == 1) {
        remove("a #$.c");
    }
    see_what_is_kept((BuildInputs){"out", turn == 3 ? 0 : 1, turn == 2 ? 0 : 2});
    assert_seen(expected[turn]);
    list_free(&files);
    leave();
}

// It keeps its arguments, and makes an ELF file that depends on a.h, unless that file says to fail.
static const char builder[] =
    "#!/bin/sh\n"
    "[ \"$1\" = version ] && exit\n"
    "echo \"${0##*/} $*\" >>called\n"
    "for last; do [ \"$before\" = -build-cache ] && echo built >>\"$last/core\"; before=$last; "
    "done\n"
    "for last; do case $before in *-build-path) out=$last;; esac; before=$last; done\n"
    "echo \"$out/a.o: $PWD/lib/a.h $out/../c.flags\" >\"$out/a.d\"\n"
    "echo elf >\"$out/s.ino.elf\"\n"
    "read -r text <lib/a.h\n"
    "[ \"$text\" = fail ] || exit 0\n"
    "echo \"$out/sketch/b.h:1: error\"; echo \"$last\"; echo 'Multiple libraries were found for'\n"
    "echo ' Used: a'; echo ' Not used: b'; exit 1\n";

static void install(const char *name) {
    put(name, builder);
    chmod(name, S_IRWXU);
}

// Sees the notes or the problem, and returns the builder's command line, if it was started.
static Path build(const Project *project) {
    Program program = {.notes = &seen};
    Stream stream;
    Text called = {0};
    remove("called");
    ck_assert(stream_open_memory(&stream, "", "", 0, &problem));
    if (arduino_build(&program, project, &stream, &problem)) {
        ck_assert(starts_with(stream.at, "elf"));
        see_list("", &program.files);
    } else {
        text_add(&seen, "%s%s", problem.has_place ? "" : "ledsim: ", problem.text);
    }
    ck_assert_str_eq(stream.name, project->path);
    stream_close(&stream);
    program_free(&program);
    read_optional_file("called", &called);
    return path_take(called.bytes);
}

LEAK_TEST(the_builder_starts_only_when_something_has_changed) {
    enter("s/s.ino lib/a.h more/m.h Arduino/libraries/L/l.h");
    Project project = project_for("s/s.ino", "uno");
    build(&project);
    assert_seen("s/s.ino: arduino-builder is missing; to build a sketch, install arduino-cli, or "
                "the packages arduino-builder and arduino-core-avr");
    install("arduino-builder");
    list_append(&project.libraries, "more");
    const Path command = build(&project);
    assert_seen("s/s.ino more/m.h ~/lib/a.h; ");
    assert_contains(command.text, "arduino-builder -compile -hardware /usr/share/arduino-builder "
                                  "-hardware /usr/share/arduino/hardware "
                                  "-tools /usr/bin -prefs runtime.tools.avr-gcc.path=/usr -fqbn "
                                  "arduino:avr:uno -core-api-version 10819 -build-path ");
    assert_contains(command.text, path_printf(" -build-cache %s/ledsim/core-", here.text).text);
    assert_contains(command.text, "/built -prefs build.f_cpu=16000000L ");
    assert_contains(command.text,
                    path_printf(" -libraries %s/Arduino/libraries -libraries %s/ledsim/s-",
                                here.text, here.text)
                        .text);
    ck_assert_str_eq(build(&project).text, "");
    assert_seen("s/s.ino more/m.h ~/lib/a.h; ");
    static const char *const changes[] = {"s/b.h", "lib/a.h", "more/new.c",
                                          "more/library.properties",
                                          "Arduino/libraries/L/src/new.c"};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        put(changes[i], "changed");
        ck_assert_str_eq(build(&project).text, command.text);
    }
    install("arduino-cli");
    const Path cli = build(&project);
    assert_contains(cli.text, "arduino-cli compile --fqbn arduino:avr:uno --build-path ");
    assert_contains(cli.text, " --build-property build.f_cpu=16000000L ");
    assert_contains(cli.text, "/Arduino/libraries --library ");
    ck_assert(ends_with(cli.text, "/staged/s\n") && *build(&project).text == '\0');
    project_free(&project);
    leave();
}

LEAK_TEST(a_failed_build_is_told_in_the_users_paths_with_the_missing_libraries) {
    enter("s/s.ino lib/a.h");
    install("arduino-builder");
    install("arduino-cli");
    Project project = project_for("s/s.ino", "host");
    list_append(&project.libraries, "lib");
    for (const char *const *name = (const char *[]){"A", "Wire", "lib", "B", NULL}; *name != NULL;
         name++) {
        list_append(&project.dependencies, "%s", *name);
    }
#define MISSING                                                                                    \
    "of lib_deps, ledsim does not find A, B. It downloads nothing: put a library in lib, name it " \
    "with --library, or run \"pio pkg install\""
    ck_assert(starts_with(build(&project).text, "arduino-builder "));
    assert_seen(MISSING "\ns/s.ino lib/a.h ~/lib/a.h; ");
    put("lib/a.h", "fail\n");
    for (int i = 0; i < 2; i++) {
        build(&project);
        assert_seen("s/b.h:1: error\ns/s.ino\ns/s.ino: the sketch does not build; the host board "
                    "has only the functions and "
                    "libraries that other-boards.md in the manual lists, and --library adds a "
                    "library\ns/s.ino: " MISSING);
    }
    list_append(&project.libraries, "lib.zip");
    build(&project);
    assert_contains(seen.bytes, "lib.zip: there is no such folder");
    project_free(&project);
    leave();
}

// A sketch's build keeps the core that an earlier one has left whole, but not one from a failure.
LEAK_TEST(sketches_share_a_core_once_it_is_whole) {
    static const char *const counts[] = {"built\n; ", "built\n; ", "built\nbuilt\n; "};
    enter("a/s.ino b/s.ino c/s.ino");
    install("arduino-builder");
    for (int i = 0; i < 3; i++) {
        put("lib/a.h", i == 0 ? "fail\n" : "");
        const Path path = path_printf("%c/s.ino", 'a' + i);
        const Project project = project_for(path.text, "uno");
        Path command = build(&project);
        char *cache = strstr(command.text, "-build-cache ") + strlen("-build-cache ");
        text_clear(&seen);
        see_file(path_printf("%s/core", strsep(&cache, " ")).text);
        assert_seen(counts[i]);
    }
    leave();
}

// ---- Starting ----

// The program's name and text, the options, and the start of the problem.
// clang-format off
static const char *const refusals[][4] = {
    {"a.py", "", "board uno", "a.py: --board does not apply to this kind of program"},
    {"a.py", "", "mcu attiny85", "a.py: --mcu does not apply"},
    {"a.py", "", "device ds3232|device ds3231", "a.py: device ds3232: there is no such device"},
    {"a.py", "", "library none", "none: there is no such folder"},
    {"a.py", "", "board host", "a.py: to run Python, install python3"},
    {"a", ":00000001FF", "board host", "a: --board host does not apply"},
    {"a", ":00000001FF", "gpio-time 1us", "a: --gpio-time does not apply"},
    {"a", ":00000001FF", "freq 999Hz", "a: --freq must be from 1 kHz to 1 GHz"},
    {"a", "\177ELF56789012345678\x28\x01", "", "a: this ELF file is not for an AVR"},
    {"a.ino", "", "freq 1.1GHz", "a.ino: --freq must be"},
    {"a.ino", "", "board host|freq 1MHz", "a.ino: --freq does not apply"},
    {"a.ino", "", "gpio-time 1us", "a.ino: --gpio-time does not apply"},
    {"a.ino", "", "env a", "a.ino: --env applies to a PlatformIO folder"},
    {"a.ino", "", "library none", "none: there is no such folder; a library"},
    {"a.ino", "", "freq 1kHz", "a.ino: arduino-builder is missing"},
    {"platformio.ini", UNO, "env b", "platformio.ini: there is no environment \"b\""}};
// clang-format on

LEAK_TEST_EACH(a_program_that_cannot_start_is_told_why, COUNT_OF(refusals)) {
    enter("");
    put(refusals[turn][0], refusals[turn][1]);
    Job job = {0};
    Program program = {0};
    Stream stream;
    Waveform waveform = {.stream = &stream, .notes = &seen};
    ck_assert(set_options(&job, refusals[turn][2], NULL, &problem) &&
              stream_open(&stream, refusals[turn][0], NULL, &problem) &&
              stream_fill(&stream, &problem));
    ck_assert(!launch(&program, &waveform, &job, NULL, &problem));
    ck_assert_msg(starts_with(problem.text, refusals[turn][3]), "%s", problem.text);
    ck_assert((strstr(text_of(&seen), "built for the board uno") != NULL) ==
              (turn >= 9 && turn < 15 && turn != 10));
    stream_close(&stream);
    program_free(&program);
    job_free(&job);
    leave();
}

// It keeps its orders up to the end time, and then runs main.py as a shell script.
static const char board[] =
    "#!/bin/sh\n"
    "echo '$timescale 1ns $end $var wire 1 a D1 $end $var wire 1 b D2 $end $var wire 1 c D3 $end '"
    "'$var wire 1 d D4 $end $var wire 1 e D5 $end $enddefinitions $end #0 0a 0b 0c 1d'\n"
    "while read -r order time <&3; do echo \"$order $time\" >>orders; [ $order = end ] && break; "
    "done\n"
    ". \"$3\"\n";

#define PINS "part HCMS-3966|pin din=1|pin clk=2|pin rs=3|pin ce=4"

static Played *play_python(const char *script, const char *options) {
    put("python3", board);
    chmod("python3", S_IRWXU);
    put("main.py", script);
    return play(path_printf("{'format': 3, 'input': '%s/main.py'}", here.text).text, options);
}

LEAK_TEST(the_session_learns_what_a_program_did) {
    enter("");
    Played *played =
        play_python("echo '$comment serial 41 $end #7 $comment abort a $end'\n"
                    "echo '$comment crash b $end $comment ask $end #1000'; echo oops >&2\n"
                    "read -r answer <&3; echo \"$answer\" >>orders",
                    PINS "|pin dout=5|until 1us|timescale 1s");
    const InputFacts *facts = &played->run->source.facts;
    ck_assert_msg(played->result != NULL, "%s", played->problem.text);
    ck_assert(facts->crashed && facts->aborted && facts->aborted_at == 7 * LEDSIM_NS);
    ck_assert(facts->places != NULL && facts->writes->assumed == 5 * LEDSIM_US);
    ck_assert_str_eq(text_of(facts->serial), "A");
    ck_assert_str_eq(text_of(facts->complaints), "oops\n");
    see_file("orders");
    assert_contains(seen.bytes, "wire D5\npins D1 D2\nend 1000000\ndout ");
    played_destroy(played);
    leave();
}

// What the program does, the options, and a part of the problem.
// clang-format off
static const char *const failures[][3] = {
    {"echo oops >&2; echo more >&2; exit 1", PINS, "main.py: oops|more"},
    {"printf oops >&2; echo '$comment note a $end #5 #4'; read -r never <&3", PINS, "oops|~/main.py: note: a|~/main.py:2: '#4' is before"},
    {":", "part HCMS-3966|pin dout=5", "case: with dout wired back, name each pin"},
    {":", PINS "|drive 9=1", "main.py: drive 9: no signal is named 'D9'"}};
// clang-format on

LEAK_TEST_EACH(what_a_program_wrote_comes_once_before_its_problem, COUNT_OF(failures)) {
    enter("");
    Played *played = play_python(failures[turn][0], failures[turn][1]);
    places_rename(&(StringList){(char *[]){here.text, "~"}, 2}, played_outcome(played), &seen);
    assert_contains(seen.bytes, failures[turn][2]);
    ck_assert(turn > 0 || starts_with(seen.bytes, "~/main.py: oops"));
    played_destroy(played);
    leave();
}

// It names one pin, and keeps what it was given.
static const char interpreter[] =
    "#!/bin/sh\n"
    "echo \"$LEDSIM_WRITE_PS $LEDSIM_MARKS_WRITES $PYTHONHASHSEED ${LEDSIM_BOARD_LIBRARY##*/} $1 \""
    "\"${2##*/} $3 $4\" >given\n"
    "echo '$timescale 1ps $end $var wire 1 a D1 $end $enddefinitions $end #0'\n";

LEAK_TEST_EACH(python_gets_its_file_its_libraries_and_the_time_of_a_write, 2) {
    enter("main.py notes.txt lib/a.py more/b.py");
    put("python3", interpreter);
    chmod("python3", S_IRWXU);
    Job job = {.may_be_live = turn == 1};
    Program program = {0};
    Stream stream;
    Waveform waveform = {.stream = &stream, .notes = &seen};
    job.program.gpio_time = turn == 1 ? 7 : 0;
    job.program.libraries = (StringList){(char *[]){"more"}, 1};
    ck_assert(stream_open(&stream, "main.py", NULL, &problem));
    ck_assert_msg(launch(&program, &waveform, &job, NULL, &problem), "%s", problem.text);
    see_list("", &program.files);
    see_file("given");
    ck_assert(starts_with(seen.bytes, "./main.py lib/a.py more/b.py; "));
    assert_contains(seen.bytes, turn == 1 ? "; 7  1 lib" : "; 5000000 1 1 lib");
    assert_contains(seen.bytes, " libledsim-board.so -B ledsim_run.py main.py more");
    ck_assert(program.writes.assumed == (turn == 1 ? 0 : 5 * LEDSIM_US));
    ck_assert((stream.patience_s > 0) == (turn == 0));
    assert_near(program.high_v, 3.3, 1e-9);
    waveform_close(&waveform);
    stream_close(&stream);
    program_free(&program);
    leave();
}
