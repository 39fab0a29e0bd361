// The commands that carry content or raw data.
#include "frontends/input/script/compiler.h"

#include "frontends/common/part.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// In a digit's byte, and in ledsim_spec_led_at.
enum { POINT_SEGMENT = 7, POINT = 1U << POINT_SEGMENT, COLON_DIGIT = -1 };
enum { MOST_DATA = 64 << 20 };

// Adds `times` copies of a byte.
static bool add_data(Compiler *compiler, Command *command, uint8_t value, uint64_t times) {
    if (times > MOST_DATA - compiler->data_size) {
        return FAIL(compiler->problem, "a script may hold at most %d million bits; use repeat",
                    MOST_DATA >> 20);
    }
    compiler->data_size += times;
    for (uint64_t i = 0; i < times; i++) {
        *APPEND(command->data, command->size) = value;
    }
    return true;
}

static uint32_t characters_of(const Compiler *compiler) {
    return ledsim_spec_count(compiler->spec, LEDSIM_COUNT_CHARACTERS);
}

static bool cannot_show(Compiler *compiler, const char *start, const char *end, uint32_t point) {
    const char *part = part_name(compiler->spec);
    if (point == NOT_UTF8) {
        return FAIL(compiler->problem, "%s cannot show the byte 0x%02X", part,
                    (unsigned char)*start);
    }
    return FAIL(compiler->problem, "%s cannot show the character '%.*s' (U+%04X)%s", part,
                (int)(end - start), start, point,
                point == ':' || point == '.' ? " in this place" : "");
}

static bool add_colon(const Compiler *compiler, Command *command) {
    for (int32_t dot = 0; dot < 2; dot++) {
        const uint32_t led = ledsim_spec_led_at(compiler->spec, COLON_DIGIT, dot);
        command->leds |= led != LEDSIM_NONE ? UINT64_C(1) << led : 0;
    }
    return command->leds != 0 && command->verb == DO_SHOW &&
           command->size == characters_of(compiler) / 2;
}

// Among digits, a point joins the one before it, and the colon stands in the middle.
static bool add_character(Compiler *compiler, Command *command, uint32_t point, bool *shown) {
    if (point == ':' && !part_has_dots(compiler->spec)) {
        *shown = add_colon(compiler, command);
        return true;
    }
    if (point == '.' && !part_has_dots(compiler->spec)) {
        const bool joins = command->size > 0 && (command->data[command->size - 1] & POINT) == 0;
        const size_t digit = (command->size - joins) % characters_of(compiler);
        *shown = ledsim_spec_led_at(compiler->spec, (int32_t)digit, POINT_SEGMENT) != LEDSIM_NONE;
        if (joins) {
            command->data[command->size - 1] |= POINT;
        }
        return joins || add_data(compiler, command, POINT, 1);
    }
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    bool added = true;
    *shown = ledsim_spec_glyph(compiler->spec, point, columns);
    for (size_t i = 0; i < content_bytes_a_character(compiler->spec) && added; i++) {
        added = add_data(compiler, command, columns[i], 1);
    }
    return added;
}

static bool pad(Compiler *compiler, Command *command, size_t size) {
    return command->size >= size || add_data(compiler, command, 0, size - command->size);
}

// Pads the content up to `size`.
static bool add_text(Compiler *compiler, Command *command, const char *text, size_t size) {
    if (characters_of(compiler) == 0) {
        return FAIL(compiler->problem,
                    "%s has numbered LEDs and no characters; use segments, or a part file with a "
                    "bit_map",
                    part_name(compiler->spec));
    }
    while (*text != '\0') {
        const char *start = text;
        const uint32_t point = next_code_point(&text);
        bool shown = false;
        if (!add_character(compiler, command, point, &shown)) {
            return false;
        }
        if (!shown) {
            return cannot_show(compiler, start, text, point);
        }
    }
    return pad(compiler, command, size);
}

// One string flows over all lines. Otherwise there is one for each.
bool compile_text(Compiler *compiler) {
    Command *command = compiler_emit(compiler, DO_SHOW);
    const size_t strings = compiler->line->word_count - 1;
    const uint32_t lines = ledsim_spec_count(compiler->spec, LEDSIM_COUNT_LINES);
    if (strings != 1 && strings != lines) {
        return FAIL(compiler->problem, "text takes one string in quotes%s, such as text \"12\"",
                    lines > 1 ? ", or one for each line" : "");
    }
    for (size_t i = 1; i <= strings; i++) {
        const size_t size = content_size(compiler->spec) * i / strings;
        if (!add_text(compiler, command, script_unquoted(compiler->line->words[i]), size)) {
            return false;
        }
        if (command->size > size) {
            return FAIL(
                compiler->problem,
                "the text is longer than the %s %zu characters; use scroll, or a longer chain",
                strings > 1 ? "line's" : "display's", characters_of(compiler) / strings);
        }
    }
    return true;
}

bool compile_scroll(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    Command *command = compiler_emit(compiler, DO_SCROLL);
    if (line->word_count < 3) {
        return FAIL(compiler->problem, "scroll takes a string and the time of a step, such as "
                                       "scroll \"HELLO WORLD\" 200ms");
    }
    char *step = script_join(line, same_word(line->words[2], "every") ? 3 : 2);
    const bool compiled =
        parse_time(step, &command->time, compiler->problem) &&
        add_text(compiler, command, script_unquoted(line->words[1]), content_size(compiler->spec));
    free(step);
    if (command->size == content_size(compiler->spec)) {
        text_add(&compiler->script->notes,
                 "the text of line %" PRIu64 " fits the display, so it does not scroll; add spaces "
                 "to make it longer\n",
                 line->number);
    }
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
    return parse_whole(item, 0,
                       (1U << ledsim_spec_count(compiler->spec, LEDSIM_COUNT_CELL_ROWS)) - 1,
                       &value, compiler->problem) &&
           add_data(compiler, command, (uint8_t)value, times);
}

bool compile_columns(Compiler *compiler) {
    Command *command = compiler_emit(compiler, DO_SHOW);
    return add_items(compiler, command, 1, add_column) &&
           pad(compiler, command, content_size(compiler->spec)) &&
           (command->size == content_size(compiler->spec) ||
            FAIL(compiler->problem, "%zu columns are more than the display's %zu", command->size,
                 content_size(compiler->spec)));
}

static bool add_segment(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    Nearest nearest = nearest_of(item, "all none");
    (void)times;
    for (uint32_t led = 0; led < ledsim_spec_count(compiler->spec, LEDSIM_COUNT_LEDS); led++) {
        ledsim_led_info info;
        if (ledsim_spec_led(compiler->spec, led, &info)) {
            nearest_offer(&nearest, info.name);
            command->leds |= (uint64_t)(same_word(item, "all") || same_word(item, info.name))
                             << led;
        }
    }
    return nearest.distance == 0 ||
           FAIL(compiler->problem, "%s has no LED \"%.60s\"; did you mean \"%s\"?",
                part_name(compiler->spec), item, nearest.best);
}

bool compile_segments(Compiler *compiler) {
    return add_items(compiler, compiler_emit(compiler, DO_SHOW), 1, add_segment);
}

static bool add_bits(Compiler *compiler, Command *command, const char *item, uint64_t times) {
    static const char levels[] = "01xz";
    if (item[strspn(item, "01xzXZ_")] != '\0' || strspn(item, "_") == strlen(item)) {
        return FAIL(compiler->problem, "\"%.60s\" is not bits: they are 0, 1, x and z", item);
    }
    bool added = true;
    for (uint64_t turn = 0; turn < times && added; turn++) {
        for (const char *bit = item; *bit != '\0' && added; bit++) {
            const char *level = strchr(levels, tolower((unsigned char)*bit));
            added = level == NULL || add_data(compiler, command, (uint8_t)(level - levels), 1);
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
    const bool needs_register =
        is_one_of("write", protocol_of(compiler->spec)->commands) || *compiler->argument != '\0';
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
    const bool compiled =
        add_data(compiler, command, LEDSIM_HIGH, 1) && add_items(compiler, command, 1, add_bits);
    compiler_emit(compiler, DO_DESELECT);
    return compiled;
}
