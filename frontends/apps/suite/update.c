#include "frontends/apps/suite/update.h"

bool update_files(const Source *source, const Result *result, StepLog *log, bool *changed,
                  Problem *problem) {
    const SequenceCheck *shown = step_log_finish(log, result->checks->is_cut);
    Edits script = {.original = source->script.original};
    Edits scenario = {.original = source->scenario.json.text};
    if (script.original != NULL) {
        update_script(&script, result, shown, !source->is_scenario);
    }
    if (source->is_scenario) {
        update_scenario(&scenario, result, shown, &source->scenario.json);
    }
    if (script.count > 0 && source->is_scenario && source->scenario.input == NULL) {
        update_inner_script(&scenario, &source->scenario.json, &script);
    }
    const bool saved_script = edits_save(&script, source->script.name, changed, problem);
    return edits_save(&scenario, source->facts.name, changed, problem) && saved_script;
}
