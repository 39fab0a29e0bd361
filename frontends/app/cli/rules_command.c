#include "frontends/app/cli/commands.h"

#include "frontends/app/cli/listing.h"
#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <math.h>
#include <string.h>

static void add_limit(Text *text, const ledsim_rule_info *info) {
    if (isnan(info->limit)) {
        return;
    }
    text_add(text, "%s ", info->is_maximum ? "<=" : ">=");
    if (strcmp(info->unit, "Hz") == 0) {
        text_add(text, "%s", ledsim_format_hertz(info->limit).text);
    } else {
        text_add(text, "%g %s", info->limit, info->unit);
    }
    text_add(text, "%s", info->assumed ? " (assumed)" : "");
}

static void print_markdown_cell(const char *part_name, double vlogic, ledsim_rule rule,
                                ledsim_rule_info *info) {
    ledsim_part part;
    ledsim_part_find(part_name, &part);
    ledsim_config config = ledsim_default_config(&part);
    config.settings[LEDSIM_SET_VLOGIC] = vlogic;
    Text limit = {0};
    if (ledsim_describe_rule(&config, rule, info)) {
        add_limit(&limit, info);
        printf(" %s%s%s%s%s", ledsim_severity_name(info->severity),
               *info->symbol != '\0' ? ", " : "", info->symbol, limit.length > 0 ? " " : "",
               text_of(&limit));
    }
    fputs(" |", stdout);
    text_free(&limit);
}

static void print_markdown(void) {
    puts("| Rule | TSM | HCMS-235x | HCMS-39xx, 3 V | HCMS-39xx, 5 V | Fires when "
         "|\n|---|---|---|---|---|---|");
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        ledsim_rule_info info;
        printf("| `%s` |", ledsim_rule_name(rule));
        print_markdown_cell("TSM6755", NAN, rule, &info);
        print_markdown_cell("HCMS-2353", NAN, rule, &info);
        print_markdown_cell("HCMS-3966", 3.3, rule, &info);
        print_markdown_cell("HCMS-3966", 5, rule, &info);
        printf(" %s |\n", info.summary);
    }
}

static void add_rule(cJSON *list, ledsim_rule rule, const ledsim_rule_info *info) {
    cJSON *object = listing_add(list);
    json_add_text(object, "rule", ledsim_rule_name(rule));
    json_add_text(object, "severity", ledsim_severity_name(info->severity));
    json_add_text(object, "symbol", info->symbol);
    cJSON_AddNumberToObject(object, "limit", info->limit);
    json_add_text(object, "unit", info->unit);
    cJSON_AddBoolToObject(object, "assumed", info->assumed);
    json_add_text(object, "summary", info->summary);
}

static void print_ranges(const ledsim_config *config) {
    puts("\nOperating ranges");
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        const ledsim_setting_range *range = &config->part.settings[setting];
        const ledsim_setting_info *info = ledsim_describe_setting(setting);
        if (range->used && range->least < range->most) {
            printf("  %-8s %g to %g %s, and now %g\n", info->name, range->least, range->most,
                   info->unit, config->settings[setting]);
        }
    }
}

int command_rules(const Options *options, Problem *problem) {
    const bool prints = !options_use_stdout(options);
    ledsim_config config;
    if (options->markdown) {
        print_markdown();
        return EXIT_CLEAN;
    }
    if (!job_configure(&options->job, &config, problem) ||
        !options_check_outputs(options, (const char *const *)&options->job.part_file, 1, problem)) {
        return EXIT_BAD_INPUT;
    }
    cJSON *root = must_have(cJSON_CreateObject());
    json_add_text(root, "part", config.part.name);
    cJSON *list = cJSON_AddArrayToObject(root, "rules");
    if (prints) {
        printf("%-21s %-8s %-13s %-20s Fires when\n", "Rule", "Severity", "Symbol", "Limit");
    }
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        ledsim_rule_info info;
        Text limit = {0};
        if (!ledsim_describe_rule(&config, rule, &info)) {
            continue;
        }
        add_rule(list, rule, &info);
        add_limit(&limit, &info);
        if (prints) {
            printf("%-21s %-8s %-13s %-20s %s\n", ledsim_rule_name(rule),
                   ledsim_severity_name(info.severity), info.symbol, text_of(&limit), info.summary);
        }
        text_free(&limit);
    }
    if (prints) {
        print_ranges(&config);
    }
    return listing_finish(options, root, problem);
}
