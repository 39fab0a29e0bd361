#include "models/hcms235x/parts.h"

#include "models/face/dots.h"
#include "models/hcms235x/tables.h"

#define DERATE_ABOVE_C 71
#define DERATE_MW_PER_C 23
#define JUNCTION_C_PER_W 45

static const Series hcms235x = {
    .name = "HCMS-235x",
    .face = &dots_face,
    .characters = HCMS235X_CHARACTERS,
    .figures = {[FIGURE_LED_MA] = OWN(HCMS235X_LED_MA),
                [FIGURE_LED_MAX_MA] = OWN(650.0 / HCMS235X_BITS),
                [FIGURE_LOGIC_MA] = OWN(2.2),
                [FIGURE_LOGIC_MAX_MA] = OWN(6.0),
                [FIGURE_IDLE_LOGIC_MA] = OWN(1.8),
                [FIGURE_IDLE_LOGIC_MAX_MA] = ASSUMED(2.6), // the sheet's "26" has lost its point
                [FIGURE_RATING_MW] = OWN(1310),
                [FIGURE_DERATE_ABOVE_C] = OWN(DERATE_ABOVE_C),
                [FIGURE_DERATE_MW_PER_C] = OWN(DERATE_MW_PER_C),
                [FIGURE_JUNCTION_C_PER_W] = OWN(JUNCTION_C_PER_W),
                [FIGURE_INPUT_LOW_V] = OWN(HCMS235X_INPUT_LOW_V),
                [FIGURE_INPUT_HIGH_V] = OWN(HCMS235X_INPUT_HIGH_V),
                [FIGURE_INPUT_OVER_SUPPLY_V] = OWN(0)},
    .settings = {[SET_AMBIENT] = {OWN(25), OWN(-55), OWN(100)},
                 [SET_SEED] = {ASSUMED(1)},
                 [HCMS235X_VDD] = {OWN(5), OWN(4.75), OWN(5.25)},
                 [HCMS235X_VCOL] = {OWN(3), OWN(2.75), OWN(3.5)}},
};

// The datasheet derates only the HCMS-2353.
static const Series hcms2351 = {
    .base = &hcms235x,
    .shares_datasheet = true,
    .figures = {[FIGURE_DERATE_ABOVE_C] = BORROWED(DERATE_ABOVE_C, "HCMS-2353"),
                [FIGURE_DERATE_MW_PER_C] = BORROWED(DERATE_MW_PER_C, "HCMS-2353"),
                [FIGURE_JUNCTION_C_PER_W] = BORROWED(JUNCTION_C_PER_W, "HCMS-2353")},
};

// It shifts and strobes in the same way.
static const Series hdsp200x = {.name = "HDSP-200x", .base = &hcms235x, .suffixes = "LP"};

static const Size large = {1, 1, OWN(5.0)};
static const Size small = {1, 1, OWN(3.8)};

// The sheet gives the intensity while an LED is on. Brightness 1 is a fifth of the time.
#define STROBED(peak_ucd) OWN((peak_ucd) / (double)HCMS235X_COLUMNS)

const PartRow hcms235x_parts[HCMS235X_PARTS] = {
    {"HCMS-2351", &hcms2351, &large, &(const Colour){"yellow", OWN(585), STROBED(2400)}},
    {"HCMS-2353", &hcms235x, &large, &(const Colour){"green", OWN(574), STROBED(3000)}},
    {"HDSP-2000", &hdsp200x, &small, &(const Colour){"red", ASSUMED(655), UNKNOWN}},
    {"HDSP-2001", &hdsp200x, &small, &(const Colour){"yellow", ASSUMED(585), UNKNOWN}},
    {"HDSP-2002", &hdsp200x, &small, &(const Colour){"high-efficiency red", ASSUMED(626), UNKNOWN}},
    {"HDSP-2003", &hdsp200x, &small, &(const Colour){"green", ASSUMED(574), UNKNOWN}},
};
