// Usage: library write ICS CLOCKS | idle SECONDS. Prints the seconds it takes.
#include "frontends/common/clock.h"
#include "frontends/common/memory.h"
#include "tests/bench/traffic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { IDLE_SPELLS = 1000 };

typedef struct {
    Traffic traffic;
    ledsim_display *display;
    ledsim_frame *frame;
} Bench;

static void set_pin(Traffic *traffic, ledsim_pin pin, uint32_t level) {
    ledsim_set_pin(((Bench *)traffic)->display, traffic->now, pin, (ledsim_level)level);
}

static void write_clocks(Bench *bench, uint64_t clocks) {
    const uint32_t ics = ledsim_ic_count(bench->display);
    for (uint32_t turn = 1; turn <= clocks / ics / 160; turn++) {
        traffic_write(&bench->traffic, ics, turn);
    }
}

static void idle(Bench *bench, uint64_t seconds) {
    for (uint32_t spell = 1; spell <= IDLE_SPELLS; spell++) {
        traffic_set(&bench->traffic, (ledsim_time)seconds * LEDSIM_S, LEDSIM_DIN, spell % 2);
        ledsim_take_frame(bench->display, bench->traffic.now, 0, bench->frame);
    }
}

static double time_work(uint32_t ics, void (*work)(Bench *, uint64_t), uint64_t amount) {
    ledsim_part part;
    ledsim_part_find("HCMS-3976", &part);
    ledsim_config config = ledsim_default_config(&part);
    config.chain = ics / part.ics;
    Bench bench = {.traffic.set = set_pin, .display = must_have(ledsim_create(&config))};
    bench.frame = must_have(ledsim_frame_create(bench.display));
    traffic_write(&bench.traffic, ics, 0);
    const double start = wall_clock_s();
    work(&bench, amount);
    ledsim_finish(bench.display);
    ledsim_take_settled_frame(bench.display, bench.frame);
    const double seconds = wall_clock_s() - start;
    if (strspn(bench.frame->text, "0123456789") != bench.frame->characters ||
        ledsim_count_findings(bench.display, LEDSIM_NOTE) > 0) {
        fputs("the display does not show what was written\n", stderr);
        exit(1);
    }
    ledsim_frame_destroy(bench.frame);
    ledsim_destroy(bench.display);
    return seconds;
}

int main(int argc, char *argv[]) {
    const uint64_t amount = strtoull(argv[argc - 1], NULL, 10);
    const double seconds =
        argc == 4 ? time_work((uint32_t)strtoul(argv[2], NULL, 10), write_clocks, amount)
                  : time_work(2, idle, amount);
    printf("%.6f\n", seconds);
    return 0;
}
