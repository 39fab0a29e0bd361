#include "frontends/session/diagnosis/advice.h"

#include "frontends/common/part.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    char text[LEDSIM_NAME_SIZE];
} Phrase;

// In bytes where the part takes bytes, and they are whole.
static Phrase amount_of(const Format *format, int32_t bits) {
    const bool in_bytes = format->strobes == 1 && format->start_bits == 0 && bits % 8 == 0;
    const int32_t count = abs(in_bytes ? bits / 8 : bits);
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%d %s%s", count,
             in_bytes                 ? "byte"
             : format->start_bits > 0 ? "clock"
                                      : "bit",
             plural((uint64_t)count));
    return phrase;
}

static Phrase order_of_segments(const CellMap *map) {
    const int32_t first = first_stage_of_digit(map, 0);
    Phrase phrase = {""};
    for (int32_t stage = first, used = 0; stage > first - CELL_ROWS; stage--) {
        for (uint32_t segment = 0; segment < CELL_ROWS; segment++) {
            if (stage >= 0 && cell_map_site(map, 0, 0, segment)->stage == stage) {
                used +=
                    snprintf(phrase.text + used, sizeof phrase.text - (size_t)used, "%s%s",
                             used > 0 ? " " : "",
                             segment == POINT ? "dp" : (const char[]){(char)('a' + segment), '\0'});
            }
        }
    }
    return phrase;
}

// Whether the picture's length is that of only some of the writes.
static bool is_rare(const WrongPicture *wrong) {
    const uint64_t count = tally_length(wrong->tally, wrong->picture->length).count;
    const uint64_t all = wrong->tally->pictures;
    return wrong->map->format.strobes > 1 ? count < all : count > 0 && 2 * count <= all && all > 2;
}

// "3 of 12 writes have 41 bytes"
static void add_length(const WrongPicture *wrong, Text *text) {
    const Format *format = &wrong->map->format;
    const uint64_t count = tally_length(wrong->tally, wrong->picture->length).count;
    const char *noun = format->start_bits > 0 ? "frame" : "write";
    if (format->strobes > 1 && is_rare(wrong)) {
        text_add(text, "At %s a column is loaded with",
                 ledsim_format_time(wrong->picture->from).text);
    } else if (format->strobes > 1) {
        text_add(text, "Each column is loaded with");
    } else if (is_rare(wrong)) {
        text_add(text, "%" PRIu64 " of %" PRIu64 " %ss, the first at %s, %s", count,
                 wrong->tally->pictures, noun, ledsim_format_time(wrong->picture->from).text,
                 count == 1 ? "has" : "have");
    } else {
        text_add(text, "A %s has", noun);
    }
    text_add(text, " %s", amount_of(format, (int32_t)wrong->picture->length).text);
}

static void advise_on_chain(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const uint32_t characters = (uint32_t)fault->count;
    const Format *format = &wrong->map->format;
    const uint32_t a_package =
        format->characters / ledsim_spec_count(wrong->map->spec, LEDSIM_COUNT_PACKAGES);
    add_length(wrong, &cause->message);
    SAY(cause, "chain-length",
        ", which is for %u characters, and the display has %u. Set the driver's length to %u, and "
        "write that many each time%s.",
        characters, format->characters, format->characters,
        characters < format->characters ? ", with spaces after a short text" : "");
    if (characters % a_package == 0 && characters > 0) {
        text_add(&cause->message,
                 wrong->takes_options
                     ? " If the board has %u characters, simulate it with --chain %u."
                     : " If the board has %u characters, make the chain %u.",
                 characters, characters / a_package);
    }
}

static void advise_on_groups(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const Format *format = &wrong->map->format;
    const int32_t byte = (int32_t)format->byte_bits;
    const int32_t taken = fault->group.taken;
    const int32_t sent = fault->group.sent;
    const char *unit = !wrong->map->has_dots  ? "digit"
                       : format->strobes == 1 ? "column"
                       : taken == byte        ? "character"
                                              : "package";
    if (taken == byte || format->strobes > 1) {
        add_length(wrong, &cause->message);
        SAY(cause, "word-size", ", with %d bits for each %s, and the display takes %d. %s", sent,
            unit, taken,
            sent == 16     ? "Set the SPI port to 8-bit words, and send single bytes."
            : sent < taken ? "Send them all, even a bit that has no LED."
                           : "Send no more than that, with nothing between two of them.");
        return;
    }
    const uint32_t bytes = wrong->picture->length / (uint32_t)byte;
    if (bytes * (uint32_t)byte == format->characters * (uint32_t)sent) {
        text_add(&cause->message, "%u bytes for %u characters is %d a glyph", bytes,
                 format->characters, sent / byte);
    } else {
        text_add(&cause->message, "The driver sends %d bytes a glyph", sent / byte);
    }
    SAY(cause, "glyph-width", ", and the display has %d columns for each. Send exactly %d%s.",
        taken / byte, taken / byte,
        sent > taken ? ", with no blank column between two characters, since that gap is built in"
                     : "");
}

static void advise_on_stray_write(const WrongPicture *wrong, Cause *cause) {
    const ledsim_spec *spec = wrong->map->spec;
    add_length(wrong, &cause->message);
    SAY(cause, "foreign-bits",
        ", which is neither a picture nor a step of a scroll. Unless a glyph or a buffer has the "
        "wrong size, the display takes in what is sent to another device on its bus. %s",
        ledsim_spec_pins_of(spec, LEDSIM_ROLE_SELECT) != 0 && wrong->map->format.start_bits == 0
            ? "Give each device a select line of its own, and keep the display's high meanwhile."
            : "Keep the display disabled meanwhile, or give it a clock of its own.");
    if (wrong->map->has_dots && wrong->picture->length <= 8 * wrong->map->format.ics) {
        text_add(&cause->message, " If it is a control word, send it with RS high.");
    }
}

static void advise_on_extra_bits(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const Format *format = &wrong->map->format;
    const uint32_t length = wrong->picture->length;
    const uint32_t whole = format->start_bits + format->stages;
    const Phrase extra = amount_of(format, fault->count);
    if (length == whole && format->start_bits == 0) {
        SAY(cause, "shifted",
            "The picture is %d column%s too far %s. Start each write with the first column of the "
            "first character.",
            abs(fault->count) / 8, plural((uint64_t)abs(fault->count) / 8),
            fault->count > 0 ? "left" : "right");
    } else if (format->strobes == 1 && length < (format->start_bits > 0 ? whole : whole / 2 + 1) &&
               length % 8 == 0 &&
               tally_length(wrong->tally, length).count < wrong->tally->pictures) {
        advise_on_stray_write(wrong, cause);
    } else if (format->start_bits == 0 && fault->count == (int32_t)length) {
        add_length(wrong, &cause->message);
        SAY(cause, "shifted",
            ", which pushes the picture along. Write all %s each time, and look for a glitch on "
            "the clock or the select.",
            amount_of(format, (int32_t)whole).text);
    } else if (fault->count > 0 && fault->count % 8 == 0 &&
               (fault->stage > 0 ||
                (format->start_bits > 0 && tally_least_length(wrong->tally, whole) < length))) {
        add_length(wrong, &cause->message);
        SAY(cause, "foreign-bits",
            ", with %s too many%s. They may be meant for another device on the same bus. %s",
            extra.text, fault->stage > 0 ? " in the middle" : "",
            fault->stage > 0 ? "If an interrupt sends them, turn interrupts off during a write."
                             : "Keep the display disabled meanwhile.");
    } else if (format->start_bits > 0 && fault->count < 0) {
        SAY(cause, "shifted",
            "A frame has only %d of its %u clocks from the start bit on, so it is not latched, and "
            "it shifts the next one. Send the start bit and all %u data bits, used or not.",
            (int32_t)whole + fault->count, whole, format->stages);
    } else {
        add_length(wrong, &cause->message);
        SAY(cause, "shifted",
            ", and the display takes %s. That is %s too %s%s, which shifts the picture. %s",
            amount_of(format, (int32_t)whole).text, extra.text, fault->count > 0 ? "many" : "few",
            fault->stage > 0 ? " in the middle" : "",
            is_rare(wrong) && abs(fault->count) == 1 ? "Look for a glitch on the clock."
            : format->strobes > 1 && length % 8 == 0 && whole % 8 != 0
                ? "Send the bits that fill the bytes first, not last."
                : "Correct the count of the loop that sends it.");
    }
}

static void advise_on_start(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const Format *format = &wrong->map->format;
    const int32_t taken =
        (int32_t)(wrong->picture->length - format->stages) - picture_tail(format, wrong->picture);
    const int32_t late = fault->count - taken;
    if (late < 0) {
        SAY(cause, "start-bit",
            "No start bit comes before the data, so the display takes the first 1 of the data for "
            "it. Send a 1 first, and then all %u data bits.",
            format->stages);
    } else if (late == 1) {
        SAY(cause, "start-bit",
            "A second start bit, or another extra bit, comes before the data, and shifts it by "
            "one. Send one start bit, and the data right after it.");
    } else {
        SAY(cause, "start-bit",
            "%d bits come between the start bit and the data, and are taken as data. Send any "
            "zeros before the start bit%s.",
            late, late == 7 ? ": as a byte it is 0x01, not 0x80" : "");
    }
}

static void advise_on_turn(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const CellMap *map = wrong->map;
    const int32_t turn = fault->count;
    const bool reverses = (turn & TURN_REVERSES) != 0;
    const char *also = reverses ? ", and send the characters in the opposite order" : "";
    switch (turn & (TURN_MIRRORS | TURN_FLIPS)) {
    case TURN_MIRRORS:
        SAY(cause, "mirrored", "%s is mirrored. %s%s.",
            reverses ? "The whole picture" : "Each character",
            !map->has_dots ? "Exchange segment b with f, and c with e"
            : map->format.strobes > 1
                ? "Show each glyph's left column on COL1, and its right one on COL5"
                : "Send each glyph's columns from left to right",
            also);
        break;
    case TURN_FLIPS:
        SAY(cause, "upside-down", "Each character has its top and bottom exchanged. %s%s.",
            map->has_dots ? "Send the bottom row of each column first, and the top row last"
                          : "Exchange segment a with d, b with c, and e with f",
            also);
        break;
    case 0:
        SAY(cause, "character-order",
            "The characters run from right to left. Send them in the opposite order.");
        return;
    default:
        SAY(cause, "upside-down", "%s is turned upside down. Reverse the %s.",
            reverses ? "The picture" : "Each character",
            map->has_dots
                ? reverses ? "rows, the columns and the characters" : "rows and the columns"
            : reverses ? "digits, and exchange a with d, b with e, and c with f"
                       : "segments a and d, b and e, and c and f");
    }
    if (reverses == ((turn & TURN_MIRRORS) != 0)) {
        text_add(&cause->message,
                 " If the display is seen so on purpose, state its mounting as %s.",
                 turn == TURN_FLIPS         ? "flipped"
                 : (turn & TURN_FLIPS) != 0 ? "upside-down"
                                            : "mirrored");
    }
}

static void advise_on_font(const Fault *fault, Cause *cause) {
    const FontUse use = fault->font;
    if (fault->kind == FAULT_FONT_INDEX) {
        SAY(cause, "font-index", "Each character gets the glyph that is %d %s in the font. %s",
            abs(fault->count), fault->count > 0 ? "later" : "earlier",
            fault->count == ' '
                ? "The font starts at the space, so subtract 32 from the character's code."
            : fault->count == -' '
                ? "The font starts at code 0, so do not subtract 32 from the character's code."
                : "Subtract the code of the font's first glyph from the character's, and skip any "
                  "header.");
    } else if (fault->kind == FAULT_FONT_BYTES) {
        SAY(cause, "font-offset",
            "The bytes come from a font, but not from the start of a glyph. Check the index: the "
            "font's header, and its stride of %d bytes a glyph.",
            use.stride);
    } else if (use.wraps) {
        SAY(cause, "font-offset",
            "The place of a glyph in the font wraps round at 256. Keep it in more than 8 bits.");
    } else if (use.step != use.stride) {
        SAY(cause, "font-stride",
            "The driver steps %d byte%s a glyph through a font that has %d. Multiply the "
            "character's index by %d.",
            use.step, plural((uint64_t)use.step), use.stride, use.stride);
    } else {
        SAY(cause, "font-offset", "Each glyph is read %d byte%s too %s in the font. %s",
            abs(use.offset), plural((uint64_t)abs(use.offset)), use.offset < 0 ? "early" : "late",
            use.offset < 0 ? "Skip the font's header, or the byte that leads each glyph."
                           : "Count its bytes from 0, and skip a header only if the font has one.");
    }
}

static void advise_on_bit_order(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    if (fault->kind == FAULT_BACKWARDS) {
        SAY(cause, "bit-order",
            "The whole write is sent backwards, last bit first. Reverse the loop that sends it.");
    } else if (fault->kind == FAULT_SEGMENTS && fault->order != NULL) {
        text_add(&cause->message, "Each digit's segments are sent in the order");
        for (const char *segment = fault->order; *segment != '\0'; segment++) {
            text_add(&cause->message, *segment == '.' ? " dp" : " %c", *segment);
        }
        SAY(cause, "segment-order",
            ", and the display takes %s. Reorder the bits of the segment table.",
            order_of_segments(wrong->map).text);
    } else if (fault->kind == FAULT_SEGMENTS || fault->count == 7) {
        SAY(cause, "bit-order", "Each %s is sent with its lowest bit first. Use MSBFIRST.",
            wrong->map->has_dots ? "byte" : "digit's byte");
    } else {
        SAY(cause, "bit-order",
            "The bytes of each %d-bit word are sent lowest first. Send the highest first.",
            fault->count + 8);
    }
}

static void advise_on_rows(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const int32_t low = fault->count;
    if (low == 0) {
        SAY(cause, "row-offset",
            "The bottom row of each character is missing. Keep all %u bits of each column.",
            wrong->map->rows);
        return;
    }
    SAY(cause, "row-offset",
        "Each character is %d row%s too %s. Check which bits of the font's bytes hold its %u rows, "
        "and send those.",
        abs(low), plural((uint64_t)abs(low)), low > 0 ? "low" : "high", wrong->map->rows);
}

static void advise_on_columns(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const uint32_t strobes = ledsim_spec_pins_of(wrong->map->spec, LEDSIM_ROLE_STROBE);
    const int32_t count = fault->count;
    if (fault->kind == FAULT_INTERLEAVED) {
        SAY(cause, "column-order",
            "The first columns of all characters come first, then the second ones. Exchange the "
            "loops over characters and columns.");
    } else if (fault->kind == FAULT_COLUMNS) {
        cause->pins = strobes;
        SAY(cause, "column-order",
            "The bits of each column are shown %d column%s too %s. Turn on the column whose bits "
            "were just loaded.",
            abs(count), plural((uint64_t)abs(count)), count > 0 ? "late" : "early");
    } else if (fault->kind == FAULT_SWAP && !wrong->map->has_dots) {
        SAY(cause, "segment-order",
            "Segments %c and %c are exchanged. The display takes each digit as %s: check the "
            "segment table against that.",
            'a' + count, 'a' + fault->stage, order_of_segments(wrong->map).text);
    } else if (fault->kind == FAULT_SWAP) {
        cause->pins = (1U << count | 1U << fault->stage) << __builtin_ctz(strobes);
        SAY(cause, "swapped-pins",
            "COL%d and COL%d are swapped. Exchange the two wires, or their numbers in the driver.",
            count + 1, fault->stage + 1);
    } else if (count == 0) {
        SAY(cause, "missing-column",
            "The last column of each character is dark. Copy all %u columns of a glyph.",
            wrong->map->columns);
    } else {
        SAY(cause, "column-order",
            "Each glyph is 1 column too far %s, and is cut off. Count its columns from 0 to %u.",
            count > 0 ? "right" : "left", wrong->map->columns - 1);
    }
}

static void advise_on_glyphs(const WrongPicture *wrong, const Fault *fault, Cause *cause) {
    const bool has_dots = wrong->map->has_dots;
    if (fault->kind == FAULT_BLOCKS) {
        SAY(cause, "character-order",
            "Groups of %d characters are in the opposite order. The first bits of a write end up "
            "in the IC that is farthest from the data input.",
            fault->count);
    } else if (fault->kind == FAULT_TRANSPOSED) {
        SAY(cause, "rows-for-columns",
            "The font has a byte for each row, and the display takes one for each column. Use a "
            "font of columns, or transpose each glyph.");
    } else if (fault->kind == FAULT_INVERTED && has_dots) {
        cause->pins = ledsim_spec_pins_of(wrong->map->spec, LEDSIM_ROLE_DATA);
        SAY(cause, "inverted-pin",
            "The data is inverted, so the text is dark on a lit ground. A 1 lights an LED.");
    } else if (fault->kind == FAULT_INVERTED) {
        SAY(cause, "common-anode",
            "Each segment's bit is inverted, as in a table for a common anode. Here a 1 lights a "
            "segment: invert the table.");
    } else if (fault->kind == FAULT_NO_FONT) {
        SAY(cause, "no-font", "The driver sends each %s, and the display has no %s.",
            fault->count == 0 ? "digit's value (BCD)" : "character's ASCII code",
            has_dots ? "font of its own. Look each one up in a font, and send its columns"
                     : "decoder of its own. Look each one up in a table of segments");
    } else {
        advise_on_font(fault, cause);
    }
}

Cause advise_on_fault(const WrongPicture *wrong, const Fault *fault) {
    static void (*const advisers[])(const WrongPicture *, const Fault *, Cause *) = {
        [FAULT_CHAIN] = advise_on_chain,          [FAULT_REGROUP] = advise_on_groups,
        [FAULT_EXTRA] = advise_on_extra_bits,     [FAULT_START] = advise_on_start,
        [FAULT_BYTE_ORDER] = advise_on_bit_order, [FAULT_BACKWARDS] = advise_on_bit_order,
        [FAULT_SEGMENTS] = advise_on_bit_order,   [FAULT_TURN] = advise_on_turn,
        [FAULT_BLOCKS] = advise_on_glyphs,        [FAULT_ROWS] = advise_on_rows,
        [FAULT_COLUMN_LOST] = advise_on_columns,  [FAULT_COLUMNS] = advise_on_columns,
        [FAULT_SWAP] = advise_on_columns,         [FAULT_INTERLEAVED] = advise_on_columns,
        [FAULT_TRANSPOSED] = advise_on_glyphs,    [FAULT_INVERTED] = advise_on_glyphs,
        [FAULT_FONT_INDEX] = advise_on_glyphs,    [FAULT_FONT_USE] = advise_on_glyphs,
        [FAULT_FONT_BYTES] = advise_on_glyphs,    [FAULT_NO_FONT] = advise_on_glyphs};
    Cause cause = {0};
    advisers[fault->kind](wrong, fault, &cause);
    return cause;
}

Cause advise_on_noise(const WrongPicture *wrong) {
    const Samples *samples = &wrong->tally->samples;
    Cause cause = {0};
    if (wrong->picture->from - samples->pictures[0].from > 5 * STEADY_TIME) {
        SAY(&cause, "random-data",
            "From %s on, the driver sends bytes that are no glyphs and no drawing. Look for an "
            "index that runs past the end of its table or string, or a buffer that is overwritten.",
            ledsim_format_time(wrong->picture->from).text);
    } else if (wrong->map->has_dots) {
        SAY(&cause, "random-data",
            "The driver sends bytes that are no glyphs and no drawing, so they do not come from "
            "its font. On an AVR, read a font in PROGMEM with pgm_read_byte. Otherwise look for an "
            "index that runs past the font's end.");
    } else {
        SAY(&cause, "random-data",
            "The segments make no digits in any usual order. The display takes each digit as %s: "
            "check the segment table against that. On an AVR, read a table in PROGMEM with "
            "pgm_read_byte.",
            order_of_segments(wrong->map).text);
    }
    return cause;
}
