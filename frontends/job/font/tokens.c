#include "frontends/job/font/tokens.h"

#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TOKENS = 1 << 22, WIDEST_ROW = 8 };

#define DIGITS "0123456789"
#define BLANKS " \t"

static const struct {
    const char *line_comment, *comment_start, *comment_end;
    char directive;
    const char *quotes;
} languages[] = {[LANGUAGE_C] = {"//", "/*", "*/", '#', "\"'"},
                 [LANGUAGE_PYTHON] = {"#", .quotes = "\"'"},
                 [LANGUAGE_VERILOG] = {"//", "/*", "*/", '`', "\""},
                 [LANGUAGE_VHDL] = {"--", "/*", "*/", .quotes = "\""},
                 [LANGUAGE_COE] = {";", .quotes = ""},
                 [LANGUAGE_MIF] = {"--", "%", "%", .quotes = ""}};

typedef struct {
    SourceLanguage language;
    const char *start, *at;
    uint32_t line;
    bool is_in_directive;
} Scanner;

bool token_is(const Token *token, const char *choices) {
    if (token->kind == TOKEN_NUMBER || token->kind == TOKEN_STRING) {
        return false;
    }
    for (const char *at = choices; *at != '\0'; at += *at == ' ') {
        const size_t length = strcspn(at, " ");
        if (length == token->length && strncasecmp(at, token->text, length) == 0) {
            return true;
        }
        at += length;
    }
    return false;
}

bool token_has_same_text(const Token *a, const Token *b) {
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

// 16 for what is no digit.
static uint32_t digit_value(char digit) {
    static const char digits[] = DIGITS "abcdef";
    return (uint32_t)(isxdigit((unsigned char)digit) ? strchr(digits, tolower(digit)) - digits
                                                     : 16);
}

bool number_from_digits(const char *text, size_t length, uint32_t radix, Number *number) {
    bool has_digit = false;
    *number = (Number){0};
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '_' || text[i] == '\'') {
            continue;
        }
        const uint32_t digit = digit_value(text[i]);
        if (digit >= radix || digit >= 16 || number->value > (UINT64_MAX - digit) / radix) {
            return false;
        }
        has_digit = true;
        number->value = number->value * radix + digit;
        number->bits += radix == 10 ? 0 : (uint32_t)__builtin_ctz(radix);
    }
    return has_digit;
}

// As in 0x, 8'h and VHDL's x"". 0 for another letter.
static uint32_t radix_of(char letter) {
    static const char letters[] = "bodhx";
    static const uint32_t radixes[] = {2, 8, 10, 16, 16, 0};
    return radixes[strcspn(letters, (const char[]){(char)tolower((unsigned char)letter), '\0'})];
}

static void advance(Scanner *scanner, const char *end) {
    for (; scanner->at < end; scanner->at++) {
        scanner->line += *scanner->at == '\n';
    }
}

// A comment that ends in a backslash names that glyph, so it does not go on in the next line.
static void skip_blanks(Scanner *scanner) {
    const char *comment_start = languages[scanner->language].comment_start;
    const char *comment_end = languages[scanner->language].comment_end;
    for (bool has_moved = true; has_moved;) {
        const char *at = scanner->at;
        if (starts_with(at, languages[scanner->language].line_comment)) {
            advance(scanner, at + strcspn(at, "\r\n"));
        } else if (comment_start != NULL && starts_with(at, comment_start)) {
            const char *end = strstr(at + strlen(comment_start), comment_end);
            advance(scanner, end != NULL ? end + strlen(comment_end) : at + strlen(at));
        } else if (starts_with(at, "\\\n") || starts_with(at, "\\\r\n")) {
            advance(scanner, strchr(at, '\n') + 1);
        } else {
            advance(scanner, at + strspn(at, scanner->is_in_directive ? BLANKS : " \t\r\n\f"));
        }
        has_moved = scanner->at > at;
    }
}

static const char *end_of_name(const char *at) {
    while (isalnum((unsigned char)*at) || *at == '_') {
        at++;
    }
    return at;
}

static size_t quote_length(const char *quote) {
    return quote[1] == *quote && quote[2] == *quote ? 3 : 1;
}

static const char *end_of_string(const char *quote) {
    const size_t length = quote_length(quote);
    const char *at = quote + length;
    while (*at != '\0' && (*at != '\n' || length > 1) && strncmp(at, quote, length) != 0) {
        at += *at == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return *at == *quote ? at + length : at;
}

// Reads what follows a backslash.
static char take_escape(const char **text) {
    static const char letters[] = "abtnvfr";
    const bool is_hex = **text == 'x';
    const char *digits = *text + is_hex;
    const char *letter = strchr(letters, **text);
    uint32_t value = 0;
    size_t count = 0;
    for (; count < (is_hex ? 2U : 3U) && digit_value(digits[count]) < (is_hex ? 16U : 8U);
         count++) {
        value = value * (is_hex ? 16 : 8) + digit_value(digits[count]);
    }
    *text = count > 0 ? digits + count : *text + 1;
    return (char)(count > 0        ? (int)value
                  : letter != NULL ? '\a' + (int)(letter - letters)
                                   : (*text)[-1]);
}

void token_add_bytes(const Token *token, Text *bytes) {
    const char *quote = end_of_name(token->text);
    const char *end = token->text + token->length - quote_length(quote);
    for (const char *at = quote + quote_length(quote); at < end;) {
        char byte = *at++;
        if (byte == '\\' && (*at == '\n' || *at == '\r')) {
            at += *at == '\r' ? 2 : 1;
            continue;
        }
        if (byte == '\\') {
            byte = take_escape(&at);
        }
        text_add_span(bytes, &byte, 1);
    }
}

// A row that is drawn, as "01110" or ".###.".
static bool read_drawn_row(const Text *row, Number *number) {
    *number = (Number){.bits = (uint32_t)row->length};
    for (size_t i = 0; i < row->length; i++) {
        number->value = number->value << 1 | (strchr("1#*X", row->bytes[i]) != NULL);
    }
    return row->length > 2 && row->length <= WIDEST_ROW &&
           strspn(row->bytes, "1#*X0. _-") == row->length;
}

// Returns false for a string that stands for its bytes.
static bool read_quoted_number(const Token *token, SourceLanguage language, Number *number) {
    const char *quote = end_of_name(token->text);
    const bool has_prefix = quote > token->text;
    Text bytes = {0};
    token_add_bytes(token, &bytes);
    const char *rest = text_of(&bytes);
    const uint32_t code = bytes.length == 1 ? (uint8_t)*rest++ : next_code_point(&rest);
    bool is_number = !has_prefix && bytes.length > 0 && rest == bytes.bytes + bytes.length;
    *number = (Number){code, 8, true};
    if (language == LANGUAGE_VHDL) {
        is_number = number_from_digits(text_of(&bytes), bytes.length,
                                       has_prefix ? radix_of(quote[-1]) : 2, number);
        number->bits = isdigit((unsigned char)*token->text)
                           ? (uint32_t)strtoul(token->text, NULL, 10)
                           : number->bits;
    } else if (!is_number && !has_prefix) {
        is_number = read_drawn_row(&bytes, number);
    }
    text_free(&bytes);
    return is_number;
}

// 8'h3E, where `quote` is the apostrophe.
static const char *read_based_number(const char *quote, Token *token) {
    const char *letter = quote + 1 + (tolower((unsigned char)quote[1]) == 's');
    const uint32_t radix = radix_of(*letter);
    const char *digits = radix > 0 ? letter + 1 + strspn(letter + 1, BLANKS) : letter;
    const char *end = end_of_name(digits);
    const bool is_number =
        number_from_digits(digits, (size_t)(end - digits), radix > 0 ? radix : 1, &token->number);
    token->kind = is_number ? TOKEN_NUMBER : TOKEN_NAME;
    if (quote > token->text) {
        const uint32_t bits = token->number.bits = (uint32_t)strtoul(token->text, NULL, 10);
        token->number.value &= bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
    }
    return end;
}

// 62, 0x3E, 0b111110, 0o76, C's 076 and 62u, and Arduino's B111110.
static bool read_plain_number(const char *text, const char *end, SourceLanguage language,
                              Number *number) {
    const bool has_prefix = *text == '0' && strchr("xXbBoO", text[1]) != NULL && end > text + 2;
    const bool is_c = language == LANGUAGE_C;
    const char *digits = has_prefix ? text + 2 : text + (is_c && *text == 'B');
    const uint32_t radix = digits > text ? radix_of(digits[-1]) : is_c && *text == '0' ? 8 : 10;
    while (is_c && end > digits && strchr("uUlL", end[-1]) != NULL) {
        end--;
    }
    return *digits != '_' && number_from_digits(digits, (size_t)(end - digits), radix, number);
}

static const char *read_name_or_number(const Scanner *scanner, Token *token) {
    const char *text = token->text;
    const char *end = end_of_name(text);
    const bool is_decimal = end == text + strspn(text, DIGITS);
    const char *next = end + strspn(end, BLANKS);
    if (scanner->language == LANGUAGE_VERILOG && is_decimal && *next == '\'') {
        return read_based_number(next, token);
    }
    if (scanner->language == LANGUAGE_VHDL && is_decimal && *end == '#') {
        const char *last = end_of_name(end + 1);
        const bool is_number = number_from_digits(
            end + 1, (size_t)(last - end - 1), (uint32_t)strtoul(text, NULL, 10), &token->number);
        token->kind = is_number ? TOKEN_NUMBER : TOKEN_NAME;
        return last + (*last == '#');
    }
    while (scanner->language == LANGUAGE_C && isdigit((unsigned char)*text) && *end == '\'') {
        end = end_of_name(end + 1);
    }
    token->kind =
        read_plain_number(text, end, scanner->language, &token->number) ? TOKEN_NUMBER : TOKEN_NAME;
    return end;
}

static const char *read_sign(Token *token) {
    static const char *const long_signs[] = {
        "...", "..", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "=>", ":=", "::"};
    token->kind = TOKEN_SIGN;
    for (size_t i = 0; i < COUNT_OF(long_signs); i++) {
        if (starts_with(token->text, long_signs[i])) {
            return token->text + strlen(long_signs[i]);
        }
    }
    return token->text + 1;
}

// Verilog's macros are used with the same mark as its directives have.
static const char *read_directive(Scanner *scanner, Token *token) {
    token->text += 1 + strspn(token->text + 1, BLANKS);
    token->length = (uint32_t)(end_of_name(token->text) - token->text);
    token->kind = TOKEN_NAME;
    if (!scanner->is_in_directive &&
        (scanner->language == LANGUAGE_C ||
         token_is(token, "ifdef ifndef elsif else endif define undef include timescale"))) {
        token->kind = TOKEN_DIRECTIVE;
        scanner->is_in_directive = true;
    }
    return token->text + token->length;
}

// Returns its end.
static const char *read_token(Scanner *scanner, Token *token) {
    const SourceLanguage language = scanner->language;
    const char *at = token->text;
    const char *quote = end_of_name(at);
    if (scanner->is_in_directive && strchr("\r\n", *at) != NULL) {
        scanner->is_in_directive = false;
        token->kind = TOKEN_DIRECTIVE_END;
        return at;
    }
    if (*at == '\0') {
        return at;
    }
    if (*at == languages[language].directive) {
        return read_directive(scanner, token);
    }
    if (*quote != '\0' && strchr(languages[language].quotes, *quote) != NULL &&
        !(language == LANGUAGE_C && isdigit((unsigned char)*at))) {
        token->length = (uint32_t)(end_of_string(quote) - at);
        token->kind =
            read_quoted_number(token, language, &token->number) ? TOKEN_NUMBER : TOKEN_STRING;
        return at + token->length;
    }
    if (language == LANGUAGE_VHDL && *at == '\'' && at[1] != '\0' && at[2] == '\'' &&
        (at == scanner->start || end_of_name(at - 1) == at - 1)) {
        token->kind = TOKEN_NUMBER;
        token->number = (Number){(uint8_t)at[1], 8, true};
        return at + 3;
    }
    if (language == LANGUAGE_VERILOG && *at == '\'' && isalnum((unsigned char)at[1])) {
        return read_based_number(at, token);
    }
    return quote > at ? read_name_or_number(scanner, token) : read_sign(token);
}

Token *tokens_read(const char *text, SourceLanguage language) {
    Scanner scanner = {language, text, text, .line = 1};
    Token *tokens = NULL;
    size_t count = 0;
    while (count < MOST_TOKENS) {
        skip_blanks(&scanner);
        Token *token = APPEND(tokens, count);
        *token = (Token){.line = scanner.line, .text = scanner.at};
        advance(&scanner, read_token(&scanner, token));
        token->length = (uint32_t)(scanner.at - token->text);
        if (token->kind == TOKEN_END) {
            return tokens;
        }
    }
    free(tokens);
    return NULL;
}
