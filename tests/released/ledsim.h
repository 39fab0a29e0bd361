// libledsim: pin-level models of serial LED display modules.
//
// Make a display, tell it each pin change in time order, then ask what it shows and which limits
// were broken. The library has no global state, prints nothing, and allocates only in the
// functions named *_create. Different displays may be used from different threads.
#ifndef LEDSIM_H
#define LEDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LEDSIM_VERSION "0.1.0"

// ---- Time and levels ----

typedef int64_t ledsim_time; // picoseconds

#define LEDSIM_NS INT64_C(1000)
#define LEDSIM_US (1000 * LEDSIM_NS)
#define LEDSIM_MS (1000 * LEDSIM_US)
#define LEDSIM_S (1000 * LEDSIM_MS)
#define LEDSIM_TIME_MAX (LEDSIM_S * 86400 * 106)
#define LEDSIM_EXPOSURE_MAX (LEDSIM_S * 3600)
#define LEDSIM_NEVER INT64_MAX

typedef enum { LEDSIM_LOW, LEDSIM_HIGH, LEDSIM_X, LEDSIM_Z } ledsim_level;

typedef enum {
    LEDSIM_OK,
    LEDSIM_TIME_BACKWARDS,
    LEDSIM_TIME_OVERFLOW,
    LEDSIM_NO_SUCH_PIN,
    LEDSIM_ALREADY_FINISHED
} ledsim_status;

enum {
    LEDSIM_MAX_ICS = 256,
    LEDSIM_MAX_PINS = 8,
    LEDSIM_NAME_SIZE = 40,
    LEDSIM_MESSAGE_SIZE = 512,
    LEDSIM_QUANTITY_SIZE = 32
};

typedef struct {
    char text[LEDSIM_QUANTITY_SIZE];
} ledsim_quantity;

// For people: "8.2 us", "4.016 MHz".
ledsim_quantity ledsim_format_time(ledsim_time time);
ledsim_quantity ledsim_format_hertz(double hertz);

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
    const char *spellings; // other names that mean this pin, with spaces between
    const char *vague;     // names that may mean it, or something else in a design
    bool optional;
    bool idles_high;  // what X or Z reads as
    bool absent_high; // the level of an optional pin that is never set
} ledsim_pin_info;

typedef struct {
    const char *name;
    uint32_t width;
} ledsim_probe_info;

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

typedef enum { LEDSIM_NOTE, LEDSIM_WARNING, LEDSIM_ERROR } ledsim_severity;

const char *ledsim_rule_name(ledsim_rule rule);
const char *ledsim_severity_name(ledsim_severity severity);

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

typedef struct {
    const char *name;
    const char *unit;   // values are in this unit, with no prefix; "" for a whole number
    double usual_scale; // the prefix that datasheets use, such as 1e-6
    double least, most; // what can be simulated
} ledsim_setting_info;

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

typedef struct {
    ledsim_severity severity;
    const char *summary;
    const char *symbol; // the datasheet's, or ""
    const char *unit;
    double limit; // NAN where there is no single figure
    bool is_timing;
    bool is_maximum;
    bool assumed; // the figure is not in the part's own datasheet
} ledsim_rule_info;

// Returns false if the rule does not apply to the part.
bool ledsim_describe_rule(const ledsim_config *config, ledsim_rule rule, ledsim_rule_info *info);

typedef struct ledsim_display ledsim_display;

// A display at power-on, time 0. Returns NULL for a bad configuration or no memory.
ledsim_display *ledsim_create(const ledsim_config *config);
void ledsim_destroy(ledsim_display *display);
const ledsim_config *ledsim_get_config(const ledsim_display *display);
uint32_t ledsim_ic_count(const ledsim_display *display);
ledsim_time ledsim_now(const ledsim_display *display);

typedef struct {
    ledsim_time time;
    uint32_t pin;
    uint32_t level;
} ledsim_change;

// Changes at one time take effect together, once time moves on, so their order does not matter.
ledsim_status ledsim_set_pin(ledsim_display *display, ledsim_time time, ledsim_pin pin,
                             ledsim_level level);
ledsim_status ledsim_set_pins(ledsim_display *display, const ledsim_change *changes, size_t count);
ledsim_level ledsim_get_pin(const ledsim_display *display, ledsim_pin pin);
// Whether the pin has ever had a defined level.
bool ledsim_pin_was_driven(const ledsim_display *display, ledsim_pin pin);
ledsim_status ledsim_advance(ledsim_display *display, ledsim_time time);
// Lets the changes at the present time take effect now.
void ledsim_commit(ledsim_display *display);
// Ends the input at the present time and runs the checks that wait for the end.
void ledsim_finish(ledsim_display *display);

// The whole state as plain bytes, valid for displays of the same configuration in this process.
size_t ledsim_state_size(const ledsim_display *display);
void ledsim_save(const ledsim_display *display, void *state);
// Frames cannot reach back before a restored state.
void ledsim_restore(ledsim_display *display, const void *state);

// ---- Outputs and internal state ----

ledsim_level ledsim_dout(const ledsim_display *display);
// For simulators without delays: DOUT's next level, shown once the clock is past its active phase.
ledsim_level ledsim_dout_without_delay(const ledsim_display *display, ledsim_level shown);
// The first time after the present at which DOUT may change, or LEDSIM_NEVER.
ledsim_time ledsim_next_dout_change(const ledsim_display *display);
// `next_change` gets the same for OSC.
ledsim_level ledsim_osc_out(const ledsim_display *display, ledsim_time *next_change);

enum { LEDSIM_PROBE_SIZE = 161 };

// Writes a probe as the characters 0, 1 and x, highest bit first.
void ledsim_read_probe(const ledsim_display *display, uint32_t ic, uint32_t probe,
                       char bits[LEDSIM_PROBE_SIZE]);
// The first time after the present at which a probe or a finding may change with no pin change.
ledsim_time ledsim_next_probe_change(const ledsim_display *display);
// An IC's state in plain words.
void ledsim_describe_ic(const ledsim_display *display, uint32_t ic, char text[LEDSIM_MESSAGE_SIZE]);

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
// The number of findings, one a rule and IC, that are at least this grave.
uint32_t ledsim_count_findings(const ledsim_display *display, ledsim_severity at_least);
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

// ---- Frames ----

typedef struct {
    double led_avg_ma;     // whole display
    double led_peak_ma;    // whole display
    double dissipation_mw; // worst package
    double junction_c;     // worst IC; NAN where the datasheet has no thermal resistance
} ledsim_power;

enum { LEDSIM_ROWS = 7, LEDSIM_COLUMNS = 5 };

// The mean light of one exposure. Only ledsim_frame_create makes one.
typedef struct {
    ledsim_time at; // the end of the exposure
    ledsim_time exposure;
    uint32_t characters;
    uint32_t led_count;
    double *brightness; // dots row by row from the top left; segments by their numbers
    double brightest;
    char *text;
    uint32_t picture_rows;
    char *picture[LEDSIM_ROWS];
    ledsim_power power;
} ledsim_frame;

ledsim_frame *ledsim_frame_create(const ledsim_display *display);
void ledsim_frame_destroy(ledsim_frame *frame);

// The exposure of a frame that names none, as of now.
ledsim_time ledsim_exposure(const ledsim_display *display);
// The frame whose exposure ends at `at`; 0 selects the usual exposure. In the future the pins hold
// their levels. The exposure is cut short at time 0 and where the display's memory of the past
// ends, which is at least one usual exposure ago.
void ledsim_take_frame(ledsim_display *display, ledsim_time at, ledsim_time exposure,
                       ledsim_frame *frame);
// What the display settles on: one more exposure if it refreshes itself, and otherwise the last
// whole refresh periods.
void ledsim_take_settled_frame(ledsim_display *display, ledsim_frame *frame);
// An exposure of any length whose start is known beforehand.
void ledsim_open_frame(ledsim_display *display, ledsim_time start, ledsim_frame *frame);
void ledsim_close_frame(ledsim_display *display, ledsim_time at, ledsim_frame *frame);

// The exposure with the highest dissipation so far. Returns false before the first one is over.
bool ledsim_get_worst_power(const ledsim_display *display, ledsim_power *power, ledsim_time *at);

typedef struct {
    char name[LEDSIM_NAME_SIZE]; // "1a", "colon_upper", "character 2, column 3, row 1"
    uint32_t ic;
    uint32_t register_bit; // as the datasheet numbers it
    double full_scale_ma;  // the mean current of brightness 1
} ledsim_led_info;

// Returns false if the part has no such LED.
bool ledsim_describe_led(const ledsim_config *config, uint32_t led, ledsim_led_info *info);

// ---- Glyphs and control words, for writing drivers ----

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
