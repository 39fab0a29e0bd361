// A host-side unit test of a firmware driver, with libledsim as its GPIO layer.
//
//   cc driver_test.c $(pkg-config --cflags --libs ledsim) -o driver_test && ./driver_test
#include <ledsim.h>

#include <stdio.h>
#include <string.h>

// ---- The GPIO layer. On the target these two touch registers. ----

static ledsim_display *display;
static ledsim_time now;

static void gpio_write(ledsim_pin pin, bool high) {
    now += 125 * LEDSIM_NS; // what a port write takes
    ledsim_set_pin(display, now, pin, high ? LEDSIM_HIGH : LEDSIM_LOW);
}

static void delay_us(uint32_t microseconds) {
    now += microseconds * LEDSIM_US;
}

// ---- The driver under test. ----

static void write_register(bool control, const uint8_t *bytes, size_t count) {
    gpio_write(LEDSIM_RS, control);
    gpio_write(LEDSIM_CE, false);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        gpio_write(LEDSIM_DIN, (bytes[bit / 8] & (0x80U >> (bit % 8))) != 0);
        gpio_write(LEDSIM_CLK, true);
        gpio_write(LEDSIM_CLK, false);
    }
    gpio_write(LEDSIM_CE, true);
}

static void show(const char text[4]) {
    uint8_t columns[4 * LEDSIM_COLUMNS] = {0};
    for (size_t i = 0; i < 4; i++) {
        ledsim_dot_glyph((unsigned char)text[i], &columns[i * LEDSIM_COLUMNS]);
    }
    gpio_write(LEDSIM_CE, true);
    gpio_write(LEDSIM_CLK, false);
    gpio_write(LEDSIM_RST, false);
    delay_us(1);
    gpio_write(LEDSIM_RST, true);
    write_register(false, columns, sizeof columns);
    write_register(true, (const uint8_t[]){0x4D}, 1);
}

// ---- The test. ----

int main(void) {
    ledsim_part part;
    ledsim_part_find("HCMS-3966", &part);
    const ledsim_config config = ledsim_default_config(&part);
    display = ledsim_create(&config);
    ledsim_frame *frame = display != NULL ? ledsim_frame_create(display) : NULL;
    if (frame == NULL) {
        return 2;
    }

    show("HELO");
    ledsim_finish(display);
    ledsim_take_settled_frame(display, frame);

    printf("\"%s\" at brightness %.3f\n", frame->text, frame->brightest);
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        ledsim_finding finding;
        if (ledsim_get_finding(display, rule, 0, &finding)) {
            printf("%s: %s\n", ledsim_rule_name(rule), finding.message);
        }
    }
    const bool passed =
        strcmp(frame->text, "HELO") == 0 && ledsim_count_findings(display, LEDSIM_WARNING) == 0;
    ledsim_frame_destroy(frame);
    ledsim_destroy(display);
    return passed ? 0 : 1;
}
