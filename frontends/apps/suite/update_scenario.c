#include "frontends/apps/suite/update.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Edits *edits;
    const JsonFile *json;
    const Result *result;
    const SequenceCheck *shown;
    bool has_added_key;
} Updater;

static ScriptSpan span_of(const Updater *updater, const cJSON *value) {
    const JsonPlace place = json_place(updater->json, value);
    return (ScriptSpan){place.start, place.end};
}

static const cJSON *last_item(const cJSON *parent) {
    return cJSON_GetArrayItem(parent, cJSON_GetArraySize(parent) - 1);
}

static Text *replace_value(Updater *updater, const cJSON *value) {
    const ScriptSpan span = span_of(updater, value);
    return edits_replace(updater->edits, span.start, span.end);
}

static void replace_list(Updater *updater, const cJSON *list, StringList rows) {
    const ScriptSpan last = span_of(updater, last_item(list));
    edits_add_rows(updater->edits, last.start, rows, ",", "",
                   edits_replace(updater->edits, span_of(updater, list->child).start, last.end));
}

// Gives the text of a key's value, whether the object has the key yet or not.
static Text *set_key(Updater *updater, const cJSON *object, const char *key) {
    if (cJSON_HasObjectItem(object, key)) {
        return replace_value(updater, cJSON_GetObjectItem(object, key));
    }
    const size_t end = object->child != NULL ? span_of(updater, last_item(object)).end
                                             : span_of(updater, object).start + 1;
    Text *text = edits_replace(updater->edits, end, end);
    if (object->child != NULL || updater->has_added_key) {
        text_add(text, ",");
        edits_add_new_line(updater->edits, end, "", text);
    }
    updater->has_added_key = true;
    text_add(text, "\"%s\": ", key);
    return text;
}

// New lines are indented like the one that holds `offset`, and then a little more.
static void add_picture_key(Updater *updater, size_t offset, const FrameCheck *seen, Text *text) {
    if (seen->picture_rows > 0) {
        text_add(text, ", \"picture\": [");
        edits_add_new_line(updater->edits, offset, "    ", text);
        edits_add_rows(updater->edits, offset, picture_rows(seen), ",", "    ", text);
        text_add(text, "]");
    }
}

static void add_keys(Updater *updater, size_t offset, const FrameCheck *seen, Text *text) {
    if (seen->text != NULL) {
        text_add(text, "\"text\": ");
        edits_add_quoted(text, seen->text);
        text_add(text, ", ");
    }
    if (seen->has_brightness) {
        text_add(text, "\"brightness\": %.4g", seen->brightness);
    } else {
        text_add(text, "\"%s\": true", seen->is_dark ? "dark" : "changing");
    }
    if (seen->duration.usual > 0) {
        text_add(text, ", \"for\": \"%s\"", format_step_time(seen->duration.usual).text);
    }
    add_picture_key(updater, offset, seen, text);
}

static void add_steps(Updater *updater, size_t offset, Text *text) {
    text_add(text, "[");
    for (size_t i = 0; i < updater->shown->count; i++) {
        text_add(text, "%s", i > 0 ? "," : "");
        edits_add_new_line(updater->edits, offset, "  {", text);
        add_keys(updater, offset, &updater->shown->steps[i], text);
        text_add(text, "}");
    }
    text_add(text, "]");
}

// One frame says too little of a display that changed, so a sequence follows the key "frames".
static void add_first_sequence(Updater *updater, Text *text) {
    const size_t offset = span_of(updater, updater->json->root->child).start;
    if (updater->shown->count > 1 && updater->result->job->expect.sequence.line == 0) {
        text_add(text, ",");
        edits_add_new_line(updater->edits, offset,
                           updater->shown->is_loop ? "\"loop\": true, " : "", text);
        text_add(text, "\"sequence\": ");
        add_steps(updater, offset, text);
    }
}

static void add_first_frame(Updater *updater, Text *text) {
    FrameCheck seen = check_of_frame(result_last_frame(updater->result));
    text_add(text, "[{");
    add_keys(updater, span_of(updater, updater->json->root->child).start, &seen, text);
    text_add(text, "}]");
    frame_check_free(&seen);
    add_first_sequence(updater, text);
}

static void update_frame(Updater *updater, const cJSON *frame, const Mismatch *mismatch) {
    const FrameCheck *seen = &mismatch->seen;
    if (frame_check_is_empty(mismatch->check)) {
        const ScriptSpan span = span_of(updater, frame);
        Text *text = edits_replace(updater->edits, span.end - 1, span.end - 1);
        text_add(text, "%s", frame->child != NULL ? ", " : "");
        add_keys(updater, span.start, seen, text);
        return;
    }
    if (seen->text != NULL) {
        const cJSON *value = cJSON_GetObjectItem(frame, "text");
        Text *text = replace_value(updater, value);
        edits_add_quoted(text, seen->text);
        if (mismatch->needs_picture) {
            add_picture_key(updater, span_of(updater, value).start, seen, text);
        }
    }
    if (seen->has_brightness) {
        text_add(replace_value(updater, cJSON_GetObjectItem(frame, "brightness")), "%.4g",
                 seen->brightness);
    }
    if (seen->picture_rows > 0 && !mismatch->needs_picture) {
        replace_list(updater, cJSON_GetObjectItem(frame, "picture"), picture_rows(seen));
    }
}

static void update_frames(Updater *updater, const cJSON *frames) {
    const FrameCheck *check = updater->result->job->expect.frames;
    bool writes_settled_frame = false;
    for (const cJSON *frame = frames->child; frame != NULL; frame = frame->next, check++) {
        const Mismatch *mismatch = checks_mismatch_of(updater->result->checks, check);
        if (mismatch != NULL && !check->is_dark) {
            update_frame(updater, frame, mismatch);
            writes_settled_frame |= check->at == AT_SETTLED;
        }
    }
    if (writes_settled_frame) {
        const size_t end = span_of(updater, frames).end;
        add_first_sequence(updater, edits_replace(updater->edits, end, end));
    }
}

static void update_sequence(Updater *updater, const cJSON *expect) {
    const cJSON *sequence = cJSON_GetObjectItem(expect, "sequence");
    add_steps(updater, span_of(updater, sequence).start, replace_value(updater, sequence));
    if (updater->shown->is_loop != updater->result->job->expect.sequence.is_loop) {
        text_add(set_key(updater, expect, "loop"), updater->shown->is_loop ? "true" : "false");
    }
}

// Leaves out those that a script expects. Returns whether this is a change.
static bool add_findings(const Result *result, Text *text) {
    const char *joint = "";
    const char *rule = NULL;
    bool differs = false;
    text_add(text, "{");
    for (uint32_t index = 0; (rule = ledsim_catalogue_rule(index)) != NULL; index++) {
        const FindingCheck *check = expected_finding(&result->job->expect, rule);
        const bool is_off = checks_rule_differs(result->checks, rule);
        const uint64_t count = findings_of_rule(&result->findings, rule).count;
        differs |= is_off && check->span.end == 0;
        if (check->span.end == 0 && (is_off ? count > 0 : check->rule != NULL)) {
            text_add(text, check->any_count ? "%s\"%s\": true" : "%s\"%s\": %" PRIu64, joint, rule,
                     count);
            joint = ", ";
        }
    }
    text_add(text, "}");
    return differs;
}

static void update_serial(Updater *updater, const cJSON *expected) {
    cJSON *list = must_have(cJSON_CreateArray());
    json_add_text(list, NULL, text_of(updater->result->input->serial));
    char *quoted = must_have(cJSON_PrintUnformatted(list->child));
    text_add(replace_value(updater, expected), "%s", quoted);
    free(quoted);
    cJSON_Delete(list);
}

void update_scenario(Edits *edits, const Result *result, const SequenceCheck *shown,
                     const JsonFile *json) {
    Updater *updater = &(Updater){edits, json, result, shown, false};
    const cJSON *expect = cJSON_GetObjectItem(json->root, "expect");
    const cJSON *frames = cJSON_GetObjectItem(expect, "frames");
    Text findings = {0};
    const bool findings_differ = add_findings(result, &findings);
    if (expect == NULL) {
        Text *text = set_key(updater, json->root, "expect");
        text_add(text, "{\"frames\": ");
        add_first_frame(updater, text);
        text_add(text, ", \"findings\": %s}", text_of(&findings));
    } else if (cJSON_GetArraySize(frames) > 0) {
        update_frames(updater, frames);
    } else if (expect->child == NULL || frames != NULL) {
        add_first_frame(updater, set_key(updater, expect, "frames"));
    }
    if (expect != NULL && result->checks->sequence_differs &&
        result->job->expect.sequence.span.end == 0) {
        update_sequence(updater, expect);
    }
    if (result->checks->serial_differs) {
        update_serial(updater, cJSON_GetObjectItem(expect, "serial"));
    }
    if (expect != NULL && findings_differ) {
        text_add(set_key(updater, expect, "findings"), "%s", text_of(&findings));
    }
    text_free(&findings);
}

void update_inner_script(Edits *edits, const JsonFile *json, Edits *script) {
    Text text = edits_apply(script);
    StringList lines = {0};
    for (char *rest = text.bytes; strchr(rest, '\n') != NULL;) {
        char *line = strsep(&rest, "\n");
        list_append(&lines, "%s", strsep(&line, "\r"));
    }
    replace_list(&(Updater){.edits = edits, .json = json},
                 cJSON_GetObjectItem(json->root, "script"), lines);
    list_free(&lines);
    text_free(&text);
}
