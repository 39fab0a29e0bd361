// A host-side unit test of a firmware driver, with libledsim as its GPIO layer.
//
//   cc driver_test.c $(pkg-config --cflags --libs ledsim) -o driver_test && ./driver_test
#include <ledsim.h>

#include <stdio.h>
#include <string.h>

// ---- The GPIO layer. On the target these two touch registers. ----

static ledsim_display *display;
static ledsim_time now;

static void gpio_write(const char *name, bool high) {
    const uint32_t pin = ledsim_spec_find_pin(ledsim_display_spec(display), name);
    now += 125 * LEDSIM_NS; // what a port write takes
    ledsim_drive(display, now, pin, high ? LEDSIM_HIGH : LEDSIM_LOW);
}

static void delay_us(uint32_t microseconds) {
    now += microseconds * LEDSIM_US;
}

// ---- The driver under test. ----

static void write_register(bool control, const uint8_t *bytes, size_t count) {
    gpio_write("rs", control);
    gpio_write("ce", false);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        gpio_write("din", (bytes[bit / 8] & (0x80U >> (bit % 8))) != 0);
        gpio_write("clk", true);
        gpio_write("clk", false);
    }
    gpio_write("ce", true);
}

static void show(const char text[4]) {
    uint8_t columns[4 * 5];
    for (size_t i = 0; i < 4; i++) {
        uint8_t glyph[LEDSIM_GLYPH_COLUMNS]; // a real driver has a font of its own
        ledsim_spec_glyph(ledsim_display_spec(display), (unsigned char)text[i], glyph);
        memcpy(&columns[i * 5], glyph, 5);
    }
    gpio_write("ce", true);
    gpio_write("clk", false);
    gpio_write("rst", false);
    delay_us(1);
    gpio_write("rst", true);
    write_register(false, columns, sizeof columns);
    write_register(true, (const uint8_t[]){0x4D}, 1);
}

// ---- The test. ----

int main(void) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    display = ledsim_display_create(spec);
    ledsim_frame *frame = ledsim_frame_create(display);
    if (frame == NULL) {
        return 2;
    }

    show("HELO");
    ledsim_finish(display);
    ledsim_take_settled_frame(display, frame);

    printf("\"%s\" at brightness %.3f\n", frame->text, frame->brightest);
    for (uint32_t i = 0; ledsim_spec_rule(spec, i) != NULL; i++) {
        ledsim_rule_finding finding;
        if (ledsim_read_finding(display, ledsim_spec_rule(spec, i), 0, &finding)) {
            printf("%s: %s\n", finding.rule, finding.message);
        }
    }
    const bool passed =
        strcmp(frame->text, "HELO") == 0 && ledsim_count_findings(display, LEDSIM_WARNING) == 0;
    ledsim_frame_destroy(frame);
    ledsim_destroy(display);
    ledsim_spec_destroy(spec);
    return passed ? 0 : 1;
}
