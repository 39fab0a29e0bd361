#include "frontends/apps/cli/commands.h"

#include "frontends/apps/cli/listing.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/common/text.h"
#include "frontends/job/part_file.h"

#include <math.h>
#include <stdlib.h>

static const char *const source_names[] = {[LEDSIM_SOURCE_DATASHEET] = "datasheet",
                                           [LEDSIM_SOURCE_INHERITED] = "inherited",
                                           [LEDSIM_SOURCE_ASSUMED] = "assumed",
                                           [LEDSIM_SOURCE_USER] = "user",
                                           [LEDSIM_SOURCE_UNKNOWN] = "unknown"};

static cJSON *add_part(cJSON *list, const ledsim_spec *spec) {
    static const char *const figures[] = {"wavelength_nm", "intensity_ucd", "height_mm"};
    cJSON *object = json_append_object(list);
    json_add_text(object, "name", part_name(spec));
    json_add_text(object, "family", ledsim_spec_label(spec, LEDSIM_LABEL_FAMILY));
    json_add_text(object, "kind", ledsim_spec_label(spec, LEDSIM_LABEL_FACE));
    cJSON_AddNumberToObject(object, "characters", ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS));
    cJSON_AddNumberToObject(object, "lines", ledsim_spec_count(spec, LEDSIM_COUNT_LINES));
    cJSON_AddNumberToObject(object, "ics", ledsim_spec_count(spec, LEDSIM_COUNT_ICS));
    json_add_text(object, "colour", ledsim_spec_label(spec, LEDSIM_LABEL_COLOUR));
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        cJSON_AddNumberToObject(object, figures[i], ledsim_spec_figure(spec, figures[i]));
    }
    cJSON *pins = cJSON_AddArrayToObject(object, "pins");
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        json_add_text(pins, NULL, part_pin_name(spec, pin));
    }
    cJSON *settings = cJSON_AddObjectToObject(object, "settings");
    cJSON *units = cJSON_AddObjectToObject(object, "units");
    cJSON *summaries = cJSON_AddObjectToObject(object, "summaries");
    const ledsim_setting_info *setting = NULL;
    for (uint32_t i = 0; (setting = ledsim_spec_setting(spec, i)) != NULL; i++) {
        json_add_text(summaries, setting->name, ledsim_setting_summary(setting->name));
        cJSON_AddNumberToObject(settings, setting->name, ledsim_spec_get(spec, setting->name));
        json_add_text(units, setting->name, setting->unit);
    }
    return object;
}

static void describe_face(const ledsim_spec *spec, Text *text) {
    const uint32_t characters = ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS);
    const uint32_t lines = ledsim_spec_count(spec, LEDSIM_COUNT_LINES);
    if (characters == 0) {
        text_add(text, "%u single LEDs", ledsim_spec_count(spec, LEDSIM_COUNT_LEDS));
    } else if (!part_has_dots(spec)) {
        text_add(text, "%u 7-segment digit%s", characters, plural(characters));
    } else {
        text_add(text, lines > 1 ? "%u lines of " : "", lines);
        text_add(text, "%u characters, %u x %u", characters / lines,
                 ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS),
                 ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS));
    }
}

static void add_row(Text *table, const ledsim_spec *spec) {
    const double intensity = ledsim_spec_figure(spec, "intensity_ucd");
    Text face = {0};
    char full_scale[LEDSIM_QUANTITY_SIZE] = "unknown";
    describe_face(spec, &face);
    if (!isnan(intensity)) {
        snprintf(full_scale, sizeof full_scale, "%.0f ucd", intensity);
    }
    text_add(table, "%-10s %-30s %3u  %4.1f mm  %10s  %s\n", part_name(spec), text_of(&face),
             ledsim_spec_count(spec, LEDSIM_COUNT_ICS), ledsim_spec_figure(spec, "height_mm"),
             full_scale, ledsim_spec_label(spec, LEDSIM_LABEL_COLOUR));
    text_free(&face);
}

static void add_figures(Text *table, cJSON *part, const ledsim_spec *spec) {
    cJSON *list = cJSON_AddArrayToObject(part, "figures");
    ledsim_figure figure;
    text_add(table, "\n%-22s %12s %-5s Source\n", "Figure", "Value", "");
    for (uint32_t i = 0; ledsim_spec_figure_at(spec, i, &figure); i++) {
        const char *from = figure.source == LEDSIM_SOURCE_USER
                               ? ledsim_spec_label(spec, LEDSIM_LABEL_ORIGIN)
                               : figure.from;
        char value[LEDSIM_QUANTITY_SIZE];
        cJSON *object = json_append_object(list);
        json_add_text(object, "name", figure.name);
        cJSON_AddNumberToObject(object, "value", figure.value);
        json_add_text(object, "unit", figure.unit);
        json_add_text(object, "source", source_names[figure.source]);
        json_add_text(object, "from", from);
        snprintf(value, sizeof value, isnan(figure.value) ? "-" : "%.10g", figure.value);
        text_add(table, "%-22s %12s %-5s %s%s%s\n", figure.name, value, figure.unit,
                 source_names[figure.source], *from != '\0' ? ", from " : "", from);
    }
}

// `chosen` is NULL for the whole catalogue.
static int list_parts(const Options *options, const ledsim_spec *chosen, Problem *problem) {
    cJSON *root = must_have(cJSON_CreateObject());
    cJSON *list = cJSON_AddArrayToObject(root, "parts");
    Text table = {0};
    text_add(&table,
             "Part       Shows                          ICs  Height   Full scale  Colour\n");
    if (chosen != NULL) {
        add_row(&table, chosen);
        add_figures(&table, add_part(list, chosen), chosen);
    }
    for (uint32_t i = 0; chosen == NULL && ledsim_catalogue_part(i) != NULL; i++) {
        ledsim_spec *spec = must_have(ledsim_spec_create(ledsim_catalogue_part(i)));
        add_row(&table, spec);
        add_part(list, spec);
        ledsim_spec_destroy(spec);
    }
    return listing_show(options, &table, root, problem);
}

int command_parts(const Options *options, Problem *problem) {
    ledsim_spec *chosen = NULL;
    char *file = NULL;
    const bool is_ready = (options->operand_count == 0 ||
                           part_load(options->operands[0], NULL, &chosen, &file, problem)) &&
                          guard_outputs(&options->outputs, (const char *const *)&file, 1, problem);
    const int status = is_ready ? list_parts(options, chosen, problem) : EXIT_BAD_INPUT;
    ledsim_spec_destroy(chosen);
    free(file);
    return status;
}
