#include "frontends/session/diagnosis/advice.h"

#include <inttypes.h>

// Ratios of the times of two columns.
#define UNEVEN 1.45
#define LOAD_TOLERANCE 1.2 // over that of their dots

// So little light comes from the moments between two pin writes, and not from dimming.
#define FAINT_TURN (20 * LEDSIM_US)
#define FAINT_SCAN 0.02 // of the time
#define FAINT_FLASHES 0.003

enum { LEAST_SCANS = 3, MISSED_SCANS = 10 };

static ledsim_time mean_on_time(const StrobeTurns *strobe) {
    return strobe->turns > 0 ? strobe->on_time / (ledsim_time)strobe->turns : 0;
}

// Then the driver may well leave out columns that have no dots.
static bool has_whole_glyphs(const ledsim_frame *frame) {
    for (uint32_t i = 0; i < frame->characters; i++) {
        const ledsim_match match = ledsim_frame_reading(frame, i).match;
        if (match == LEDSIM_MATCH_NONE || match == LEDSIM_MATCH_NEAR) {
            return false;
        }
    }
    return true;
}

// Whether a column is plainly brighter than another. A driver may give more time to one with more
// dots, to make up for a supply that sags.
static bool is_uneven(const Tally *tally, uint32_t longest, uint32_t shortest) {
    const Format *format = &tally->assembler.format;
    const Picture *shown = &tally->previous;
    const double of_times = (double)mean_on_time(&tally->strobes[longest]) /
                            (double)mean_on_time(&tally->strobes[shortest]);
    return of_times > UNEVEN &&
           of_times * picture_count_ones(format, shown, shortest, 0, format->stages) >=
               LOAD_TOLERANCE * picture_count_ones(format, shown, longest, 0, format->stages);
}

static ledsim_time in_whole_us(ledsim_time time) {
    return time / LEDSIM_US * LEDSIM_US;
}

Cause advise_on_scan(const Tally *tally, const ledsim_spec *spec, const ledsim_frame *frame) {
    const uint32_t count = tally->assembler.format.strobes;
    const StrobeTurns *strobes = tally->strobes;
    uint32_t missing = ~tally->lit_strobes & ((1U << count) - 1);
    uint32_t longest = 0;
    uint32_t shortest = 0;
    uint32_t most_shared = 0;
    uint64_t scans = 0;
    for (uint32_t i = 0; i < count; i++) {
        const bool has_stopped =
            tally->turns - strobes[i].last_turn > (uint64_t)MISSED_SCANS * count;
        missing |= (uint32_t)has_stopped << i;
        scans = strobes[i].turns > scans ? strobes[i].turns : scans;
        most_shared = strobes[i].shared_time > strobes[most_shared].shared_time ? i : most_shared;
        longest = mean_on_time(&strobes[i]) > mean_on_time(&strobes[longest]) ? i : longest;
        shortest = mean_on_time(&strobes[i]) < mean_on_time(&strobes[shortest]) ? i : shortest;
    }
    Cause cause = {0};
    if (count == 1) {
        return cause;
    }
    const int32_t first_pin = __builtin_ctz(ledsim_spec_pins_of(spec, LEDSIM_ROLE_STROBE));
    if (2 * strobes[most_shared].shared_time > strobes[most_shared].lit_time) {
        cause.pins = 1U << most_shared << first_pin;
        SAY(&cause, "column-overlap",
            "COL%u stays on while other columns are shown, so it shows their bits too. Turn each "
            "column off before the next one is loaded.",
            most_shared + 1);
    } else if (scans < LEAST_SCANS) {
        return cause;
    } else if (missing != 0 && !has_whole_glyphs(frame)) {
        cause.pins = missing << first_pin;
        SAY(&cause, "missing-column",
            "The scan has only %u of the %u columns: COL%d stays off. Check the loop's count, and "
            "that column's pin.",
            count - (uint32_t)__builtin_popcount(missing), count, __builtin_ctz(missing) + 1);
    } else if (missing == 0 && strobes[shortest].turns > 0 && is_uneven(tally, longest, shortest)) {
        cause.pins = 1U << longest << first_pin;
        SAY(&cause, "uneven-columns",
            "COL%u is on for %s a scan and COL%u for %s, so the columns differ in brightness. Give "
            "each the same time, and turn the last one off before any other work.",
            longest + 1, ledsim_format_time(in_whole_us(mean_on_time(&strobes[longest]))).text,
            shortest + 1, ledsim_format_time(in_whole_us(mean_on_time(&strobes[shortest]))).text);
    }
    return cause;
}

Cause advise_on_light(const Tally *tally) {
    const bool is_scanned = tally->assembler.format.strobes > 1;
    const ledsim_time span = tally->strobes_changed_at - tally->samples.pictures[0].from;
    ledsim_time lit_time = 0;
    for (uint32_t i = 0; i < tally->assembler.format.strobes; i++) {
        lit_time += tally->strobes[i].lit_time;
    }
    // An input may end just as the light comes on.
    const bool is_brief =
        is_scanned ? tally->turns > (uint64_t)LEAST_SCANS * tally->assembler.format.strobes &&
                         lit_time / (ledsim_time)tally->turns < FAINT_TURN
                   : tally->longest_light < STEADY_TIME && tally->assembler.lit == 0;
    Cause cause = {0};
    if (tally->has_shown && is_brief &&
        (double)lit_time < (is_scanned ? FAINT_SCAN : FAINT_FLASHES) * (double)span) {
        SAY(&cause, "blanked",
            "The display is lit for only %.2g %% of the time, which is a faint glow. %s",
            100 * (double)lit_time / (double)span,
            is_scanned ? "Wait while each column is on and VB is high. VB is active high."
                       : "Wait after turning it on, as well as after turning it off.");
    }
    return cause;
}

Cause advise_on_register(const Tally *tally) {
    Cause cause = {0};
    if (tally->control_pictures > 0) {
        SAY(&cause, "no-data",
            "A whole picture is written with RS high, so it goes to the control register. Set RS "
            "low before each write of dots.");
    } else if (tally->unlatched_bits >= 2 * (uint64_t)tally->assembler.format.stages &&
               tally->assembler.format.strobes == 1 && tally->pictures > 0) {
        SAY(&cause, "no-strobe",
            "CE stays low for the last %" PRIu64 " bits, so none of them is shown. Take CE high "
            "after each write.",
            tally->unlatched_bits);
    }
    return cause;
}

Cause advise_on_clearing(const Tally *tally) {
    const Flashes *flashes = &tally->flashes;
    Cause cause = {0};
    if (flashes->count > flashes->readable && (flashes->count > 1 || flashes->readable == 0)) {
        SAY(&cause, "cleared-too-soon",
            "Each text is cleared after about %s, so the display is lit for only %.2g %% of the "
            "time. Put the delay after the text, not after the clearing, or write over the text "
            "without clearing it.",
            ledsim_format_time(in_whole_us(flashes->lit_time / (ledsim_time)flashes->count)).text,
            100.0 * (double)flashes->lit_time / (double)(flashes->lit_time + flashes->dark_time));
    }
    return cause;
}
