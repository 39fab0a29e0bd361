// What a display was sent over a whole run, in fixed room. None of it needs a font.
#ifndef DIAGNOSIS_TALLY_H
#define DIAGNOSIS_TALLY_H

#include "frontends/session/diagnosis/assembler.h"
#include "frontends/session/diagnosis/cells.h"
#include "frontends/session/diagnosis/samples.h"

enum { MOST_LENGTHS = 16, MOST_STROBES = 8 };

// The pictures whose writes have one length.
typedef struct {
    uint32_t bits;
    uint64_t count, sampled;
    uint64_t repeated;  // that follow one of the same length...
    uint64_t prompt;    // ...at once
    uint64_t rewritten; // ...with mostly the same characters
    uint64_t joined;    // that are a text of their own, right next to the end of the last
} Length;

typedef struct {
    uint64_t turns;
    uint64_t last_turn; // counted over all strobes
    ledsim_time on_time;
    ledsim_time lit_time, shared_time; // in all, and while another is lit too
} StrobeTurns;

// A time without light, after the display has shown something.
typedef struct {
    ledsim_time since; // LEDSIM_NEVER if there is none
    ledsim_time last_text;
    uint64_t texts;                           // that the driver wrote in it
    uint64_t loads[MOST_STROBES], load_count; // the start of each of a scan's latest
    ledsim_obstacle obstacle;
} Outage;

// Text that is cleared before anyone can read it.
typedef struct {
    uint64_t count, readable; // showings that were too short, and long enough
    ledsim_time first, lit_time, dark_time;
    // Of the showing under way. The first is LEDSIM_NEVER if there is none.
    ledsim_time lit_since, dark_since;
    bool is_readable;
} Flashes;

typedef struct {
    ledsim_display *display; // NULL once it no longer listens
    Assembler assembler;
    Samples samples;
    Picture previous;
    uint64_t *bits; // of all those pictures
    CellMap *cells; // made when it is first needed

    Length lengths[MOST_LENGTHS];
    uint32_t length_count;
    uint64_t pictures;
    uint64_t good_controls, bad_controls;
    uint64_t control_pictures; // among those, with the length of a picture
    uint64_t loads, loads_while_lit;
    uint64_t unlatched_bits; // of a write that never ended

    StrobeTurns strobes[MOST_STROBES];
    uint64_t turns;
    uint32_t lit_strobes; // ever, one bit each
    ledsim_time strobes_changed_at, turn_time, lit_until, longest_light, longest_pause, control_at;
    Outage outage, lasting_outage;
    Flashes flashes;
    bool has_shown;       // a picture that is not blank, with light
    uint32_t moves;       // of a sample from the picture before, by columns or rows
    bool is_end_accepted; // nothing has changed since a frame met its expectation
} Tally;

// It listens to the display, which must have had no change yet, and must outlive it.
Tally *tally_create(ledsim_display *display);
// The frame met an expectation, so its picture is as it was meant.
void tally_accept(Tally *tally, const ledsim_frame *frame);
// A new tally, of the run as if it ended now. Only such a one has the last picture.
Tally *tally_so_far(const Tally *tally);
void tally_destroy(Tally *tally);

// One move may be a fault.
static inline bool tally_scrolls(const Tally *tally) {
    return tally->moves > 1;
}

// All zeros for a length that the tally had no room for.
Length tally_length(const Tally *tally, uint32_t bits);
// The least length of a picture that has at least so many bits, or INT32_MAX.
uint32_t tally_least_length(const Tally *tally, uint32_t bits);

#endif
