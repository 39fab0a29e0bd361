// What a family of driver ICs provides: its pins, limits, rules and parts as data, and its
// behaviour as functions. docs/adding-a-family.md walks through one.
#ifndef PART_FAMILY_H
#define PART_FAMILY_H

#include "models/part/series.h"
#include "sim/finding.h"
#include "sim/light.h"
#include "sim/nets.h"

#include <string.h>

typedef struct Bus Bus;

// The `spellings` and the `vague` names of a serial data pin, and of its clock.
#define DATA_SPELLINGS "din mosi sdi sda sdata sdin copi ser", "data dat dout sdo d"
#define CLOCK_SPELLINGS "sck sclk scl", "clk clock ck"

// ---- Rules ----

// The length of COMMON_RULES in bus/shared_rules.h.
enum { COMMON_RULE_COUNT = 9 };

// One rule's findings on one IC, from which its message is written.
typedef struct {
    const Bus *bus;
    const ledsim_spec *spec;
    const struct Rule *rule;
    uint32_t ic;
    uint64_t count;
    SimObservation worst;
} Occurrence;

typedef struct Rule {
    const char *name;
    SimSeverity severity;
    const char *unit;
    const char *summary;    // when it fires
    const char *fix;        // ends its message; NULL where `describe` says what to do
    const char *subject;    // timing rules: what was measured
    const char *usual_fix;  // timing rules: the fix, unless a glitch or a link is the cause
    bool is_setup;          // timing rules: see ledsim_rule_edges
    const char *worst_part; // see ledsim_spec_corner_name; NULL where all are alike
    uint32_t format;        // the first of scripts and scenarios that it counts in, if not 1

    // Each may be NULL.
    void (*describe)(const Occurrence *occurrence, char *message); // in place of the summary
    void (*describe_limit)(const ledsim_spec *spec, ledsim_rule_info *info);
    bool (*applies)(const ledsim_spec *spec);
} Rule;

// A rate's limit is a maximum, and is checked as the least period.
static inline bool rule_is_rate(const Rule *rule) {
    return strcmp(rule->unit, "Hz") == 0;
}

typedef struct {
    const ledsim_setting_info *info;
    const char *summary;
    const char *usual_unit; // with the prefix of its usual scale
    // Broken by a value outside the part's range. The observation's `value` is the setting.
    const Rule *range_rule;
    bool is_only_noted; // a value out of range is a note, since the design does not choose it
    // The value that the range is about, where other settings can decide it. May be NULL.
    double (*effective)(const ledsim_spec *spec);
} SettingKind;

// clang-format off
#define SETTING(...) .info = &(const ledsim_setting_info){__VA_ARGS__}
// clang-format on

// A family numbers its other edges from EDGE_OF_FAMILY.
enum { EDGE_DATA, EDGE_TAKE, EDGE_CLOCK_RISE, EDGE_CLOCK_FALL, EDGE_OF_FAMILY };

typedef struct {
    const char *name;
    uint32_t pin;
} Edge;

enum { SUPPLY_COLUMNS = 2 };

typedef struct {
    const Rule *rule;
    const char *symbol;
    uint8_t from, to;
    double limit[SUPPLY_COLUMNS]; // in the rule's unit, for each column of the datasheet's table
    const char *assumed_from;     // the sibling whose figure it is, or NULL for the family's own
} TimingRow;

// ---- Pins ----

// All that changed at one time.
typedef struct {
    SimEdges edges;
    // In a simulator's dump an edge sees the levels from before its time. In a sample, changes have
    // no known order: an edge takes the new levels, as an analyser's decoder does.
    bool is_unordered;
    bool is_checkpoint;   // the input has had a gap, so no change is timed
    SimNets seen;         // by an edge
    uint32_t surely_high; // at an edge, whatever the order was
} PinChange;

typedef void PinHandler(Bus *bus, const PinChange *change);

// The events that change the ICs' state. All but the first may be NULL.
typedef struct {
    void (*power_on)(Bus *bus);
    // For each change of the pins. bus/order.c decides the order of the middle three.
    PinHandler *before_edges;
    PinHandler *on_clock;  // the edges that take data
    PinHandler *on_select; // the edges that start a write
    PinHandler *on_levels; // the pins that those edges read, beside the data pin
    PinHandler *after_edges;
    void (*on_timer)(Bus *bus, uint32_t timer);
    void (*on_review)(Bus *bus); // every few milliseconds
    void (*on_end)(Bus *bus);    // of the input
} FamilyEvents;

// ---- Chips ----

typedef struct {
    uint32_t ic, lane, bit; // in that IC's light
    uint32_t register_bit;  // as the datasheet numbers it
    uint32_t stage, strobe; // in that IC; see ledsim_led_place
} LedSite;

// An LED as its face sees it.
typedef struct {
    uint32_t number;
    uint32_t character;   // dots: in reading order
    uint32_t column, row; // dots: within the character
} LedAddress;

// What an IC did over a span of time.
typedef struct {
    uint32_t peak;        // the highest sum of its LEDs' drive levels
    bool is_active;       // its logic drew the higher current
    bool is_blanked;      // it was active, but a pin kept its LEDs off
    bool shows_undefined; // power-on contents were lit
} Glow;

typedef struct {
    uint64_t bits[3], unknown[3];
} ProbeValue;

// Inside a package, and into the load on its pin.
typedef struct {
    SimTime inside, loaded;
} OutputDelay;

// A short cut past the events for what nearly all changes are: the data and the clock toggling in
// mid-transfer. Each pair may be NULL.
typedef struct {
    bool (*is_on)(const Bus *bus);
    void (*on_clock)(Bus *bus, bool rose);
    // Whether the streaming ICs are now a plain shift register that takes on the rise: see burst.h.
    bool (*may_burst)(const Bus *bus, OutputDelay *delay);
    void (*shift_burst)(Bus *bus, uint64_t bits, uint32_t count, SimTime last_rise,
                        SimTime longest_period);
} FamilyStreaming;

// The output pins. Any may be NULL.
typedef struct {
    SimLevel (*dout)(const void *chip, SimLevel din);
    SimLevel (*coming_dout)(const Bus *bus, const void *chip, SimLevel din); // after pending pins
    OutputDelay (*pass_through_delay)(const ledsim_spec *spec);
    SimTime least_delay; // the shortest that is simulated
    SimLevel (*osc)(const Bus *bus, SimTime *next_change);
} FamilyOutputs;

// What sets the LEDs' current. All but the first may be NULL.
typedef struct {
    // How to scale it by `share`, as the end of a sentence.
    void (*advise)(const ledsim_spec *spec, uint32_t brightness_code, double share, char *message);
    // Where a control word sets it.
    uint32_t (*brightness_code)(const void *chip);
    uint32_t (*nearest_brightness_code)(double brightness);
    // Where settings do: the typical current of an LED, and how many times that the maximum is.
    double (*led_ma)(const ledsim_spec *spec);
    double (*led_spread)(const ledsim_spec *spec);
} FamilyCurrent;

// The ICs' state, for people. The last three may be NULL.
typedef struct {
    ProbeValue (*probe)(const Bus *bus, uint32_t ic, uint32_t probe);
    void (*describe)(const Bus *bus, uint32_t ic, char *message);
    SimTime (*next_probe_change)(const Bus *bus);
    bool (*latched_bit)(const void *chip, uint32_t stage);
    bool (*find_obstacle)(const Bus *bus, bool is_dark, ledsim_obstacle *obstacle);
} FamilyInspection;

typedef struct {
    // The catalogue.
    const char *name;
    const PartRow *parts;
    uint32_t part_count;

    // The pins.
    const char *prefixes; // that designs put before their names
    const ledsim_pin_info *pins;
    uint32_t pin_count;
    uint32_t data_pin, clock_pin;
    uint32_t select_pins, strobe_pins; // one bit each
    uint32_t may_float_pins;           // since they are outputs at times
    bool takes_on_rise;
    bool select_latches; // a write lasts as long as the select, however the clock pauses

    // Settings and rules.
    const SettingKind *const *settings;
    uint32_t setting_count;
    uint32_t logic_supply, led_supply;                         // two of the settings
    void (*check_spec)(const ledsim_spec *spec, char *reason); // adds one to refuse it; may be NULL
    const Rule *const *rules; // all that it has, in the order to list them
    uint32_t rule_count;
    const TimingRow *timing;
    uint32_t timing_rows;
    const Edge *edges;                                  // from EDGE_OF_FAMILY on
    uint32_t (*supply_column)(const ledsim_spec *spec); // of the timing rows; may be NULL

    // The state.
    size_t chip_size;                // of one IC
    size_t shared_size;              // of what all ICs share
    const ledsim_probe_info *probes; // the shift register first
    uint32_t probe_count;

    // From bits to LEDs.
    uint32_t stages;                  // of one IC's shift register
    uint32_t start_bits;              // that come before those of a write
    bool has_bit_map;                 // the wiring decides which LED each stage drives
    uint32_t cell_columns, cell_rows; // of a character of dots
    bool (*locate)(const ledsim_spec *spec, LedAddress led, LedSite *site);

    // The light. The last three may be NULL.
    uint32_t lanes, lane_width; // of one IC
    double drive_levels;        // that make up FIGURE_LED_MA
    // Lets a span pass in which no pin changes.
    Glow (*shine)(void *chip, SimLight *light, SimTime span);
    // The IC's own refresh period, or 0 while it is refreshed from outside.
    SimTime (*own_period)(const Bus *bus);
    // The strobes in which a set bit gives light, one bit each. Without this, it always does.
    uint32_t (*lit_strobes)(const Bus *bus);
    // For an IC that lights its lanes in turn by itself: each lane's pattern, and their mean drive
    // level over a refresh. Returns false while the refresh stands still.
    bool (*mean_light)(const Bus *bus, uint32_t ic, uint64_t patterns[SIM_LANES], double *level);

    FamilyEvents events;
    FamilyStreaming streaming;
    FamilyOutputs outputs;
    FamilyCurrent current;
    FamilyInspection inspection;
} Family;

#endif
