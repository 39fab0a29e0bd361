#include "frontends/job/font/source.h"

#include "frontends/common/memory.h"
#include "frontends/job/font/value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_CASE = 6, MOST_INDICES = 2, LONGEST_INDEX = 16, MOST_VARIABLES = 256 };

// The label of a case's arm, or an index of the element that is assigned.
typedef struct {
    const Token *start;
    Keys keys;
} Selector;

typedef struct {
    Scope *scope;
    Tables *tables;
    const Token *first, *at;
    const Token *next_arm; // where a Verilog case's header ends
    Selector arms[DEEPEST_CASE];
    size_t case_depth;
    const Token *constant; // the keyword that makes this statement declare one, or NULL
    Value variables;       // each starts at its name
} Parser;

// ---- Case statements ----

static const Token *after_brackets(const Token *at) {
    for (size_t depth = 0; at->kind != TOKEN_END;) {
        depth = depth + token_is(at, "(") - token_is(at, ")");
        at++;
        if (depth == 0) {
            break;
        }
    }
    return at + token_is(at, "inside");
}

// Returns whether there was a label at `at`. One that is a name with no known value is a stray.
static bool read_label(Parser *parser, const Token *at, const char *separator, const char *end) {
    Selector arm = {.start = at};
    if (!keys_read(parser->scope, &at, separator, &arm.keys)) {
        arm.keys = (Keys){.stray = at};
        at += at->kind == TOKEN_NAME && !token_is(at, "begin end");
    }
    if (at == arm.start || !token_is(at, end) || parser->case_depth - 1 >= DEEPEST_CASE) {
        return false;
    }
    parser->arms[parser->case_depth - 1] = arm;
    parser->at = at + 1;
    return true;
}

// Returns whether it has moved on.
static bool follow_case(Parser *parser) {
    const Token *at = parser->at;
    const bool is_vhdl = parser->scope->language == LANGUAGE_VHDL;
    if (token_is(at, "endcase") || (is_vhdl && token_is(at, "end") && token_is(at + 1, "case"))) {
        parser->case_depth -= parser->case_depth > 0;
        parser->at += is_vhdl && token_is(at, "end") ? 2 : 1;
        return true;
    }
    if (token_is(at, "case casez casex")) {
        if (parser->case_depth++ < DEEPEST_CASE) {
            parser->arms[parser->case_depth - 1] = (Selector){at, .keys = {.are_given = true}};
        }
        parser->at = parser->next_arm = is_vhdl ? at + 1 : after_brackets(at + 1);
        return true;
    }
    if (is_vhdl) {
        return token_is(at, "when") && read_label(parser, at + 1, "|", "=>");
    }
    return parser->case_depth > 0 &&
           (at == parser->next_arm || token_is(at - 1, "; end endcase")) &&
           read_label(parser, at, ",", ":");
}

// ---- Assignments ----

// Walks back from the sign over "[65][2]", and gives the name before. An index that is no constant,
// as in dots[39:32], is left out.
static const Token *read_target(Parser *parser, Selector *steps, size_t *count) {
    const bool is_vhdl = parser->scope->language == LANGUAGE_VHDL;
    const Token *at = parser->at - 1;
    for (size_t i = 0; i < MOST_INDICES && token_is(at, is_vhdl ? ")" : "]"); i++) {
        const Token *close = at;
        while (at > parser->first && close - at < LONGEST_INDEX &&
               !token_is(at, is_vhdl ? "(" : "[")) {
            at--;
        }
        const Token *inside = at + 1;
        Selector index = {.start = inside};
        if (keys_read(parser->scope, &inside, "", &index.keys) && inside == close &&
            (index.keys.count == 0 || index.keys.ranges[0].first == index.keys.ranges[0].last)) {
            memmove(steps + 1, steps, (*count)++ * sizeof *steps);
            *steps = index;
        }
        at -= at > parser->first;
    }
    return at;
}

static uint32_t length_without_digits(const Token *name) {
    uint32_t length = name->length;
    while (length > 0 && isdigit((unsigned char)name->text[length - 1])) {
        length--;
    }
    return length;
}

// In a case's arms, col0 to col4 count as one variable. NULL if there are too many.
static Value *find_variable(Parser *parser, const Token *name) {
    Value *variables = &parser->variables;
    const bool is_in_case = parser->case_depth > 0;
    const uint32_t length = is_in_case ? length_without_digits(name) : name->length;
    for (size_t i = 0; i < variables->count; i++) {
        const Token *known = variables->items[i].start;
        if (length == (is_in_case ? length_without_digits(known) : known->length) &&
            memcmp(known->text, name->text, length) == 0) {
            return &variables->items[i];
        }
    }
    return variables->count < MOST_VARIABLES ? value_add_item(variables, name) : NULL;
}

static bool is_same_step(const Value *item, const Selector *step) {
    const Keys *keys = &item->keys;
    return item->start == step->start ||
           (keys->count == 1 && step->keys.count == 1 && item->count > 0 &&
            item->items->keys.are_given && keys->ranges[0].first == step->keys.ranges[0].first);
}

static Value *follow_step(Value *list, const Selector *step) {
    if (list->count == 0 || !is_same_step(&list->items[list->count - 1], step)) {
        value_add_item(list, step->start)->keys = step->keys;
    }
    return &list->items[list->count - 1];
}

// VHDL's "VALUE when CHOICES, ..." and "VALUE when NAME = CHOICE else ...".
static void read_selections(Parser *parser, Value *value) {
    Value list = {.start = value->start};
    *value_add_item(&list, NULL) = *value;
    while (token_is(parser->at, "when")) {
        Value *item = &list.items[list.count - 1];
        const Token *at = ++parser->at;
        parser->at += at->kind == TOKEN_NAME && token_is(at + 1, "=") ? 2 : 0;
        if (!keys_read(parser->scope, &parser->at, "|", &item->keys)) {
            item->keys = (Keys){.stray = parser->at};
        } else if (token_is(parser->at, ", else")) {
            item = value_add_item(&list, ++parser->at);
            item->keys.are_given = true;
            value_read(parser->scope, &parser->at, item);
        }
    }
    *value = list;
}

// The parser is at the sign, or with C++'s "font[] {" at the bracket.
static void read_assignment(Parser *parser) {
    Selector steps[DEEPEST_CASE + MOST_INDICES];
    size_t count = parser->case_depth < DEEPEST_CASE ? parser->case_depth : DEEPEST_CASE;
    size_t indices = 0;
    memcpy(steps, parser->arms, count * sizeof *steps);
    const Token *name = parser->scope->language == LANGUAGE_C
                            ? parser->at - 1
                            : read_target(parser, steps + count, &indices);
    count += indices;
    parser->at += !token_is(parser->at, "{");
    Value value = {.start = parser->at};
    value_read(parser->scope, &parser->at, &value);
    if (token_is(parser->at, "when")) {
        read_selections(parser, &value);
    }
    Value *list = count > 0 ? find_variable(parser, name) : NULL;
    if (list != NULL) {
        for (size_t i = 0; i < count; i++) {
            list = follow_step(list, &steps[i]);
        }
        *value_add_item(list, NULL) = value;
        return;
    }
    if (value.is_number &&
        (parser->constant != NULL || parser->scope->language == LANGUAGE_PYTHON)) {
        scope_define(parser->scope,
                     parser->scope->language == LANGUAGE_VHDL ? parser->constant + 1 : name,
                     &value.number);
    }
    value_add_tables(&value, parser->tables);
    value_free(&value);
}

static bool is_at_assignment(const Parser *parser) {
    static const char *const signs[] = {[LANGUAGE_C] = "=",
                                        [LANGUAGE_PYTHON] = "=",
                                        [LANGUAGE_VERILOG] = "= <=",
                                        [LANGUAGE_VHDL] = ":= <="};
    const SourceLanguage language = parser->scope->language;
    return parser->at > parser->first &&
           (token_is(parser->at, signs[language]) ||
            (language == LANGUAGE_C && token_is(parser->at, "{") && token_is(parser->at - 1, "]")));
}

void source_find_tables(const Token *tokens, Scope *scope, Tables *tables) {
    const bool is_hdl = scope->language == LANGUAGE_VERILOG || scope->language == LANGUAGE_VHDL;
    Parser parser = {scope, tables, .first = tokens, .at = tokens};
    if (tokens->kind == TOKEN_NUMBER || token_is(tokens, "{")) { // a file to include in a list
        Value list = {.start = tokens};
        value_read_bare_list(scope, &parser.at, &list);
        value_add_tables(&list, tables);
        value_free(&list);
    }
    while (parser.at->kind != TOKEN_END) {
        if (is_at_assignment(&parser)) {
            read_assignment(&parser);
        } else if (!is_hdl || !follow_case(&parser)) {
            const bool declares =
                token_is(parser.at, "const constexpr constant parameter localparam");
            parser.constant = declares                   ? parser.at
                              : token_is(parser.at, ";") ? NULL
                                                         : parser.constant;
            parser.at++;
        }
    }
    for (size_t i = 0; i < parser.variables.count; i++) {
        value_add_tables(&parser.variables.items[i], tables);
    }
    value_free(&parser.variables);
}
