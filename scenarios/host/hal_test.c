// A driver for a vendor's HAL, tested on the host. The stubs stand in for the HAL's three calls.
//   cc hal_test.c $(pkg-config --cflags --libs ledsim) -o hal_test && ./hal_test
#include <ledsim.h>
#include <stdio.h>
#include <string.h>

// ---- The stubs, with the board's pins and timing ----

#define GPIO_WRITE_TIME (60 * LEDSIM_NS)
#define SPI_HALF_PERIOD (250 * LEDSIM_NS)

static ledsim_display *display;
static ledsim_time now;

static void set_pin(const char *pin, bool is_high, ledsim_time after) {
    now += after;
    ledsim_drive(display, now, ledsim_spec_find_pin(ledsim_display_spec(display), pin),
                 is_high ? LEDSIM_HIGH : LEDSIM_LOW);
}

#define DISPLAY_PORT NULL
#define RS_PIN "rs"
#define CE_PIN "ce"
#define RST_PIN "rst"

static void HAL_GPIO_WritePin(void *port, const char *pin, bool is_high) {
    (void)port;
    set_pin(pin, is_high, GPIO_WRITE_TIME);
}

static void HAL_SPI_Transmit(void *spi, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
    (void)spi, (void)timeout;
    for (uint32_t i = 0; i < 8U * count; i++) {
        set_pin("din", (bytes[i / 8] & (0x80U >> (i % 8))) != 0, 0);
        set_pin("clk", true, SPI_HALF_PERIOD);
        set_pin("clk", false, SPI_HALF_PERIOD);
    }
}

static void HAL_Delay(uint32_t milliseconds) {
    now += milliseconds * LEDSIM_MS;
}

// ---- The driver, which in a project is its own file, unchanged ----

static void send(bool is_control, const uint8_t *bytes, uint16_t count) {
    HAL_GPIO_WritePin(DISPLAY_PORT, RS_PIN, is_control);
    HAL_GPIO_WritePin(DISPLAY_PORT, CE_PIN, false);
    HAL_SPI_Transmit(NULL, bytes, count, 10);
    HAL_GPIO_WritePin(DISPLAY_PORT, CE_PIN, true);
}

static void say_hi(void) {
    static const uint8_t columns[20] = {0x7F, 0x08, 0x08, 0x08, 0x7F, 0x00, 0x41, 0x7F, 0x41, 0x00};
    HAL_GPIO_WritePin(DISPLAY_PORT, CE_PIN, true);
    HAL_GPIO_WritePin(DISPLAY_PORT, RST_PIN, false);
    HAL_Delay(1);
    HAL_GPIO_WritePin(DISPLAY_PORT, RST_PIN, true);
    send(false, columns, sizeof columns);
    send(true, (const uint8_t[]){0x4D}, 1);
}

// ---- The test ----

int main(void) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    display = ledsim_display_create(spec);
    ledsim_frame *frame = ledsim_frame_create(display);
    set_pin("clk", false, 0);
    say_hi();
    ledsim_finish(display);
    ledsim_take_settled_frame(display, frame);
    const uint32_t findings = ledsim_count_findings(display, LEDSIM_WARNING);
    const bool has_passed = strcmp(frame->text, "HI  ") == 0 && findings == 0;
    printf("\"%s\", with %u errors and warnings\n", frame->text, findings);
    ledsim_frame_destroy(frame);
    ledsim_destroy(display);
    ledsim_spec_destroy(spec);
    return has_passed ? 0 : 1;
}
