#include "frontends/app/job/part_file.h"

#include "frontends/app/job/job.h"
#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The files in share/ledsim/parts.
static const struct {
    const char *part, *file;
} examples[] = {{"HCMS-2912", "hcms-2912.json"},
                {"HDSP-2000", "hdsp-2000.json"},
                {"MM5450", "mm5450-board.json"}};

static bool suggest_part(const char *name, Problem *problem) {
    Nearest nearest = nearest_start(name);
    ledsim_part part;
    for (size_t i = 0; ledsim_part_at(i, &part); i++) {
        nearest_offer(&nearest, part.name);
    }
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        nearest_offer(&nearest, examples[i].part);
    }
    const bool is_29xx = starts_with(name, "HCMS-29") || starts_with(name, "HCMS29");
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        if (is_29xx ? i == 0 : same_word(nearest.best, examples[i].part)) {
            char *folder = installed_path("share/ledsim/parts");
            problem_set(problem,
                        "unknown part \"%.60s\"; the nearest is the example part file for the %s: "
                        "--part %s/%s",
                        name, examples[i].part, folder, examples[i].file);
            free(folder);
            return false;
        }
    }
    return FAIL(problem, "unknown part \"%.60s\"; did you mean %s? \"ledsim parts\" lists them",
                name, nearest.best);
}

uint8_t segment_led_named(const char *name) {
    if (is_one_of(name, "colon_upper colon_lower")) {
        return same_word(name, "colon_upper") ? LEDSIM_COLON_UPPER : LEDSIM_COLON_LOWER;
    }
    if (name[0] < '1' || name[0] > '0' + LEDSIM_MAX_DIGITS ||
        !is_one_of(name + 1, "a b c d e f g dp")) {
        return LEDSIM_NO_LED;
    }
    const int segment = name[2] != '\0' ? LEDSIM_POINT : tolower((unsigned char)name[1]) - 'a';
    return (uint8_t)((name[0] - '1') * 8 + segment);
}

typedef struct {
    JsonFile json;
    ledsim_part *part;
    Problem *problem;
} Reader;

static const cJSON *key_of(const Reader *reader, const char *key) {
    return cJSON_GetObjectItem(reader->json.root, key);
}

#define REFUSE(reader, item, ...) JSON_FAIL(&(reader)->json, (item), (reader)->problem, __VA_ARGS__)

static bool read_name(Reader *reader, const char *key, char name[LEDSIM_NAME_SIZE]) {
    const cJSON *item = key_of(reader, key);
    if (item == NULL) {
        return true;
    }
    const char *text = cJSON_GetStringValue(item);
    Text safe = {0};
    text_add_safely(&safe, text != NULL ? text : "");
    const bool fits = text != NULL && safe.length > 0 && safe.length < LEDSIM_NAME_SIZE &&
                      safe.length == strcspn(text, "\n");
    text_free(&safe);
    if (!fits) {
        return REFUSE(reader, item, "\"%s\" must be a string of 1 to %d printable bytes", key,
                      LEDSIM_NAME_SIZE - 1);
    }
    snprintf(name, LEDSIM_NAME_SIZE, "%s", text);
    return true;
}

static bool read_number(Reader *reader, const char *key, double least, double most, double *value) {
    const cJSON *item = key_of(reader, key);
    if (item == NULL) {
        return true;
    }
    *value = item->valuedouble;
    return (cJSON_IsNumber(item) && *value >= least && *value <= most) ||
           REFUSE(reader, item, "\"%s\" must be a number from %g to %g", key, least, most);
}

static bool read_count(Reader *reader, const char *key, uint32_t least, uint32_t most,
                       uint32_t *count) {
    double value = *count;
    if (!read_number(reader, key, least, most, &value)) {
        return false;
    }
    *count = (uint32_t)value;
    return value == *count || REFUSE(reader, key_of(reader, key), "\"%s\" must be whole", key);
}

static bool read_colour(Reader *reader) {
    static const struct {
        const char *names;
        double wavelength_nm;
    } colours[] = {{"red", 630},    {"orange", 603}, {"amber", 592},
                   {"yellow", 585}, {"green", 572},  {"blue", 470}};
    ledsim_part *part = reader->part;
    if (!read_name(reader, "colour", part->colour)) {
        return false;
    }
    if (key_of(reader, "colour") == NULL || key_of(reader, "wavelength_nm") != NULL) {
        return read_number(reader, "wavelength_nm", 380, 780, &part->wavelength_nm);
    }
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        if (same_word(part->colour, colours[i].names)) {
            part->wavelength_nm = colours[i].wavelength_nm;
            return true;
        }
    }
    return REFUSE(reader, key_of(reader, "colour"),
                  "a \"colour\" other than red, orange, amber, yellow, green or blue needs "
                  "\"wavelength_nm\"");
}

static bool read_supply(Reader *reader, const cJSON *supply) {
    ledsim_setting setting = 0;
    if (!find_setting(supply->string, &setting, reader->problem)) {
        return JSON_FAILED(&reader->json, supply, reader->problem);
    }
    ledsim_setting_range *range = &reader->part->settings[setting];
    if (!range->used || isnan(range->preset)) {
        return REFUSE(reader, supply, "the base part has no range for \"%s\"", supply->string);
    }
    if (!json_check_object(&reader->json, supply, "min max default", reader->problem)) {
        return false;
    }
    for (const cJSON *item = supply->child; item != NULL; item = item->next) {
        char buffer[JSON_SCALAR_SIZE];
        const char *text = json_scalar(item, buffer);
        double *field = same_word(item->string, "min")   ? &range->least
                        : same_word(item->string, "max") ? &range->most
                                                         : &range->preset;
        if (!parse_setting(setting, text != NULL ? text : "", field, reader->problem)) {
            return REFUSE(reader, item, "\"%s\": %s", item->string, reader->problem->text);
        }
    }
    return range->least < range->most || (range->least == 0 && range->most == 0) ||
           REFUSE(reader, supply, "\"%s\" needs a \"min\" below its \"max\"", supply->string);
}

static bool read_limit(Reader *reader, const cJSON *item) {
    const ledsim_config config = ledsim_default_config(reader->part);
    ledsim_rule rule = 0;
    ledsim_rule_info info;
    if (!find_rule(item->string, &rule, reader->problem)) {
        return JSON_FAILED(&reader->json, item, reader->problem);
    }
    if (!ledsim_describe_rule(&config, rule, &info) || !info.is_timing) {
        return REFUSE(reader, item, "\"%s\" is no timing rule of the base part", item->string);
    }
    char buffer[JSON_SCALAR_SIZE];
    const char *text = json_scalar(item, buffer);
    ledsim_time time = 0;
    double *limit = &reader->part->limits[rule];
    text = text != NULL ? text : "";
    if (info.is_maximum ? !parse_frequency(text, limit, reader->problem)
                        : !parse_time(text, &time, reader->problem)) {
        return REFUSE(reader, item, "\"%s\": %s", item->string, reader->problem->text);
    }
    if (!info.is_maximum) {
        *limit = (double)time / LEDSIM_NS;
    }
    return info.is_maximum || (time > 0 && time <= LEDSIM_S) ||
           REFUSE(reader, item, "\"%s\" must be from 1 ps to 1 s", item->string);
}

static bool read_each(Reader *reader, const char *key, bool (*read)(Reader *, const cJSON *)) {
    const cJSON *object = key_of(reader, key);
    if (object != NULL && !json_check_object(&reader->json, object, NULL, reader->problem)) {
        return false;
    }
    for (const cJSON *item = object != NULL ? object->child : NULL; item != NULL;
         item = item->next) {
        if (!read(reader, item)) {
            return false;
        }
    }
    return true;
}

static bool read_bit_map(Reader *reader) {
    const cJSON *map = key_of(reader, "bit_map");
    ledsim_part *part = reader->part;
    if (map == NULL) {
        return true;
    }
    if (part->family != LEDSIM_TSM) {
        return REFUSE(reader, map, "\"bit_map\" needs a TSM part as its base");
    }
    if (!cJSON_IsArray(map) || map->child == NULL || cJSON_GetArraySize(map) > LEDSIM_TSM_BITS) {
        return REFUSE(reader, map, "\"bit_map\" must list 1 to %d LEDs", LEDSIM_TSM_BITS);
    }
    memset(part->bit_map, LEDSIM_NO_LED, sizeof part->bit_map);
    part->characters = 1;
    size_t bit = 0;
    for (const cJSON *item = map->child; item != NULL; item = item->next, bit++) {
        if (cJSON_IsNull(item)) {
            continue;
        }
        const uint8_t led =
            cJSON_IsString(item) ? segment_led_named(item->valuestring) : LEDSIM_NO_LED;
        if (led == LEDSIM_NO_LED || memchr(part->bit_map, led, sizeof part->bit_map) != NULL) {
            return REFUSE(
                reader, item,
                "\"bit_map\": bit %zu must be null, or an LED not named before: \"1a\" to "
                "\"5g\", \"1dp\" to \"5dp\", \"colon_upper\" or \"colon_lower\"",
                bit + 1);
        }
        part->bit_map[bit] = led;
        if (led < LEDSIM_COLON_UPPER && led / 8U >= part->characters) {
            part->characters = led / 8U + 1;
        }
    }
    return true;
}

static bool read_part(Reader *reader) {
    ledsim_part *part = reader->part;
    uint32_t format = 1;
    if (!json_check_object(&reader->json, reader->json.root,
                           "format base name description colour wavelength_nm intensity_ucd "
                           "height_mm ics ranges limits bit_map",
                           reader->problem) ||
        !read_count(reader, "format", 1, 1, &format)) {
        return false;
    }
    const cJSON *base = key_of(reader, "base");
    if (!cJSON_IsString(base)) {
        return REFUSE(reader, base, "a part file needs \"base\", the name of a catalogue part");
    }
    if (!ledsim_part_find(base->valuestring, part)) {
        suggest_part(base->valuestring, reader->problem);
        return REFUSE(reader, base, "\"base\": %s", reader->problem->text);
    }
    const uint32_t most_ics = ledsim_describe_family(part->family)->has_dout ? LEDSIM_MAX_ICS : 1;
    return read_name(reader, "name", part->name) && read_colour(reader) &&
           read_number(reader, "intensity_ucd", 1e-3, 1e9, &part->intensity_ucd) &&
           read_number(reader, "height_mm", 2, 30, &part->height_mm) &&
           read_count(reader, "ics", 1, most_ics, &part->ics) &&
           read_each(reader, "ranges", read_supply) && read_each(reader, "limits", read_limit) &&
           read_bit_map(reader);
}

bool part_read(Stream *stream, ledsim_part *part, Problem *problem) {
    Reader reader = {.part = part, .problem = problem};
    const bool read = json_read(&reader.json, stream, problem) && read_part(&reader);
    json_close(&reader.json);
    return read;
}

bool part_load(const char *name, const char *origin, ledsim_part *part, char **path,
               Problem *problem) {
    if (ledsim_part_find(name, part)) {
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
