// The commands that carry content or raw data.
#include "frontends/input/script/compiler.h"

#include "frontends/app/job/part_file.h"
#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { POINT = 1U << LEDSIM_POINT, WHOLE_COLON = 3 };

static bool has_led(const Compiler *compiler, uint32_t led) {
    ledsim_led_info info;
    return ledsim_describe_led(compiler->config, led, &info);
}

static bool cannot_show(Compiler *compiler, const char *start, const char *end, uint32_t point) {
    const char *part = compiler->config->part.name;
    if (point == NOT_UTF8) {
        return FAIL(compiler->problem, "%s cannot show the byte 0x%02X", part,
                    (unsigned char)*start);
    }
    return FAIL(compiler->problem, "%s cannot show the character '%.*s' (U+%04X)%s", part,
                (int)(end - start), start, point,
                point == ':' || point == '.' ? " in this place" : "");
}

// A point joins the digit before it, and the colon stands in the middle.
static bool add_digit(Compiler *compiler, Command *command, uint32_t point, bool *shown) {
    uint8_t segments = 0;
    if (point == ':') {
        command->target = WHOLE_COLON;
        *shown = has_led(compiler, LEDSIM_COLON_UPPER) && command->verb == DO_SHOW &&
                 command->size == compiler->config->part.characters / 2;
        return true;
    }
    if (point == '.') {
        const bool joins = command->size > 0 && (command->data[command->size - 1] & POINT) == 0;
        const size_t digit = (command->size - joins) % compiler->config->part.characters;
        *shown = has_led(compiler, (uint32_t)digit * 8 + LEDSIM_POINT);
        if (joins) {
            command->data[command->size - 1] |= POINT;
        }
        return joins || compiler_add_data(compiler, command, POINT, 1);
    }
    *shown = ledsim_segment_glyph(point, &segments);
    return compiler_add_data(compiler, command, segments, 1);
}

static bool add_glyph(Compiler *compiler, Command *command, uint32_t point, bool *shown) {
    uint8_t columns[LEDSIM_COLUMNS] = {0};
    bool added = true;
    *shown = ledsim_dot_glyph(point, columns);
    for (uint32_t i = 0; i < LEDSIM_COLUMNS && added; i++) {
        added = compiler_add_data(compiler, command, columns[i], 1);
    }
    return added;
}

static bool has_dots(const Compiler *compiler) {
    return ledsim_describe_family(compiler->config->part.family)->has_dots;
}

static size_t display_size(const Compiler *compiler) {
    return (size_t)characters_of(compiler->config) * (has_dots(compiler) ? LEDSIM_COLUMNS : 1);
}

static bool pad(Compiler *compiler, Command *command) {
    const size_t size = display_size(compiler);
    return command->size >= size || compiler_add_data(compiler, command, 0, size - command->size);
}

static bool add_text(Compiler *compiler, Command *command, const char *text) {
    while (*text != '\0') {
        const char *start = text;
        const uint32_t point = next_code_point(&text);
        bool shown = false;
        if (!(has_dots(compiler) ? add_glyph : add_digit)(compiler, command, point, &shown)) {
            return false;
        }
        if (!shown) {
            return cannot_show(compiler, start, text, point);
        }
    }
    return pad(compiler, command);
}

bool compile_text(Compiler *compiler) {
    Command *command = compiler_emit(compiler, DO_SHOW);
    if (compiler->line->word_count != 2) {
        return FAIL(compiler->problem, "text takes one string in quotes, such as text \"12\"");
    }
    return add_text(compiler, command, compiler->argument) &&
           (command->size == display_size(compiler) ||
            FAIL(compiler->problem,
                 "the text is longer than the display's %u characters; use scroll, or a longer "
                 "chain",
                 characters_of(compiler->config)));
}

bool compile_scroll(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    Command *command = compiler_emit(compiler, DO_SCROLL);
    if (line->word_count < 3) {
        return FAIL(compiler->problem, "scroll takes a string and the time of a step, such as "
                                       "scroll \"HELLO WORLD\" 200ms");
    }
    char *step = script_join(line, same_word(line->words[2], "every") ? 3 : 2);
    const bool compiled = parse_time(step, &command->time, compiler->problem) &&
                          add_text(compiler, command, script_unquoted(line->words[1]));
    free(step);
    return compiled;
}

typedef bool AddItem(Compiler *compiler, Command *command, const char *item, uint64_t times);

// Items stand apart by spaces or commas, and "item*20" repeats one.
static bool add_items(Compiler *compiler, Command *command, size_t first, AddItem *add) {
    char *text = script_join(compiler->line, first);
    char *rest = NULL;
    bool added = *text != '\0' ||
                 FAIL(compiler->problem, "%s needs some data after it", compiler->line->words[0]);
    for (char *item = strtok_r(text, " ,", &rest); item != NULL && added;
         item = strtok_r(NULL, " ,", &rest)) {
        char *star = strchr(item, '*');
        uint64_t times = 1;
        if (star != NULL) {
            *star = '\0';
            added = parse_whole(star + 1, 1, 1000000, &times, compiler->problem);
        }
        added = added && add(compiler, command, item, times);
    }
    free(text);
    return added;
}

static bool add_column(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    uint64_t value = 0;
    return parse_whole(item, 0, 0x7F, &value, compiler->problem) &&
           compiler_add_data(compiler, command, (uint8_t)value, times);
}

bool compile_columns(Compiler *compiler) {
    Command *command = compiler_emit(compiler, DO_SHOW);
    return add_items(compiler, command, 1, add_column) && pad(compiler, command) &&
           (command->size == display_size(compiler) ||
            FAIL(compiler->problem, "%zu columns are more than the display's %zu", command->size,
                 display_size(compiler)));
}

static void light_led(Command *command, uint32_t led) {
    if (led >= LEDSIM_COLON_UPPER) {
        command->target |= 1U << (led - LEDSIM_COLON_UPPER);
    } else {
        command->data[led / 8] |= (uint8_t)(1U << (led % 8));
    }
}

static bool add_segment(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    Nearest nearest = nearest_of(item, "all none");
    (void)times;
    for (uint32_t led = 0; led < LEDSIM_SEGMENT_LEDS; led++) {
        ledsim_led_info info;
        if (ledsim_describe_led(compiler->config, led, &info)) {
            nearest_offer(&nearest, info.name);
            if (same_word(item, "all") || led == segment_led_named(item)) {
                light_led(command, led);
            }
        }
    }
    return nearest.distance == 0 ||
           FAIL(compiler->problem, "%s has no LED \"%.60s\"; did you mean \"%s\"?",
                compiler->config->part.name, item, nearest.best);
}

bool compile_segments(Compiler *compiler) {
    Command *command = compiler_emit(compiler, DO_SHOW);
    return pad(compiler, command) && add_items(compiler, command, 1, add_segment);
}

static bool add_bits(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    static const char levels[] = "01xz";
    if (*item == '\0' || item[strspn(item, "01xzXZ_")] != '\0' ||
        strspn(item, "_") == strlen(item)) {
        return FAIL(compiler->problem, "\"%.60s\" is not bits: they are 0, 1, x and z", item);
    }
    bool added = true;
    for (uint64_t turn = 0; turn < times && added; turn++) {
        for (const char *bit = item; *bit != '\0' && added; bit++) {
            const char *level = strchr(levels, tolower((unsigned char)*bit));
            added =
                level == NULL || compiler_add_data(compiler, command, (uint8_t)(level - levels), 1);
        }
    }
    return added;
}

static bool add_byte(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    uint64_t value = 0;
    char bits[9] = "";
    if (!parse_whole(item, 0, UINT8_MAX, &value, compiler->problem)) {
        return false;
    }
    for (uint32_t i = 0; i < 8; i++) {
        bits[i] = "01"[(value >> (7 - i)) & 1U];
    }
    return add_bits(compiler, command, bits, times);
}

bool compile_bits(Compiler *compiler) {
    return add_items(compiler, compiler_emit(compiler, DO_BITS), 1, add_bits);
}

bool compile_bytes(Compiler *compiler) {
    return add_items(compiler, compiler_emit(compiler, DO_BITS), 1, add_byte);
}

static bool emit_select(Compiler *compiler, const char *name) {
    compiler_emit(compiler, DO_SELECT)->target = same_word(name, "control");
    return is_one_of(name, "dots control") ||
           FAIL(compiler->problem,
                "%s takes \"dots\" or \"control\", not \"%.60s\"; did you mean \"%s\"?",
                compiler->line->words[0], name, nearest_of(name, "dots control").best);
}

bool compile_select(Compiler *compiler) {
    const bool needs_register = has_dots(compiler) || *compiler->argument != '\0';
    return emit_select(compiler, needs_register ? compiler->argument : "dots");
}

bool compile_write(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    const bool compiled = emit_select(compiler, line->word_count > 1 ? line->words[1] : "") &&
                          add_items(compiler, compiler_emit(compiler, DO_BITS), 2, add_byte);
    compiler_emit(compiler, DO_DESELECT);
    return compiled;
}

bool compile_frame(Compiler *compiler) {
    compiler_emit(compiler, DO_SELECT);
    Command *command = compiler_emit(compiler, DO_BITS);
    const bool compiled = compiler_add_data(compiler, command, LEDSIM_HIGH, 1) &&
                          add_items(compiler, command, 1, add_bits);
    compiler_emit(compiler, DO_DESELECT);
    return compiled;
}
