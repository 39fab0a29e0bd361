#include "frontends/session/diagnosis/lengths.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

// The cost of a fault, in bits: one that the length points to, allows, or says nothing of.
#define LIKELY 1.0
#define POSSIBLE 4.0
#define UNLIKELY 9.0

enum { LEAST_GLYPH_BYTES = 3, MOST_GLYPH_BYTES = 8, MOST_EXTRA_CLOCKS = 3, LATEST_START = 17 };
enum { MOST_CUTS = 48 };

typedef struct {
    const Tally *tally;
    const Pictures *pictures;
    const Format *format;
    int32_t length, stages;
    Faults *faults;
} Writes;

// The bits of a group that are not taken may come first or last. A lead in between is for a glyph
// with a blank column on each side.
static void add_regrouping(const Writes *writes, int32_t taken, int32_t sent, double cost) {
    const int32_t byte = (int32_t)writes->format->byte_bits;
    const int32_t whole = writes->stages / taken * sent;
    const int32_t first = writes->format->start_bits > 0     ? writes->stages - 1
                          : writes->length == writes->stages ? writes->length - 1
                                                             : whole - 1;
    const int32_t step = sent > taken && (sent - taken) % byte == 0 ? byte : abs(sent - taken);
    for (int32_t lead = 0; lead <= abs(sent - taken); lead += step) {
        faults_add(writes->faults,
                   (Fault){.kind = FAULT_REGROUP,
                           cost,
                           .group = {taken, sent, sent > taken ? lead : -lead, first}});
    }
}

// So many bits too many, or too few: at the end of the write, or somewhere in it.
static void add_extra_bits(const Writes *writes, int32_t count, double cost) {
    const int32_t byte = (int32_t)writes->format->byte_bits;
    const bool tries_each_bit = writes->stages <= 2 * MOST_CUTS;
    const int32_t step = tries_each_bit ? 1 : byte * (writes->stages / byte / MOST_CUTS + 1);
    faults_add(writes->faults, (Fault){.kind = FAULT_EXTRA, cost, count});
    for (int32_t stage = step; stage < writes->stages; stage += step) {
        faults_add(
            writes->faults,
            (Fault){.kind = FAULT_EXTRA, cost + log2((double)writes->stages / step), count, stage});
    }
}

static bool any_has_ones(const Writes *writes, int32_t first, int32_t count) {
    bool has_ones = false;
    for (uint32_t i = 0; i < writes->pictures->count && count > 0; i++) {
        has_ones |= picture_has_ones(writes->format, writes->pictures->items[i], (uint32_t)first,
                                     (uint32_t)count);
    }
    return has_ones;
}

// Whether a bit, or a byte, of every `period` is ever set.
static bool any_has_ones_every(const Writes *writes, int32_t period, int32_t first, int32_t count) {
    bool has_ones = false;
    for (int32_t at = first; at < writes->length; at += period) {
        has_ones |= any_has_ones(writes, at, count);
    }
    return has_ones;
}

// ---- Parts with a start bit ----

static bool add_faults_of_frame(const Writes *writes) {
    const int32_t frame = writes->stages + (int32_t)writes->format->start_bits;
    const int32_t usual = (int32_t)tally_least_length(writes->tally, (uint32_t)frame);
    bool is_short = false;
    bool runs_over = false;
    for (uint32_t i = 0; i < writes->pictures->count; i++) {
        const Picture *picture = writes->pictures->items[i];
        const int32_t tail = picture_tail(writes->format, picture);
        is_short |= tail < 0;
        runs_over |= tail > 0 && picture_has_ones(writes->format, picture, 0, (uint32_t)tail);
    }
    const bool is_faulty = is_short || runs_over;
    if (is_short) {
        const int32_t tail = picture_tail(writes->format, writes->pictures->items[0]);
        faults_add(writes->faults, (Fault){.kind = FAULT_EXTRA, LIKELY, tail < 0 ? tail : -1});
    }
    // A fault of the start or the size would be in every frame.
    if (writes->length > usual) {
        add_extra_bits(writes, writes->length - usual, LIKELY);
        return is_faulty;
    }
    if (runs_over || writes->length >= frame + 8) {
        add_extra_bits(writes, runs_over && writes->length < frame + 8 ? writes->length - frame : 8,
                       POSSIBLE);
    }
    const int32_t shown = writes->stages / 8 * 8;
    // Each clock beyond a frame may be one more before the picture.
    for (int32_t start = 0; start <= LATEST_START && start + shown <= writes->length; start++) {
        const bool is_exact = start + writes->stages == writes->length;
        const bool fits = is_exact || start % 8 == 0 || start == 2;
        faults_add(writes->faults, (Fault){.kind = FAULT_START,
                                           (fits ? LIKELY : POSSIBLE) +
                                               (is_faulty || (is_exact && start > 1) ? 0 : 3),
                                           start});
    }
    add_regrouping(writes, 8, 7, UNLIKELY - 2);
    if (writes->length > 2 * shown) {
        add_regrouping(writes, 8, 16, LIKELY);
    }
    return is_faulty;
}

// ---- Parts with dots ----

// A right driver may scroll by characters, or write them one after another. But it does not write
// the same few over and over, nor a whole number of ICs without ever filling the chain. Nor does it
// leave the rest of the display as it was.
static bool is_for_shorter_chain(const Writes *writes) {
    const Tally *tally = writes->tally;
    const Length own = tally_length(tally, (uint32_t)writes->length);
    const int32_t an_ic = writes->stages / (int32_t)writes->format->ics;
    bool fills_chain = tally_least_length(tally, writes->format->stages) < INT32_MAX;
    // A clearing does not count, if all else has this length.
    bool has_other_text = own.repeated < 2;
    for (uint32_t i = 0; i < tally->samples.count; i++) {
        has_other_text |= tally->samples.pictures[i].length != own.bits;
    }
    fills_chain &= has_other_text;
    if (writes->format->strobes > 1) {
        return writes->length >= an_ic && writes->length % an_ic <= an_ic / 4;
    }
    const bool rewrites = own.rewritten > 0 && 2 * own.rewritten >= own.repeated &&
                          writes->length > (int32_t)writes->format->character_bits;
    const Picture *last = writes->pictures->items[writes->pictures->count - 1];
    const bool leaves_rest =
        (own.joined > 0 && own.repeated == 0) ||
        (last->known < writes->format->stages && last->to == tally->previous.to &&
         (last->was_lit || 2 * writes->length <= writes->stages));
    return writes->length % (int32_t)writes->format->character_bits == 0 &&
           (rewrites || leaves_rest ||
            (!fills_chain && writes->length % an_ic == 0 && 2 * own.prompt < own.count));
}

// Texts of many lengths are meant to run over the edge, and so is a copy for a second display.
static bool is_for_longer_chain(const Writes *writes) {
    const Format *format = writes->format;
    const int32_t an_ic = writes->stages / (int32_t)format->ics;
    const int32_t extra = writes->length - writes->stages;
    const Picture *last = writes->pictures->items[writes->pictures->count - 1];
    uint32_t longer = 0;
    for (uint32_t i = 0; i < writes->tally->length_count; i++) {
        longer += writes->tally->lengths[i].bits > format->stages;
    }
    const bool fits = format->strobes > 1 ? extra >= an_ic && extra % an_ic <= an_ic / 4
                      : last->is_pieced   ? extra % an_ic == 0
                                          : extra % (int32_t)format->character_bits == 0;
    return fits && longer <= 2 && any_has_ones(writes, writes->stages, extra);
}

static bool is_scroll(const Writes *writes) {
    const Length own = tally_length(writes->tally, (uint32_t)writes->length);
    const int32_t byte = (int32_t)writes->format->byte_bits;
    return writes->length % (int32_t)writes->format->character_bits == 0 ||
           (writes->length % byte == 0 &&
            writes->length < (int32_t)writes->format->character_bits &&
            (2 * own.repeated >= own.count || (own.count == 1 && writes->length == byte)) &&
            !any_has_ones_every(writes, byte, byte - 1, 1));
}

// Returns whether the length is that of a whole picture with glyphs or words of another size.
static bool add_other_sizes(const Writes *writes, bool only_exact) {
    static const int32_t word_sizes[] = {5, 6, 7, 8, 9, 16};
    const int32_t byte = (int32_t)writes->format->byte_bits;
    const int32_t glyph = (int32_t)writes->format->character_bits;
    const size_t count = writes->faults->count;
    for (int32_t bytes = LEAST_GLYPH_BYTES; bytes <= MOST_GLYPH_BYTES && glyph > byte; bytes++) {
        const bool is_exact = writes->length == writes->stages / glyph * bytes * byte;
        const bool is_possible = writes->length == writes->stages
                                     ? !tally_scrolls(writes->tally) && bytes * byte > glyph
                                     : writes->length % (bytes * byte) == 0;
        if (bytes * byte != glyph && (only_exact ? is_exact : !is_exact && is_possible)) {
            add_regrouping(writes, glyph, bytes * byte,
                           is_exact                           ? LIKELY
                           : writes->length == writes->stages ? UNLIKELY
                                                              : POSSIBLE);
        }
    }
    for (size_t i = 0; i < COUNT_OF(word_sizes); i++) {
        const int32_t size = word_sizes[i];
        const bool is_exact = writes->length == writes->stages / byte * size;
        // Words of two bytes are as long as a picture for twice the chain, but half of each is 0.
        const bool is_likely = size != 16 || !any_has_ones_every(writes, size, 0, 8) ||
                               !any_has_ones_every(writes, size, 8, 8);
        if (size != byte && is_likely && (only_exact ? is_exact : !is_exact && size % 8 == 0)) {
            add_regrouping(writes, byte, size, is_exact ? LIKELY : UNLIKELY);
        }
    }
    // Each IC's bits may be filled up to whole bytes.
    const int32_t ics = (int32_t)writes->format->ics;
    const int32_t filled = (writes->stages / ics + 7) / 8 * 8;
    if (only_exact && ics > 1 && writes->length > writes->stages &&
        writes->length == ics * filled) {
        add_regrouping(writes, writes->stages / ics, filled, LIKELY);
    }
    return writes->faults->count > count;
}

static bool add_faults_of_dots(const Writes *writes) {
    const Format *format = writes->format;
    const bool is_scanned = format->strobes > 1;
    const int32_t glyph = (int32_t)format->character_bits;
    const int32_t extra = writes->length - writes->stages;
    const bool is_chain =
        extra < 0 ? is_for_shorter_chain(writes) : extra > 0 && is_for_longer_chain(writes);
    // Whole characters are the likelier, unless the control words have odd sizes too.
    const bool is_chain_first =
        is_chain && extra != writes->stages && writes->tally->bad_controls == 0;
    const Fault chain = {.kind = FAULT_CHAIN,
                         LIKELY,
                         is_scanned ? writes->length / (writes->stages / (int32_t)format->ics) *
                                          (int32_t)(format->characters / format->ics)
                                    : writes->length / glyph};
    if (is_chain_first) {
        faults_add(writes->faults, chain);
    }
    const bool has_other_size = add_other_sizes(writes, true);
    if (is_chain && !is_chain_first) {
        faults_add(writes->faults, chain);
    }
    const bool is_whole = !is_scanned && extra < 0
                              ? is_scroll(writes)
                              : extra == 0 || (!is_scanned && extra % glyph == 0);
    if (!is_whole && !is_chain) {
        // What is far too short for a picture has pushed the last one along.
        const bool is_stray = !is_scanned && writes->length <= writes->stages / 2;
        if (is_stray) {
            faults_add(writes->faults, (Fault){.kind = FAULT_EXTRA, LIKELY, writes->length});
        } else {
            add_extra_bits(writes, extra, LIKELY);
        }
    }
    add_other_sizes(writes, false);
    if (is_scanned) {
        return is_chain || extra < 0 || (extra > 0 && extra <= MOST_EXTRA_CLOCKS);
    }
    return is_chain || (has_other_size && (extra > 0 || writes->tally->bad_controls > 0)) ||
           (!is_whole &&
            (extra < 0 || extra % 8 != 0 || any_has_ones(writes, writes->stages, extra) ||
             tally_length(writes->tally, format->stages).sampled > 0));
}

// A scan may pad its loads, but then it pads them all. Whole loads in a row are for dark columns.
static bool add_faults_of_rare_load(const Writes *writes) {
    const Length usual =
        tally_length(writes->tally, tally_least_length(writes->tally, (uint32_t)writes->stages));
    const Length own = tally_length(writes->tally, (uint32_t)writes->length);
    const bool is_rare = writes->format->strobes > 1 && own.bits > usual.bits &&
                         own.count <= usual.sampled && own.bits % usual.bits != 0;
    if (is_rare) {
        add_extra_bits(writes, (int32_t)(own.bits - usual.bits), LIKELY);
    }
    return is_rare;
}

bool fault_is_sure_size(const Fault *fault) {
    return fault->kind == FAULT_REGROUP && fault->cost <= LIKELY;
}

bool add_faults_of_length(const Tally *tally, const Pictures *pictures, Faults *faults) {
    const Format *format = &pictures->map->format;
    const Writes writes = {
        tally, pictures, format, (int32_t)pictures->items[0]->length, (int32_t)format->stages,
        faults};
    return format->start_bits > 0 ? add_faults_of_frame(&writes)
                                  : add_faults_of_rare_load(&writes) || add_faults_of_dots(&writes);
}
