// The edges that a script makes. The times are worked out from the manual: a clock of 1 MHz, or 250
// kHz for a TSM, data that changes half a period before it is taken, and gaps of 200 ns.
#include "frontends/common/part.h"
#include "frontends/input/script/script.h"

#include "tests/support/leaks.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const char *script; // with | between its lines
    const char *events; // in ns, or the problem
    const char *pins;   // that are listed; NULL for all
    ledsim_time until_ns;
    uint64_t most_changes;
} Case;

#define HCMS "part HCMS-3966|"
#define SCAN "part HCMS-2353|"
#define TSM "part TSM6755|"
#define COLUMNS "col1 col2 col3 col4 col5"
#define TOO_LONG                                                                                   \
    ": with --vcd, --gif or the window, a script may make at most 0 million pin changes; shorten " \
    "the run with --until"
#define BLINK "rise blank|wait 1us|fall blank|wait 1us|"

// clang-format off
static const Case cases[] = {
    // Bits
    {HCMS "bits 10", .events = "0:din1 500:clk1 1000:clk0 1000:din0 1500:clk1 2000:clk0 2000:end"},
    {HCMS "bits X|wait 1ns|bits z", .events = "0:dinx 500:clk1 1000:clk0 1001:dinz 1501:clk1 2001:clk0 2001:end"},
    {HCMS "bytes 0x82 3*2", "0:din1 1000:din0 6000:din1 7000:din0 14000:din1 16000:din0 22000:din1 24000:end", .pins = "din"},
    {HCMS "clock 4MHz|bits 0|wait 50ns|clock default|bits 0", .events = "125:clk1 250:clk0 800:clk1 1300:clk0 1300:end"},
    {HCMS "timing clock-high 100ns|bits 10", .events = "400:din1 900:clk1 1000:clk0 1400:din0 1900:clk1 2000:clk0 2000:end"},
    {HCMS "timing clock-low 100ns|bits 10", .events = "0:din1 500:clk1 1000:din0 1400:clk0 1500:clk1 2400:clk0 2400:end"},
    {HCMS "timing clock-high 2us|bits 1", .events = "0:din1 1250:clk1 3250:clk0 3250:end"},
    {HCMS "timing clock-low 2us|bits 1", .events = "750:din1 2000:clk1 2500:clk0 2500:end"},
    {HCMS "timing data-setup 9ns|bits 1", .events = "491:din1 500:clk1 1000:clk0 1000:end"},
    {HCMS "timing data-setup 2us|bits 10", .events = "0:din1 2000:clk1 2500:clk0 2500:din0 4500:clk1 5000:clk0 5000:end"},
    {HCMS "timing data-hold 9ns|bits 10", .events = "0:din1 500:clk1 509:din0 1000:clk0 1500:clk1 2000:clk0 2000:end"},
    {HCMS "timing data-hold 9ns|timing clock-high 9ns|timing default|bits 10", "0:din1 1000:din0 2000:end", .pins = "din"},
    {SCAN "bits 10", .events = "500:din1 500:clk1 1000:clk0 1500:din0 1500:clk1 2000:clk0 2500:end"},
    {SCAN "chain 5|bits 0", .events = "100:clk1 200:clk0 300:end"},
    // Writes
    {HCMS "select control|bits 1|deselect", .events = "500:rs1 700:ce0 700:din1 1200:clk1 1700:clk0 1900:ce1 2100:end"},
    {HCMS "select dots|select dots", .events = "700:ce0 900:ce1 1600:ce0 1800:end"},
    {HCMS "timing rs-setup 9ns|select dots", .events = "0:rs1 691:rs0 700:ce0 900:end"},
    {HCMS "timing rs-setup 1us|select control", .events = "200:rs1 1200:ce0 1400:end"},
    {HCMS "timing rs-hold 9ns|select control", .events = "500:rs1 700:ce0 709:rs0 900:end"},
    {HCMS "timing clock-to-enable 19ns|select dots|bits 0", .events = "681:clk1 700:ce0 1181:clk0 1681:clk1 2181:clk0 2181:end"},
    {HCMS "timing enable-setup 50ns|select dots|bits 1", .events = "250:din1 700:ce0 750:clk1 1250:clk0 1250:end"},
    {HCMS "timing enable-hold 19ns|select dots|bits 0|deselect", .events = "700:ce0 1200:clk1 1219:ce1 1700:clk0 1900:end"},
    {HCMS "timing enable-hold 19ns|select dots|deselect", .events = "700:ce0 1100:ce1 1300:end"},
    {HCMS "reset|timing reset-width 40ns|reset", .events = "200:rst0 1200:rst1 1600:rst0 1640:rst1 1840:end"},
    {HCMS "reset|sleep|fall rst", "200:rst0 1200:rst1 10500:rst0 10500:end", .pins = "rst"},
    {TSM "frame 0", .events = "0:enable1 2200:enable0 2200:data1 4200:clock1 6200:clock0 6200:data0 8200:clock1 10200:clock0 10400:enable1 10600:end"},
    {TSM "select|deselect", .events = "0:enable1 2200:enable0 2600:enable1 2800:end"},
    {TSM "reset", "144200:enable1 146400:enable0 146400:data1 150400:data0 290600:enable1 290800:end", .pins = "enable data"},
    // What runs in the background
    {HCMS "oscillator 1MHz|wait 1600ns|oscillator stop|wait 1us|oscillator internal", .events = "0:sel0 500:osc1 1000:osc0 1500:osc1 1600:osc0 2600:sel1 2600:end"},
    {HCMS "wait 1us|oscillator 100kHz", .events = "1000:sel0 6000:osc1 11000:osc0 11000:end"},
    {HCMS "oscillator 1kHz|mark go", "0:go 50000:end", .pins = ""},
    {SCAN "text A|wait 1.5ms|scan off", "28500:col11 1000000:col10 1028500:col21 2000000:col20 2000200:end", .pins = COLUMNS},
    {SCAN "scan 1kHz|brightness 0.5|text A|expect dark", "28500:col11 128500:col10 210000:expect 228500:col21 328500:col20 410000:end", .pins = COLUMNS},
    {SCAN "scan 1MHz|text A|wait 40us|bits 0", "28500:col11 36250:col10 64750:col21 72500:col20 74200:end", .pins = COLUMNS},
    {SCAN "sleep|wait 1us|wake|reset", "0:vb0 1000:vb1 29700:end", .pins = "vb"},
    // The flow. An exposure takes 10 us here.
    {HCMS "repeat 2|repeat 0|rise rs|end|" BLINK "end", .events = "0:blank1 1000:blank0 2000:blank1 3000:blank0 4000:end"},
    {SCAN "pin col=1 vb=z", .events = "0:col11 0:col21 0:col31 0:col41 0:col51 0:vbz 0:end"},
    {HCMS "expect dark|bits 0|wait 3us|expect dark|wait 1us|expect dark|mark go", "0:expect 11000:expect 12000:expect 12000:go 12000:end", .pins = ""},
    {HCMS "repeat 0|expect dark|end|wait 1us", .events = "1000:miss 1000:end"},
    {HCMS "expect dark|" BLINK "expect dark|mark go", "0:expect 0:blank1 999:miss 999:end", .until_ns = 999},
    {HCMS "wait 2540h|wait 2540h", "5:end", .until_ns = 5},
    {HCMS "reset|scroll ABCDE 1ms|expect dark", "2100:ce0 162300:ce1 1002100:ce0 1162300:ce1 2001400:expect 2001400:end", .pins = "ce"},
    // The limit on changes, of which the pins at rest take seven.
    {HCMS BLINK BLINK, "4000:end", "", .most_changes = 12},
    {HCMS BLINK BLINK, "stopped at 3000: s:8" TOO_LONG, "", .most_changes = 11},
    {HCMS "repeat 10|" BLINK "end", "20000:end", "", .most_changes = 28},
    {HCMS "repeat 10|" BLINK "end", "stopped at 4000: s:7" TOO_LONG, "", .most_changes = 26},
    {HCMS "repeat 99|" BLINK "end", "19000:end", "", 19000, 28},
    {HCMS "wait 1s|oscillator 100Hz|wait 1s", "2000000000:end", "", .most_changes = 209},
    {HCMS "wait 1s|oscillator 100Hz|wait 1s", "stopped at 1100000000: s:4" TOO_LONG, "", .most_changes = 200}};
// clang-format on

typedef struct {
    ledsim_spec *spec;
    const char *pins;
    Feed feed;
    uint32_t known_pins;
    Text events;
} Listener;

// A pin's first level is left out.
static bool list_changes(Feed *feed) {
    Listener *listener = feed->user;
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        const char *name = part_pin_name(listener->spec, change->pin);
        if (has_bit(listener->known_pins, change->pin) &&
            (listener->pins == NULL || is_one_of(name, listener->pins))) {
            text_add(&listener->events, "%" PRId64 ":%s%c ", change->time / LEDSIM_NS, name,
                     "01xz"[change->level]);
        }
        listener->known_pins |= 1U << change->pin;
    }
    return true;
}

static void add_event(Listener *listener, ledsim_time time, const char *name) {
    feed_flush(&listener->feed);
    text_add(&listener->events, "%" PRId64 ":%s ", time / LEDSIM_NS, name);
}

static ledsim_time tell_exposure(void *listener) {
    (void)listener;
    return 10 * LEDSIM_US;
}

static void on_expect(void *listener, const FrameCheck *check) {
    (void)check;
    add_event(listener, ((Listener *)listener)->feed.now, "expect");
}

static void on_miss(void *listener, const FrameCheck *check, ledsim_time end) {
    (void)check;
    add_event(listener, end, "miss");
}

static ledsim_time on_mark(void *listener, const char *name, ledsim_time time) {
    add_event(listener, time, name);
    return time + 50 * LEDSIM_US;
}

// Free the events.
static Text play_case(Case test, bool (*deliver)(Feed *feed)) {
    char *text = copy_text(test.script);
    for (char *bar = NULL; (bar = strchr(text, '|')) != NULL;) {
        *bar = '\n';
    }
    Job job = {0};
    Script script;
    Problem problem;
    Listener listener = {.pins = test.pins};
    const ScriptHost host = {&listener, tell_exposure,    on_expect, on_miss, on_mark,
                             0,         test.most_changes};
    listener.feed = (Feed){deliver, &listener, &problem,
                           .until = test.until_ns > 0 ? test.until_ns * LEDSIM_NS : LEDSIM_NEVER};
    ck_assert_msg(script_read(&script, "s", text, NULL, &job, &problem) &&
                      job_configure(&job, &listener.spec, &problem) &&
                      script_compile(&script, listener.spec, &job, &problem),
                  "%s", problem.text);
    if (script_play(&script, listener.spec, &host, &listener.feed) || listener.feed.reached_until) {
        add_event(&listener, listener.feed.now, "end");
    } else {
        text_add(&listener.events, "stopped at %" PRId64 ": %s", listener.feed.now / LEDSIM_NS,
                 problem.text);
    }
    ledsim_spec_destroy(listener.spec);
    script_free(&script);
    job_free(&job);
    free(text);
    return listener.events;
}

LEAK_TEST_EACH(each_edge_comes_at_its_time, COUNT_OF(cases)) {
    Text events = play_case(cases[turn], list_changes);
    const char *listed = trim(events.bytes);
    ck_assert_msg(strcmp(listed, cases[turn].events) == 0, "%s gives %s", cases[turn].script,
                  listed);
    text_free(&events);
}

// Lists the bytes of an HCMS-39xx's writes, after "c" for control and "d" for dots.
static bool list_writes(Feed *feed) {
    static uint32_t levels[MOST_PINS];
    static uint32_t bits = 1;
    Listener *listener = feed->user;
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        const char *name = part_pin_name(listener->spec, change->pin);
        levels[change->pin] = change->level;
        if (same_word(name, "ce") && change->level == LEDSIM_LOW) {
            text_add(&listener->events, " %c",
                     "dc"[levels[ledsim_spec_find_pin(listener->spec, "rs")]]);
        } else if (same_word(name, "clk") && change->level == LEDSIM_HIGH) {
            bits = bits << 1 | levels[ledsim_spec_find_pin(listener->spec, "din")];
        }
        if (bits > UINT8_MAX) {
            text_add(&listener->events, bits > UINT8_MAX + 1 ? "%02X" : "", bits & UINT8_MAX);
            bits = 1;
        }
    }
    return true;
}

// Bytes of zero are left out. Control word 0 has the sleep bit 0x40, and brightness in the rest.
// clang-format off
static const char *const writes[][2] = {
    {HCMS "columns 1 0x7F*2|columns 2", " d017F7F c7F d02"},
    {HCMS "chain 2|brightness 0|columns 1|brightness 1", " d01 c4040 c7F7F"},
    {HCMS "reset|columns 1|wake|sleep", " d01 c7F c3F"},
    {HCMS "control 0x4D|control 0x81|sleep|wake|columns 1", " c4D c81 c0D c4D d01"},
    {HCMS "write control 0x4D|write dots 1, 2|columns 3", " c4D d0102 d03"},
    {HCMS "write dots 1|columns 3", " d01 d03 c7F"}};
// clang-format on

LEAK_TEST_EACH(an_hcms_39xx_is_woken_unless_the_script_sees_to_it, COUNT_OF(writes)) {
    Text events = play_case((Case){.script = writes[turn][0]}, list_writes);
    const char *expected = writes[turn][1];
    ck_assert_msg(starts_with(events.bytes, expected) &&
                      strchr(events.bytes + strlen(expected), ' ')[1] == '\0',
                  "%s", events.bytes);
    text_free(&events);
}

static bool refuse_batch(Feed *feed) {
    return FAIL(feed->problem, "full");
}

LEAK_TEST_EACH(an_endless_script_stops_with_its_feed, 3) {
    static const char *const scripts[] = {HCMS "repeat 1000000000000|wait 1us|end",
                                          HCMS "oscillator 1MHz|wait 1000h",
                                          HCMS "expect dark|wait 1s"};
    Text events = play_case((Case){.script = scripts[turn]}, refuse_batch);
    ck_assert_msg(starts_with(events.bytes, "stopped") && ends_with(events.bytes, ": full"), "%s",
                  events.bytes);
    text_free(&events);
}
