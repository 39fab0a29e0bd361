// The bits of a picture, and which of them light which LED in each layout.
#include "frontends/session/diagnosis/layout.h"

#include "frontends/common/part.h"
#include "frontends/session/diagnosis/samples.h"
#include "tests/support/random.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"

#include <stdlib.h>

enum { MOST_CHUNKS = 64 };

typedef struct {
    Picture picture;
    uint64_t bits[MOST_CHUNKS];
} OwnPicture;

static Format format_named(const char *setup) {
    ledsim_spec *spec = spec_of_setup(setup);
    const Format format = format_of(spec);
    ledsim_spec_destroy(spec);
    return format;
}

// `sent` has the bits in the order of time, with spaces anywhere, and a bar between two strobes.
static Picture *fill(OwnPicture *own, const Format *format, const char *sent) {
    *own = (OwnPicture){.picture = {.bits = own->bits, .strobes = (1U << format->strobes) - 1}};
    uint32_t strobe = format->strobes - 1;
    for (size_t i = strlen(sent), place = 0; i-- > 0;) {
        strobe -= sent[i] == '|';
        place = sent[i] == '|' ? 0 : place;
        own->bits[(size_t)strobe * format->chunks + place / 64] |= (uint64_t)(sent[i] == '1')
                                                                   << place % 64;
        place += sent[i] == '0' || sent[i] == '1';
        own->picture.length = own->picture.known = (uint32_t)place;
    }
    return &own->picture;
}

TEST(a_format_has_the_sizes_of_the_datasheet_and_room_for_two_pictures) {
    const struct {
        const char *setup;
        Format format;
    } parts[] = {{"HCMS-3976", {320, 1, 8, 0, 2, 8, 40, 11}},
                 {"HCMS-2353 chain=3", {84, 5, 7, 0, 3, 12, 7, 3}},
                 {"TSM6755", {35, 1, 8, 1, 1, 4, 8, 2}}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Format format = format_named(parts[i].setup);
        ck_assert_uint_eq(format_picture_chunks(&format), (size_t)format.chunks * format.strobes);
        ck_assert_uint_eq(format.chunks, parts[i].format.chunks + 1);
        format.chunks--;
        ck_assert(memcmp(&format, &parts[i].format, sizeof format) == 0);
    }
}

TEST_EACH(bits_that_are_shifted_in_are_read_as_from_a_plain_array, 20) {
    const Format format = format_named(turn % 2 == 0 ? "HCMS-3966" : "TSM6755");
    const uint32_t room = 64 * format.chunks;
    Random random = {(uint64_t)turn};
    OwnPicture own;
    Picture *picture = fill(&own, &format, "");
    bool plain[4096] = {false}; // the last bit first
    uint32_t sent = 0;
    for (uint32_t write = 0; write < 5; write++) {
        uint8_t bytes[64];
        const uint32_t count = (uint32_t)random_span(&random, 9);
        memmove(plain + count, plain, sent);
        sent += count;
        for (uint32_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_below(&random, 256);
        }
        for (uint32_t i = 0; i < count; i++) {
            plain[count - 1 - i] = has_bit(bytes[i / 8], 7 - i % 8);
        }
        picture_shift_in(&format, picture, bytes, count);
        ck_assert_uint_eq(picture->known, sent < room ? sent : room);
        for (uint32_t first = 0; first < room + 100; first += 1 + random_below(&random, 30)) {
            const uint32_t width = 1 + random_below(&random, 64);
            uint64_t field = 0;
            uint32_t ones = 0;
            for (uint32_t i = 0; i < 3 * width && first + i < room; i++) {
                field |= i < width ? (uint64_t)plain[first + i] << i : 0;
                ones += plain[first + i];
            }
            ck_assert(picture_field(&format, picture, 0, first, width) == field &&
                      picture_count_ones(&format, picture, 0, first, 3 * width) == ones &&
                      picture_has_ones(&format, picture, first, 3 * width) == (ones > 0));
        }
    }
}

#define ZEROS_32 "00000000 00000000 00000000 00000000"

TEST(a_frame_starts_at_its_first_one) {
    const Format format = format_named("TSM6755");
    const struct {
        const char *sent;
        int32_t tail;
        bool is_blank;
    } frames[] = {{"1" ZEROS_32 "000", 0, true},
                  {"0001" ZEROS_32 "001", 0, false},
                  {"11" ZEROS_32 "00", 0, false},
                  {"1" ZEROS_32 "000 1111", 4, true},
                  {"1" ZEROS_32 "001" ZEROS_32, 32, false},
                  {"1" ZEROS_32 "0", -2, true},
                  {"11" ZEROS_32, -2, false},
                  {"0000", 0, true}};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        OwnPicture own;
        const Picture *picture = fill(&own, &format, frames[i].sent);
        ck_assert_int_eq(picture_tail(&format, picture), frames[i].tail);
        ck_assert_int_eq(picture_is_blank(&format, picture), frames[i].is_blank);
    }
}

// Sets random columns of dots, `shift` columns further on and `rows` rows lower.
static Picture *draw(OwnPicture *own, const Format *format, uint64_t seed, uint32_t shift,
                     uint32_t rows) {
    Picture *picture = fill(own, format, "");
    const uint32_t columns = 5 * format->characters;
    Random random = {seed};
    picture->length = picture->known = format->stages;
    for (uint32_t x = 0; x < columns + shift; x++) {
        const uint64_t dots = (uint64_t)random_below(&random, 64) << rows;
        const uint32_t at = x - shift;
        const uint32_t place = format->strobes > 1 ? at / 5 * 7 : (columns - 1 - at) * 8;
        if (x >= shift) {
            own->bits[(format->strobes > 1 ? at % 5 * format->chunks : 0) + place / 64] |=
                dots << place % 64;
        }
    }
    return picture;
}

TEST_EACH(a_picture_has_moved_if_it_is_a_row_or_up_to_three_columns_away, 2) {
    const Format format = format_named(turn == 0 ? "HCMS-3976" : "HCMS-2353 chain=2");
    const struct {
        uint64_t seed;
        uint32_t shift, rows;
        bool has_moved;
    } moves[] = {{1, 0, 0, false}, {1, 1, 0, true}, {1, 2, 0, true},  {1, 3, 0, true},
                 {1, 4, 0, false}, {1, 0, 1, true}, {2, 1, 0, false}, {1, 1, 1, false}};
    OwnPicture first;
    OwnPicture second;
    const Picture *still = draw(&first, &format, 1, 0, 0);
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        const Picture *moved = draw(&second, &format, moves[i].seed, moves[i].shift, moves[i].rows);
        ck_assert_int_eq(picture_has_moved(&format, moved, still), moves[i].has_moved);
        ck_assert_int_eq(picture_has_moved(&format, still, moved), moves[i].has_moved);
    }
    // A plain pattern looks the same wherever it is, and so does nothing.
    memset(first.bits, 0xFF, sizeof first.bits);
    ck_assert(!picture_has_moved(&format, still, still));
    picture_clear_bits(&format, &first.picture);
    ck_assert(picture_is_blank(&format, still) && !picture_has_moved(&format, still, still));
}

TEST(bits_that_run_out_of_the_display_count_only_if_they_may_be_for_a_longer_chain) {
    const Format format = format_named("HCMS-2353 chain=3");
    const struct {
        uint32_t length, place;
        bool counts;
    } changes[] = {{84, 83, true},  {84, 84, false},  {88, 83, true},
                   {88, 84, false}, {168, 167, true}, {168, 168, false}};
    OwnPicture first;
    OwnPicture second;
    Picture *a = fill(&first, &format, "1||||1");
    Picture *b = fill(&second, &format, "");
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        a->length = changes[i].length;
        picture_copy(&format, a, b);
        ck_assert(b->bits == second.bits && pictures_are_equal(&format, a, b));
        b->bits[3 * format.chunks + changes[i].place / 64] = UINT64_C(1) << changes[i].place % 64;
        ck_assert_int_eq(pictures_are_equal(&format, a, b), !changes[i].counts);
    }
    b->length++;
    ck_assert(!pictures_are_equal(&format, a, b));
    b->length--;
    b->strobes--;
    ck_assert(!pictures_are_equal(&format, a, b));
}

// ---- Layouts ----

typedef struct {
    const char *setup;
    Fault fault;
    uint32_t length, index;          // of the write, and of its only one; a TSM has a start bit too
    uint32_t character, column, row; // that it is meant for. A row is a segment from a.
} MeantDot;

#define LATCHED "HCMS-3976"
#define SCANNED "HCMS-2353"
#define DIGITS "TSM6755"

// Bit 53 of a write to an HCMS-39xx is row 2 of column 1 of character 1. A scan has its one in the
// load of column 1, and bit 18 is row 2 of character 1. On a TSM, bit 10 is segment d of digit 2.
static const MeantDot dots[] = {
    {LATCHED, {.kind = FAULT_FONT_INDEX}, 320, 53, 1, 1, 2},
    {LATCHED, {.kind = FAULT_TURN, .count = TURN_MIRRORS}, 320, 53, 1, 3, 2},
    {LATCHED, {.kind = FAULT_TURN, .count = TURN_FLIPS}, 320, 53, 1, 1, 4},
    {LATCHED, {.kind = FAULT_TURN, .count = TURN_REVERSES}, 320, 53, 6, 1, 2},
    {LATCHED, {.kind = FAULT_BLOCKS, .count = 4}, 320, 53, 5, 1, 2},
    {LATCHED, {.kind = FAULT_ROWS, .count = 2, .stage = 7}, 320, 53, 1, 1, 0},
    {LATCHED, {.kind = FAULT_ROWS, .count = 1, .stage = 8}, 320, 48, 1, 1, 6},
    {LATCHED, {.kind = FAULT_COLUMN_LOST, .count = -1, .stage = 5}, 320, 53, 1, 2, 2},
    {LATCHED, {.kind = FAULT_INTERLEAVED}, 320, 93, 3, 1, 2},
    {LATCHED, {.kind = FAULT_TRANSPOSED, .count = 0}, 320, 53, 1, 2, 1},
    {LATCHED, {.kind = FAULT_TRANSPOSED, .count = 1}, 320, 53, 1, 1, 1},
    {LATCHED, {.kind = FAULT_TRANSPOSED, .count = 5}, 320, 53, 1, 3, 1},
    {LATCHED, {.kind = FAULT_BYTE_ORDER, .count = 7}, 320, 53, 1, 1, 5},
    {LATCHED, {.kind = FAULT_BYTE_ORDER, .count = 8}, 320, 53, 1, 2, 2},
    {LATCHED, {.kind = FAULT_BACKWARDS}, 320, 53, 6, 3, 5},
    {LATCHED, {.kind = FAULT_EXTRA, .count = 8}, 328, 53, 1, 1, 2},
    {LATCHED, {.kind = FAULT_EXTRA, .count = 8, .stage = 160}, 328, 53, 1, 1, 2},
    {LATCHED, {.kind = FAULT_EXTRA, .count = 8, .stage = 280}, 328, 53, 1, 0, 2},
    {LATCHED, {.kind = FAULT_EXTRA, .count = -8, .stage = 280}, 312, 53, 1, 2, 2},
    {LATCHED, {.kind = FAULT_REGROUP, .group = {40, 48, 0, 383}}, 384, 53, 1, 0, 2},
    {LATCHED, {.kind = FAULT_REGROUP, .group = {40, 48, 8, 383}}, 384, 61, 1, 0, 2},
    {LATCHED, {.kind = FAULT_REGROUP, .group = {8, 7, -1, 279}}, 280, 53, 1, 2, 2},
    {"HCMS-2922", {.kind = FAULT_FONT_INDEX}, 640, 413, 10, 1, 2},
    {SCANNED, {.kind = FAULT_FONT_INDEX}, 28, 18, 1, 1, 2},
    {SCANNED, {.kind = FAULT_COLUMNS, .count = 2}, 28, 18, 1, 4, 2},
    {SCANNED, {.kind = FAULT_COLUMNS, .count = -2}, 28, 18, 1, 3, 2},
    {SCANNED, {.kind = FAULT_SWAP, .count = 1, .stage = 3}, 28, 18, 1, 3, 2},
    {SCANNED, {.kind = FAULT_SWAP, .count = 0, .stage = 1}, 28, 18, 1, 0, 2},
    {DIGITS, {.kind = FAULT_FONT_INDEX}, 36, 10, 2, 0, 3},
    {DIGITS, {.kind = FAULT_FONT_INDEX}, 40, 10, 2, 0, 3},
    {DIGITS, {.kind = FAULT_TURN, .count = TURN_FLIPS}, 36, 10, 2, 0, 0},
    {DIGITS, {.kind = FAULT_TURN, .count = TURN_MIRRORS}, 36, 11, 2, 0, 4},
    {DIGITS, {.kind = FAULT_SEGMENTS, .order = "abcdefg."}, 36, 10, 2, 0, 1},
    {DIGITS, {.kind = FAULT_SEGMENTS}, 36, 10, 2, 0, 5},
    {DIGITS, {.kind = FAULT_NO_FONT}, 36, 10, 2, 0, 3},
    {DIGITS, {.kind = FAULT_NO_FONT, .order = ".gfedcba"}, 36, 10, 2, 0, 6},
    {DIGITS, {.kind = FAULT_START, .count = 2}, 37, 10, 2, 0, 7},
    {DIGITS, {.kind = FAULT_BACKWARDS, .count = -3}, 36, 10, 1, 0, 5},
    {DIGITS, {.kind = FAULT_EXTRA, .count = 8, .stage = 30}, 44, 18, 2, 0, 3},
};

TEST_EACH(a_layout_takes_a_bit_for_the_dot_that_the_driver_meant, COUNT_OF(dots)) {
    const MeantDot *dot = &dots[turn];
    ledsim_spec *spec = spec_of_setup(dot->setup);
    CellMap *map = cell_map_create(spec);
    char sent[1024];
    memset(sent, '0', dot->length);
    sent[0] = map->has_dots ? '0' : '1';
    sent[dot->index] = '1';
    snprintf(sent + dot->length, 4, "%s", map->format.strobes > 1 ? "|||" : "");
    OwnPicture own;
    const Layout layout = {{dot->fault}, 1};
    const View view = view_of(map, fill(&own, &map->format, sent), &layout);
    for (uint32_t i = 0; i < map->format.characters; i++) {
        ck_assert_uint_eq(view_cell(&view, i).lit, (uint64_t)(i == dot->character)
                                                       << (8 * dot->column + dot->row));
    }
    ck_assert(!view_has_colon(&view));
    cell_map_destroy(map);
    ledsim_spec_destroy(spec);
}

TEST(a_dot_is_known_only_if_its_bit_was_sent_and_has_a_place) {
    const struct {
        Layout layout;
        uint32_t length;
        uint64_t known, lit;
    } cells[] = {
        {{{{0}}, 0}, 160, 0xFFFFFFFFFF, 0},
        {{{{0}}, 0}, 140, 0xFFFF0F0000, 0},
        {{{{.kind = FAULT_ROWS, .count = 1, .stage = 7}}, 1}, 160, 0x3F3F3F3F3F, 0},
        {{{{.kind = FAULT_ROWS, .count = -2, .stage = 8}}, 1}, 160, 0x7C7C7C7C7C, 0},
        {{{{.kind = FAULT_COLUMN_LOST, .stage = 4}}, 1}, 160, 0x007F7F7F7F, 0},
        {{{{.kind = FAULT_TRANSPOSED}}, 1}, 160, 0x1F1F1F1F1F, 0},
        {{{{.kind = FAULT_EXTRA, .count = -8, .stage = 136}}, 1}, 152, 0x7F7F007F7F, 0},
        {{{{.kind = FAULT_REGROUP, .group = {40, 32, 0, 127}}}, 1}, 128, 0x007F7F7F7F, 0},
        {{{{.kind = FAULT_REGROUP, .group = {40, 32, -8, 127}}}, 1}, 128, 0x7F7F7F7F00, 0},
        {{{{.kind = FAULT_INVERTED, .count = 0x0F}}, 1}, 152, 0x7F7F7F7F00, 0x0F0F0F0F00},
    };
    ledsim_spec *spec = spec_of_setup("HCMS-3966");
    CellMap *map = cell_map_create(spec);
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        OwnPicture own;
        Picture *picture = fill(&own, &map->format, "");
        picture->length = picture->known = cells[i].length;
        const View view = view_of(map, picture, &cells[i].layout);
        ck_assert_uint_eq(view_cell(&view, 0).known, cells[i].known);
        ck_assert_uint_eq(view_cell(&view, 0).lit, cells[i].lit);
    }
    cell_map_destroy(map);
    ledsim_spec_destroy(spec);
}

TEST(a_colon_follows_the_digits_unless_the_frame_is_backwards) {
    ledsim_spec *spec = spec_of_setup(DIGITS);
    CellMap *map = cell_map_create(spec);
    OwnPicture own;
    const Picture *picture = fill(&own, &map->format, "1" ZEROS_32 "110 0000");
    const View view = view_of(map, picture, &(Layout){0});
    const View backwards = view_of(map, picture, &(Layout){{{.kind = FAULT_BACKWARDS}}, 1});
    ck_assert(view_has_colon(&view) && !view_has_colon(&backwards));
    cell_map_destroy(map);
    ledsim_spec_destroy(spec);
}

// ---- Samples ----

TEST(the_samples_are_the_first_the_wanted_and_those_with_the_busiest_new_shapes) {
    const Format format = format_named("HCMS-3966");
    Samples *samples = allocate(1, sizeof *samples);
    OwnPicture *room = allocate(MOST_SAMPLES, sizeof *room);
    OwnPicture own;
    for (uint32_t i = 0; i < MOST_SAMPLES; i++) {
        samples->pictures[i].bits = room[i].bits;
    }
    // Picture n has n + 1 dots in a row, which is 2 edges between lit and dark.
    for (uint32_t i = 0; i < 38; i++) {
        Picture *picture = draw(&own, &format, 0, 0, 0);
        picture_clear_bits(&format, picture);
        own.bits[0] = ((UINT64_C(2) << i) - 1) << 1;
        picture->from = i;
        picture->to = i + 1;
        ck_assert_int_eq(samples_offer(samples, &format, picture, false), i < MOST_SAMPLES);
    }
    own.picture.from = 40;
    ck_assert(samples_offer(samples, &format, &own.picture, true));
    // Written again, it goes on. It was lit and accepted if it ever was.
    own.picture = (Picture){38, 50, 160, 160, 1, .was_lit = true, .is_accepted = true, own.bits};
    ck_assert(!samples_offer(samples, &format, &own.picture, true));
    own.picture = (Picture){60, 70, 160, 160, 1, .bits = own.bits};
    ck_assert(!samples_offer(samples, &format, &own.picture, true));
    own.bits[0] = 0x54;
    ck_assert(samples_offer(samples, &format, &own.picture, false));
    own.bits[0] = UINT64_C(0x54) << 40; // the same shape in another place
    ck_assert(!samples_offer(samples, &format, &own.picture, false));
    samples_sort(samples);
    for (uint32_t i = 0; i < MOST_SAMPLES - 2; i++) {
        ck_assert_int_eq(samples->pictures[i].from, i);
    }
    const Picture *wanted = &samples->pictures[MOST_SAMPLES - 2];
    ck_assert(wanted->from == 40 && wanted->to == 50 && wanted->was_lit && wanted->is_accepted);
    ck_assert_int_eq(wanted[1].from, 60);
    free(room);
    free(samples);
}
