// Which line of the program makes a change.
#include "frontends/boards/host/state.h"

// A frame starts with the frame before it and the address to return to.
void board_from_frame(const void *frame_pointer) {
    Calls calls = {0};
    const uintptr_t *at = frame_pointer;
    for (uint32_t i = 0; i < TRACE_DEPTH && at != NULL; i++) {
        const uintptr_t *before = *(const uintptr_t *const *)at;
        calls.addresses[i] = at[1] - 1;
        const bool is_frame = before > at && (uintptr_t)(before + 2) < board.top_of_stack &&
                              (uintptr_t)before % sizeof *before == 0;
        at = is_frame ? before : NULL;
    }
    board.site = trace_site_of_calls(&calls);
}

uint32_t board_new_site(const char *calls) {
    return trace_new_site(calls);
}

void board_from_site(uint32_t site) {
    board.site = site;
}
