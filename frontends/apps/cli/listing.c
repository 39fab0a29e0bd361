#include "frontends/apps/cli/listing.h"

#include "frontends/common/output.h"

int listing_finish(const Options *options, cJSON *root, Problem *problem) {
    Output output;
    const bool opened = output_open(&output, options->outputs.of[OUTPUT_JSON], problem);
    if (opened && output.file != NULL) {
        json_write(output.file, root);
    }
    cJSON_Delete(root);
    return opened && output_commit(&output, problem) ? EXIT_CLEAN : EXIT_BAD_INPUT;
}

int listing_show(const Options *options, Text *table, cJSON *root, Problem *problem) {
    if (!options_use_stdout(options)) {
        print_safely(stdout, "%s", text_of(table));
    }
    text_free(table);
    return listing_finish(options, root, problem);
}
