// The forms of libledsim's first release that have room for only its families, rules and settings.
// They keep working, and never grow: ledsim.h, which includes this file, has what does.
//
// A display that ledsim_create makes raises only the rules that are numbered here, and shows all
// its characters in one line.
#ifndef LEDSIM_FROZEN_H
#define LEDSIM_FROZEN_H

#include "ledsim.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LEDSIM_MAX_PINS = 8, LEDSIM_ROWS = 7, LEDSIM_COLUMNS = 5 };

// ---- Families and pins ----

typedef enum { LEDSIM_TSM, LEDSIM_HCMS235X, LEDSIM_HCMS39XX } ledsim_family;

// Each family numbers its input pins from 0.
typedef enum {
    LEDSIM_DIN = 0, // both HCMS families
    LEDSIM_CLK = 1,
    LEDSIM_RS = 2, // HCMS-39xx
    LEDSIM_CE = 3,
    LEDSIM_RST = 4,
    LEDSIM_BLANK = 5,
    LEDSIM_SEL = 6,
    LEDSIM_OSC = 7,
    LEDSIM_VB = 2, // HCMS-235x
    LEDSIM_COL1 = 3,
    LEDSIM_COL2 = 4,
    LEDSIM_COL3 = 5,
    LEDSIM_COL4 = 6,
    LEDSIM_COL5 = 7,
    LEDSIM_DATA = 0, // TSM
    LEDSIM_CLOCK = 1,
    LEDSIM_ENABLE = 2
} ledsim_pin;

typedef struct {
    const char *name;
    const ledsim_pin_info *pins;
    uint32_t pin_count;
    const ledsim_probe_info *probes; // the state inside each IC
    uint32_t probe_count;
    bool has_dots; // otherwise it has segments
    bool has_dout;
    double input_low_v, input_high_v;
} ledsim_family_info;

const ledsim_family_info *ledsim_describe_family(ledsim_family family);

// ---- Rules ----

typedef enum {
    LEDSIM_RULE_DATA_SETUP,
    LEDSIM_RULE_DATA_HOLD,
    LEDSIM_RULE_CLOCK_HIGH,
    LEDSIM_RULE_CLOCK_LOW,
    LEDSIM_RULE_CLOCK_RATE,
    LEDSIM_RULE_CLOCK_DUTY,
    LEDSIM_RULE_ENABLE_SETUP,
    LEDSIM_RULE_ENABLE_HOLD,
    LEDSIM_RULE_CLOCK_TO_ENABLE,
    LEDSIM_RULE_RS_SETUP,
    LEDSIM_RULE_RS_HOLD,
    LEDSIM_RULE_RESET_WIDTH,
    LEDSIM_RULE_OSC_RATE,
    LEDSIM_RULE_RESERVED_BITS,
    LEDSIM_RULE_UNKNOWN_LEVEL,
    LEDSIM_RULE_PARTIAL_WRITE,
    LEDSIM_RULE_NEVER_LATCHED,
    LEDSIM_RULE_NO_RESET,
    LEDSIM_RULE_UNDEFINED_DOTS,
    LEDSIM_RULE_ASLEEP,
    LEDSIM_RULE_CONTROL_MISMATCH,
    LEDSIM_RULE_INCOMPLETE_FRAME,
    LEDSIM_RULE_LOAD_WHILE_LIT,
    LEDSIM_RULE_COLUMN_OVERLAP,
    LEDSIM_RULE_FLICKER,
    LEDSIM_RULE_SUPPLY_RANGE,
    LEDSIM_RULE_AMBIENT_RANGE,
    LEDSIM_RULE_BRIGHTNESS_CURRENT,
    LEDSIM_RULE_DISSIPATION,
    LEDSIM_RULE_JUNCTION_TEMPERATURE,
    LEDSIM_RULE_UNFINISHED_TRANSFER,
    LEDSIM_RULE_MISSED_START,
    LEDSIM_RULE_COUNT
} ledsim_rule;

const char *ledsim_rule_name(ledsim_rule rule);

// ---- Parts ----

typedef enum {
    LEDSIM_SET_VLOGIC,
    LEDSIM_SET_VLED,
    LEDSIM_SET_VDD,
    LEDSIM_SET_VCOL,
    LEDSIM_SET_IBR,
    LEDSIM_SET_RBRIGHT,
    LEDSIM_SET_FOSC,
    LEDSIM_SET_LOAD,
    LEDSIM_SET_AMBIENT,
    LEDSIM_SET_SEED,
    LEDSIM_SET_CONTROL0,
    LEDSIM_SET_CONTROL1,
    LEDSIM_SETTING_COUNT
} ledsim_setting;

const ledsim_setting_info *ledsim_describe_setting(ledsim_setting setting);

typedef struct {
    bool used;
    double preset;      // NAN for none
    double least, most; // the operating range; both 0 where the datasheet has none
} ledsim_setting_range;

// Segment LEDs are numbered digit * 8 + segment, from the left, with a to g as 0 to 6 and the point
// as 7. The two dots of the colon follow.
enum {
    LEDSIM_TSM_BITS = 35,
    LEDSIM_MAX_DIGITS = 5,
    LEDSIM_POINT = 7,
    LEDSIM_COLON_UPPER = LEDSIM_MAX_DIGITS * 8,
    LEDSIM_COLON_LOWER,
    LEDSIM_SEGMENT_LEDS,
    LEDSIM_NO_LED = 0xFF
};

// Plain data: change a copy of a catalogue part to describe a sibling.
typedef struct {
    char name[LEDSIM_NAME_SIZE];
    char colour[LEDSIM_NAME_SIZE];
    ledsim_family family;
    uint32_t ics;        // in one package
    uint32_t characters; // that one IC drives
    double wavelength_nm;
    double intensity_ucd; // of one LED at brightness 1
    double height_mm;     // of a character
    double forward_v;     // the part of the LED supply that the dissipation equation leaves out
    ledsim_setting_range settings[LEDSIM_SETTING_COUNT];
    double limits[LEDSIM_RULE_COUNT]; // a timing limit in ns or Hz; 0 for the datasheet's
    uint8_t bit_map[LEDSIM_TSM_BITS]; // TSM: the LED of each data bit, first bit first
} ledsim_part;

// Each returns false if there is no such part.
bool ledsim_part_at(size_t index, ledsim_part *part);
// Any letter case, dash optional, ordering suffix allowed.
bool ledsim_part_find(const char *name, ledsim_part *part);

// ---- Displays ----

typedef struct {
    ledsim_part part;
    uint32_t chain; // packages in cascade
    double settings[LEDSIM_SETTING_COUNT];
    ledsim_time sample_period; // 0 unless the input was sampled
    ledsim_time exposure;      // of frames that name none; 0 for whole refresh periods over 20 ms
} ledsim_config;

// One package with the part's default settings.
ledsim_config ledsim_default_config(const ledsim_part *part);
// Returns false, with the reason, if the configuration cannot be simulated.
bool ledsim_check_config(const ledsim_config *config, char reason[LEDSIM_MESSAGE_SIZE]);

// Returns false if the rule does not apply to the part.
bool ledsim_describe_rule(const ledsim_config *config, ledsim_rule rule, ledsim_rule_info *info);

// A display at power-on, time 0. Returns NULL for a bad configuration or no memory.
ledsim_display *ledsim_create(const ledsim_config *config);
// NULL for a display that was made from a spec.
const ledsim_config *ledsim_get_config(const ledsim_display *display);

ledsim_status ledsim_set_pin(ledsim_display *display, ledsim_time time, ledsim_pin pin,
                             ledsim_level level);
ledsim_level ledsim_get_pin(const ledsim_display *display, ledsim_pin pin);
// Whether the pin has ever had a defined level.
bool ledsim_pin_was_driven(const ledsim_display *display, ledsim_pin pin);

// ---- Findings ----

typedef struct {
    ledsim_rule rule;
    ledsim_severity severity;
    uint32_t ic; // 0 is the one at the data input, and stands for all on the pins that they share
    uint64_t count;
    ledsim_time first;
    double measured; // the worst value seen; NAN where the rule measures nothing
    double limit;
    const char *unit;
    char message[LEDSIM_MESSAGE_SIZE];
} ledsim_finding;

// Returns false if the rule has not fired on that IC.
bool ledsim_get_finding(const ledsim_display *display, ledsim_rule rule, uint32_t ic,
                        ledsim_finding *finding);
// A timing rule's closest approach. Returns false if the input did not exercise it.
bool ledsim_get_margin(const ledsim_display *display, ledsim_rule rule, double *measured);

// Callbacks may be NULL. They may read findings, and must not change the display.
typedef struct {
    void *user;
    void (*on_transfer)(void *user, ledsim_time time, const char *description);
    void (*on_finding)(void *user, ledsim_time time, ledsim_rule rule, uint32_t ic, uint64_t count);
} ledsim_observer;

// Findings from before the call, such as those about the settings, are passed on at once.
void ledsim_observe(ledsim_display *display, const ledsim_observer *observer);

// ---- LEDs, glyphs and control words ----

// Returns false if the part has no such LED.
bool ledsim_describe_led(const ledsim_config *config, uint32_t led, ledsim_led_info *info);
// Columns from the left, top row in bit 0. Returns false outside printable ASCII.
bool ledsim_dot_glyph(uint32_t character, uint8_t columns[LEDSIM_COLUMNS]);
// Segments a to g in bits 0 to 6. Returns false for what seven segments cannot show.
bool ledsim_segment_glyph(uint32_t character, uint8_t *segments);
// Draws a text as a frame's picture would show it. `rows` are as many and as long as a frame's.
void ledsim_draw_text(const ledsim_config *config, const char *text, char *const rows[]);
// The HCMS-39xx control word 0 whose brightness is nearest.
uint8_t ledsim_hcms39xx_control_word(double brightness);
// The longest time from an IC's DIN to its DOUT in simultaneous mode, or 0.
ledsim_time ledsim_pass_through_delay(const ledsim_config *config);

#ifdef __cplusplus
}
#endif

#endif
