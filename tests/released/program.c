// A program as a user of the first release wrote it. It is built with that release's header, which
// stands beside it, and must give the same answers with every later library.
#include <ledsim.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#define CHECK(promise) ((promise) ? 0 : printf("line %d: %s\n", __LINE__, #promise) > 0)

// A library with larger structs would write into the fences.
typedef struct {
    ledsim_part part;
    unsigned char after_part[256];
    ledsim_config config;
    unsigned char after_config[256];
    ledsim_finding finding;
    unsigned char after_finding[256];
} Fenced;

static ledsim_time send(ledsim_display *display, ledsim_time now, ledsim_level rs,
                        const uint8_t *bytes, size_t count) {
    ledsim_set_pin(display, now += LEDSIM_US, LEDSIM_RS, rs);
    ledsim_set_pin(display, now += LEDSIM_US, LEDSIM_CE, LEDSIM_LOW);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        ledsim_set_pin(display, now += LEDSIM_US, LEDSIM_DIN,
                       (ledsim_level)((bytes[bit / 8] >> (7 - bit % 8)) & 1));
        ledsim_set_pin(display, now += LEDSIM_US, LEDSIM_CLK, LEDSIM_HIGH);
        ledsim_set_pin(display, now += 60 * LEDSIM_NS, LEDSIM_CLK, LEDSIM_LOW);
    }
    ledsim_set_pin(display, now += LEDSIM_US, LEDSIM_CE, LEDSIM_HIGH);
    return now;
}

static void count_finding(void *user, ledsim_time time, ledsim_rule rule, uint32_t ic,
                          uint64_t count) {
    (void)time, (void)ic, (void)count;
    ((uint64_t *)user)[rule < LEDSIM_RULE_COUNT ? rule : LEDSIM_RULE_COUNT]++;
}

static int drive_a_chain(Fenced *own) {
    static const char text[] = "CHAIN OF 3 !";
    static const uint8_t words[] = {0x4D, 0x4D, 0x4D};
    uint8_t columns[12 * LEDSIM_COLUMNS];
    uint64_t heard[LEDSIM_RULE_COUNT + 1] = {0};
    ledsim_display *display = ledsim_create(&own->config);
    ledsim_frame *frame = ledsim_frame_create(display);
    ledsim_observe(display, &(ledsim_observer){.user = heard, .on_finding = count_finding});
    for (size_t i = 0; i < 12; i++) {
        ledsim_dot_glyph((uint32_t)text[i], columns + i * LEDSIM_COLUMNS);
    }
    ledsim_set_pin(display, 0, LEDSIM_CLK, LEDSIM_LOW);
    ledsim_set_pin(display, 0, LEDSIM_CE, LEDSIM_HIGH);
    send(display, send(display, 0, LEDSIM_LOW, columns, sizeof columns), LEDSIM_HIGH, words, 3);
    ledsim_finish(display);
    ledsim_take_settled_frame(display, frame);
    const int faults =
        CHECK(ledsim_ic_count(display) == 3) + CHECK(ledsim_get_config(display)->chain == 3) +
        CHECK(strcmp(frame->text, text) == 0) + CHECK(frame->picture_rows == LEDSIM_ROWS) +
        CHECK(fabs(frame->brightest - 9.3 / 12.8 * 36 / 60) < 1e-3) +
        CHECK(ledsim_get_finding(display, LEDSIM_RULE_CLOCK_HIGH, 0, &own->finding)) +
        CHECK(own->finding.measured == 60 && own->finding.limit == 100) +
        CHECK(heard[LEDSIM_RULE_CLOCK_HIGH] == own->finding.count && heard[LEDSIM_RULE_COUNT] == 0);
    ledsim_frame_destroy(frame);
    ledsim_destroy(display);
    return faults;
}

int main(void) {
    static Fenced own;
    unsigned char fence[256];
    memset(&own, 0xA5, sizeof own);
    memset(fence, 0xA5, sizeof fence);
    int faults = CHECK(ledsim_part_find("HCMS-3966", &own.part));
    own.config = ledsim_default_config(&own.part);
    own.config.chain = 3;
    faults += CHECK(own.config.settings[LEDSIM_SET_VLOGIC] == 3.3) + drive_a_chain(&own);
    faults += CHECK(strcmp(ledsim_rule_name(LEDSIM_RULE_COUNT - 1), "missed-start") == 0);
    faults += CHECK(memcmp(own.after_part, fence, sizeof fence) == 0) +
              CHECK(memcmp(own.after_config, fence, sizeof fence) == 0) +
              CHECK(memcmp(own.after_finding, fence, sizeof fence) == 0);
    return faults;
}
