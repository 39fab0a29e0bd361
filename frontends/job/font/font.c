#include "frontends/job/font/font.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/job/font/bdf.h"
#include "frontends/job/font/glyphs.h"
#include "frontends/job/font/memory_file.h"
#include "frontends/job/font/preprocessor.h"
#include "frontends/job/font/source.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_FONT = 16 << 20 };

// A file's tables, for one guess at the macros that it does not define, and the one that is taken.
typedef struct {
    Scope scope;
    Tables tables;
    FontLayout layout; // its table is NULL if there is none
} Choice;

// Xilinx's .mif files are not Intel's, but as for $readmemb.
static SourceLanguage language_of(const char *path, const char *text) {
    static const struct {
        const char *extension;
        SourceLanguage language;
    } rows[] = {{".py", LANGUAGE_PYTHON},  {".v", LANGUAGE_VERILOG},   {".vh", LANGUAGE_VERILOG},
                {".sv", LANGUAGE_VERILOG}, {".svh", LANGUAGE_VERILOG}, {".vhd", LANGUAGE_VHDL},
                {".vhdl", LANGUAGE_VHDL},  {".coe", LANGUAGE_COE}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (has_extension(path, rows[i].extension)) {
            return rows[i].language;
        }
    }
    return has_extension(path, ".mif") && strcasestr(text, "begin") != NULL ? LANGUAGE_MIF
                                                                            : LANGUAGE_C;
}

static void find_tables(Choice *choice, const Token *all) {
    const SourceLanguage language = choice->scope.language;
    Token *tokens = preprocess(all, &choice->scope);
    if (language == LANGUAGE_COE) {
        memory_file_read_coe(tokens, &choice->tables);
    } else if (language == LANGUAGE_MIF) {
        memory_file_read_mif(tokens, &choice->tables);
    } else if (language != LANGUAGE_C || !memory_file_read_plain(tokens, &choice->tables)) {
        source_find_tables(tokens, &choice->scope, &choice->tables);
    }
    free(tokens);
}

// The largest table that looks like a font, or else the largest.
static void choose_table(Choice *choice, const Alphabet *alphabet, uint32_t first_code) {
    for (size_t i = 0; i < choice->tables.count && !choice->layout.fits; i++) {
        const FontLayout layout = layout_search(alphabet, &choice->tables.items[i], first_code);
        if (i == 0 || layout.fits) {
            choice->layout = layout;
        }
    }
}

static void free_choice(Choice *choice) {
    free(choice->scope.constants);
    free(choice->scope.guesses);
    tables_free(&choice->tables);
}

static void note_guess(Font *font, const char *file, const Choice *choice) {
    for (size_t i = 0; i < choice->scope.guess_count; i++) {
        const Guess *guess = &choice->scope.guesses[i];
        if (guess->first_line <= choice->layout.table->last_line &&
            guess->last_line >= choice->layout.table->first_line) {
            text_add(&font->notes, "%s:%u: the font depends on %.*s, which is taken as %sdefined\n",
                     file, guess->first_line, (int)guess->macro->length, guess->macro->text,
                     choice->scope.guess ? "" : "not ");
        }
    }
}

static void keep_bytes(Font *font, const FontLayout *layout) {
    const size_t before_code_0 = layout->first_code < 0 ? (size_t)-layout->first_code : 0;
    font->count = layout->table->count * layout->pieces;
    font->bytes = allocate(font->count, 1);
    for (size_t i = 0; i < font->count; i++) {
        font->bytes[i] = layout_byte(layout, i);
    }
    font->first_code = layout->first_code > 0 ? (uint32_t)layout->first_code : 0;
    font->first_offset = layout->start + before_code_0 * layout->stride;
    font->stride = (uint32_t)layout->stride;
}

static bool take_choice(Font *font, const char *file, const Choice *choice, ledsim_spec *spec,
                        Problem *problem) {
    if (choice->layout.table == NULL) {
        return FAIL_AT(problem, file, 1,
                       "this is no BDF font, and holds no table of numbers, such as a C array, a "
                       "Python list or a ROM. Python, Verilog, VHDL, COE and MIF are known by the "
                       "end of the file's name");
    }
    note_guess(font, file, choice);
    if (!glyphs_take(&choice->layout, file, spec, &font->notes, problem)) {
        return false;
    }
    keep_bytes(font, &choice->layout);
    return true;
}

// A macro that the file does not define is taken as undefined, unless that leaves no font.
static bool read_tables(Font *font, const Stream *stream, uint32_t first_code, ledsim_spec *spec,
                        Problem *problem) {
    const SourceLanguage language = language_of(stream->name, stream->at);
    Token *tokens = tokens_read(stream->at, language);
    if (tokens == NULL) {
        return FAIL_AT(problem, stream->name, 0, "this is far too long for a font");
    }
    Alphabet alphabet;
    Choice plain = {.scope = {language}};
    Choice other = {.scope = {language, .guess = true}};
    alphabet_init(&alphabet, spec);
    find_tables(&plain, tokens);
    choose_table(&plain, &alphabet, first_code);
    if (!plain.layout.fits && plain.scope.guess_count > 0) {
        find_tables(&other, tokens);
        choose_table(&other, &alphabet, first_code);
    }
    const bool takes_other = other.layout.fits || plain.layout.table == NULL;
    const bool is_read =
        take_choice(font, stream->name, takes_other ? &other : &plain, spec, problem);
    free_choice(&plain);
    free_choice(&other);
    free(tokens);
    return is_read;
}

bool font_read(Font *font, Stream *stream, uint32_t first_code, ledsim_spec *spec,
               Problem *problem) {
    *font = (Font){0};
    if (!part_has_dots(spec)) {
        return FAIL_AT(problem, stream->name, 0, "%s has no dots, so it takes no font",
                       part_name(spec));
    }
    if (!stream_read_all(stream, LARGEST_FONT, problem)) {
        return false;
    }
    return starts_with_any_case(stream->at, "STARTFONT")
               ? font_read_bdf(stream, spec, problem)
               : read_tables(font, stream, first_code, spec, problem);
}

void font_free(Font *font) {
    free(font->bytes);
    text_free(&font->notes);
}
