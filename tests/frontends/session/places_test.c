// The line of a program that made the edge of a finding.
#include "frontends/session/places.h"

#include "tests/support/leaks.h"
#include "tests/support/scratch.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
    const char *site; // lines and files, from the innermost call outwards
    const char *told;
} sites[] = {
    {"1 12 /a/my%20b.c 30 /a/main.c 40 /a/outer.c",
     "The edge comes from /a/my b.c:12, called from /a/main.c:30."},
    {"1 5 /x/cores/wiring.c 6 /x/cores/shift.c 7 /a/main.c",
     "The edge comes from /x/cores/wiring.c:5, called from /a/main.c:7."},
    {"1 5 /x/share/ledsim/arduino/pins.c 0 /a/unknown.c 7 /a/100%",
     "The edge comes from /a/100%:7."},
    {"1 9 /cache/7/s.ino", "The edge comes from /home/s.ino:9."},
    {"1 7 /a/100%2", "The edge comes from /a/100%2:7."},
    {"1", ""},
};

// DIN changes 1 ns before the clock rises, at 2 us.
static void break_setup_time(Places *places, uint32_t batch) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    ledsim_display *display = ledsim_display_create(spec);
    const uint32_t clock = ledsim_spec_find_pin(spec, "clk");
    const uint32_t data = ledsim_spec_find_pin(spec, "din");
    const uint32_t enable = ledsim_spec_find_pin(spec, "ce");
    const ledsim_change changes[] = {{0, clock, LEDSIM_LOW},
                                     {0, data, LEDSIM_LOW},
                                     {0, ledsim_spec_find_pin(spec, "rs"), LEDSIM_LOW},
                                     {0, enable, LEDSIM_HIGH},
                                     {LEDSIM_US, enable, LEDSIM_LOW},
                                     {1999 * LEDSIM_NS, data, LEDSIM_HIGH},
                                     {2 * LEDSIM_US, clock, LEDSIM_HIGH},
                                     {3 * LEDSIM_US, clock, LEDSIM_LOW}};
    for (size_t i = 0; i < COUNT_OF(changes); i += batch) {
        ledsim_set_pins(display, &changes[i], batch);
        places_follow(places, display, &changes[i], batch);
    }
    const ledsim_change later = {5 * LEDSIM_US, data, LEDSIM_LOW};
    ledsim_set_pins(display, &later, 1);
    ledsim_raise_finding(display, "program-aborted", 4 * LEDSIM_US, "between two edges");
    places_follow(places, display, &later, 1);
    ck_assert_ptr_null(places_find(places, "program-aborted", 0));
    ledsim_destroy(display);
    ledsim_spec_destroy(spec);
}

static void check_site(Places places, const char *site, const char *told, uint32_t batch) {
    Text text = {0};
    list_append(&places.renames, "/other");
    list_append(&places.renames, "/cache");
    list_append(&places.renames, "/cache/7");
    list_append(&places.renames, "/home");
    places_add_site(&places, "0 1 /wrong.c");
    places_add_site(&places, site);
    places_change_site(&places, 0, 1);
    places_change_site(&places, 2 * LEDSIM_US, 2);
    places_change_site(&places, 2 * LEDSIM_US + 1, 1);
    break_setup_time(&places, batch);
    place_describe(places_find(&places, "data-setup", 0), "", &text);
    ck_assert_str_eq(text_of(&text), told);
    ck_assert(!places_find(&places, "data-setup", 1) && !places_find(&places, "data-hold", 0));
    text_free(&text);
    places_free(&places);
}

LEAK_TEST_EACH(a_finding_names_the_line_of_its_edge_and_the_users_caller, 2 * COUNT_OF(sites)) {
    check_site((Places){0}, sites[turn / 2].site, sites[turn / 2].told, turn % 2 == 0 ? 1 : 8);
}

// The site at the edge is none, or is not known, or comes only later.
LEAK_TEST_EACH(an_edge_with_no_site_has_no_place, 3) {
    Places places = {0};
    places_add_site(&places, "1 7 /a.c");
    places_change_site(&places, turn == 2 ? LEDSIM_S : 0, (const uint32_t[]){0, 2, 1}[turn]);
    break_setup_time(&places, 1);
    ck_assert_ptr_null(places_find(&places, "data-setup", 0));
    places_free(&places);
}

LEAK_TEST(a_file_below_the_working_folder_is_named_from_there) {
    char *here = getcwd(NULL, 0);
    Text site = {0};
    Text told = {0};
    for (const char *at = here; *at != '\0'; at++) {
        text_add(&site, "%s%%%02X", at == here ? "1 3 " : "", (unsigned char)*at);
    }
    text_add(&told, "%s/a.c 4%s2/b.c", text_of(&site), text_of(&site) + strlen("1 3"));
    text_clear(&site);
    text_add(&site, "The edge comes from a.c:3, called from %s2/b.c:4.", here);
    check_site((Places){0}, text_of(&told), text_of(&site), 1);
    text_free(&site);
    text_free(&told);
    free(here);
}

static const struct {
    bool is_for_avr, has_avr_tool;
    const char *told;
} tools[] = {{false, true, "The edge comes from /plain/0x1F:4, called from /binary/0x2E:9."},
             {true, false, "The edge comes from /plain/0x1F:4, called from /binary/0x2E:9."},
             {true, true, "The edge comes from /avr/0x1F:4, called from /binary/0x2E:9."}};

// The stand-ins name their arguments, and what they read from the program's file.
TEST_EACH(addresses_are_looked_up_by_the_addr2line_that_fits, COUNT_OF(tools)) {
#define TOOL(name)                                                                                 \
    "#!/bin/sh\n[ \"$1 $2 $#\" = '--inlines --exe=/dev/stdin 4' ] && read -r text\n"               \
    "echo '??:0'; echo /" name "/$3:4; echo; echo \"/$text/$4:9 (discriminator 1)\"\n"
    char *path = copy_text(getenv("PATH"));
    chmod(scratch_write("addr2line", TOOL("plain")), S_IRWXU);
    if (tools[turn].has_avr_tool) {
        chmod(scratch_write("avr-addr2line", TOOL("avr")), S_IRWXU);
    }
    const int binary = open(scratch_write("program", "binary\n"), O_RDONLY);
    setenv("PATH", scratch_path(""), 1);
    check_site((Places){.binary = binary, .is_for_avr = tools[turn].is_for_avr}, "2  0x1F 0x2E",
               tools[turn].told, 1);
    setenv("PATH", path, 1);
    free(path);
    ck_assert_int_eq(close(binary), -1);
}
