// Finding the pins by name.
#include "frontends/input/waveform/wiring.h"

#include "tests/support/leaks.h"

#include <stdlib.h>

typedef struct {
    const char *part;
    const char *signals; // as for `declare`
    const char *outcome; // each pin's signal or "-", or the end of the refusal
    const char *chosen;  // "PIN=CHOICE" by the user, or NULL
} Case;

static const Case cases[] = {
    {"HCMS-3966", "DIN CLK RS CE", .outcome = "DIN CLK RS CE - - - -"},
    {"HCMS-3966", "t.mosi t.sck t.rs t.cs_n t.reset t.blank",
     .outcome = "t.mosi t.sck t.rs t.cs_n t.reset t.blank - -"},
    {"HCMS-3966", "t.clk t.reset t.disp_clk t.disp_data_out t.disp_rs t.disp_ce_b t.disp_reset_b",
     .outcome = "t.disp_data_out t.disp_clk t.disp_rs t.disp_ce_b t.disp_reset_b - - -"},
    {"HCMS-3966", "t.clk t.rst t.d.din t.d.clk t.d.rs t.d.ce",
     .outcome = "t.d.din t.d.clk t.d.rs t.d.ce - - - -"},
    {"HCMS-3966", "t.clk t.rst t.led_din t.led_clk t.led_rs t.led_ce",
     .outcome = "t.led_din t.led_clk t.led_rs t.led_ce - - - -"},
    {"HCMS-3966", "t.clk t.rst t.rst_n t.sck t.mosi t.rs t.ce_n",
     .outcome = "t.mosi t.sck t.rs t.ce_n t.rst_n - - -"},
    {"HCMS-3966", "t.clk t.rst t.sck t.mosi t.rs t.ce_n",
     .outcome = "--pin rst=t.rst  or  --pin rst=none"},
    {"HCMS-3966", "din clk rs ce rst in_reset", .outcome = "din clk rs ce rst - - -"},
    {"HCMS-3966", "din clk rs ce rst_out rst", .outcome = "din clk rs ce rst_out - - -"},
    {"HCMS-3966", "a.din a.clk a.rs a.ce b.din b.clk b.rs b.ce",
     .outcome =
         "could be in a or in b. Choose with one of:\n  --pin din=a.din --pin clk=a.clk --pin "
         "rs=a.rs --pin ce=a.ce\n  --pin din=b.din --pin clk=b.clk --pin rs=b.rs --pin ce=b.ce"},
    {"HCMS-3966", "din clk rs ce osc_out osc dout", .outcome = "din clk rs ce - - - osc"},
    {"HCMS-2353", "din clk col:4..0", .outcome = "din clk - col[0] col[1] col[2] col[3] col[4]"},
    {"HCMS-2353", "din clk VB col1 col2 col3 col4 col5",
     .outcome = "din clk VB col1 col2 col3 col4 col5"},
    {"HCMS-2353", "din clk col0 col1 col2 col3 col4",
     .outcome = "din clk - col0 col1 col2 col3 col4"},
    {"TSM6755", "t.clk t.data t.clock t.enable_n", .outcome = "t.data t.clock t.enable_n"},
    {"TSM6755", "t.clock t.sclk t.data", .outcome = "t.data t.sclk -"},
    {"TSM6755", "t.clk t.sclk t.sdata", .outcome = "t.sdata t.sclk -"},
    {"HCMS-3966", "top/clk top/u/din top/u/clk top/u/rs top/u/ce",
     .outcome = "top/u/din top/u/clk top/u/rs top/u/ce - - - -"},
    {"TSM6755", "top|clk top|led|data~reg0 top|led|clock",
     .outcome = "top|led|data~reg0 top|led|clock -"},
    {"TSM6755", "clock a_data b_data", .outcome = "--pin data=a_data  or  --pin data=b_data"},
    {"TSM6755", "clock data_a data_b", .outcome = "--pin data=data_a  or  --pin data=data_b"},
    {"TSM6755", "clock led_p_data led_q_data",
     .outcome = "--pin data=led_p_data  or  --pin data=led_q_data"},
    {"TSM6755", "clock dataA dataB", .outcome = "--pin data=dataA  or  --pin data=dataB"},
    {"TSM6755", "clock data csa csb", .outcome = "--pin enable=csa  or  --pin enable=csb"},
    {"TSM6755", "clock din dim cs_q cs_d", .outcome = "din clock cs_q"},
    {"TSM6755", "t.clock t.data_b u.data_a", .outcome = "t.data_b t.clock -"},
    {"TSM6755", "clock mosi a_b_c_d_e_f_g_led_data", .outcome = "a_b_c_d_e_f_g_led_data clock -"},
    {"HCMS-3966", "u/din u/clk u/rs u/ce u/rst u/rst_n",
     .outcome = "u/din u/clk u/rs u/ce u/rst_n - - -"},
    {"HCMS-3966", "din clk rs ncs rstb", .outcome = "din clk rs ncs rstb - - -"},
    {"TSM6755", "mosi sck sclk", .outcome = "Choose:\n  --pin clock=sck  or  --pin clock=sclk"},
    // How a name is read.
    {"HCMS-3966", "_ dispDataOut serial_clock rs chip_enable",
     .outcome = "dispDataOut serial_clock rs chip_enable - - - -"},
    {"TSM6755", "mosi? d_in sck:4..0 clockn enableb", .outcome = "d_in - enableb"},
    {"TSM6755", "mosi sck xcs csx", .outcome = "mosi sck -"},
    {"TSM6755", "mosi sck cs0", .outcome = "mosi sck -"},
    {"TSM6755", "mosi sck nenable_n_o", .outcome = "mosi sck nenable_n_o"},
    {"HCMS-2353", "din clk col:1..5", .outcome = "din clk - col[1] col[2] col[3] col[4] col[5]"},
    {"HCMS-2353", "din clk col:3..0 col10", .outcome = "din clk - - - - - -"},
    {"HCMS-2353", "din clk col[4] col[3] col[0]", .outcome = "din clk - col[0] - - col[3] col[4]"},
    {"HCMS-2353", "din clk col1 col2 row0 a_b_col0x u.col0",
     .outcome = "din clk - col1 col2 - - -"},
    {"TSM6755", "clock data_b data_a:4..0", .outcome = "data_b clock -"},
    {"TSM6755", "clock csb_data csa_data",
     .outcome = "--pin data=csa_data  or  --pin data=csb_data"},
    {"TSM6755", "clock bData aData", .outcome = "--pin data=bData  or  --pin data=aData"},
    {"TSM6755", "clock mosi mosh lnsi", .outcome = "mosi clock -"},
    // Which of several names wins.
    {"TSM6755", "sck mosi seg_data", .outcome = "seg_data sck -"},
    {"TSM6755", "sck mosi tsm_data", .outcome = "tsm_data sck -"},
    {"TSM6755", "sck data mosi", .outcome = "mosi sck -"},
    {"TSM6755", "adc_sck adc_mosi dac_sck dac_mosi dac_cs", .outcome = "dac_mosi dac_sck dac_cs"},
    {"TSM6755", "a_x_sck a_y_sck a_y_mosi", .outcome = "a_y_mosi a_y_sck -"},
    {"TSM6755", "adc_mosi mosi clock", .outcome = "mosi clock -"},
    {"TSM6755", "adc_mosi spi_mosi x_clock", .outcome = "spi_mosi x_clock -"},
    {"TSM6755", "clk clock mosi", .outcome = "mosi clock -"},
    {"TSM6755", "mosi sck =sclk", .outcome = "mosi sck -"},
    {"TSM6755", "x_sck x_mosi enable", .outcome = "x_mosi x_sck -"},
    {"TSM6755", "x_sck x_mosi adc_cs", .outcome = "x_mosi x_sck -"},
    {"TSM6755", "x_sck x_mosi spi_cs", .outcome = "x_mosi x_sck spi_cs"},
    {"TSM6755", "x_sck x_mosi led_enable", .outcome = "x_mosi x_sck led_enable"},
    {"HCMS-3966", "din clk rs ce rst_n rstb", .outcome = "--pin rst=rst_n  or  --pin rst=rstb"},
    {"HCMS-3966", "din sck rs ce rst x_clk", .outcome = "din sck rs ce rst - - -"},
    {"HCMS-3966", "din sck =clk rs ce rst", .outcome = "din sck rs ce rst - - -"},
    {"TSM6755", "led_sck led_mosi t_led_sck t_led_mosi",
     .outcome = "--pin clock=led_sck  or  --pin clock=t_led_sck"},
    // Which scope wins.
    {"TSM6755", "a.sck a.mosi a.cs b.sck b.mosi", .outcome = "a.mosi a.sck a.cs"},
    {"TSM6755", "a.sck a.cs b.sck b.mosi", .outcome = "b.mosi b.sck -"},
    {"TSM6755", "a.sck a.mosi b.sck b.mosi b.cs", .outcome = "b.mosi b.sck b.cs"},
    {"TSM6755", "a.sck a.mosi a.b.sck a.b.mosi", .outcome = "a.mosi a.sck -"},
    {"TSM6755", "sck mosi b.sck b.mosi", .outcome = "mosi sck -"},
    {"TSM6755", "a.sck a.mosi ab.sck ab.mosi", .outcome = "--pin data=ab.mosi --pin clock=ab.sck"},
    {"TSM6755", "a.sck =b.sck a.mosi =b.mosi", .outcome = "a.mosi a.sck -"},
    {"TSM6755", "a.sck a.mosi b.sck b.mosi c.sck c.mosi c.cs", .outcome = "c.mosi c.sck c.cs"},
    {"TSM6755", "a.sck a.sclk a.mosi b.sck b.mosi", .outcome = "b.mosi b.sck -"},
    {"TSM6755", "a.sck a.mosi b.sck b.sclk b.mosi", .outcome = "a.mosi a.sck -"},
    {"TSM6755", "a.clk a.sck a.mosi a.b.sck a.b.mosi", .outcome = "a.b.mosi a.b.sck -"},
    {"HCMS-3966", "a.din a.clk a.rs b.ce =c.ce d.rst", .outcome = "a.din a.clk a.rs b.ce - - - -"},
    {"HCMS-3966", "a.din a.clk a.rs b.ce c.ce", .outcome = "a.din a.clk a.rs - - - - -"},
    // With a choice of the user's.
    {"TSM6755", "a.sck a.mosi a.cs b.x b.mosi", "b.mosi b.x -", "clock=b.x"},
    {"TSM6755", "mosi sck sclk", "mosi sclk -", "clock=sclk"},
    {"TSM6755", "mosi sck cs", "mosi sck -", "enable=none"},
    {"TSM6755", "mosi sck cs", "mosi cs -", "clock=cs"},
    {"HCMS-2353", "din clk col:4..0", "din clk col[1] col[0] - col[2] col[3] col[4]", "vb=col[1]"},
};

// Paths, with ":4..0" after a vector, "?" after what is no logic, and "=" before an alias of the
// signal before it.
static Signals declare(const char *paths) {
    Signals signals = {0};
    Problem problem;
    char *copy = copy_text(paths);
    for (char *rest = copy; rest != NULL;) {
        char *path = strsep(&rest, " ");
        signals.net_count += *path != '=';
        path += *path == '=';
        Signal signal = {.net = signals.net_count - 1, .is_logic = strchr(path, '?') == NULL};
        sscanf(path, "%*[^:]:%d..%d", &signal.left, &signal.right);
        signal.width = (uint32_t)abs(signal.left - signal.right) + 1;
        path[strcspn(path, ":?")] = '\0';
        char *dot = strrchr(path, '.');
        if (dot != NULL) {
            *dot = '\0';
            ck_assert(signals_keep_name(&signals, path, &signal.scope, &problem));
        }
        ck_assert(signals_add(&signals, signal, dot != NULL ? dot + 1 : path, &problem));
    }
    free(copy);
    return signals;
}

LEAK_TEST_EACH(pins_are_found_or_the_doubt_is_told, COUNT_OF(cases)) {
    ledsim_spec *spec = ledsim_spec_create(cases[turn].part);
    Signals signals = declare(cases[turn].signals);
    Wire wires[MOST_PINS] = {0};
    Problem problem;
    Text chosen = {0};
    char pin_name[16];
    char choice[16];
    if (cases[turn].chosen != NULL &&
        sscanf(cases[turn].chosen, "%15[^=]=%15s", pin_name, choice) == 2) {
        ck_assert(
            wire_parse(&signals, choice, &wires[ledsim_spec_find_pin(spec, pin_name)], &problem));
    }
    if (wiring_complete(&signals, spec, wires, &problem)) {
        for (uint32_t pin = 0; pin < ledsim_spec_count(spec, LEDSIM_COUNT_PINS); pin++) {
            text_add(&chosen, "%s%s", pin > 0 ? " " : "",
                     wires[pin].kind == WIRE_SIGNAL ? "" : "-");
            if (wires[pin].kind == WIRE_SIGNAL) {
                wire_describe(&signals, &wires[pin], &chosen);
            }
        }
        ck_assert_str_eq(text_of(&chosen), cases[turn].outcome);
    } else {
        ck_assert_msg(ends_with(problem.text, cases[turn].outcome), "%s", problem.text);
    }
    text_free(&chosen);
    signals_free(&signals);
    ledsim_spec_destroy(spec);
}

LEAK_TEST(every_signal_is_described_by_a_name_that_finds_it_again) {
    Signals signals = declare("CE !CE ~CE \\CE 0 1 none z high CE+ a.CE !a.CE a.!CE bus:4..0");
    for (size_t i = 0; i < 2 * signals.count; i++) {
        const Wire wire = {.kind = WIRE_SIGNAL, .signal = &signals.items[i / 2], .inverted = i % 2};
        Wire again;
        Text name = {0};
        Problem problem;
        wire_describe(&signals, &wire, &name);
        ck_assert_msg(wire_parse(&signals, text_of(&name), &again, &problem) &&
                          again.signal == wire.signal && again.inverted == wire.inverted,
                      "%s", text_of(&name));
        text_free(&name);
    }
    signals_free(&signals);
}

static const struct {
    const char *choice, *outcome;
} groups[] = {
    {"bus", "\"bus\" is not a vector of 3 bits"},
    {"bus[3:1]", "bus[1] bus[2] bus[3] "},
    {"!c", "!c1 !c2 !c3 "},
    {"d", "d_0 d_1 d_2 "},
    {"high", "1 1 1 "},
    {"three[6:4]", "three[4] three[5] three[6] "},
    {"e", "is not a vector"},
    {"f", "is not a vector"},
    {"c[1:3]", "is not a vector"},
    {"bus[3:5]", "is not a vector"},
    {"three[1:0]", "is not a vector"},
    {"bus[4:1]", "is not a vector of 3 bits, a slice such as name[2:0], or the start of 3"},
};

LEAK_TEST_EACH(a_group_of_pins_is_a_slice_or_numbered_names, COUNT_OF(groups)) {
    Signals signals = declare("bus:4..0 c1 c2 c3 d_0 d_1 d_2 three:4..6 e0 e1 e2 e3 f1 f2");
    Wire wires[3];
    Problem problem;
    Text outcome = {0};
    const bool is_parsed = wire_parse_group(&signals, groups[turn].choice, wires, 3, &problem);
    for (size_t i = 0; i < COUNT_OF(wires) && is_parsed; i++) {
        wire_describe(&signals, &wires[i], &outcome);
        text_add(&outcome, " ");
    }
    assert_contains(is_parsed ? text_of(&outcome) : problem.text, groups[turn].outcome);
    text_free(&outcome);
    signals_free(&signals);
}

// A choice, and the wire in full with its width, or the start of the refusal.
// clang-format off
static const char *const choices[][2] = {
    {"clk", "t.clk"}, {"CLK", "t.CLK"}, {"Cs", "t.cs"}, {"~u.cs", "!t.u.cs"}, {"rs", "rs"}, {"din", "top/u|din"},
    {"low", "0"}, {"!0", "1"}, {"!1", "0"}, {"Z", "z"}, {"none", "absent"}, {"high", "high"}, {"!high", "!high"}, {".1", ".1"},
    {"up[1]", "up[1]"}, {"up[1:4] [4]", "up[4]"}, {"bus [7:4][5]", "bus[5]"},
    {"lk", "no signal is named \"lk\"; the nearest is \"clk\""}, {"t.u.cz", "no signal is named \"t.u.cz\"; the nearest is \"t.u.cs\""},
    {"Clk", "\"Clk\" could be t.clk, t.CLK; give more"}, {"real", "\"real\" does not hold logic levels"},
    {"!bus", "\"bus\" has 4 bits; choose one, such as bus[4]"}, {"bus[7:4]", "\"bus[7:4]\" has 4 bits"}, {"bus[7:6]", "\"bus[7:6]\" has 2 bits"},
    {"bus[3]", "\"bus\" has the bits 4 to 7, and no [3]"}, {"bus[7:3]", "\"bus\" has the bits"}, {"bus[8:4]", "\"bus\" has the bits"},
    {"bus[]", "\"bus\" has the bits"}, {"bus[5", "\"bus\" has the bits"}, {"rs[:0]", "\"rs\" has the bits"},
    {"bus[-9223372036854775808]", "\"bus\" has the bits"}};
// clang-format on

LEAK_TEST_EACH(a_choice_names_a_level_or_one_bit_of_one_signal, COUNT_OF(choices)) {
    Signals signals =
        declare("t.clk t.CLK t.cs =t.u.cs t.rs rs top/u|din high 1 real? bus:7..4 up:1..4");
    Wire wire;
    Problem problem;
    Text outcome = {0};
    if (wire_parse(&signals, choices[turn][0], &wire, &problem)) {
        wire_describe(&signals, &wire, &outcome);
        ck_assert_str_eq(wire.kind == WIRE_ABSENT ? "absent" : outcome.bytes, choices[turn][1]);
    } else {
        ck_assert_msg(starts_with(problem.text, choices[turn][1]), "%s", problem.text);
    }
    text_free(&outcome);
    signals_free(&signals);
}

LEAK_TEST_EACH(a_slice_starts_at_its_last_bit_and_is_quoted_for_a_shell, 2) {
    Signals signals = declare("D8:7..0");
    Wire wire;
    Problem problem;
    Text option = {0};
    uint32_t width = 0;
    ck_assert(
        wire_parse_vector(&signals, turn == 0 ? "D8[5:3]" : "D8[3:5]", &wire, &width, &problem) &&
        width == 3);
    wire_add_option(&signals, "din", &wire, &option);
    wire.is_named_by_number = true;
    wire_add_option(&signals, "clk", &wire, &option);
    ck_assert_str_eq(option.bytes, " --pin 'din=D8[3]' --pin 'clk=8[3]'");
    text_free(&option);
    signals_free(&signals);
}
