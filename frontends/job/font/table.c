#include "frontends/job/font/table.h"

#include "frontends/common/memory.h"

#include <stdlib.h>

enum { MOST_TABLES = 12 };

void table_set(Table *table, size_t index, Number number, uint32_t line) {
    const bool is_negative_byte = number.bits <= 8 && number.value >= UINT64_MAX - UINT8_MAX;
    if (index >= TABLE_MOST_ENTRIES) {
        return;
    }
    while (table->count <= index) {
        *APPEND(table->entries, table->count) = (TableEntry){0};
    }
    table->entries[index] =
        (TableEntry){is_negative_byte ? (uint8_t)number.value : number.value, line};
    // A decimal, or the result of an expression, may be wider than any digits show.
    const bool outgrows_digits = number.bits < 8 && number.value >> number.bits != 0;
    const uint32_t bits = outgrows_digits ? 8 : number.bits;
    table->bits = bits > table->bits ? bits : table->bits;
    table->last_line = line;
}

void table_add_stray(Table *table, const Token *token) {
    if (table->stray_line > 0) {
        return;
    }
    table->stray_line = token->line;
    if (token->kind == TOKEN_END) {
        snprintf(table->stray, sizeof table->stray, "the end of the file");
    } else {
        snprintf(table->stray, sizeof table->stray, "%.*s", (int)token->length, token->text);
    }
}

void tables_add(Tables *tables, Table table) {
    size_t place = tables->count;
    for (size_t i = 0; i < table.count; i++) {
        table.weight += (size_t)__builtin_popcountll(table.entries[i].value);
    }
    *APPEND(tables->items, tables->count) = table;
    for (; place > 0 && tables->items[place - 1].weight < table.weight; place--) {
        tables->items[place] = tables->items[place - 1];
    }
    tables->items[place] = table;
    if (tables->count > MOST_TABLES) {
        free(tables->items[--tables->count].entries);
    }
}

void tables_free(Tables *tables) {
    for (size_t i = 0; i < tables->count; i++) {
        free(tables->items[i].entries);
    }
    free(tables->items);
}
