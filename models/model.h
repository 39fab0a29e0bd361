// What a driver IC's file provides: its pins and limits as data, and its behaviour as functions.
#ifndef MODELS_MODEL_H
#define MODELS_MODEL_H

#include "ledsim.h"
#include "sim/light.h"
#include "sim/nets.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define RULE_BIT(rule) (UINT64_C(1) << LEDSIM_RULE_##rule)

// What designs call a serial data pin and its clock, for sure and perhaps.
#define DATA_SPELLINGS "din mosi sdi sda sdata sdin copi ser", "data dat dout sdo d"
#define CLOCK_SPELLINGS "sck sclk scl", "clk clock ck"

typedef struct Chain Chain;

typedef enum {
    EDGE_DATA,
    EDGE_TAKE, // the clock edge that takes a data bit
    EDGE_CLOCK_RISE,
    EDGE_CLOCK_FALL,
    EDGE_ANY_CLOCK_RISE, // whether or not the IC listens
    EDGE_SELECT,
    EDGE_DESELECT,
    EDGE_RS,
    EDGE_RESET_FALL,
    EDGE_RESET_RISE
} Edge;

typedef enum { COLUMN_5V, COLUMN_3V, SUPPLY_COLUMNS } SupplyColumn;

typedef struct {
    ledsim_rule rule;
    const char *symbol;
    Edge from, to;
    double limit[SUPPLY_COLUMNS]; // ns, or Hz for the clock rate
    bool assumed;
} TimingRow;

// The terms of a datasheet's dissipation equation.
typedef struct {
    ledsim_setting logic_supply, led_supply;
    double logic_active_ma, logic_idle_ma;
    double rating_mw; // of one IC
    double derate_above_c, derate_mw_per_c;
    double junction_c_per_w; // 0 for unknown
    double junction_max_c;   // 0 for unknown
} Thermal;

typedef struct {
    uint32_t ic, lane, bit;
    uint32_t register_bit;
} LedSite;

typedef struct {
    uint64_t bits[3], unknown[3];
} ProbeValue;

typedef struct {
    ledsim_family_info info;
    const TimingRow *timing;
    uint32_t timing_rows;
    uint64_t other_rules; // beside the timing rows and the rules of all families
    Thermal thermal;
    double full_scale_ma;
    uint32_t lane_width;
    bool takes_on_rise;
    size_t bus_size;  // state that all ICs share
    size_t chip_size; // state of one IC

    void (*power_on)(Chain *chain);
    void (*on_pins)(Chain *chain, const SimEdges *edges);
    // Brings every IC's light integral up to the present.
    void (*integrate)(Chain *chain);
    // The IC's own refresh period, or 0 while it is refreshed from outside.
    SimTime (*own_period)(const Chain *chain);
    double (*drive_unit_ma)(const ledsim_config *config);
    bool (*locate)(const ledsim_config *config, uint32_t led, LedSite *site);
    ProbeValue (*probe)(const Chain *chain, uint32_t ic, uint32_t probe);
    void (*describe)(const Chain *chain, uint32_t ic, char *text, size_t size);
    // How to scale the LED current by `share`, as the end of a sentence.
    void (*advise)(const ledsim_config *config, uint32_t setting, double share, char *text,
                   size_t size);

    // The rest may be NULL.
    // A short cut past `on_pins` for what nearly all changes are: the data and the clock toggling
    // in mid-transfer.
    bool (*is_streaming)(const Chain *chain);
    void (*on_stream)(Chain *chain, uint32_t toggled);
    SupplyColumn (*supply_column)(const ledsim_config *config);
    void (*on_din)(Chain *chain, uint32_t ic); // the IC before it changed its DOUT
    void (*on_timer)(Chain *chain, uint32_t slot);
    void (*on_review)(Chain *chain);
    void (*on_end)(Chain *chain);
    uint32_t (*brightness_setting)(const Chain *chain, uint32_t ic); // for `advise`
    SimLevel (*final_dout)(const Chain *chain); // once pending pins and delays have passed
    SimLevel (*osc_out)(const Chain *chain, SimTime *next_change);
    SimTime (*next_probe_change)(const Chain *chain);
    SimTime least_output_delay;
} Model;

extern const Model tsm_model;
extern const Model hcms235x_model;
extern const Model hcms39xx_model;

const Model *model_of(ledsim_family family);

// A row's limit in ns or Hz, for this part at this supply.
double model_limit(const ledsim_config *config, const TimingRow *row);
double model_rating_mw(const ledsim_config *config);

static inline uint32_t config_ic_count(const ledsim_config *config) {
    return config->chain * config->part.ics;
}

#endif
