#include "frontends/session/places.h"

#include "frontends/common/child.h"
#include "frontends/common/memory.h"
#include "frontends/common/paths.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HOST_CORE "/share/ledsim/arduino/"

// The search for the pins delays the changes, so the sites of this many must be remembered.
enum { RING = 1 << 19 };

void places_add_site(Places *places, const char *comment) {
    list_append(&places->sites, "%s", comment + strcspn(comment, " "));
}

void places_change_site(Places *places, ledsim_time time, uint32_t site) {
    if (places->changes == NULL) {
        places->changes = allocate(RING, sizeof *places->changes);
    }
    places->changes[places->change_count++ % RING] = (SiteChange){time, site};
}

static uint32_t site_at(const Places *places, ledsim_time time) {
    for (uint64_t i = places->change_count; i-- > 0 && places->change_count - i <= RING;) {
        if (places->changes[i % RING].time <= time) {
            return places->changes[i % RING].site;
        }
    }
    return 0;
}

void places_rename(const StringList *renames, const char *original, Text *text) {
    while (*original != '\0') {
        size_t i = 0;
        while (i < renames->count && !starts_with(original, renames->items[i])) {
            i += 2;
        }
        if (i < renames->count) {
            text_add(text, "%s", renames->items[i + 1]);
            original += strlen(renames->items[i]);
        } else {
            text_add_span(text, original++, 1);
        }
    }
}

static bool is_in_core(const char *file) {
    static const char *const marks[] = {"/cores/",       "/avr/include/", "/avr/libraries/SPI/",
                                        "/usr/include/", "/sysdeps/",     "/csu/"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strstr(file, marks[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static char *shortest_path(const Places *places, const char *file) {
    Text renamed = {0};
    places_rename(&places->renames, file, &renamed);
    char *path = absolute_path(text_of(&renamed));
    char *here = getcwd(NULL, 0);
    const bool is_below = here != NULL && starts_with(path, here) && path[strlen(here)] == '/';
    char *shortest = copy_text(is_below ? path + strlen(here) + 1 : path);
    free(here);
    free(path);
    text_free(&renamed);
    return shortest;
}

// Called for each call, from the innermost outwards. The first two that help the user are kept.
static void offer(const Places *places, Place *place, const char *file, uint32_t line) {
    SourceLine *open = place->edge.file == NULL ? &place->edge : &place->caller;
    // The host's core is ledsim's own code, so its lines would not help the user.
    if (line > 0 && open->file == NULL && strstr(file, HOST_CORE) == NULL &&
        (open == &place->edge || !is_in_core(file))) {
        *open = (SourceLine){shortest_path(places, file), line};
    }
}

static ChildOutcome run_addr2line(const Places *places, const char *tool, const char *addresses,
                                  Text *answer) {
    StringList arguments = {0};
    list_append(&arguments, "%s", tool);
    list_append(&arguments, "--inlines");
    list_append(&arguments, "--exe=/dev/stdin");
    for (const char *at = addresses; *(at += strspn(at, " ")) != '\0'; at += strcspn(at, " ")) {
        list_append(&arguments, "%.*s", (int)strcspn(at, " "), at);
    }
    const ChildOutcome outcome = child_capture(
        &(ChildPlan){.arguments = list_items(&arguments), .input = places->binary}, answer);
    list_free(&arguments);
    return outcome;
}

// Each line of the answer is FILE:LINE, with perhaps a remark after it.
static void look_up_addresses(const Places *places, const char *addresses, Place *place) {
    Text answer = {0};
    // Only the AVR's own reads the stabs that Debian's avr-gcc writes for a plain -g.
    if (!places->is_for_avr ||
        run_addr2line(places, "avr-addr2line", addresses, &answer) == CHILD_NOT_INSTALLED) {
        run_addr2line(places, "addr2line", addresses, &answer);
    }
    for (char *rest = answer.bytes, *line = NULL; (line = strsep(&rest, "\n")) != NULL;) {
        char *colon = strrchr(line, ':');
        if (colon != NULL) {
            *colon = '\0';
            offer(places, place, line, (uint32_t)strtoul(colon + 1, NULL, 10));
        }
    }
    text_free(&answer);
}

static void read_lines(const Places *places, const char *calls, Place *place) {
    Text file = {0};
    for (char *at = NULL; *calls != '\0'; calls = at) {
        const uint32_t line = (uint32_t)strtoul(calls, &at, 10);
        text_clear(&file);
        for (at += *at != '\0'; *at != '\0' && *at != ' '; at++) {
            char byte = *at;
            if (byte == '%' && at[1] != '\0' && at[2] != '\0') {
                byte = (char)strtoul((const char[]){at[1], at[2], '\0'}, NULL, 16);
                at += 2;
            }
            text_add_span(&file, &byte, 1);
        }
        offer(places, place, text_of(&file), line);
    }
    text_free(&file);
}

static const Place *find(const Places *places, const char *rule, uint32_t ic) {
    for (const Place *place = places->items; place < places->items + places->count; place++) {
        if (place->ic == ic && strcmp(place->rule, rule) == 0) {
            return place;
        }
    }
    return NULL;
}

static void add_place(Places *places, const ledsim_rule_finding *finding, bool is_at_edge) {
    const uint32_t site = is_at_edge ? site_at(places, finding->first) : 0;
    Place *place = APPEND(places->items, places->count);
    *place = (Place){.rule = finding->rule, .ic = finding->ic};
    if (site == 0 || site > places->sites.count) {
        return;
    }
    const char *calls = places->sites.items[site - 1];
    (starts_with(calls + strspn(calls, " "), "0x") ? look_up_addresses : read_lines)(places, calls,
                                                                                     place);
}

void places_follow(Places *places, const ledsim_display *display, const ledsim_change *changes,
                   size_t count) {
    const ledsim_spec *spec = ledsim_display_spec(display);
    const uint32_t all = places->sites.count > 0 ? ledsim_count_findings(display, LEDSIM_NOTE) : 0;
    const char *rule = NULL;
    for (uint32_t i = 0; places->count < all && (rule = ledsim_spec_rule(spec, i)) != NULL; i++) {
        for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
            ledsim_rule_finding finding;
            if (!ledsim_read_finding(display, rule, ic, &finding) ||
                find(places, rule, ic) != NULL) {
                continue;
            }
            bool is_at_edge = finding.first == places->last_edge;
            for (size_t change = 0; change < count; change++) {
                is_at_edge |= changes[change].time == finding.first;
            }
            add_place(places, &finding, is_at_edge && finding.first > 0);
        }
    }
    places->last_edge = count > 0 ? changes[count - 1].time : places->last_edge;
}

const Place *places_find(const Places *places, const char *rule, uint32_t ic) {
    const Place *place = places != NULL ? find(places, rule, ic) : NULL;
    return place != NULL && place->edge.file != NULL ? place : NULL;
}

void place_describe(const Place *place, const char *joint, Text *text) {
    if (place == NULL) {
        return;
    }
    text_add(text, "%sThe edge comes from %s:%u", joint, place->edge.file, place->edge.line);
    if (place->caller.file != NULL) {
        text_add(text, ", called from %s:%u", place->caller.file, place->caller.line);
    }
    text_add(text, ".");
}

void places_free(Places *places) {
    for (size_t i = 0; i < places->count; i++) {
        free(places->items[i].edge.file);
        free(places->items[i].caller.file);
    }
    if (places->binary > 0) {
        close(places->binary);
    }
    list_free(&places->renames);
    list_free(&places->sites);
    free(places->changes);
    free(places->items);
}
