#include "frontends/job/part_file.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"
#include "frontends/job/names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool suggest_part(const char *name, Problem *problem) {
    Nearest nearest = nearest_start(name);
    for (uint32_t i = 0; ledsim_catalogue_part(i) != NULL; i++) {
        nearest_offer(&nearest, ledsim_catalogue_part(i));
    }
    return FAIL(problem, "unknown part \"%.60s\"; did you mean %s? \"ledsim parts\" lists them",
                name, nearest.best);
}

static const char *const mounting_names[] = {[LEDSIM_MOUNTED_UPRIGHT] = "upright",
                                             [LEDSIM_MOUNTED_MIRRORED] = "mirrored",
                                             [LEDSIM_MOUNTED_FLIPPED] = "flipped",
                                             [LEDSIM_MOUNTED_UPSIDE_DOWN] = "upside-down"};

bool parse_mounting(const char *text, ledsim_mounting *mounting, Problem *problem) {
    for (uint32_t i = 0; i < COUNT_OF(mounting_names); i++) {
        if (same_word(text, mounting_names[i])) {
            *mounting = (ledsim_mounting)i;
            return true;
        }
    }
    return FAIL(problem,
                "the mounting \"%.40s\" is none of upright, upside-down, mirrored and flipped",
                text);
}

typedef struct {
    JsonFile json;
    ledsim_spec *part;
    Problem *problem;
} PartReader;

static const cJSON *key_of(const PartReader *reader, const char *key) {
    return cJSON_GetObjectItem(reader->json.root, key);
}

// `usual` if the key is left out, and "" if its value is no string.
static const char *string_of(const PartReader *reader, const char *key, const char *usual) {
    const cJSON *item = key_of(reader, key);
    return item == NULL ? usual : cJSON_IsString(item) ? item->valuestring : "";
}

#define REFUSE(reader, item, ...) JSON_FAIL(&(reader)->json, (item), __VA_ARGS__)

static bool read_name(PartReader *reader, const char *key, ledsim_label label) {
    const char *text = string_of(reader, key, NULL);
    if (text == NULL) {
        return true;
    }
    Text safe = {0};
    text_add_safely(&safe, text);
    const bool fits =
        safe.length > 0 && safe.length < LEDSIM_NAME_SIZE && safe.length == strcspn(text, "\n");
    text_free(&safe);
    return fits ? ledsim_spec_set_label(reader->part, label, text)
                : REFUSE(reader, key_of(reader, key),
                         "\"%s\" must be a string of 1 to %d printable bytes", key,
                         LEDSIM_NAME_SIZE - 1);
}

static bool read_number(PartReader *reader, const char *key, double least, double most,
                        double *value) {
    const cJSON *item = key_of(reader, key);
    if (item == NULL) {
        return true;
    }
    *value = item->valuedouble;
    return (cJSON_IsNumber(item) && *value >= least && *value <= most) ||
           REFUSE(reader, item, "\"%s\" must be a number from %g to %g", key, least, most);
}

static bool read_figure(PartReader *reader, const char *key, double least, double most) {
    double value = 0;
    return key_of(reader, key) == NULL || (read_number(reader, key, least, most, &value) &&
                                           ledsim_spec_set_figure(reader->part, key, value));
}

static bool read_count(PartReader *reader, const char *key, uint32_t least, uint32_t most,
                       uint32_t *count) {
    double value = *count;
    if (!read_number(reader, key, least, most, &value)) {
        return false;
    }
    *count = (uint32_t)value;
    return value == *count || REFUSE(reader, key_of(reader, key), "\"%s\" must be whole", key);
}

static bool read_colour(PartReader *reader) {
    static const struct {
        const char *name;
        double wavelength_nm;
    } colours[] = {{"red", 630},    {"orange", 603}, {"amber", 592},
                   {"yellow", 585}, {"green", 572},  {"blue", 470}};
    if (!read_name(reader, "colour", LEDSIM_LABEL_COLOUR)) {
        return false;
    }
    if (key_of(reader, "colour") == NULL || key_of(reader, "wavelength_nm") != NULL) {
        return read_figure(reader, "wavelength_nm", 380, 780);
    }
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        if (same_word(key_of(reader, "colour")->valuestring, colours[i].name)) {
            return ledsim_spec_set_figure(reader->part, "wavelength_nm", colours[i].wavelength_nm);
        }
    }
    return REFUSE(reader, key_of(reader, "colour"),
                  "a \"colour\" other than red, orange, amber, yellow, green or blue needs "
                  "\"wavelength_nm\"");
}

typedef struct {
    char text[LEDSIM_NAME_SIZE];
} FigureName;

// `which` is "min", "max" or "default", in any letter case.
static FigureName figure_of(const ledsim_setting_info *setting, const char *which) {
    FigureName name;
    snprintf(name.text, sizeof name.text, "%s.%s", setting->name,
             nearest_of(which, "min max default").best);
    return name;
}

static bool read_supply(PartReader *reader, const cJSON *supply) {
    const ledsim_setting_info *setting = NULL;
    if (!find_setting(supply->string, &setting, reader->problem)) {
        return JSON_FAILED(&reader->json, supply);
    }
    if (isnan(ledsim_spec_figure(reader->part, figure_of(setting, "default").text))) {
        return REFUSE(reader, supply, "the base part has no range for \"%s\"", supply->string);
    }
    if (!json_check_object(&reader->json, supply, "min max default")) {
        return false;
    }
    for (const cJSON *item = supply->child; item != NULL; item = item->next) {
        char buffer[JSON_SCALAR_SIZE];
        const char *text = json_scalar(item, buffer);
        double value = 0;
        if (!parse_setting(setting, text != NULL ? text : "", &value, reader->problem)) {
            return REFUSE(reader, item, "\"%s\": %s", item->string, reader->problem->text);
        }
        ledsim_spec_set_figure(reader->part, figure_of(setting, item->string).text, value);
    }
    // An end that is not given is 0, and a range from 0 to 0 is none.
    double least = ledsim_spec_figure(reader->part, figure_of(setting, "min").text);
    double most = ledsim_spec_figure(reader->part, figure_of(setting, "max").text);
    least = isnan(least) ? 0 : least;
    most = isnan(most) ? 0 : most;
    return least < most || (least == 0 && most == 0) ||
           REFUSE(reader, supply, "\"%s\" needs a \"min\" below its \"max\"", supply->string);
}

static bool read_limit(PartReader *reader, const cJSON *item) {
    const char *rule = NULL;
    ledsim_rule_info info;
    if (!find_rule(item->string, &rule, reader->problem)) {
        return JSON_FAILED(&reader->json, item);
    }
    if (!ledsim_spec_describe_rule(reader->part, rule, &info) || !info.is_timing) {
        return REFUSE(reader, item, "\"%s\" is no timing rule of the base part", item->string);
    }
    char buffer[JSON_SCALAR_SIZE];
    const char *text = json_scalar(item, buffer);
    ledsim_time time = 0;
    double hertz = 0;
    text = text != NULL ? text : "";
    if (info.is_maximum ? !parse_frequency(text, &hertz, reader->problem)
                        : !parse_time(text, &time, reader->problem)) {
        return REFUSE(reader, item, "\"%s\": %s", item->string, reader->problem->text);
    }
    ledsim_spec_set_figure(reader->part, rule, info.is_maximum ? hertz : (double)time / LEDSIM_NS);
    return info.is_maximum || (time > 0 && time <= LEDSIM_S) ||
           REFUSE(reader, item, "\"%s\" must be from 1 ps to 1 s", item->string);
}

static bool read_each(PartReader *reader, const char *key,
                      bool (*read)(PartReader *, const cJSON *)) {
    const cJSON *object = key_of(reader, key);
    bool is_read = object == NULL || json_check_object(&reader->json, object, NULL);
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, object) {
        is_read = is_read && read(reader, item);
    }
    return is_read;
}

static bool read_bit_map(PartReader *reader) {
    const cJSON *map = key_of(reader, "bit_map");
    const uint32_t most = ledsim_spec_count(reader->part, LEDSIM_COUNT_MAPPED_BITS);
    if (map == NULL) {
        return true;
    }
    if (most == 0) {
        return REFUSE(reader, map, "\"bit_map\" needs a part with segments or lamps as its base");
    }
    if (!cJSON_IsArray(map) || map->child == NULL || (uint32_t)cJSON_GetArraySize(map) > most) {
        return REFUSE(reader, map, "\"bit_map\" must list 1 to %u LEDs", most);
    }
    const char **leds = allocate(most, sizeof *leds);
    uint32_t count = 0;
    for (const cJSON *item = map->child; item != NULL; item = item->next) {
        leds[count++] = cJSON_IsNull(item) ? NULL : cJSON_IsString(item) ? item->valuestring : "";
    }
    const uint32_t wired = ledsim_spec_map_bits(reader->part, leds, count);
    free(leds);
    return wired == count ||
           REFUSE(reader, cJSON_GetArrayItem(map, (int)wired),
                  "\"bit_map\": bit %u must be null, or an LED not named before: \"1a\" to \"5g\", "
                  "\"1dp\" to \"5dp\", \"colon_upper\" or \"colon_lower\"",
                  wired + 1);
}

enum { MOST_DIGITS = 5, MARKS_SIZE = 16 };

// Segments may stand apart or together, as in "dp g f e d c b a" and "abcdefg.". Gives the marks
// 'a' to 'g', '.' for the point and '-' for a bit with no LED.
static bool read_segment_order(PartReader *reader, char marks[MARKS_SIZE]) {
    const char *text = string_of(reader, "segments", "abcdefg.");
    size_t count = 0;
    bool is_valid = true;
    for (text += strspn(text, " ,"); *text != '\0' && is_valid; text += strspn(text, " ,")) {
        const bool is_point = starts_with_any_case(text, "dp");
        const char mark = (char)(is_point ? '.' : tolower((unsigned char)*text));
        is_valid = count + 1 < MARKS_SIZE && strchr("abcdefg.-", mark) != NULL &&
                   (mark == '-' || strchr(marks, mark) == NULL);
        marks[count] = (char)(is_valid ? mark : '\0');
        count++;
        text += is_point ? 2 : 1;
    }
    for (const char *segment = "abcdefg"; *segment != '\0'; segment++) {
        is_valid &= strchr(marks, *segment) != NULL;
    }
    return is_valid ||
           REFUSE(reader, key_of(reader, "segments"),
                  "\"segments\" must name each of a to g once, first bit first, and may "
                  "have dp, and - for a bit with no LED, as in \"a b c d e f g dp\"");
}

// Adds the LED of each data bit, first bit first, or "" for none.
static bool name_bits(PartReader *reader, uint32_t digits, StringList *bits) {
    const cJSON *colon = key_of(reader, "colon");
    const char *side = string_of(reader, "first_digit", "left");
    char marks[MARKS_SIZE] = "";
    if (!is_one_of(side, "left right")) {
        return REFUSE(reader, key_of(reader, "first_digit"),
                      "\"first_digit\" must be \"left\" or \"right\"");
    }
    if (colon != NULL && !cJSON_IsBool(colon)) {
        return REFUSE(reader, colon, "\"colon\" must be true or false");
    }
    if (!read_segment_order(reader, marks)) {
        return false;
    }
    for (uint32_t i = 0; i < digits; i++) {
        const uint32_t digit = same_word(side, "left") ? i + 1 : digits - i;
        for (const char *mark = marks; *mark != '\0'; mark++) {
            list_append(bits, *mark == '-' ? "" : *mark == '.' ? "%udp" : "%u%c", digit, *mark);
        }
    }
    if (cJSON_IsTrue(colon)) {
        list_append(bits, "colon_upper");
        list_append(bits, "colon_lower");
    }
    return true;
}

static bool read_digits(PartReader *reader) {
    static const char *const companions[] = {"segments", "first_digit", "colon"};
    const cJSON *item = key_of(reader, "digits");
    const uint32_t most = ledsim_spec_count(reader->part, LEDSIM_COUNT_MAPPED_BITS);
    for (size_t i = 0; i < COUNT_OF(companions) && item == NULL; i++) {
        if (key_of(reader, companions[i]) != NULL) {
            return REFUSE(reader, key_of(reader, companions[i]), "\"%s\" needs \"digits\"",
                          companions[i]);
        }
    }
    if (item == NULL) {
        return true;
    }
    if (most == 0 || key_of(reader, "bit_map") != NULL) {
        return REFUSE(reader, item, "\"digits\" %s",
                      most == 0 ? "needs a part with segments or lamps as its base"
                                : "and \"bit_map\" say the same thing: give one of them");
    }
    StringList bits = {0};
    uint32_t digits = 0;
    if (!read_count(reader, "digits", 1, MOST_DIGITS, &digits) ||
        !name_bits(reader, digits, &bits)) {
        return false;
    }
    const char *leds[MOST_DIGITS * MARKS_SIZE];
    const uint32_t count = (uint32_t)bits.count;
    for (uint32_t bit = 0; bit < count; bit++) {
        leds[bit] = *bits.items[bit] != '\0' ? bits.items[bit] : NULL;
    }
    const bool fits = ledsim_spec_map_bits(reader->part, leds, count) == count;
    list_free(&bits);
    return fits ||
           REFUSE(reader, item, "these digits take %u bits, and the base part has %u", count, most);
}

static bool read_mounting(PartReader *reader) {
    ledsim_mounting way = LEDSIM_MOUNTED_UPRIGHT;
    return parse_mounting(string_of(reader, "mounting", "upright"), &way, reader->problem)
               ? ledsim_spec_set_mounting(reader->part, way)
               : JSON_FAILED(&reader->json, key_of(reader, "mounting"));
}

static bool read_ics(PartReader *reader) {
    const bool can_chain = ledsim_spec_count(reader->part, LEDSIM_COUNT_OUTPUTS) > 0;
    uint32_t ics = ledsim_spec_count(reader->part, LEDSIM_COUNT_ICS_A_PACKAGE);
    return read_count(reader, "ics", 1, can_chain ? LEDSIM_MAX_ICS : 1, &ics) &&
           ledsim_spec_set_count(reader->part, LEDSIM_COUNT_ICS_A_PACKAGE, ics);
}

static bool read_part(PartReader *reader) {
    uint32_t format = 1;
    if (!json_check_object(
            &reader->json, reader->json.root,
            "format base name description colour wavelength_nm intensity_ucd "
            "height_mm ics ranges limits bit_map digits segments first_digit colon mounting") ||
        !read_count(reader, "format", 1, 1, &format)) {
        return false;
    }
    const cJSON *base = key_of(reader, "base");
    if (!cJSON_IsString(base)) {
        return REFUSE(reader, base, "a part file needs \"base\", the name of a catalogue part");
    }
    reader->part = ledsim_spec_create(base->valuestring);
    if (reader->part == NULL) {
        suggest_part(base->valuestring, reader->problem);
        return REFUSE(reader, base, "\"base\": %s", reader->problem->text);
    }
    ledsim_spec_set_label(reader->part, LEDSIM_LABEL_ORIGIN, reader->json.name);
    return read_name(reader, "name", LEDSIM_LABEL_NAME) && read_colour(reader) &&
           read_figure(reader, "intensity_ucd", 1e-3, 1e9) &&
           read_figure(reader, "height_mm", 2, 30) && read_ics(reader) &&
           read_each(reader, "ranges", read_supply) && read_each(reader, "limits", read_limit) &&
           read_bit_map(reader) && read_digits(reader) && read_mounting(reader);
}

bool part_read(Stream *stream, ledsim_spec **part, Problem *problem) {
    PartReader reader = {.problem = problem};
    const bool read = json_read(&reader.json, stream, problem) && read_part(&reader);
    json_close(&reader.json);
    *part = reader.part;
    return read;
}

bool part_load(const char *name, const char *origin, ledsim_spec **part, char **path,
               Problem *problem) {
    *part = ledsim_spec_create(name);
    if (*part != NULL) {
        return true;
    }
    if (!has_extension(name, ".json") && strchr(name, '/') == NULL) {
        return suggest_part(name, problem);
    }
    *path = path_beside(origin, name);
    Stream stream;
    const bool read =
        stream_open(&stream, *path, NULL, problem) && part_read(&stream, part, problem);
    stream_close(&stream);
    return read;
}
