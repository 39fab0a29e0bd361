#include "models/tsm/parts.h"

#include "models/face/digits.h"
#include "models/face/lamps.h"
#include "models/tsm/numbers.h"

#define FORWARD_V 1.7
#define RED_FORWARD_V 1.6
#define MOST_PIN_V 12
#define LEAST_VDD_V 4.75
#define MOST_VDD_V 11
#define LOGIC_MA 7 // the sheets give only this maximum
#define FULL_LIGHT_V 3.0

// What both datasheets say alike. VLED's own limits are in a missing figure: under the LED's
// forward drop nothing lights, and no other pin may pass 12 V.
static const Series driver = {
    .name = "TSM",
    .figures = {[FIGURE_FORWARD_V] = OWN(FORWARD_V),
                [FIGURE_LED_MA] = OWN(TSM_SEGMENT_MA),
                [FIGURE_LOGIC_MA] = OWN(LOGIC_MA),
                [FIGURE_LOGIC_MAX_MA] = OWN(LOGIC_MA),
                [FIGURE_IDLE_LOGIC_MA] = OWN(LOGIC_MA),
                [FIGURE_IDLE_LOGIC_MAX_MA] = OWN(LOGIC_MA),
                [FIGURE_RATING_MW] = OWN(600),
                [FIGURE_INPUT_LOW_V] = OWN(TSM_INPUT_LOW_V),
                [FIGURE_INPUT_HIGH_V] = OWN(TSM_INPUT_HIGH_V),
                [FIGURE_INPUT_MAX_V] = OWN(MOST_PIN_V)},
    .settings = {[SET_AMBIENT] = {OWN(25), OWN(-20), OWN(70)},
                 [SET_SEED] = {ASSUMED(1)},
                 [TSM_VDD] = {OWN(5)},
                 [TSM_VLED] = {.least = ASSUMED(FORWARD_V), .most = ASSUMED(MOST_PIN_V)}},
};

// Table 1 of the datasheet. Its prose has bit 1 as segment A of digit 1, against the table.
static const Series tsm5x32 = {
    .name = "TSM5X32",
    .base = &driver,
    .shares_datasheet = true,
    .suffixes = "P",
    .face = &digits_face,
    .characters = 2,
    .bit_map = "2d 2e 2f 2a 2b 2c 2g - 1d 1e 1f 1a 1b 1c 1g",
    .figures = {[FIGURE_FULL_LIGHT_V] = BORROWED(FULL_LIGHT_V, "TSM6X55")},
    .settings = {[TSM_VDD] = {.least = BORROWED(LEAST_VDD_V, "TSM6X55"),
                              .most = BORROWED(MOST_VDD_V, "TSM6X55")},
                 [TSM_VLED] = {OWN(4.4)}},
};

static const Series tsm5032 = {
    .base = &tsm5x32,
    .shares_datasheet = true,
    .suffixes = "P",
    .figures = {[FIGURE_FORWARD_V] = OWN(RED_FORWARD_V)},
    .settings = {[TSM_VLED] = {.least = ASSUMED(RED_FORWARD_V)}},
};

static const Series tsm6x55 = {
    .name = "TSM6X55",
    .base = &driver,
    .shares_datasheet = true,
    .suffixes = "PTB",
    .face = &digits_face,
    .characters = 4,
    .bit_map = "4dp 4d 4c 4g 4b 4a 4f 4e 3dp 3d 3c 3g 3b 3a 3f 3e "
               "2dp 2d 2c 2g 2b 2a 2f 2e 1dp 1d 1c 1g 1b 1a 1f 1e colon_upper colon_lower",
    .figures = {[FIGURE_FULL_LIGHT_V] = OWN(FULL_LIGHT_V)},
    .settings = {[TSM_VDD] = {.least = OWN(LEAST_VDD_V), .most = OWN(MOST_VDD_V)},
                 [TSM_VLED] = {OWN(3.5)},
                 [TSM_IBR] = {OWN(400e-6), OWN(0), OWN(600e-6)},
                 [TSM_RBRIGHT] = OPTIONAL_SETTING,
                 [TSM_RMARKED] = {ASSUMED(10e3)}},
};

static const Series tsm6055 = {
    .base = &tsm6x55,
    .shares_datasheet = true,
    .suffixes = "PTB",
    .figures = {[FIGURE_FORWARD_V] = OWN(RED_FORWARD_V)},
    .settings = {[TSM_VLED] = {.preset = OWN(FULL_LIGHT_V), .least = ASSUMED(RED_FORWARD_V)}},
};

// The setup and hold times that the modules only assume are this IC's own.
static const Series mm5450 = {
    .name = "MM5450",
    .base = &tsm6x55,
    .suffixes = "BYNV",
    .face = &lamps_face,
    .characters = 34,
    .settings = {[SET_AMBIENT] = {.least = OWN(-40), .most = OWN(85)}},
    .limits = {[TSM_DATA_SETUP] = OWN(TSM_DATA_MARGIN_NS),
               [TSM_DATA_HOLD] = OWN(TSM_DATA_MARGIN_NS),
               [TSM_ENABLE_SETUP] = OWN(TSM_ENABLE_SETUP_NS)},
};

// Its 35th output takes the place of ENABLE.
static const Series mm5451 = {.base = &mm5450,
                              .shares_datasheet = true,
                              .suffixes = "BYNV",
                              .face = &lamps_face,
                              .characters = 35,
                              .pin_count = TSM_ENABLE};

static const Size small = {1, 1, OWN(7.62)};
static const Size large = {1, 1, OWN(12.7)};
static const Size lamps = {1, 1, ASSUMED(3)};

#define RED(ucd) (&(const Colour){"red", OWN(655), OWN(ucd)})
#define GREEN(ucd) (&(const Colour){"green", OWN(565), OWN(ucd)})
#define BRIGHT_RED(ucd) (&(const Colour){"high-efficiency red", OWN(635), OWN(ucd)})

// A bare driver has whatever LEDs its board has.
static const Colour any_colour = {"red", ASSUMED(635), UNKNOWN};

const PartRow tsm_parts[TSM_PARTS] = {
    {"TSM5032", &tsm5032, &small, RED(200)},        {"TSM5232", &tsm5x32, &small, GREEN(200)},
    {"TSM5732", &tsm5x32, &small, BRIGHT_RED(200)}, {"TSM6055", &tsm6055, &large, RED(200)},
    {"TSM6255", &tsm6x55, &large, GREEN(1500)},     {"TSM6755", &tsm6x55, &large, BRIGHT_RED(800)},
    {"MM5450", &mm5450, &lamps, &any_colour},       {"MM5451", &mm5451, &lamps, &any_colour},
};
