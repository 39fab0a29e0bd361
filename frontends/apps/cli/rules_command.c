#include "frontends/apps/cli/commands.h"

#include "frontends/apps/cli/listing.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/common/text.h"

#include <math.h>
#include <string.h>

static ledsim_quantity format_limit(const ledsim_rule_info *info) {
    ledsim_quantity limit;
    snprintf(limit.text, sizeof limit.text, "%g %s", info->limit, info->unit);
    return strcmp(info->unit, "Hz") == 0 ? ledsim_format_hertz(info->limit) : limit;
}

static void add_limit(Text *text, const ledsim_rule_info *info) {
    if (!isnan(info->limit)) {
        text_add(text, "%s %s%s", info->is_maximum ? "<=" : ">=", format_limit(info).text,
                 info->assumed ? " (assumed)" : "");
    }
}

static double figure_of(const ledsim_spec *spec, const char *setting, const char *ending) {
    char name[LEDSIM_NAME_SIZE];
    snprintf(name, sizeof name, "%s.%s", setting, ending);
    return ledsim_spec_figure(spec, name);
}

// Such as " (80 ns at 5 V)", if a timing limit differs at the highest whole voltage of a supply.
static void print_limits_at_top_supplies(const ledsim_spec *spec, const char *rule, double usual) {
    const ledsim_setting_info *setting = NULL;
    for (uint32_t i = 0; (setting = ledsim_spec_setting(spec, i)) != NULL; i++) {
        ledsim_spec *raised = must_have(ledsim_spec_create_copy(spec));
        const double volts = floor(figure_of(spec, setting->name, "max"));
        ledsim_rule_info info;
        if (strcmp(setting->unit, "V") == 0 && ledsim_spec_set(raised, setting->name, volts) &&
            ledsim_spec_describe_rule(raised, rule, &info) && info.is_timing &&
            info.limit != usual) {
            printf(" (%s at %g V)", format_limit(&info).text, volts);
        }
        ledsim_spec_destroy(raised);
    }
}

// From the family's first part that has the rule. Returns the rule's summary, or NULL if none has.
static const char *print_markdown_cell(const char *family, const char *rule) {
    const char *summary = NULL;
    for (uint32_t i = 0; summary == NULL && ledsim_catalogue_part(i) != NULL; i++) {
        ledsim_spec *spec = must_have(ledsim_spec_create(ledsim_catalogue_part(i)));
        ledsim_rule_info info;
        if (strcmp(ledsim_spec_label(spec, LEDSIM_LABEL_FAMILY), family) == 0 &&
            ledsim_spec_describe_rule(spec, rule, &info)) {
            Text limit = {0};
            add_limit(&limit, &info);
            printf(" %s%s%s%s%s", ledsim_severity_name(info.severity),
                   *info.symbol != '\0' ? ", " : "", info.symbol, limit.length > 0 ? " " : "",
                   text_of(&limit));
            print_limits_at_top_supplies(spec, rule, info.limit);
            summary = info.summary;
            text_free(&limit);
        }
        ledsim_spec_destroy(spec);
    }
    fputs(" |", stdout);
    return summary;
}

static void print_markdown(void) {
    StringList families = {0};
    const char *name = NULL;
    for (uint32_t i = 0; (name = ledsim_catalogue_part(i)) != NULL; i++) {
        ledsim_spec *spec = must_have(ledsim_spec_create(name));
        list_include(&families, ledsim_spec_label(spec, LEDSIM_LABEL_FAMILY));
        ledsim_spec_destroy(spec);
    }
    fputs("| Rule | Format |", stdout);
    for (size_t i = 0; i < families.count; i++) {
        printf(" %s |", families.items[i]);
    }
    fputs(" Fires when |\n|---|---|---|", stdout);
    for (size_t i = 0; i < families.count; i++) {
        fputs("---|", stdout);
    }
    for (uint32_t i = 0; (name = ledsim_catalogue_rule(i)) != NULL; i++) {
        const char *summary = "";
        printf("\n| `%s` | %u |", name, ledsim_rule_format(name));
        for (size_t family = 0; family < families.count; family++) {
            const char *found = print_markdown_cell(families.items[family], name);
            summary = found != NULL ? found : summary;
        }
        printf(" %s |", summary);
    }
    fputs("\n", stdout);
    list_free(&families);
}

static void add_rule(cJSON *list, const char *rule, const ledsim_rule_info *info) {
    cJSON *object = json_append_object(list);
    json_add_text(object, "rule", rule);
    json_add_text(object, "severity", ledsim_severity_name(info->severity));
    json_add_text(object, "symbol", info->symbol);
    cJSON_AddNumberToObject(object, "limit", info->limit);
    json_add_text(object, "unit", info->unit);
    cJSON_AddBoolToObject(object, "assumed", info->assumed);
    cJSON_AddNumberToObject(object, "format", ledsim_rule_format(rule));
    json_add_text(object, "summary", info->summary);
}

static void add_ranges(Text *table, const ledsim_spec *spec) {
    const ledsim_setting_info *info = NULL;
    text_add(table, "\nOperating ranges\n");
    for (uint32_t i = 0; (info = ledsim_spec_setting(spec, i)) != NULL; i++) {
        const double least = figure_of(spec, info->name, "min");
        const double most = figure_of(spec, info->name, "max");
        if (least < most) {
            text_add(table, "  %-8s %g to %g %s, and now %g\n", info->name, least, most, info->unit,
                     ledsim_spec_get(spec, info->name));
        }
    }
}

static int list_rules(const Options *options, const ledsim_spec *spec, Problem *problem) {
    Text table = {0};
    cJSON *root = must_have(cJSON_CreateObject());
    json_add_text(root, "part", part_name(spec));
    cJSON *list = cJSON_AddArrayToObject(root, "rules");
    text_add(&table, "%-21s %-8s %-13s %-20s Fires when\n", "Rule", "Severity", "Symbol", "Limit");
    const char *rule = NULL;
    for (uint32_t index = 0; (rule = ledsim_catalogue_rule(index)) != NULL; index++) {
        ledsim_rule_info info;
        Text limit = {0};
        if (!ledsim_spec_describe_rule(spec, rule, &info)) {
            continue;
        }
        add_rule(list, rule, &info);
        add_limit(&limit, &info);
        text_add(&table, "%-21s %-8s %-13s %-20s %s\n", rule, ledsim_severity_name(info.severity),
                 info.symbol, text_of(&limit), info.summary);
        text_free(&limit);
    }
    add_ranges(&table, spec);
    return listing_show(options, &table, root, problem);
}

int command_rules(const Options *options, Problem *problem) {
    if (options->markdown) {
        print_markdown();
        return EXIT_CLEAN;
    }
    Job job = job_derive(&options->job);
    ledsim_spec *spec = NULL;
    const bool is_ready =
        job_configure(&job, &spec, problem) &&
        guard_outputs(&options->outputs, (const char *const *)&options->job.part.file, 1, problem);
    const int status = is_ready ? list_rules(options, spec, problem) : EXIT_BAD_INPUT;
    ledsim_spec_destroy(spec);
    job_free(&job);
    return status;
}
