// Prints the checker modules from their templates, so that no limit stands twice.
//
// A template's first PART names its family. It declares a wire NAME_edge for each edge of the
// timing rules, and RULE_broken for each other rule that it checks. Between two @ it asks for
// `parameters`, `rules`, `ics`, `write_bits` or a figure. What differs between parts becomes a
// choice by PART.
#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "ledsim.h"

#include <ctype.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARTS = 256, SUPPLY_STEP_MV = 10, NAME_SIZE = 2 * LEDSIM_NAME_SIZE };

typedef struct {
    const char *text;
    ledsim_spec *parts[MOST_PARTS];
    size_t part_count;
} Template;

typedef struct {
    char text[NAME_SIZE];
} Name;

// Writes what a part has under a name, as a Verilog expression.
typedef void Reader(const ledsim_spec *part, const char *name, Text *value);

static Name verilog_name(const char *rule, bool in_capitals) {
    Name name = {0};
    for (size_t i = 0; rule[i] != '\0' && i + 1 < NAME_SIZE; i++) {
        const int letter = in_capitals ? toupper((unsigned char)rule[i]) : rule[i];
        name.text[i] = (char)(letter == '-' ? '_' : letter);
    }
    return name;
}

// NULL if the template has no such wire.
static const char *find_wire(const Template *template, const char *name, const char *kind) {
    char wire[2 * NAME_SIZE];
    snprintf(wire, sizeof wire, "wire %s_%s ", verilog_name(name, false).text, kind);
    return strstr(template->text, wire);
}

static long long supply_mv(const ledsim_spec *part, const char *which) {
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s.%s", ledsim_spec_label(part, LEDSIM_LABEL_LOGIC_SUPPLY), which);
    return llround(1000 * ledsim_spec_figure(part, name));
}

static void read_value(const ledsim_spec *part, const char *name, Text *value) {
    if (strcmp(name, "ics") == 0) {
        text_add(value, "%u", ledsim_spec_count(part, LEDSIM_COUNT_ICS));
    } else if (strcmp(name, "write_bits") == 0) {
        text_add(value, "%u",
                 ledsim_spec_count(part, LEDSIM_COUNT_STAGES) +
                     ledsim_spec_count(part, LEDSIM_COUNT_START_BITS));
    } else if (strcmp(name, "supply") == 0) {
        text_add(value, "%lld", supply_mv(part, "default"));
    } else {
        text_add(value, "%g", ledsim_spec_figure(part, name));
    }
}

// 0 where the part lacks the rule.
static long long least_ps(ledsim_spec *part, const char *rule, long long millivolts) {
    ledsim_rule_info info;
    ledsim_spec_set(part, ledsim_spec_label(part, LEDSIM_LABEL_LOGIC_SUPPLY),
                    (double)millivolts / 1000);
    if (!ledsim_spec_describe_rule(part, rule, &info)) {
        return 0;
    }
    return llround(info.is_maximum ? (double)LEDSIM_S / info.limit
                                   : info.limit * (double)LEDSIM_NS);
}

static void read_limit(const ledsim_spec *part, const char *rule, Text *value) {
    ledsim_spec *trial = must_have(ledsim_spec_create_copy(part));
    const long long highest = supply_mv(part, "max");
    long long least = least_ps(trial, rule, supply_mv(part, "min"));
    text_add(value, "(");
    for (long long millivolts = supply_mv(part, "min"); millivolts <= highest;
         millivolts += SUPPLY_STEP_MV) {
        if (least_ps(trial, rule, millivolts) != least) {
            text_add(value, "SUPPLY < %lld ? %lld : ", millivolts, least);
            least = least_ps(trial, rule, millivolts);
        }
    }
    text_add(value, "%lld)", least);
    ledsim_spec_destroy(trial);
}

static void print_choice(const Template *template, Reader *read, const char *name) {
    Text usual = {0};
    read(template->parts[0], name, &usual);
    printf("(");
    for (size_t i = 1; i < template->part_count; i++) {
        Text value = {0};
        read(template->parts[i], name, &value);
        if (strcmp(text_of(&value), text_of(&usual)) != 0) {
            printf("\n      PART == \"%s\" ? %s : ",
                   ledsim_spec_label(template->parts[i], LEDSIM_LABEL_NAME), text_of(&value));
        }
        text_free(&value);
    }
    printf("%s)", text_of(&usual));
    text_free(&usual);
}

static bool find_edges(const Template *template, const char *rule, ledsim_rule_edges *edges) {
    for (size_t i = 0; i < template->part_count; i++) {
        if (ledsim_spec_rule_edges(template->parts[i], rule, edges)) {
            return true;
        }
    }
    return false;
}

static bool is_checked(const Template *template, const char *rule) {
    ledsim_rule_edges edges;
    return find_edges(template, rule, &edges) || find_wire(template, rule, "broken") != NULL;
}

static void print_parameters(const Template *template) {
    const char *rule = NULL;
    printf("    parameter PERIOD_PS = 1,\n    parameter SUPPLY_MV = 0,  // of the logic; 0 is the "
           "part's default\n    parameter START_CYCLES = 1");
    for (uint32_t i = 0; (rule = ledsim_catalogue_rule(i)) != NULL; i++) {
        if (is_checked(template, rule)) {
            printf(",\n    parameter WAIVE_%s = 0", verilog_name(rule, true).text);
        }
    }
}

static void print_interval(const Template *template, const char *rule, ledsim_rule_edges edges) {
    const char *from = find_wire(template, edges.from_name, "edge");
    const char *to = find_wire(template, edges.to_name, "edge");
    const Name name = verilog_name(rule, false);
    if (from == NULL || to == NULL) {
        errx(EXIT_FAILURE, "a checker lacks an edge of %s", rule);
    }
    printf("\n  wire %s_broken;\n  ledsim_interval #(", name.text);
    print_choice(template, read_limit, rule);
    printf(
        ", PERIOD_PS, %d) %s_interval (\n      driver_clock, %s_edge, %s_edge, %s, %s_broken);\n",
        from < to, name.text, edges.from_name, edges.to_name,
        strncmp(edges.to_name, "clock_", strlen("clock_")) == 0 ? "forget_clock" : "1'b0",
        name.text);
}

static void print_rules(const Template *template) {
    const char *rule = NULL;
    printf("\n  localparam IS_PART = 1'b0");
    for (size_t i = 0; i < template->part_count; i++) {
        printf("\n      || PART == \"%s\"",
               ledsim_spec_label(template->parts[i], LEDSIM_LABEL_NAME));
    }
    printf(
        ";\n  `LEDSIM_NEED(IS_PART, \"ledsim: PART must be a name of this family, as ledsim parts "
        "lists it\")\n"
        "  `LEDSIM_NEED(PERIOD_PS > 0, \"ledsim: set PERIOD_PS to the period of driver_clock\")\n"
        "  localparam SUPPLY = SUPPLY_MV > 0 ? SUPPLY_MV : ");
    print_choice(template, read_value, "supply");
    printf(";\n");
    for (uint32_t i = 0; (rule = ledsim_catalogue_rule(i)) != NULL; i++) {
        const Name name = verilog_name(rule, false);
        ledsim_rule_edges edges;
        if (find_edges(template, rule, &edges)) {
            print_interval(template, rule, edges);
        }
        if (is_checked(template, rule)) {
            printf("  `LEDSIM_CHECK(%s, \"%s\", %s_broken && !WAIVE_%s)\n", name.text, rule,
                   name.text, verilog_name(rule, true).text);
        }
    }
}

static void find_parts(Template *template) {
    const char *part = strstr(template->text, "PART = \"");
    char name[LEDSIM_NAME_SIZE] = "";
    if (part == NULL || sscanf(part, "PART = \"%39[^\"]", name) != 1) {
        return;
    }
    ledsim_spec *usual = must_have(ledsim_spec_create(name));
    for (uint32_t i = 0; ledsim_catalogue_part(i) != NULL && template->part_count < MOST_PARTS;
         i++) {
        ledsim_spec *spec = must_have(ledsim_spec_create(ledsim_catalogue_part(i)));
        if (strcmp(ledsim_spec_label(spec, LEDSIM_LABEL_FAMILY),
                   ledsim_spec_label(usual, LEDSIM_LABEL_FAMILY)) == 0) {
            template->parts[template->part_count++] = spec;
        } else {
            ledsim_spec_destroy(spec);
        }
    }
    ledsim_spec_destroy(usual);
}

static void print_template(const char *text) {
    Template template = {.text = text};
    find_parts(&template);
    for (const char *at = text; *at != '\0'; at++) {
        char name[LEDSIM_NAME_SIZE] = "";
        int length = 0;
        if (template.part_count == 0 || sscanf(at, "@%39[a-z_]@%n", name, &length) != 1 ||
            length == 0) {
            putchar(*at);
            continue;
        }
        at += length - 1;
        if (strcmp(name, "parameters") == 0) {
            print_parameters(&template);
        } else if (strcmp(name, "rules") == 0) {
            print_rules(&template);
        } else {
            print_choice(&template, read_value, name);
        }
    }
    while (template.part_count > 0) {
        ledsim_spec_destroy(template.parts[--template.part_count]);
    }
}

int main(int count, char **paths) {
    for (int i = 1; i < count; i++) {
        FILE *file = fopen(paths[i], "r");
        char *text = NULL;
        size_t room = 0;
        if (file == NULL || getdelim(&text, &room, '\0', file) < 0) {
            err(EXIT_FAILURE, "%s", paths[i]);
        }
        print_template(text);
        free(text);
        fclose(file);
    }
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
