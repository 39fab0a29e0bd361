// The parts, as data. A new colour or size is one row of `catalogue`.
#include "models/model.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define SETTING(id) [LEDSIM_SET_##id]

typedef struct {
    ledsim_family family;
    const char *suffixes; // ordering letters that change nothing here
    uint32_t characters;
    // Per data bit, the digit and the segment; "p" is the point, "^" and "v" the colon.
    const char *bit_map;
    ledsim_setting_range settings[LEDSIM_SETTING_COUNT];
} Series;

// Table 1 of the datasheet. Its prose has bit 1 as segment A of digit 1, against the table.
static const Series tsm5x32 = {
    LEDSIM_TSM,
    "P",
    2,
    "2d2e2f2a2b2c2g--1d1e1f1a1b1c1g",
    {SETTING(VDD) = {true, 5, 4.75, 11}, SETTING(VLED) = {true, 4.4, 0, 0},
     SETTING(AMBIENT) = {true, 25, -20, 70}, SETTING(SEED) = {true, 1, 0, 0}},
};

static const Series tsm6x55 = {
    LEDSIM_TSM,
    "PTB",
    4,
    "4p4d4c4g4b4a4f4e3p3d3c3g3b3a3f3e2p2d2c2g2b2a2f2e1p1d1c1g1b1a1f1e:^:v",
    {SETTING(VDD) = {true, 5, 4.75, 11}, SETTING(VLED) = {true, 3.5, 0, 0},
     SETTING(IBR) = {true, 400e-6, 0, 600e-6}, SETTING(RBRIGHT) = {true, NAN, 0, 0},
     SETTING(AMBIENT) = {true, 25, -20, 70}, SETTING(SEED) = {true, 1, 0, 0}},
};

static const Series hcms235x = {
    LEDSIM_HCMS235X,
    "",
    4,
    "",
    {SETTING(VDD) = {true, 5, 4.75, 5.25}, SETTING(VCOL) = {true, 3, 2.75, 3.5},
     SETTING(AMBIENT) = {true, 25, -55, 100}, SETTING(SEED) = {true, 1, 0, 0}},
};

// VLOGIC works from 3.0 V by the timing table and Appendix B, though 3.1 V is recommended.
static const Series hcms39xx = {
    LEDSIM_HCMS39XX,
    "",
    4,
    "",
    {SETTING(VLOGIC) = {true, 3.3, 3.0, 5.5}, SETTING(VLED) = {true, 3.3, 3.1, 5.5},
     SETTING(FOSC) = {true, 145e3, 80e3, 210e3}, SETTING(LOAD) = {true, 15e-12, 0, 0},
     SETTING(AMBIENT) = {true, 25, -40, 85}, SETTING(SEED) = {true, 1, 0, 0},
     SETTING(CONTROL0) = {true, NAN, 0, 0}, SETTING(CONTROL1) = {true, NAN, 0, 0}},
};

typedef struct {
    const char *name;
    const Series *series;
    uint32_t ics;
    const char *colour;
    double wavelength_nm; // dominant where the datasheet has it, and otherwise peak
    double intensity_ucd;
    double height_mm;
    double forward_v;
    double vled_v; // 0 for the series' default
} Row;

// The HCMS-235x sheet gives the intensity while an LED is on. Brightness 1 is a fifth of the time.
#define STROBED(peak_ucd) ((peak_ucd) / 5.0)

static const Row catalogue[] = {
    {"TSM5032", &tsm5x32, 1, "red", 655, 200, 7.62, 1.6, 0},
    {"TSM5232", &tsm5x32, 1, "green", 565, 200, 7.62, 1.7, 0},
    {"TSM5732", &tsm5x32, 1, "high-efficiency red", 635, 200, 7.62, 1.7, 0},
    {"TSM6055", &tsm6x55, 1, "red", 655, 200, 12.7, 1.6, 3.0},
    {"TSM6255", &tsm6x55, 1, "green", 565, 1500, 12.7, 1.7, 0},
    {"TSM6755", &tsm6x55, 1, "high-efficiency red", 635, 800, 12.7, 1.7, 0},
    {"HCMS-2351", &hcms235x, 1, "yellow", 585, STROBED(2400), 5.0, 0, 0},
    {"HCMS-2353", &hcms235x, 1, "green", 574, STROBED(3000), 5.0, 0, 0},
    {"HCMS-3906", &hcms39xx, 1, "red", 624, 2300, 3.81, 0, 0},
    {"HCMS-3907", &hcms39xx, 1, "green", 572, 1000, 3.81, 0, 0},
    {"HCMS-3916", &hcms39xx, 2, "red", 624, 2300, 3.81, 0, 0},
    {"HCMS-3917", &hcms39xx, 2, "green", 572, 1000, 3.81, 0, 0},
    {"HCMS-3966", &hcms39xx, 1, "red", 624, 2300, 5.08, 0, 0},
    {"HCMS-3967", &hcms39xx, 1, "green", 572, 1000, 5.08, 0, 0},
    {"HCMS-3976", &hcms39xx, 2, "red", 624, 2300, 5.08, 0, 0},
    {"HCMS-3977", &hcms39xx, 2, "green", 572, 1000, 5.08, 0, 0},
};

static uint8_t mapped_led(const char *pair) {
    if (pair[0] == '-') {
        return LEDSIM_NO_LED;
    }
    if (pair[0] == ':') {
        return pair[1] == '^' ? LEDSIM_COLON_UPPER : LEDSIM_COLON_LOWER;
    }
    return (uint8_t)((pair[0] - '1') * 8 + (pair[1] == 'p' ? LEDSIM_POINT : pair[1] - 'a'));
}

bool ledsim_part_at(size_t index, ledsim_part *part) {
    if (index >= COUNT_OF(catalogue)) {
        return false;
    }
    const Row *row = &catalogue[index];
    const Series *series = row->series;
    *part = (ledsim_part){.family = series->family,
                          .ics = row->ics,
                          .characters = series->characters,
                          .wavelength_nm = row->wavelength_nm,
                          .intensity_ucd = row->intensity_ucd,
                          .height_mm = row->height_mm,
                          .forward_v = row->forward_v};
    snprintf(part->name, sizeof part->name, "%s", row->name);
    snprintf(part->colour, sizeof part->colour, "%s", row->colour);
    memcpy(part->settings, series->settings, sizeof part->settings);
    if (row->vled_v > 0) {
        part->settings[LEDSIM_SET_VLED].preset = row->vled_v;
    }
    memset(part->bit_map, LEDSIM_NO_LED, sizeof part->bit_map);
    for (size_t bit = 0; series->bit_map[2 * bit] != '\0'; bit++) {
        part->bit_map[bit] = mapped_led(&series->bit_map[2 * bit]);
    }
    return true;
}

static bool is_ordering_suffix(const char *rest, const Series *series) {
    // After a dash or a hash come options and bin codes, such as "-KL000" or "#200".
    if (*rest == '-' || *rest == '#') {
        return rest[1] != '\0' && strchr(rest, '.') == NULL;
    }
    while (*rest != '\0' && strchr(series->suffixes, toupper((unsigned char)*rest)) != NULL) {
        rest++;
    }
    return *rest == '\0';
}

static bool names_row(const char *name, const Row *row) {
    for (const char *wanted = row->name; *wanted != '\0'; wanted++) {
        name += strspn(name, "- _");
        if (*wanted != '-' && toupper((unsigned char)*name++) != *wanted) {
            return false;
        }
    }
    return is_ordering_suffix(name, row->series);
}

bool ledsim_part_find(const char *name, ledsim_part *part) {
    for (size_t index = 0; index < COUNT_OF(catalogue); index++) {
        if (names_row(name, &catalogue[index])) {
            return ledsim_part_at(index, part);
        }
    }
    return false;
}

const Model *model_of(ledsim_family family) {
    static const Model *const models[] = {[LEDSIM_TSM] = &tsm_model,
                                          [LEDSIM_HCMS235X] = &hcms235x_model,
                                          [LEDSIM_HCMS39XX] = &hcms39xx_model};
    return family < COUNT_OF(models) ? models[family] : NULL;
}

const ledsim_family_info *ledsim_describe_family(ledsim_family family) {
    const Model *model = model_of(family);
    return model != NULL ? &model->info : NULL;
}
