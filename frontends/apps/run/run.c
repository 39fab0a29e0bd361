#include "frontends/apps/run/run.h"

#include "frontends/common/clock.h"
#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"

#include <stdlib.h>

#define FIRST_PROGRESS_S 0.5
#define PROGRESS_EVERY_S 0.2

bool run_open(Run **run, const char *path, const Job *options, const atomic_bool *cancel,
              Problem *problem) {
    Run *own = allocate(1, sizeof *own);
    *run = own;
    own->job = job_derive(options);
    own->cancel = cancel;
    if (source_open(&own->source, path, cancel, &own->job, problem)) {
        own->session = session_open(&own->job, own->source.spec, &own->source.facts, problem);
    }
    return own->session != NULL;
}

static void show_progress(Run *run, ledsim_time now) {
    const Stream *stream = &run->source.stream;
    const double clock = wall_clock_s();
    if (clock < run->progress_due_s) {
        return;
    }
    run->progress_due_s = clock + PROGRESS_EVERY_S;
    run->progress_is_shown = true;
    fprintf(stderr, "\r\033[Ksimulated %s", ledsim_format_time(now).text);
    if (stream->bytes_read < stream->size) {
        fprintf(stderr, ", %.0f %% of the file",
                100 * (double)stream->bytes_read / (double)stream->size);
    }
}

static bool deliver(Feed *feed) {
    Run *run = feed->user;
    if (interrupted() || (run->cancel != NULL && *run->cancel)) {
        return FAIL(feed->problem, "interrupted");
    }
    if (run->shows_progress) {
        show_progress(run, feed->now);
    }
    return session_take_batch(run->session, feed);
}

const Result *run_play(Run *run, Problem *problem) {
    Feed feed = {.deliver = deliver, .user = run, .problem = problem, .until = job_end(&run->job)};
    watchers_listen(&run->session->watchers);
    run->progress_due_s = wall_clock_s() + FIRST_PROGRESS_S;
    const bool played =
        (source_play(&run->source, run->session, &feed) || feed.reached_until) && feed_flush(&feed);
    if (run->progress_is_shown) {
        fputs("\r\033[K", stderr);
    }
    if (!played) {
        return NULL;
    }
    input_facts_finish_checksums(&run->source.facts);
    return session_finish(run->session, problem);
}

void run_files(const Run *run, StringList *files) {
    list_include(files, run->source.facts.name);
    list_include(files, run->source.scenario.input);
    list_include(files, run->job.part.file);
    list_include(files, run->job.font_file);
    list_append_all(files, &run->source.program.files);
}

void run_destroy(Run *run) {
    if (run != NULL) {
        session_destroy(run->session);
        source_close(&run->source);
        job_free(&run->job);
        free(run);
    }
}
