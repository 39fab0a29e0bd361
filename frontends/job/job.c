#include "frontends/job/job.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/job/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Job job_derive(const Job *base) {
    Job job = *base;
    job.arena = (Arena){0};
    job.expect = (Expectations){.list_all_findings = base->expect.list_all_findings};
    return job;
}

void job_free(Job *job) {
    expectations_free(&job->expect);
    arena_free(&job->arena);
    *job = (Job){0};
}

bool job_waives(const Job *job, const char *rule) {
    for (size_t i = 0; i < job->waived.count; i++) {
        if (strcmp(job->waived.items[i], rule) == 0) {
            return true;
        }
    }
    return false;
}

bool job_predates(const Job *job, const char *rule) {
    return ledsim_rule_format(rule) > (job->format > 0 ? job->format : 1);
}

SettingChoice job_setting(const Job *job, const ledsim_spec *spec,
                          const ledsim_setting_info *setting) {
    for (size_t i = 0; i < job->setting_count; i++) {
        if (strcmp(job->settings[i].setting->name, setting->name) == 0) {
            return job->settings[i];
        }
    }
    const double value = ledsim_spec_get(spec, setting->name);
    return (SettingChoice){setting, value, value};
}

ledsim_time job_end(const Job *job) {
    return job->until.is_given ? job->until.time : LEDSIM_NEVER;
}

ledsim_time job_latest_frame(const Job *job) {
    ledsim_time latest = 0;
    for (size_t i = 0; i < job->at_count + job->expect.frame_count; i++) {
        const FrameCheck *check = i < job->at_count ? NULL : &job->expect.frames[i - job->at_count];
        const ledsim_time at = check == NULL ? job->at[i] : check->after == NULL ? check->at : 0;
        latest = at != AT_SETTLED && at > latest ? at : latest;
    }
    return latest;
}

static bool refuse_option(const char *name, InputKind input, Problem *problem) {
    return (input & INPUT_NO_PROGRAM) != 0
               ? FAIL(problem,
                      "\"%s\" applies to a program, such as a sketch, and this input is none", name)
               : FAIL(problem, "--%s does not apply to this kind of program", name);
}

bool job_check_input(const Job *job, InputKind input, Problem *problem) {
    for (size_t i = 0; i < job->given_count; i++) {
        if ((job->given[i].refused_inputs & input) != 0) {
            return refuse_option(job->given[i].name, input, problem);
        }
    }
    return job->expect.serial.line == 0 || (input & INPUT_NO_PROGRAM) == 0 ||
           refuse_option("serial", input, problem);
}

static void release_font(void *font) {
    font_free(font);
    free(font);
}

static bool read_font(Job *job, ledsim_spec *spec, Problem *problem) {
    Font *font = arena_adopt(&job->arena, allocate(1, sizeof *font), release_font);
    const uint32_t first_code = job->font_start > 0 ? job->font_start - 1 : LEDSIM_NONE;
    Stream stream;
    const bool is_read = stream_open(&stream, job->font_file, NULL, problem) &&
                         font_read(font, &stream, first_code, spec, problem);
    stream_close(&stream);
    job->font = font;
    return is_read;
}

bool job_configure(Job *job, ledsim_spec **spec, Problem *problem) {
    ledsim_spec_destroy(*spec);
    *spec = NULL;
    if (job->part.spec == NULL) {
        return FAIL(problem, "no part is named; give one with --part (see \"ledsim parts\")");
    }
    *spec = must_have(ledsim_spec_create_copy(job->part.spec));
    ledsim_spec_set_count(*spec, LEDSIM_COUNT_PACKAGES, job->chain > 0 ? job->chain : 1);
    if (job->mounting.is_given) {
        ledsim_spec_set_mounting(*spec, job->mounting.way);
    }
    ledsim_spec_set_exposure(*spec, job->exposure);
    part_set_sample_period(*spec, job->sample_period.seconds);
    for (size_t i = 0; i < job->setting_count; i++) {
        const SettingChoice *choice = &job->settings[i];
        if (!ledsim_spec_set(*spec, choice->setting->name, (choice->least + choice->most) / 2)) {
            return FAIL(problem, "%s has no setting %s", part_name(*spec), choice->setting->name);
        }
    }
    char reason[LEDSIM_MESSAGE_SIZE];
    if (!ledsim_spec_check(*spec, reason)) {
        return FAIL(problem, "%s", reason);
    }
    return job->font_file == NULL || read_font(job, *spec, problem);
}

// Of a group and one of its pins, the first to be given holds, so the command line beats a file.
bool job_find_delays(const Job *job, const ledsim_spec *spec, ledsim_time delays[],
                     Problem *problem) {
    for (size_t i = job->delay_count; i-- > 0;) {
        uint32_t pins = 0;
        if (!find_pins(spec, job->delays[i].pin, &pins, problem)) {
            return false;
        }
        for (; pins != 0; pins &= pins - 1) {
            delays[__builtin_ctz(pins)] = job->delays[i].time;
        }
    }
    return true;
}
