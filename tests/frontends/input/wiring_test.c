// Finding the pins by name.
#include "frontends/input/waveform/wiring.h"

#include "tests/support/test.h"

#include <stdlib.h>

typedef struct {
    ledsim_family family;
    const char *signals; // paths, with ":5" after a vector
    const char *outcome; // each pin's signal or "-", or part of the refusal
} Case;

static const Case cases[] = {
    {LEDSIM_HCMS39XX, "DIN CLK RS CE", "DIN CLK RS CE - - - -"},
    {LEDSIM_HCMS39XX, "t.mosi t.sck t.rs t.cs_n t.reset t.blank",
     "t.mosi t.sck t.rs t.cs_n t.reset t.blank - -"},
    {LEDSIM_HCMS39XX,
     "t.clk t.reset t.disp_clk t.disp_data_out t.disp_rs t.disp_ce_b t.disp_reset_b",
     "t.disp_data_out t.disp_clk t.disp_rs t.disp_ce_b t.disp_reset_b - - -"},
    {LEDSIM_HCMS39XX, "t.clk t.rst t.d.din t.d.clk t.d.rs t.d.ce",
     "t.d.din t.d.clk t.d.rs t.d.ce - - - -"},
    {LEDSIM_HCMS39XX, "t.clk t.rst t.led_din t.led_clk t.led_rs t.led_ce",
     "t.led_din t.led_clk t.led_rs t.led_ce - - - -"},
    {LEDSIM_HCMS39XX, "t.clk t.rst t.rst_n t.sck t.mosi t.rs t.ce_n",
     "t.mosi t.sck t.rs t.ce_n t.rst_n - - -"},
    {LEDSIM_HCMS39XX, "t.clk t.rst t.sck t.mosi t.rs t.ce_n",
     "--pin rst=t.rst  or  --pin rst=none"},
    {LEDSIM_HCMS39XX, "a.din a.clk a.rs a.ce b.din b.clk b.rs b.ce", "could be in a or in b"},
    {LEDSIM_HCMS39XX, "din clk rs ce osc_out osc dout", "din clk rs ce - - - osc"},
    {LEDSIM_HCMS235X, "din clk col:5", "din clk - col[0] col[1] col[2] col[3] col[4]"},
    {LEDSIM_HCMS235X, "din clk VB col1 col2 col3 col4 col5", "din clk VB col1 col2 col3 col4 col5"},
    {LEDSIM_HCMS235X, "din clk col0 col1 col2 col3 col4", "din clk - col0 col1 col2 col3 col4"},
    {LEDSIM_TSM, "t.clk t.data t.clock t.enable_n", "t.data t.clock t.enable_n"},
    {LEDSIM_TSM, "t.clock t.sclk t.data", "t.data t.sclk -"},
    {LEDSIM_TSM, "t.clk t.sclk t.sdata", "t.sdata t.sclk -"},
    {LEDSIM_TSM, "mosi sck sclk", "--pin clock=sck  or  --pin clock=sclk"},
};

static Signals declare(const char *paths) {
    Signals signals = {0};
    Problem problem;
    char *copy = copy_text(paths);
    for (char *rest = copy; rest != NULL;) {
        char *path = strsep(&rest, " ");
        char *dot = strrchr(path, '.');
        const bool is_vector = strchr(path, ':') != NULL;
        Signal signal = {.net = signals.net_count++,
                         .width = is_vector ? 5 : 1,
                         .left = is_vector ? 4 : 0,
                         .is_logic = true};
        path[strcspn(path, ":")] = '\0';
        if (dot != NULL) {
            *dot = '\0';
            ck_assert(signals_keep_name(&signals, path, &signal.scope, &problem));
        }
        ck_assert(signals_add(&signals, signal, dot != NULL ? dot + 1 : path, &problem));
    }
    free(copy);
    return signals;
}

TEST_EACH(pins_are_found_or_the_doubt_is_told, COUNT_OF(cases)) {
    const ledsim_family_info *family = ledsim_describe_family(cases[turn].family);
    Signals signals = declare(cases[turn].signals);
    Wire wires[LEDSIM_MAX_PINS] = {0};
    Problem problem;
    Text chosen = {0};
    if (wiring_complete(&signals, family, wires, &problem)) {
        for (uint32_t pin = 0; pin < family->pin_count; pin++) {
            text_add(&chosen, "%s%s", pin > 0 ? " " : "",
                     wires[pin].kind == WIRE_SIGNAL ? "" : "-");
            if (wires[pin].kind == WIRE_SIGNAL) {
                wire_describe(&signals, &wires[pin], &chosen);
            }
        }
        ck_assert_str_eq(text_of(&chosen), cases[turn].outcome);
    } else {
        assert_contains(problem.text, cases[turn].outcome);
    }
    text_free(&chosen);
    signals_free(&signals);
}
