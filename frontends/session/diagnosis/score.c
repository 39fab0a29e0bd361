#include "frontends/session/diagnosis/score.h"

#include "frontends/session/diagnosis/reading.h"

#include <math.h>

// What each adds to the figure.
enum { ALL_GOOD = 20, LIT = 10, PICTURE = 10, FINDING = -3, UNUSED_STROBE = -5 };

// A write for another size of chain or glyph is still well formed.
static bool is_well_formed(const Format *format, uint32_t bits) {
    const uint32_t an_ic = format->stages / format->ics;
    return format->start_bits > 0 ? bits >= format->start_bits + format->stages
           : format->strobes > 1  ? bits >= an_ic && (bits % an_ic == 0 || bits % 8 == 0)
                                  : bits % 8 == 0;
}

static bool is_whole(const Format *format, const Picture *picture) {
    const int32_t tail = picture_tail(format, picture);
    return is_well_formed(format, picture->length) && tail >= 0 &&
           !picture_has_ones(format, picture, 0, (uint32_t)tail) &&
           picture->length >= format->stages / format->ics;
}

Score score_protocol(const Tally *tally, const ledsim_display *display) {
    const Format *format = &tally->assembler.format;
    Score score = {.good_writes = tally->good_controls,
                   .bad_writes = tally->bad_controls + tally->pictures,
                   .findings = ledsim_count_findings(display, LEDSIM_WARNING),
                   .was_lit = tally->has_shown || ledsim_has_been_lit(display)};
    uint64_t good = 0;
    for (uint32_t i = 0; i < tally->length_count; i++) {
        good += is_well_formed(format, tally->lengths[i].bits) ? tally->lengths[i].count : 0;
    }
    uint32_t whole = 0;
    for (uint32_t i = 0; i < tally->samples.count; i++) {
        whole += is_whole(format, &tally->samples.pictures[i]);
    }
    // The place of a start bit is known only in the samples.
    good = format->start_bits > 0 && tally->samples.count > 0 ? good * whole / tally->samples.count
                                                              : good;
    good = 2 * tally->loads_while_lit > tally->loads ? 0 : good;
    score.good_writes += good;
    score.bad_writes -= good;
    score.has_picture = whole > 0;
    score.protocol = ALL_GOOD * ((double)score.good_writes - (double)score.bad_writes) /
                         fmax(1, (double)(score.good_writes + score.bad_writes)) +
                     LIT * score.was_lit + PICTURE * score.has_picture +
                     FINDING * (double)score.findings;
    if (format->strobes > 1 && tally->loads > 0) {
        score.protocol +=
            UNUSED_STROBE * ((double)format->strobes - __builtin_popcount(tally->lit_strobes));
    }
    return score;
}

Tally *replay_tally(const Replay *replay, const Excerpt *excerpt) {
    replay_rewind(replay);
    Tally *listening = tally_create(replay->display);
    replay_run(replay, excerpt);
    Tally *tally = tally_so_far(listening);
    tally_destroy(listening);
    return tally;
}

// The mean over the pictures of how much cheaper they are as text than as a drawing.
static double evidence_of_text(const Tally *tally, const ledsim_spec *spec) {
    enum { DRAWN_CHARACTER = 25, DRAWN_DIGIT = 8 }; // in bits
    const Samples *samples = &tally->samples;
    if (samples->count == 0) {
        return 0;
    }
    Reader *reader = reader_create(spec, NULL);
    const CellMap *map = reader->map;
    double evidence = 0;
    uint32_t texts = 0;
    for (uint32_t i = 0; i < samples->count; i++) {
        const Reading reading = read_picture(reader, &samples->pictures[i]);
        const bool is_text =
            reading.variety > !map->has_dots && reading_is_surely_text(reader, &reading);
        texts += is_text;
        evidence += is_text
                        ? (double)reading.lit * (map->has_dots ? DRAWN_CHARACTER : DRAWN_DIGIT) -
                              reading.cost
                        : 0;
    }
    // Some patterns of seven segments read by chance, and a scroll of dots reads only now and then.
    const bool is_clear = texts * (map->has_dots ? 8 : 2) >= samples->count;
    reader_destroy(reader);
    return is_clear ? evidence / samples->count : 0;
}

Score replay_score(const Replay *replay, const Excerpt *excerpt, const Patch *patch) {
    Excerpt patched = excerpt_patched(excerpt, patch);
    Tally *tally = replay_tally(replay, &patched);
    excerpt_free(&patched);
    Score score = score_protocol(tally, replay->display);
    score.was_lit |= replay->frame->brightest > 0;
    score.text = evidence_of_text(tally, ledsim_display_spec(replay->display));
    tally_destroy(tally);
    return score;
}
