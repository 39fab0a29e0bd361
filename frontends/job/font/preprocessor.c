#include "frontends/job/font/preprocessor.h"

#include "frontends/common/memory.h"

enum { DEEPEST_CONDITIONAL = 64 };

typedef struct {
    bool is_active, has_been_active;
    size_t first_guess;
} Conditional;

typedef struct {
    Scope *scope;
    Conditional open[DEEPEST_CONDITIONAL]; // the first stands for the whole file
    size_t depth;
} Preprocessor;

// "#ifndef X" and then "#define X" guards a file, or gives X its default.
static bool is_guard(const Token *directive) {
    return token_is(directive, "ifndef") && directive[1].kind == TOKEN_NAME &&
           directive[2].kind == TOKEN_DIRECTIVE_END && token_is(&directive[3], "define") &&
           token_has_same_text(&directive[1], &directive[4]);
}

static bool holds(Scope *scope, const Token *directive) {
    const Token *at = directive + 1;
    Number number = {.value = scope->guess};
    if (token_is(directive, "else") || is_guard(directive)) {
        return true;
    }
    scope->guessed = NULL;
    if (token_is(directive, "if elif")) {
        scope->is_in_condition = true;
        expression_read(scope, &at, &number);
        scope->is_in_condition = false;
    } else {
        number.value = scope_is_defined(scope, at) != token_is(directive, "ifndef");
    }
    if (scope->guessed != NULL) {
        *APPEND(scope->guesses, scope->guess_count) = (Guess){scope->guessed, directive->line, 0};
    }
    return number.value != 0;
}

static void begin_branch(Preprocessor *preprocessor, const Token *directive) {
    Conditional *inner = &preprocessor->open[preprocessor->depth];
    inner->is_active =
        inner[-1].is_active && !inner->has_been_active && holds(preprocessor->scope, directive);
    inner->has_been_active |= inner->is_active;
}

static void end_conditional(Preprocessor *preprocessor, uint32_t line) {
    Scope *scope = preprocessor->scope;
    for (size_t i = preprocessor->open[preprocessor->depth--].first_guess; i < scope->guess_count;
         i++) {
        scope->guesses[i].last_line =
            scope->guesses[i].last_line > 0 ? scope->guesses[i].last_line : line;
    }
}

static void obey(Preprocessor *preprocessor, const Token *directive) {
    const bool is_nested = preprocessor->depth > 0;
    if (token_is(directive, "if ifdef ifndef") && preprocessor->depth + 1 < DEEPEST_CONDITIONAL) {
        preprocessor->open[++preprocessor->depth] =
            (Conditional){.first_guess = preprocessor->scope->guess_count};
        begin_branch(preprocessor, directive);
    } else if (token_is(directive, "elif elsif else") && is_nested) {
        begin_branch(preprocessor, directive);
    } else if (token_is(directive, "endif") && is_nested) {
        end_conditional(preprocessor, directive->line);
    } else if (token_is(directive, "define") && directive[1].kind == TOKEN_NAME &&
               preprocessor->open[preprocessor->depth].is_active) {
        const Token *at = &directive[2];
        Number number;
        const bool is_number =
            expression_read(preprocessor->scope, &at, &number) && at->kind == TOKEN_DIRECTIVE_END;
        scope_define(preprocessor->scope, &directive[1], is_number ? &number : NULL);
    }
}

Token *preprocess(const Token *tokens, Scope *scope) {
    Preprocessor preprocessor = {.scope = scope, .open = {{.is_active = true}}};
    Token *left = NULL;
    size_t count = 0;
    for (const Token *at = tokens;; at++) {
        if (at->kind == TOKEN_DIRECTIVE) {
            obey(&preprocessor, at);
            while (at->kind != TOKEN_DIRECTIVE_END) {
                at++;
            }
        } else if (at->kind == TOKEN_END || preprocessor.open[preprocessor.depth].is_active) {
            *APPEND(left, count) = *at;
        }
        if (at->kind == TOKEN_END) {
            return left;
        }
    }
}
