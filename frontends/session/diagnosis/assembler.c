#include "frontends/session/diagnosis/assembler.h"

#include <string.h>

// A driver's loop sends its next byte or character sooner than this, and a scroll its next step
// later.
#define PIECE_GAP (2 * LEDSIM_MS)
// Once the clock has rested this long, a frame that is cut short is not just the input's end.
#define STALL_TIME (100 * LEDSIM_US)

enum { LONGEST_PIECE = 64, STALL_PERIODS = 10 };

static void end_shown(Assembler *assembler, ledsim_time time) {
    Picture *shown = &assembler->shown;
    if (shown->length > 0) {
        shown->to = time;
        assembler->on_picture(assembler->user, shown);
    }
    shown->length = 0;
}

static void show(Assembler *assembler, Picture *picture) {
    if (picture->length > 0) {
        end_shown(assembler, picture->from);
        picture_copy(&assembler->format, picture, &assembler->shown);
        assembler->shown.was_lit |= assembler->lit != 0;
    }
    picture->length = 0;
}

// ---- A part that latches at the end of each write ----

static void on_latched_write(Assembler *assembler, const ledsim_write *write) {
    const uint32_t stages = assembler->format.stages;
    const uint32_t count = (uint32_t)write->count;
    Picture *shown = &assembler->shown;
    const bool goes_on = count == assembler->piece_bits && count <= LONGEST_PIECE &&
                         write->start - shown->from < PIECE_GAP;
    if (!goes_on) {
        end_shown(assembler, write->end);
    }
    picture_shift_in(&assembler->format, shown, write->bytes, count);
    shown->length += count;
    // Pieces that go on for two whole pictures are two pictures.
    shown->length -= goes_on && shown->length == 2 * stages ? stages : 0;
    shown->from = write->end;
    shown->strobes = 1;
    shown->is_pieced = goes_on;
    shown->is_accepted = false;
    shown->was_lit = assembler->lit != 0;
    assembler->piece_bits = count;
}

// ---- A scanned part ----

static void keep_strobe(Assembler *assembler) {
    const size_t chunks = assembler->format.chunks;
    memcpy(assembler->coming.bits + assembler->strobe * chunks, assembler->incoming.bits,
           chunks * sizeof(uint64_t));
    // One load of another length marks the whole scan.
    if (assembler->coming.strobes == 0 || assembler->shown.length == 0 ||
        assembler->coming.length == assembler->shown.length) {
        assembler->coming.length = assembler->incoming.length;
    }
    assembler->coming.strobes |= 1U << assembler->strobe;
    assembler->coming.known = assembler->incoming.known;
    assembler->coming.was_lit = true;
}

// A scan in which the text changes is part of each, so a picture takes two that are the same, or
// one with a load of another length, or one between blank scans.
static void end_scan(Assembler *assembler, ledsim_time time) {
    const Format *format = &assembler->format;
    if (assembler->shown.length > 0 && assembler->coming.length != assembler->shown.length) {
        show(assembler, &assembler->coming);
    } else if (!pictures_are_equal(format, &assembler->coming, &assembler->last)) {
        if (picture_is_blank(format, &assembler->shown) &&
            picture_is_blank(format, &assembler->coming)) {
            show(assembler, &assembler->last);
        }
        picture_copy(format, &assembler->coming, &assembler->last);
    } else if (!pictures_are_equal(format, &assembler->coming, &assembler->shown)) {
        assembler->coming.from = assembler->last.from;
        show(assembler, &assembler->coming);
    }
    picture_clear_bits(format, &assembler->coming);
    assembler->coming.strobes = 0;
    assembler->coming.from = time;
    assembler->coming.is_accepted = false;
}

static void on_strobe(Assembler *assembler, ledsim_time time, uint32_t strobe) {
    if (strobe == assembler->strobe && assembler->coming.strobes != 0) {
        return;
    }
    if ((assembler->coming.strobes >> strobe & 1U) != 0) {
        end_scan(assembler, time);
    }
    assembler->strobe = strobe;
    keep_strobe(assembler);
}

static void on_scanned_write(Assembler *assembler, const ledsim_write *write) {
    const Format *format = &assembler->format;
    picture_shift_in(format, &assembler->incoming, write->bytes, (uint32_t)write->count);
    // The loads of columns that stay dark, as by dimming, add up to one write.
    assembler->incoming.length =
        assembler->run_bits >= format->stages && assembler->run_bits < write->count
            ? assembler->run_bits
            : (uint32_t)write->count;
    keep_strobe(assembler);
}

// ---- A part with a start bit ----

static void clear(const Format *format, Picture *picture, ledsim_time from) {
    picture_clear_bits(format, picture);
    *picture = (Picture){.from = from, .strobes = 1, .bits = picture->bits};
}

static void add_bits(const Format *format, Picture *picture, const uint8_t *bytes, uint32_t count) {
    picture_shift_in(format, picture, bytes, count);
    picture->length = picture->known;
}

// The frame stands for its run of clocks until that is over, and for good if the run is long.
static void on_frame(Assembler *assembler, const ledsim_write *write) {
    const Format *format = &assembler->format;
    show(assembler, &assembler->coming);
    clear(format, &assembler->coming, write->end);
    add_bits(format, &assembler->coming, write->bytes, (uint32_t)write->count);
    assembler->coming.length = assembler->coming.known = format->start_bits + format->stages;
    assembler->frames_in_run++;
}

static bool runs_into_next_frame(const Format *format, const Picture *run) {
    const int32_t tail = picture_tail(format, run);
    return tail > 0 && picture_has_ones(format, run, 0, (uint32_t)tail);
}

void assembler_on_clock_run(Assembler *assembler, ledsim_time first, ledsim_time last,
                            uint64_t count, const uint8_t *bytes) {
    const Format *format = &assembler->format;
    const uint32_t frame = format->start_bits + format->stages;
    const bool is_long = count > (uint64_t)format->chunks * MOST_FIELD_BITS ||
                         (assembler->frames_in_run > 1 && count >= 2 * (uint64_t)frame);
    Picture *run = &assembler->incoming;
    assembler->run_bits = (uint32_t)count;
    if (format->start_bits == 0) {
        return;
    }
    assembler->frames_in_run = 0;
    assembler->last_bit = last;
    if (is_long) {
        assembler->last.length = 0;
        show(assembler, &assembler->coming);
        return;
    }
    const bool is_accepted = assembler->coming.length > 0 && assembler->coming.is_accepted;
    assembler->coming.length = 0;
    // A pause in mid-frame does no harm, if what follows it is the rest of that frame.
    picture_copy(format, &assembler->last, run);
    add_bits(format, run, bytes, (uint32_t)count);
    if (assembler->last.length == 0 || runs_into_next_frame(format, run)) {
        show(assembler, &assembler->last);
        clear(format, run, first);
        add_bits(format, run, bytes, (uint32_t)count);
    }
    assembler->last.length = 0;
    run->is_accepted = is_accepted;
    if (picture_tail(format, run) < 0) {
        picture_copy(format, run, &assembler->last);
    } else if (picture_has_ones(format, run, 0, run->length)) {
        show(assembler, run);
    }
}

// ---- Any part ----

void assembler_on_write(Assembler *assembler, const ledsim_write *write) {
    if (write->is_control) {
        assembler->piece_bits = 0;
    } else if (write->outcome != LEDSIM_WRITE_SHOWN || write->count == 0 ||
               write->count > LEDSIM_WRITE_KEPT_BITS) {
        return;
    } else if (assembler->format.start_bits > 0) {
        on_frame(assembler, write);
    } else if (assembler->format.strobes > 1) {
        on_scanned_write(assembler, write);
    } else {
        on_latched_write(assembler, write);
    }
    // What the input missed of a write is unknown, and no fault.
    if (write->joined_late && !write->is_control) {
        assembler->shown.length = assembler->incoming.length = assembler->coming.length = 0;
    }
}

void assembler_on_strobes(Assembler *assembler, ledsim_time time, uint32_t lit) {
    const uint32_t risen = lit & ~assembler->lit;
    assembler->lit = lit;
    if (risen != 0 && assembler->format.strobes > 1) {
        on_strobe(assembler, time, (uint32_t)__builtin_ctz(risen));
    }
    assembler->shown.was_lit |= lit != 0;
}

void assembler_finish(Assembler *assembler, ledsim_time time) {
    const Format *format = &assembler->format;
    Picture *shown = &assembler->shown;
    if (format->start_bits > 0) {
        const ledsim_time rest = time - assembler->last_bit;
        const ledsim_time run_time = assembler->last_bit - assembler->last.from;
        if (rest > STALL_TIME && rest / STALL_PERIODS > run_time / (assembler->last.length + 1)) {
            show(assembler, &assembler->last);
        }
        show(assembler, &assembler->coming);
    } else if (format->strobes > 1 && shown->length == 0) {
        show(assembler, &assembler->last);
    } else if (format->strobes == 1 && time - shown->from < PIECE_GAP &&
               assembler->piece_bits <= LONGEST_PIECE &&
               shown->length % (shown->is_pieced ? format->stages : format->character_bits) != 0) {
        shown->length = 0; // more pieces may have been about to come
    }
    // The display goes on showing it.
    end_shown(assembler, (time > shown->from ? time : shown->from) + STEADY_TIME);
}
