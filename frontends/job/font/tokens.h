// The tokens of every text that may hold a font. A number has its value, however it is spelled.
#ifndef FONT_TOKENS_H
#define FONT_TOKENS_H

#include "frontends/common/text.h"

typedef enum {
    LANGUAGE_C, // and the files of $readmemh and $readmemb, which have its comments
    LANGUAGE_PYTHON,
    LANGUAGE_VERILOG,
    LANGUAGE_VHDL,
    LANGUAGE_COE,
    LANGUAGE_MIF
} SourceLanguage;

typedef enum {
    TOKEN_END,
    TOKEN_NAME, // and any other run of letters and digits that is no number
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_SIGN,
    TOKEN_DIRECTIVE, // the name after # or `, with its arguments up to a TOKEN_DIRECTIVE_END
    TOKEN_DIRECTIVE_END
} TokenKind;

typedef struct {
    uint64_t value;
    uint32_t bits;     // as it is written, or 0 for a decimal
    bool is_character; // such as 'A'
} Number;

typedef struct {
    TokenKind kind;
    uint32_t line, length;
    const char *text;
    Number number;
} Token;

// The last is a TOKEN_END. Free them. NULL if there are too many.
Token *tokens_read(const char *text, SourceLanguage language);

// Whether a name, sign or directive is among the space-separated `choices`, in any letter case.
bool token_is(const Token *token, const char *choices);
bool token_has_same_text(const Token *a, const Token *b);
// Adds what a string stands for.
void token_add_bytes(const Token *token, Text *bytes);
// Digits, with underscores among them. Returns false for anything else, or for over 64 bits.
bool number_from_digits(const char *text, size_t length, uint32_t radix, Number *number);

#endif
