// The files that a session's results go to.
#ifndef RUN_OUTPUTS_H
#define RUN_OUTPUTS_H

#include "frontends/apps/run/guard.h"
#include "frontends/output/html/evidence_log.h"
#include "frontends/output/render/renderer.h"
#include "frontends/output/report/vcd_writer.h"
#include "frontends/session/session.h"

// Starts out zeroed.
typedef struct {
    Output files[OUTPUT_COUNT];
    double gain;
    VcdWriter vcd;
    Renderer *renderer;
    Watcher *gif;
    EvidenceLog *evidence;
} Outputs;

// Opens the files, and has those that need it follow the session. Free the outputs in any case.
bool outputs_start(Outputs *outputs, const OutputPaths *paths, Look look, Session *session,
                   Problem *problem);
// Whether any of them grows with the run.
bool outputs_keep_changes(const Outputs *outputs);
// No file is put in place until all are written.
bool outputs_write(Outputs *outputs, const Result *result, Problem *problem);
bool outputs_commit(Outputs *outputs, Problem *problem);
// Removes what was not committed.
void outputs_free(Outputs *outputs);

// One picture, at once.
bool save_picture(const Session *session, const ledsim_frame *frame, Look look, const char *path,
                  Problem *problem);

#endif
