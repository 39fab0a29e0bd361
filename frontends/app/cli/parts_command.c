#include "frontends/app/cli/commands.h"

#include "frontends/app/cli/listing.h"
#include "frontends/common/memory.h"

static void add_part(cJSON *list, const ledsim_part *part, const ledsim_family_info *family) {
    cJSON *object = listing_add(list);
    json_add_text(object, "name", part->name);
    json_add_text(object, "family", family->name);
    json_add_text(object, "kind", family->has_dots ? "dots" : "segments");
    cJSON_AddNumberToObject(object, "characters", part->ics * part->characters);
    cJSON_AddNumberToObject(object, "ics", part->ics);
    json_add_text(object, "colour", part->colour);
    cJSON_AddNumberToObject(object, "wavelength_nm", part->wavelength_nm);
    cJSON_AddNumberToObject(object, "intensity_ucd", part->intensity_ucd);
    cJSON_AddNumberToObject(object, "height_mm", part->height_mm);
    cJSON *pins = cJSON_AddArrayToObject(object, "pins");
    for (uint32_t pin = 0; pin < family->pin_count; pin++) {
        json_add_text(pins, NULL, family->pins[pin].name);
    }
    cJSON *settings = cJSON_AddObjectToObject(object, "settings");
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        if (part->settings[setting].used) {
            cJSON_AddNumberToObject(settings, ledsim_describe_setting(setting)->name,
                                    part->settings[setting].preset);
        }
    }
}

int command_parts(const Options *options, Problem *problem) {
    const bool prints = !options_use_stdout(options);
    cJSON *root = must_have(cJSON_CreateObject());
    cJSON *list = cJSON_AddArrayToObject(root, "parts");
    ledsim_part part;
    if (prints) {
        puts("Part       Shows               ICs  Height   Full scale  Colour");
    }
    for (size_t i = 0; ledsim_part_at(i, &part); i++) {
        const ledsim_family_info *family = ledsim_describe_family(part.family);
        add_part(list, &part, family);
        if (prints) {
            printf("%-10s %u %-17s %3u  %4.1f mm  %6.0f ucd  %s, %.0f nm\n", part.name,
                   part.ics * part.characters,
                   family->has_dots ? "5 x 7 characters" : "7-segment digits", part.ics,
                   part.height_mm, part.intensity_ucd, part.colour, part.wavelength_nm);
        }
    }
    return listing_finish(options, root, problem);
}
