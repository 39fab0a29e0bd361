#include "frontends/boards/host/state.h"

#define US_PER_S INT64_C(1000000)
// Without --date, the board's own clock starts at 2000, as one that was never set does.
#define UNSET_DATE_S INT64_C(946684800)

static bool is_set;
static int64_t set_start; // the date that time 0 has, once the program has set the clock

int64_t board_network_date(void) {
    return orders_date() * US_PER_S + board_clock() / PS_PER_US;
}

int64_t board_date(void) {
    const int64_t given_s = orders.has_date ? orders.date : UNSET_DATE_S;
    return (is_set ? set_start : given_s * US_PER_S) + board_clock() / PS_PER_US;
}

void board_set_date(int64_t date) {
    is_set = true;
    set_start = date - board.now / PS_PER_US;
}
