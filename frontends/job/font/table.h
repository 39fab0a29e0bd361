// A run of numbers that may be a font, as a compiler or a memory would lay it out.
#ifndef FONT_TABLE_H
#define FONT_TABLE_H

#include "frontends/job/font/tokens.h"

enum {
    TABLE_MOST_ENTRIES = 1 << 13, // the rest are dropped: 256 glyphs need fewer
    TABLE_LARGEST_GROUP = 32
};

typedef struct {
    uint64_t value;
    uint32_t line; // 0 for an entry that the file leaves out, which is zero
} TableEntry;

typedef struct {
    TableEntry *entries;
    size_t count;
    size_t weight; // its size in bits that are set, whether an entry is a glyph or a column
    size_t group;  // the entries of each inner list, or 1 if it has none
    uint32_t bits; // of the widest entry, as it is written
    uint32_t first_line, last_line;
    bool has_character_keys; // so the index of a group is its code
    // The first token in it that is no number, if `stray_line` is not 0.
    char stray[40];
    uint32_t stray_line;
} Table;

typedef struct {
    Table *items; // the largest first
    size_t count;
} Tables;

void table_set(Table *table, size_t index, Number number, uint32_t line);
void table_add_stray(Table *table, const Token *token);
// Takes it over. Only the largest few are kept.
void tables_add(Tables *tables, Table table);
void tables_free(Tables *tables);

#endif
