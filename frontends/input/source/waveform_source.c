// A dump or a capture.
#include "frontends/input/source/kinds.h"

#include "frontends/common/part.h"
#include "frontends/input/pins/pin_finder.h"
#include "frontends/input/source/relay.h"
#include "frontends/input/waveform/formats.h"
#include "frontends/job/program_options.h"

#define TICK_ADVICE                                                                                \
    "if the dump counts ticks, give their length with --timescale, such as --timescale 10ns"

enum { LEAST_BYTES_FOR_A_THREAD = 128 << 10 }; // which may be compressed a hundredfold

static bool recognises(const Stream *head) {
    return waveform_format_of(head) != NULL;
}

bool waveform_source_prepare(Source *source, Job *job, Problem *problem) {
    if (!job_configure(job, &source->spec, problem)) {
        return source->is_scenario && FAILED_AT(problem, source->facts.name, 0);
    }
    source->waveform = (Waveform){.timescale_fs = job->timescale_fs,
                                  .has_sample_period = job->sample_period.is_given,
                                  .sample_period_s = job->sample_period.seconds,
                                  .input_low_v = ledsim_spec_figure(source->spec, "input_low_v"),
                                  .input_high_v = ledsim_spec_figure(source->spec, "input_high_v"),
                                  .input_maximum_v = ledsim_spec_input_maximum(source->spec),
                                  .stream = &source->stream,
                                  .notes = &source->facts.notes};
    return true;
}

static void describe_pins(Source *source) {
    for (uint32_t pin = 0; pin < part_pin_count(source->spec); pin++) {
        const Wire *wire = &source->pin_map.wires[pin];
        source->facts.tied_pins |= (uint32_t)(wire->kind == WIRE_TIED || wire->kind == WIRE_ABSENT)
                                   << pin;
        text_clear(&source->facts.pins[pin]);
        wire_describe(&source->waveform.signals, wire, &source->facts.pins[pin]);
    }
}

bool waveform_source_connect(Source *source, const Job *job, bool is_of_program, Problem *problem) {
    part_set_sample_period(source->spec, source->waveform.sample_period_s);
    source->facts.pins_are_chosen = true;
    source->pin_map = (PinMap){.waveform = &source->waveform,
                               .spec = source->spec,
                               .is_of_program = is_of_program,
                               .search_until = LEDSIM_NEVER};
    bool is_connected = pin_map_connect(&source->pin_map, job, problem);
    for (size_t i = 0; i < job->shown_signals.count && is_connected; i++) {
        is_connected = pin_map_add_signal(&source->pin_map, job->shown_signals.items[i], problem);
    }
    for (size_t i = 0; i < job->expect.frame_count && is_connected; i++) {
        const FrameCheck *check = &job->expect.frames[i];
        is_connected = check->after == NULL ||
                       pin_map_add_signal(&source->pin_map, check->after, problem) ||
                       FAILED_AT(problem, source->facts.name, check->line);
    }
    if (!is_connected) {
        return FAILED_AT(problem, source->facts.name, 0);
    }
    source->facts.signals = source->pin_map.user_signals;
    describe_pins(source);
    return true;
}

static bool open_waveform(Source *source, Job *job, Problem *problem) {
    source->facts.tick_advice = TICK_ADVICE;
    source->facts.writes = &source->program.writes; // an emulator's dump has assumed times too
    return waveform_source_prepare(source, job, problem) &&
           (job_check_input(job, INPUT_WAVEFORM, problem) ||
            FAILED_AT(problem, source->facts.name, 0)) &&
           program_options_lower_bound_pins(&job->program, source->spec,
                                            &source->program.writes.lower_bound_pins, problem) &&
           waveform_open(&source->waveform, waveform_format_of(&source->stream), problem) &&
           waveform_source_connect(source, job, false, problem);
}

static bool read_pins(void *pin_map, Feed *feed) {
    PinMap *map = pin_map;
    return map->needs_search ? pin_finder_play(map, feed) : pin_map_play(map, feed);
}

static bool play(Source *source, Session *session, Feed *feed) {
    // A pipe has no size, and what writes it already runs beside this.
    const bool is_read = source->stream.size >= LEAST_BYTES_FOR_A_THREAD
                             ? relay_run(read_pins, &source->pin_map, feed)
                             : read_pins(&source->pin_map, feed);
    if (!is_read && !feed->reached_until) {
        return false;
    }
    describe_pins(source); // a search knows them only now
    source->facts.counts_seconds = source->waveform.counts_seconds;
    if (source->waveform.counts_seconds) {
        text_add(&source->facts.notes, "the timescale is 1 s, Icarus's default; " TICK_ADVICE "\n");
    }
    const bool is_told = feed_flush(feed) && pin_map_tell(&source->pin_map, session, feed->problem);
    feed->reached_until &= is_told;
    return is_told;
}

const SourceKind waveform_source = {recognises, open_waveform, play};
