// sigrok and PulseView sessions: a zip archive of metadata and raw samples.
#include "frontends/input/waveform/waveform.h"

#include <string.h>

static bool recognises(const Stream *head) {
    return stream_available(head) >= 4 && memcmp(head->at, "PK\3\4", 4) == 0;
}

#ifdef HAVE_LIBZIP
#include "frontends/common/interrupt.h"
#include "frontends/common/lazy.h"
#include "frontends/common/memory.h"
#include "frontends/common/units.h"
#include "frontends/input/waveform/session_metadata.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>
#include <zip.h>

enum { LARGEST_METADATA = 1 << 20, SAMPLES_AT_ONCE = 8192, WIDEST_SAMPLE = SESSION_CHANNELS / 8 };

typedef struct {
    zip_t *archive;
    SessionMetadata metadata;
    uint32_t channel_of_net[SESSION_CHANNELS];
    long double period_s;
    ledsim_time whole_period; // the same if it is whole picoseconds, which is quicker; or 0
    uint64_t most_whole_periods;
    uint64_t index;
    uint8_t last[WIDEST_SAMPLE], wanted[WIDEST_SAMPLE];
    uint8_t samples[SAMPLES_AT_ONCE * WIDEST_SAMPLE];
    size_t held; // bytes of `samples`
} Session;

static bool damaged(const Waveform *waveform, const char *reason, Problem *problem) {
    return FAIL_AT(problem, waveform->stream->name, 0, "damaged sigrok session: %s", reason);
}

static bool read_metadata(Waveform *waveform, Session *session, Problem *problem) {
    zip_file_t *file = LAZY(zip_fopen)(session->archive, "metadata", 0);
    if (file == NULL) {
        return damaged(waveform, "the archive has no readable \"metadata\"", problem);
    }
    char *text = allocate(LARGEST_METADATA + 1, 1);
    const zip_int64_t size = LAZY(zip_fread)(file, text, LARGEST_METADATA + 1);
    Stream stream = {0};
    bool read = false;
    if (size < 0 || size > LARGEST_METADATA) {
        problem_set(problem, "%s",
                    size < 0 ? LAZY(zip_file_strerror)(file) : "its metadata is over 1 MB");
    } else {
        read = stream_open_memory(&stream, "metadata", text, (size_t)size, problem) &&
               session_read_metadata(&stream, &session->metadata, problem);
    }
    stream_close(&stream);
    LAZY(zip_fclose)(file);
    free(text);
    return read || damaged(waveform, problem->text, problem);
}

static bool open_session(Waveform *waveform, Problem *problem) {
    Session *session = waveform->state;
    if (!lazy_load(LIBRARY_NAME(SONAME_LIBZIP), "a sigrok session", "libzip4", problem)) {
        return false;
    }
    const int descriptor = stream_as_file(waveform->stream, problem);
    int error = 0;
    if (descriptor < 0) {
        return false;
    }
    session->archive = LAZY(zip_fdopen)(descriptor, 0, &error);
    if (session->archive == NULL) {
        close(descriptor);
        return damaged(waveform, "the zip archive is cut off or broken", problem);
    }
    if (!read_metadata(waveform, session, problem)) {
        return false;
    }
    const double rate = session->metadata.sample_rate;
    if (rate > 0) {
        waveform_offer_sample_rate(waveform, rate);
    }
    session->period_s = rate > 0 ? 1 / (long double)rate : waveform->sample_period_s;
    if (session->period_s == 0) {
        return FAIL_AT(problem, waveform->stream->name, 0,
                       "the session has no sample rate; give --sample-period");
    }
    if (rate >= 1 && fmod((double)LEDSIM_S, rate) == 0) {
        session->whole_period = (ledsim_time)((double)LEDSIM_S / rate);
        session->most_whole_periods = (uint64_t)(LEDSIM_TIME_MAX / session->whole_period);
    }
    for (uint32_t channel = 0; channel < SESSION_CHANNELS; channel++) {
        const char *name = session->metadata.channels[channel];
        session->channel_of_net[waveform->signals.net_count % SESSION_CHANNELS] = channel;
        if (*name != '\0' &&
            !signals_add_channel(&waveform->signals, (Signal){.width = 1, .is_logic = true}, name,
                                 problem)) {
            return false;
        }
    }
    return true;
}

static bool move_to_sample(const Waveform *waveform, const Session *session, Feed *feed) {
    ledsim_time time = 0;
    if (session->whole_period > 0 && session->index <= session->most_whole_periods) {
        return feed_move_to(feed, (ledsim_time)session->index * session->whole_period);
    }
    if (!seconds_to_time((long double)session->index * session->period_s, &time)) {
        return damaged(waveform, "it is longer than simulated time, 106 days", feed->problem);
    }
    return feed_move_to(feed, time);
}

static bool send_sample(const Waveform *waveform, Session *session, const uint8_t *sample,
                        const Tap *taps, size_t tap_count, Feed *feed) {
    if (!move_to_sample(waveform, session, feed)) {
        return false;
    }
    for (size_t i = 0; i < tap_count; i++) {
        const uint32_t channel = session->channel_of_net[taps[i].net];
        const uint32_t level = ((uint32_t)sample[channel / 8] >> (channel % 8)) & 1U;
        const uint32_t before = ((uint32_t)session->last[channel / 8] >> (channel % 8)) & 1U;
        if ((level != before || session->index == 0) &&
            !tap_change(&taps[i], (ledsim_level)level, feed)) {
            return false;
        }
    }
    memcpy(session->last, sample, session->metadata.sample_bytes);
    return true;
}

static bool read_chunk(Waveform *waveform, zip_file_t *file, const Tap *taps, size_t tap_count,
                       Feed *feed) {
    Session *session = waveform->state;
    const size_t width = session->metadata.sample_bytes;
    for (;;) {
        const zip_int64_t got = LAZY(zip_fread)(file, session->samples + session->held,
                                                sizeof session->samples - session->held);
        if (got <= 0) {
            return got == 0 || damaged(waveform, LAZY(zip_file_strerror)(file), feed->problem);
        }
        const uint8_t *sample = session->samples;
        for (session->held += (size_t)got; session->held >= width; session->held -= width) {
            uint32_t changed = session->index == 0;
            for (size_t byte = 0; byte < width; byte++) {
                changed |= (uint32_t)(sample[byte] ^ session->last[byte]) & session->wanted[byte];
            }
            if (changed != 0 && !send_sample(waveform, session, sample, taps, tap_count, feed)) {
                return false;
            }
            session->index++;
            sample += width;
        }
        memmove(session->samples, sample, session->held);
        if (!may_go_on(feed->problem) || !move_to_sample(waveform, session, feed) ||
            !feed_flush(feed)) {
            return false;
        }
    }
}

static zip_int64_t find_chunk(const Session *session, uint32_t number) {
    char name[SESSION_NAME_SIZE + 16];
    snprintf(name, sizeof name, "%s-%u", session->metadata.data_name, number);
    const zip_int64_t entry = LAZY(zip_name_locate)(session->archive, name, 0);
    // Old sessions have one chunk, with no number.
    return entry < 0 && number == 1
               ? LAZY(zip_name_locate)(session->archive, session->metadata.data_name, 0)
               : entry;
}

static bool read_session(Waveform *waveform, const Tap *taps, size_t tap_count, Feed *feed) {
    Session *session = waveform->state;
    for (size_t i = 0; i < tap_count; i++) {
        const uint32_t channel = session->channel_of_net[taps[i].net];
        session->wanted[channel / 8] |= (uint8_t)(1U << (channel % 8));
    }
    for (uint32_t number = 1;; number++) {
        const zip_int64_t entry = find_chunk(session, number);
        if (entry < 0) {
            return (number > 1 && find_chunk(session, number + 1) < 0) ||
                   damaged(waveform, "a chunk of its samples is missing", feed->problem);
        }
        zip_file_t *file = LAZY(zip_fopen_index)(session->archive, (zip_uint64_t)entry, 0);
        if (file == NULL) {
            return damaged(waveform, LAZY(zip_strerror)(session->archive), feed->problem);
        }
        const bool read = read_chunk(waveform, file, taps, tap_count, feed);
        LAZY(zip_fclose)(file);
        if (!read) {
            return false;
        }
    }
}

static void close_session(Waveform *waveform) {
    const Session *session = waveform->state;
    if (session->archive != NULL) {
        LAZY(zip_discard)(session->archive);
    }
}

const WaveformFormat session_format = {recognises, open_session, read_session, close_session,
                                       sizeof(Session)};
#else
static bool refuse(Waveform *waveform, Problem *problem) {
    return FAIL_AT(problem, waveform->stream->name, 0,
                   "this build cannot read sigrok sessions; install libzip-dev and build again");
}

const WaveformFormat session_format = {.recognises = recognises, .open = refuse};
#endif
