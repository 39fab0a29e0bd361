#include "tests/support/reading.h"

#include "frontends/input/waveform/formats.h"
#include "frontends/input/waveform/wiring.h"

#include <inttypes.h>
#include <stdlib.h>

static Reading reading;
static size_t batches_left;

static bool write_down(Feed *feed) {
    ck_assert_msg(batches_left > 0, "the reader goes on after the feed has stopped it");
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        text_add(&reading.changes, "%s%" PRId64 ":%c%c", reading.changes.length > 0 ? " " : "",
                 change->time, 'a' + change->pin, "01xz"[change->level]);
    }
    batches_left -= feed->count > 0;
    return batches_left > 0 || FAIL(feed->problem, "the feed is full");
}

static bool note_comment(void *user, const char *text, Feed *feed) {
    (void)user;
    text_add(&reading.comments, "%" PRId64 ":%s;", feed->now, text);
    return strcmp(text, "stop") != 0 || FAIL(feed->problem, "a comment stops it");
}

static void describe_signals(const Signals *signals) {
    for (size_t i = 0; i < signals->count; i++) {
        const Signal *signal = &signals->items[i];
        text_add(&reading.signals, i > 0 ? ", " : "");
        signal_add_path(signals, signal, &reading.signals);
        text_add(&reading.signals, signal->width > 1 ? "[%d:%d]" : "", signal->left, signal->right);
        text_add(&reading.signals, !signal->is_logic ? "?" : signal->looks_like_number ? "#" : "");
    }
}

static void describe_evidence(const TapEvidence *evidence, uint32_t pin) {
    const ledsim_voltages *volts = &evidence->volts;
    Text *text = &reading.evidence;
    text_add(text, "%s%c", pin > 0 ? "; " : "", 'a' + pin);
    if (evidence->has_volts) {
        text_add(text, " %gV@%" PRId64 " %gV@%" PRId64, volts->lowest_v, volts->lowest_at,
                 volts->highest_v, volts->highest_at);
        text_add(text, volts->first_above_maximum != LEDSIM_NEVER ? " over@%" PRId64 : "",
                 volts->first_above_maximum);
    }
    text_add(text, evidence->lost_order_at != LEDSIM_NEVER ? " lost@%" PRId64 : "",
             evidence->lost_order_at);
    text_add(text, evidence->bad_line > 0 ? " bad@%" PRIu64 : "", evidence->bad_line);
    text_add(text, evidence->weak_levels > 0 ? " weak %" PRIu64 : "", evidence->weak_levels);
}

static bool read_signals(Waveform *waveform, ReadOptions options, Feed *feed) {
    Tap taps[MOST_PINS];
    uint32_t count = 0;
    char names[256];
    snprintf(names, sizeof names, "%s", options.signals);
    for (char *rest = names; rest != NULL; count++) {
        Wire wire;
        if (!wire_parse(&waveform->signals, strsep(&rest, ","), &wire, feed->problem)) {
            return false;
        }
        taps[count] = wire_tap(&wire, count);
        taps[count].is_on_trial = options.is_on_trial;
    }
    const bool is_read =
        (waveform_read(waveform, taps, count, feed) || feed->reached_until) && feed_flush(feed);
    for (uint32_t pin = 0; pin < count; pin++) {
        describe_evidence(&waveform->evidence[pin], pin);
    }
    return is_read;
}

static bool open_and_read(Waveform *waveform, ReadOptions options, Feed *feed) {
    if (!waveform_peek(waveform->stream, feed->problem)) {
        return false;
    }
    const WaveformFormat *format = waveform_format_of(waveform->stream);
    if (format == NULL || !waveform_open(waveform, format, feed->problem)) {
        return format == NULL && FAIL(feed->problem, "no waveform");
    }
    if (options.skip != NULL) {
        ((Vcd *)waveform->state)->skip = options.skip;
        ((Vcd *)waveform->state)->checked_lines = 0;
    }
    describe_signals(&waveform->signals);
    return options.signals == NULL || read_signals(waveform, options, feed);
}

const Reading *read_waveform(const char *text, ReadOptions options) {
    Problem problem = {0};
    Stream stream;
    Waveform waveform = {.timescale_fs = options.timescale_fs,
                         .has_sample_period = options.sample_period_s > 0,
                         .sample_period_s = options.sample_period_s,
                         .input_low_v = 0.8,
                         .input_high_v = 2,
                         .input_maximum_v = 5,
                         .on_comment = note_comment,
                         .stream = &stream,
                         .notes = &reading.notes};
    Feed feed = {write_down, NULL, &problem,
                 .until = options.until > 0 ? options.until : LEDSIM_NEVER};
    reading_forget();
    batches_left = options.most_batches > 0 ? options.most_batches : SIZE_MAX;
    ck_assert(stream_open_memory(&stream, options.name != NULL ? options.name : "in", text,
                                 options.size > 0 ? options.size : strlen(text), &problem));
    stream.read_size = options.read_size > 0 ? options.read_size : stream.read_size;
    stream.is_shared_pipe = options.is_pipe;
    FILE *const real_stderr = stderr;
    stderr = must_have(open_memstream(&reading.printed.bytes, &reading.printed.length));
    const bool is_read = open_and_read(&waveform, options, &feed);
    fclose(stderr);
    stderr = real_stderr;
    if (!is_read) {
        text_clear(&reading.changes);
        text_add(&reading.changes, "refused: %s", problem.text);
    }
    reading.end = feed.now;
    reading.sample_period_s = waveform.has_sample_period ? waveform.sample_period_s : 0;
    reading.counts_seconds = waveform.counts_seconds;
    waveform_close(&waveform);
    stream_close(&stream);
    return &reading;
}

void reading_forget(void) {
    text_free(&reading.changes);
    text_free(&reading.signals);
    text_free(&reading.evidence);
    text_free(&reading.notes);
    text_free(&reading.comments);
    text_free(&reading.printed);
}

const Reading *assert_reads(const char *text, ReadOptions options, const char *changes) {
    assert_text(read_waveform(text, options)->changes, changes);
    return &reading;
}

void assert_refused(const char *text, ReadOptions options, const char *part_of_problem) {
    read_waveform(text, options);
    assert_contains(text_of(&reading.changes), "refused: ");
    assert_contains(text_of(&reading.changes), part_of_problem);
}
