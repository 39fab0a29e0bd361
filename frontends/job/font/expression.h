// Constant expressions, in any of the languages, and the names that they may use.
#ifndef FONT_EXPRESSION_H
#define FONT_EXPRESSION_H

#include "frontends/job/font/tokens.h"

typedef struct {
    const Token *name;
    Number number;
    bool has_number;
} Constant;

// Lines that depend on a macro which the file does not define.
typedef struct {
    const Token *macro;
    uint32_t first_line, last_line;
} Guess;

// Starts out zeroed, but for the language and the guess. Free both arrays.
typedef struct {
    SourceLanguage language;
    Constant *constants;
    size_t count;
    // In the condition of an #if, a name that has no value is taken as `guess`.
    bool is_in_condition, guess;
    const Token *guessed; // the last such name
    Guess *guesses;
    size_t guess_count;
} Scope;

// `number` is NULL for a name that stands for something else.
void scope_define(Scope *scope, const Token *name, const Number *number);
// Guesses, if the file does not define it.
bool scope_is_defined(Scope *scope, const Token *name);
// If an expression starts at `*at`, moves past it.
bool expression_read(Scope *scope, const Token **at, Number *number);

#endif
