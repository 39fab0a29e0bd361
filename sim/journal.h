// The recent past, in fixed room: two pages, each a saved state and the net changes since.
// Replaying a page gives the state at any time that it covers, which is how an exposure can be
// chosen after its end is known.
#ifndef SIM_JOURNAL_H
#define SIM_JOURNAL_H

#include "sim/clock.h"
#include "sim/nets.h"

#include <stddef.h>

// One exposure of the fastest legal input, an 8 MHz oscillator, fits a page.
enum { SIM_STEPS_A_LOOK = 16384, SIM_PAGE_STEPS = 24 * SIM_STEPS_A_LOOK, SIM_DELAY_BITS = 48 };

typedef struct {
    void *state;
    uint64_t *steps; // the delay since the step before, above the nets
    uint32_t count;
    uint64_t number; // counts the pages since the journal was made
    SimTime start;   // when the state was saved
    SimTime last;    // the time of the last step
} SimPage;

typedef struct {
    SimPage older, newer;
    size_t state_size;
    bool has_older;
} SimJournal;

typedef struct {
    uint64_t page_number; // 0 for no place
    uint32_t index;
    SimTime time; // of the step before `index`
} SimBookmark;

// The only allocation. Returns false if there is no memory.
bool sim_journal_init(SimJournal *journal, size_t state_size);
void sim_journal_free(SimJournal *journal);
// Forgets everything before `state`.
void sim_journal_restart(SimJournal *journal, const void *state, SimTime now);
// Turns the page if it is full, holds `reach` of the past, or cannot hold the next delay.
void sim_journal_look(SimJournal *journal, const void *state, SimTime now, SimTime reach);
SimTime sim_journal_start(const SimJournal *journal);
// Moves the bookmark to the last saved state that is not after `time` and returns that state.
// Returns NULL where the bookmark, whose own state has reached `reached`, is a better start.
const void *sim_journal_rewind(const SimJournal *journal, SimBookmark *mark, SimTime reached,
                               SimTime time);
// Reads the step at the bookmark if it is before `time`.
bool sim_journal_read(const SimJournal *journal, SimBookmark *mark, SimTime time, SimNets *nets);

static inline bool sim_page_cannot_hold_delay(const SimPage *page, SimTime now) {
    return ((now - page->last) >> SIM_DELAY_BITS) != 0;
}

// Call this before each step, and sim_journal_look if it says so.
static inline bool sim_journal_needs_look(const SimJournal *journal, SimTime now) {
    const SimPage *page = &journal->newer;
    return page->count % SIM_STEPS_A_LOOK == 0 || sim_page_cannot_hold_delay(page, now);
}

static inline void sim_journal_write(SimJournal *journal, SimTime now, SimNets nets) {
    SimPage *page = &journal->newer;
    page->steps[page->count++] = ((uint64_t)(now - page->last) << 16) | nets;
    page->last = now;
}

#endif
