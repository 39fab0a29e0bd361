#include "frontends/apps/run/outputs.h"

#include "frontends/output/html/run_page.h"
#include "frontends/output/render/gif_writer.h"
#include "frontends/output/render/png_writer.h"
#include "frontends/output/report/report.h"

static bool spares_users_files(const OutputPaths *paths, const Job *job, Problem *problem) {
    return guard_outputs(paths, (const char *const[]){job->part.file, job->font_file}, 2, problem);
}

static bool is_wanted(const Outputs *outputs, OutputKind kind) {
    return outputs->files[kind].file != NULL;
}

bool outputs_start(Outputs *outputs, const OutputPaths *paths, Look look, Session *session,
                   Problem *problem) {
    bool started = spares_users_files(paths, session->job, problem);
    outputs->gain = look.gain;
    for (OutputKind kind = 0; kind < OUTPUT_COUNT && started; kind++) {
        started = output_open(&outputs->files[kind], paths->of[kind], problem);
    }
    if (started && (is_wanted(outputs, OUTPUT_PNG) || is_wanted(outputs, OUTPUT_GIF))) {
        outputs->renderer = renderer_create(ledsim_display_spec(session->display), look, problem);
        started = outputs->renderer != NULL;
    }
    if (started && is_wanted(outputs, OUTPUT_GIF)) {
        outputs->gif = gif_start(session->timeline, outputs->renderer, look.gain,
                                 &outputs->files[OUTPUT_GIF], problem);
        started = outputs->gif != NULL;
    }
    if (!started) {
        return false;
    }
    if (outputs->gif != NULL) {
        session_watch(session, outputs->gif);
    }
    if (is_wanted(outputs, OUTPUT_VCD)) {
        vcd_writer_start(&outputs->vcd, session->display, &outputs->files[OUTPUT_VCD],
                         &session->input->notes);
        session_watch(session, &outputs->vcd.watcher);
    }
    if (is_wanted(outputs, OUTPUT_HTML)) {
        outputs->evidence = evidence_log_create(session);
    }
    return true;
}

bool outputs_keep_changes(const Outputs *outputs) {
    return is_wanted(outputs, OUTPUT_VCD) || is_wanted(outputs, OUTPUT_GIF) ||
           is_wanted(outputs, OUTPUT_HTML);
}

bool outputs_write(Outputs *outputs, const Result *result, Problem *problem) {
    Output *files = outputs->files;
    vcd_writer_write_marks(&outputs->vcd);
    if (is_wanted(outputs, OUTPUT_JSON)) {
        report_write_json(result, files[OUTPUT_JSON].file);
    }
    if (is_wanted(outputs, OUTPUT_HTML)) {
        html_write_run(files[OUTPUT_HTML].file, result, outputs->evidence);
    }
    bool written =
        !is_wanted(outputs, OUTPUT_PNG) ||
        png_write(&files[OUTPUT_PNG],
                  renderer_draw(outputs->renderer, result_last_frame(result), outputs->gain),
                  problem);
    for (OutputKind kind = 0; kind < OUTPUT_COUNT && written; kind++) {
        written = output_close(&files[kind], problem);
    }
    return written;
}

bool outputs_commit(Outputs *outputs, Problem *problem) {
    bool committed = true;
    for (OutputKind kind = 0; kind < OUTPUT_COUNT && committed; kind++) {
        committed = output_commit(&outputs->files[kind], problem);
    }
    return committed;
}

void outputs_free(Outputs *outputs) {
    gif_destroy(outputs->gif);
    evidence_log_destroy(outputs->evidence);
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        output_discard(&outputs->files[kind]);
    }
    renderer_destroy(outputs->renderer);
    vcd_writer_free(&outputs->vcd);
    *outputs = (Outputs){0};
}

bool save_picture(const Session *session, const ledsim_frame *frame, Look look, const char *path,
                  Problem *problem) {
    if (!spares_users_files(&(OutputPaths){"save_", .of[OUTPUT_PNG] = path}, session->job,
                            problem)) {
        return false;
    }
    Renderer *renderer = renderer_create(ledsim_display_spec(session->display), look, problem);
    const bool saved =
        renderer != NULL && png_save(path, renderer_draw(renderer, frame, look.gain), problem);
    renderer_destroy(renderer);
    return saved;
}
