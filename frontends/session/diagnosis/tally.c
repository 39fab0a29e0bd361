#include "frontends/session/diagnosis/tally.h"

#include "frontends/common/feed.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>
#include <string.h>

#define PROMPT_TIME (2 * LEDSIM_MS)
// A driver that has just turned the display off may still write its next text.
#define LEAST_OUTAGE (100 * LEDSIM_MS)
// Anything that is cleared for less is dimmed, and does not flash.
#define LEAST_CLEARED_TIME (10 * LEDSIM_MS)

enum { SAMPLES_A_LENGTH = 2, DARK_TIMES_A_FLASH = 3, SPARE_CONTROL_WORDS = 2, LEAST_TEXT = 3 };

// ---- Lengths ----

static uint32_t find_length(const Tally *tally, uint32_t bits) {
    uint32_t index = 0;
    while (index < tally->length_count && tally->lengths[index].bits != bits) {
        index++;
    }
    return index;
}

Length tally_length(const Tally *tally, uint32_t bits) {
    const uint32_t index = find_length(tally, bits);
    return index < tally->length_count ? tally->lengths[index] : (Length){0};
}

uint32_t tally_least_length(const Tally *tally, uint32_t bits) {
    uint32_t least = INT32_MAX;
    for (const Length *one = tally->lengths; one < tally->lengths + tally->length_count; one++) {
        least = one->bits >= bits && one->bits < least ? one->bits : least;
    }
    return least;
}

// A short write leaves the one before it in the register, just behind it.
static bool rewrites_characters(const Format *format, const Picture *picture) {
    const uint32_t width = format->character_bits;
    uint32_t lit = 0;
    uint32_t same = 0;
    for (uint32_t first = 0; first + width <= picture->length; first += width) {
        const uint64_t now = picture_field(format, picture, 0, first, width);
        lit += now != 0;
        same +=
            now != 0 && now == picture_field(format, picture, 0, first + picture->length, width);
    }
    return lit > 0 && 2 * same >= lit;
}

// A ticker's words have a space between them.
static bool joins_last_text(const Format *format, const Picture *picture, const Picture *before) {
    const uint32_t width = format->character_bits;
    return picture_is_steady(picture) && picture_is_steady(before) &&
           picture->length >= LEAST_TEXT * width && picture->length < format->stages &&
           picture_has_ones(format, picture, 0, width) &&
           picture_has_ones(format, picture, picture->length - width, width) &&
           picture_has_ones(format, picture, picture->length, width);
}

static Length *count_length(Tally *tally, const Picture *picture) {
    const Format *format = &tally->assembler.format;
    const uint32_t index = find_length(tally, picture->length);
    tally->pictures++;
    if (index == MOST_LENGTHS) {
        return NULL;
    }
    Length *length = &tally->lengths[index];
    tally->length_count += index == tally->length_count;
    length->bits = picture->length;
    length->count++;
    length->joined += joins_last_text(format, picture, &tally->previous);
    if (tally->previous.length == picture->length && picture->length < format->stages) {
        length->repeated++;
        length->prompt +=
            picture->from - tally->previous.from < PROMPT_TIME &&
            (tally->control_at < tally->previous.from || tally->control_at > picture->from);
        length->rewritten += rewrites_characters(format, picture);
    }
    return length;
}

// ---- Light ----

static void end_flash(Flashes *flashes, ledsim_time time) {
    const ledsim_time lit = flashes->dark_since - flashes->lit_since;
    const ledsim_time dark = time - flashes->dark_since;
    if (flashes->is_readable || dark < LEAST_CLEARED_TIME || dark / DARK_TIMES_A_FLASH < lit) {
        flashes->readable++;
    } else {
        flashes->first = flashes->count++ == 0 ? flashes->lit_since : flashes->first;
        flashes->lit_time += lit;
        flashes->dark_time += dark;
    }
    flashes->lit_since = LEDSIM_NEVER;
}

static void count_flashes(Flashes *flashes, const Picture *picture, bool is_blank) {
    if (is_blank) {
        return;
    }
    if (flashes->lit_since != LEDSIM_NEVER && flashes->dark_since < picture->from) {
        end_flash(flashes, picture->from);
    }
    if (flashes->lit_since == LEDSIM_NEVER) {
        flashes->lit_since = picture->from;
        flashes->is_readable = false;
    }
    flashes->dark_since = picture->to;
    flashes->is_readable |= picture_is_steady(picture);
}

static bool is_pin_at_rest(const Tally *tally) {
    const uint32_t pin = (uint32_t)__builtin_ctz(tally->outage.obstacle.pins | 1U << MOST_PINS);
    return pin < MOST_PINS && is_optional_pin_at_rest(tally->display, pin);
}

// A driver may blink its text, and go on writing it. But it does not do that by a pulse on a pin
// that is at rest again, and it turns the light on again about as soon as it has before.
static void count_text_in_the_dark(Tally *tally, ledsim_time time) {
    Outage *outage = &tally->outage;
    if (time - outage->since < STEADY_TIME) {
        return;
    }
    if (outage->texts++ == 0) {
        ledsim_find_obstacle(tally->display, true, &outage->obstacle);
    }
    outage->last_text = time;
    if (tally->lasting_outage.since == LEDSIM_NEVER && is_pin_at_rest(tally)) {
        tally->lasting_outage = *outage;
    }
}

static void end_outage(Tally *tally) {
    const Outage *outage = &tally->outage;
    if (tally->lasting_outage.since == LEDSIM_NEVER && outage->since != LEDSIM_NEVER &&
        outage->texts > 0 && outage->last_text - outage->since >= LEAST_OUTAGE &&
        (outage->last_text - outage->since) / 2 > tally->longest_pause) {
        tally->lasting_outage = *outage;
    }
}

static void count_lit_time(Tally *tally, ledsim_time span) {
    const uint32_t lit = tally->assembler.lit;
    tally->longest_light = lit != 0 && span > tally->longest_light ? span : tally->longest_light;
    for (uint32_t rest = lit; rest != 0; rest &= rest - 1) {
        StrobeTurns *strobe = &tally->strobes[__builtin_ctz(rest)];
        strobe->lit_time += span;
        strobe->shared_time += (lit & (lit - 1)) != 0 ? span : 0;
    }
}

static void on_strobes(void *user, ledsim_time time, uint32_t lit) {
    Tally *tally = user;
    const Format *format = &tally->assembler.format;
    const ledsim_time span = time - tally->strobes_changed_at;
    const uint32_t before = tally->assembler.lit;
    tally->turn_time += before != 0 ? span : 0;
    count_lit_time(tally, span);
    if ((lit & ~before & ~(1U << tally->assembler.strobe)) != 0) {
        StrobeTurns *strobe = &tally->strobes[tally->assembler.strobe];
        // A scan that stands still is another fault, and has a rule of its own.
        const bool counts = tally->turn_time > 0 && tally->turn_time < STEADY_TIME;
        strobe->turns += counts;
        strobe->last_turn = ++tally->turns;
        strobe->on_time += counts ? tally->turn_time : 0;
        tally->turn_time = 0;
    }
    tally->lit_strobes |= lit;
    tally->lit_until = before != 0 ? time : tally->lit_until;
    const Picture *shown = &tally->assembler.shown;
    const ledsim_time pause = time - tally->outage.since;
    tally->has_shown = tally->has_shown || (shown->was_lit && !picture_is_blank(format, shown));
    tally->longest_pause = pause > tally->longest_pause ? pause : tally->longest_pause;
    tally->outage.since = lit == 0 && tally->has_shown ? time : LEDSIM_NEVER;
    tally->outage.texts = tally->outage.load_count = 0;
    tally->is_end_accepted &= format->strobes > 1;
    tally->strobes_changed_at = time;
    assembler_on_strobes(&tally->assembler, time, lit);
}

// ---- Writes ----

static void on_picture(void *user, const Picture *picture) {
    Tally *tally = user;
    const Format *format = &tally->assembler.format;
    const bool is_blank = picture_is_blank(format, picture);
    Length *length = count_length(tally, picture);
    tally->has_shown |= picture->was_lit && !is_blank;
    if (picture->was_lit) {
        count_flashes(&tally->flashes, picture, is_blank);
    }
    // A short write that is soon followed by another is only a step on the way to a picture.
    const bool is_whole = picture->length > format->stages / 2 || format->start_bits > 0;
    const bool is_last = tally->display == NULL;
    if ((is_whole || picture_is_steady(picture)) &&
        (!is_blank || picture_has_ones(format, picture, 0, picture->length))) {
        const bool is_rare = length != NULL && length->sampled < SAMPLES_A_LENGTH;
        if (samples_offer(&tally->samples, format, picture, is_last || is_rare)) {
            tally->moves += picture->length == tally->previous.length && format->start_bits == 0 &&
                            picture_has_moved(format, picture, &tally->previous);
        }
        if (length != NULL) {
            length->sampled++;
        }
    }
    picture_copy(format, picture, &tally->previous);
}

static void on_write(void *user, const ledsim_write *write) {
    Tally *tally = user;
    const Format *format = &tally->assembler.format;
    if (write->count == 0) {
        return;
    }
    if (write->outcome == LEDSIM_WRITE_SHOWN && write->is_control) {
        const bool fits = write->count % 8 == 0 &&
                          write->count / 8 <= 2 * (uint64_t)format->ics + SPARE_CONTROL_WORDS;
        *(fits ? &tally->good_controls : &tally->bad_controls) += 1;
        // A driver may well repeat one control word that often.
        tally->control_pictures +=
            write->count == format->stages &&
            memcmp(write->bytes, write->bytes + 1, format->stages / 8 - 1) != 0;
        tally->control_at = write->end;
    } else if (write->outcome == LEDSIM_WRITE_SHOWN) {
        tally->loads++;
        tally->loads_while_lit += format->strobes > 1 && write->start < tally->lit_until;
        tally->is_end_accepted &= format->strobes > 1;
    }
    tally->unlatched_bits = write->outcome == LEDSIM_WRITE_UNFINISHED ? write->count : 0;
    assembler_on_write(&tally->assembler, write);
    if (format->strobes == 1 && tally->outage.since != LEDSIM_NEVER && !write->is_control &&
        write->outcome != LEDSIM_WRITE_UNFINISHED &&
        !picture_is_blank(format, &tally->assembler.shown)) {
        count_text_in_the_dark(tally, write->end);
    }
}

// A scan goes on in the dark, so only a load that it did not just have is a new text.
static void count_load_in_the_dark(Tally *tally, ledsim_time time, uint64_t count,
                                   const uint8_t *bytes) {
    uint64_t load = 0;
    memcpy(&load, bytes, count < 64 ? count / 8 : sizeof load);
    bool is_new = load != 0;
    for (uint32_t i = 0; i < MOST_STROBES; i++) {
        is_new &= tally->outage.loads[i] != load;
    }
    tally->outage.loads[tally->outage.load_count++ % MOST_STROBES] = load;
    if (is_new && tally->outage.load_count > MOST_STROBES) {
        count_text_in_the_dark(tally, time);
    }
}

static void on_clock_run(void *user, ledsim_time first, ledsim_time last, uint64_t count,
                         const uint8_t *bytes) {
    Tally *tally = user;
    assembler_on_clock_run(&tally->assembler, first, last, count, bytes);
    if (tally->assembler.format.strobes > 1 && last - tally->outage.since >= STEADY_TIME) {
        count_load_in_the_dark(tally, last, count, bytes);
    }
}

// ---- The whole ----

enum { OPEN_PICTURES = 5, ALL_PICTURES = OPEN_PICTURES + MOST_SAMPLES };

static Picture *picture_at(Tally *tally, uint32_t index) {
    Assembler *assembler = &tally->assembler;
    Picture *open[OPEN_PICTURES] = {&assembler->shown, &assembler->coming, &assembler->last,
                                    &assembler->incoming, &tally->previous};
    return index < OPEN_PICTURES ? open[index] : &tally->samples.pictures[index - OPEN_PICTURES];
}

// Gives the copy bits of its own.
static Tally *copy_of(const Tally *tally) {
    const size_t chunks = format_picture_chunks(&tally->assembler.format);
    Tally *copy = allocate(1, sizeof *copy);
    *copy = *tally;
    copy->assembler.user = copy;
    copy->bits = allocate(ALL_PICTURES * chunks, sizeof *copy->bits);
    for (uint32_t i = 0; i < ALL_PICTURES; i++) {
        picture_at(copy, i)->bits = copy->bits + i * chunks;
    }
    if (tally->bits != NULL) {
        memcpy(copy->bits, tally->bits, ALL_PICTURES * chunks * sizeof *copy->bits);
    }
    return copy;
}

Tally *tally_create(ledsim_display *display) {
    const Format format = format_of(ledsim_display_spec(display));
    Tally *tally = copy_of(&(Tally){.display = display,
                                    .assembler = {.format = format, .on_picture = on_picture},
                                    .outage.since = LEDSIM_NEVER,
                                    .lasting_outage.since = LEDSIM_NEVER,
                                    .flashes.lit_since = LEDSIM_NEVER});
    ledsim_add_write_listener(
        display,
        &(ledsim_write_listener){
            .user = tally,
            .on_write = on_write,
            .on_clock_run = format.start_bits > 0 || format.strobes > 1 ? on_clock_run : NULL,
            .on_strobes = on_strobes});
    return tally;
}

void tally_accept(Tally *tally, const ledsim_frame *frame) {
    if (tally->cells == NULL) {
        tally->cells = cell_map_create(ledsim_display_spec(tally->display));
    }
    for (uint32_t i = 0; i < OPEN_PICTURES + tally->samples.count; i++) {
        Picture *picture = picture_at(tally, i);
        picture->is_accepted |= cell_map_shows(tally->cells, picture, frame);
    }
    tally->is_end_accepted |=
        frame->at >= tally->assembler.shown.from &&
        (tally->assembler.format.strobes > 1 || frame->at >= tally->strobes_changed_at);
}

Tally *tally_so_far(const Tally *tally) {
    const ledsim_time now = ledsim_now(tally->display);
    Tally *copy = copy_of(tally);
    copy->display = NULL;
    copy->cells = NULL;
    assembler_finish(&copy->assembler, now);
    samples_sort(&copy->samples);
    count_lit_time(copy, now - copy->strobes_changed_at);
    end_outage(copy);
    if (copy->flashes.lit_since != LEDSIM_NEVER) {
        end_flash(&copy->flashes, now);
    }
    return copy;
}

void tally_destroy(Tally *tally) {
    if (tally != NULL) {
        ledsim_remove_write_listener(tally->display, tally);
        free(tally->bits);
        cell_map_destroy(tally->cells);
        free(tally);
    }
}
