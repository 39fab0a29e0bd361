#include "sim/light.h"

#include "tests/support/random.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { WIDTH = 20, LEDS = SIM_LANES * WIDTH };

static SimLight *create_light(void) {
    SimLight *light = allocate(1, sim_light_size(SIM_LANES, WIDTH));
    sim_light_init(light, SIM_LANES, WIDTH);
    return light;
}

TEST_EACH(each_integral_is_the_sum_of_what_its_led_was_driven_with, 5) {
    Random random = {(uint64_t)turn};
    SimLight *light = create_light();
    uint64_t patterns[SIM_LANES] = {0};
    SimCharge sums[LEDS] = {0};
    SimCharge total = 0;
    for (uint32_t step = 0; step < 500; step++) {
        const uint32_t changed = random_below(&random, SIM_LANES);
        const uint32_t lane = random_below(&random, SIM_LANES);
        const uint32_t level = random_below(&random, 129);
        const SimTime span = random_span(&random, 60); // long enough to wrap
        patterns[changed] = random_below(&random, 1U << WIDTH);
        sim_light_set_pattern(light, changed, patterns[changed]);
        sim_light_drive(light, lane, level, span);
        for (uint32_t bit = 0; bit < WIDTH; bit++) {
            const SimCharge charge = ((patterns[lane] >> bit) & 1U) * level * (SimCharge)span;
            sums[lane * WIDTH + bit] += charge;
            total += charge;
        }
    }
    for (uint32_t led = 0; led < LEDS; led++) {
        ck_assert_uint_eq(sim_light_charge(light, led / WIDTH, led % WIDTH), sums[led]);
    }
    ck_assert_uint_eq(light->total, total);
    free(light);
}

TEST(a_peak_counts_until_its_span_is_over) {
    SimLight *light = create_light();
    sim_light_note_peak(light, 5, 100);
    sim_light_note_peak(light, 9, 200);
    sim_light_note_peak(light, 3, 300);
    ck_assert_uint_eq(sim_light_peak_since(light, 0), 9);
    ck_assert_uint_eq(sim_light_peak_since(light, 199), 9);
    ck_assert_uint_eq(sim_light_peak_since(light, 200), 3);
    ck_assert_uint_eq(sim_light_peak_since(light, 300), 0);
    free(light);
}
