#include "frontends/apps/cli/listing.h"

#include "frontends/common/output.h"

int listing_show(const Options *options, Text *table, cJSON *root, Problem *problem) {
    Output output;
    print_safely(stdout, "%s", options_use_stdout(options) ? "" : text_of(table));
    const bool opened = output_open(&output, options->outputs.of[OUTPUT_JSON], problem);
    if (opened && output.file != NULL) {
        json_write(output.file, root);
    }
    text_free(table);
    cJSON_Delete(root);
    return opened && output_commit(&output, problem) ? EXIT_CLEAN : EXIT_BAD_INPUT;
}
