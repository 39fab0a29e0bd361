#include "tests/support/reading.h"

#include "frontends/input/waveform/formats.h"
#include "frontends/input/waveform/wiring.h"
#include "tests/support/test.h"

#include <inttypes.h>
#include <stdlib.h>

static bool write_down(Feed *feed) {
    Text *changes = feed->user;
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        text_add(changes, "%s%" PRId64 ":%c%c", changes->length > 0 ? " " : "", change->time,
                 'a' + change->pin, "01xz"[change->level]);
    }
    return true;
}

static bool read_signals(Waveform *waveform, const char *signals, Feed *feed) {
    Tap taps[LEDSIM_MAX_PINS];
    uint32_t count = 0;
    char *names = copy_text(signals);
    char *rest = names;
    bool found = true;
    for (; rest != NULL && found; count++) {
        Wire wire;
        found = wire_parse(&waveform->signals, strsep(&rest, ","), &wire, feed->problem);
        taps[count] = found ? wire_tap(&wire, count) : (Tap){0};
    }
    free(names);
    return found && waveform_read(waveform, taps, count, feed) && feed_flush(feed);
}

Reading read_waveform(const char *text, ReadOptions options) {
    Reading reading = {0};
    Problem problem;
    Stream stream;
    Waveform waveform = {.timescale_fs = options.timescale_fs,
                         .has_sample_period = options.sample_period_s > 0,
                         .sample_period_s = options.sample_period_s,
                         .input_low_v = 0.8,
                         .input_high_v = 2,
                         .stream = &stream,
                         .notes = &reading.notes};
    Feed feed = {.deliver = write_down,
                 .user = &reading.changes,
                 .problem = &problem,
                 .until = LEDSIM_NEVER};
    ck_assert(stream_open_memory(&stream, options.name != NULL ? options.name : "in", text,
                                 strlen(text), &problem));
    stream.read_size = options.read_size > 0 ? options.read_size : stream.read_size;
    ck_assert(waveform_peek(&stream, &problem));
    const WaveformFormat *format = waveform_format_of(&stream);
    ck_assert_msg(format != NULL, "not recognised: %.200s", text);
    const bool opened = waveform_open(&waveform, format, &problem);
    if (options.skip != NULL) {
        ((Vcd *)waveform.state)->skip = options.skip;
        ((Vcd *)waveform.state)->checked_lines = 0;
    }
    if (!opened || !read_signals(&waveform, options.signals, &feed)) {
        text_clear(&reading.changes);
        text_add(&reading.changes, "refused: %s", problem.text);
    }
    reading.sample_period_s = waveform.sample_period_s;
    waveform_close(&waveform);
    stream_close(&stream);
    return reading;
}

void reading_free(Reading *reading) {
    text_free(&reading->changes);
    text_free(&reading->notes);
}

void assert_reads(const char *text, ReadOptions options, const char *changes) {
    Reading reading = read_waveform(text, options);
    ck_assert_str_eq(text_of(&reading.changes), changes);
    reading_free(&reading);
}

void assert_refused(const char *text, ReadOptions options, const char *part_of_problem) {
    Reading reading = read_waveform(text, options);
    assert_contains(text_of(&reading.changes), "refused: ");
    assert_contains(text_of(&reading.changes), part_of_problem);
    reading_free(&reading);
}
