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
#include "frontends/input/waveform/sigrok_metadata.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>
#include <zip.h>

enum { LARGEST_METADATA = 1 << 20, BYTES_AT_ONCE = 128 << 10, WIDEST_SAMPLE = SIGROK_CHANNELS / 8 };

typedef struct {
    zip_t *zip;
    SigrokMetadata metadata;
    long double period_s;
} Archive;

// In picoseconds. A product of integers is quicker than one of long doubles, and as exact.
typedef struct {
    uint64_t whole, fraction; // the latter in units of 2 to the -64
} Period;

typedef struct {
    const Waveform *waveform;
    const Archive *archive;
    Period period;
    uint8_t wanted[WIDEST_SAMPLE + sizeof(uint64_t)]; // the tapped bits of samples in a row
    Feed *feed;
    uint8_t *bytes; // room for the last sample that was sent, and then those to send
    size_t held;    // of the latter
    uint64_t index; // of the first of them
} SampleReader;

static bool damaged(const Waveform *waveform, const char *reason, Problem *problem) {
    return FAIL_AT(problem, waveform->stream->name, 0, "damaged sigrok session: %s", reason);
}

static bool read_metadata(Waveform *waveform, Archive *archive, Problem *problem) {
    zip_file_t *file = LAZY(zip_fopen)(archive->zip, "metadata", 0);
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
               sigrok_read_metadata(&stream, &archive->metadata, problem);
    }
    stream_close(&stream);
    LAZY(zip_fclose)(file);
    free(text);
    return read || damaged(waveform, problem->text, problem);
}

static bool open_session(Waveform *waveform, Problem *problem) {
    Archive *archive = waveform->state;
    if (!lazy_load(LIBRARY_NAME(SONAME_LIBZIP), "a sigrok session", "libzip4", problem)) {
        return false;
    }
    const int descriptor = stream_as_file(waveform->stream, problem);
    int error = 0;
    if (descriptor < 0) {
        return false;
    }
    archive->zip = LAZY(zip_fdopen)(descriptor, 0, &error);
    if (archive->zip == NULL) {
        close(descriptor);
        return damaged(waveform, "the zip archive is cut off or broken", problem);
    }
    if (!read_metadata(waveform, archive, problem)) {
        return false;
    }
    const double rate = archive->metadata.sample_rate;
    if (rate > 0) {
        waveform_offer_sample_rate(waveform, rate);
    }
    archive->period_s = rate > 0 ? 1 / (long double)rate : waveform->sample_period_s;
    if (archive->period_s == 0) {
        return FAIL_AT(problem, waveform->stream->name, 0,
                       "the session has no sample rate; give --sample-period");
    }
    waveform->signals.net_count = SIGROK_CHANNELS;
    for (uint32_t channel = 0; channel < SIGROK_CHANNELS; channel++) {
        const char *name = archive->metadata.channels[channel];
        const Signal signal = {.net = channel, .width = 1, .is_logic = true};
        if (*name != '\0' && !signals_add(&waveform->signals, signal, name, problem)) {
            return false;
        }
    }
    return true;
}

static Period period_of(long double seconds) {
    const long double picoseconds = fminl(seconds * LEDSIM_S, (long double)LEDSIM_TIME_MAX);
    const long double whole = floorl(picoseconds);
    return (Period){(uint64_t)whole, (uint64_t)ldexpl(picoseconds - whole, 64)};
}

static inline ledsim_time time_of_sample(Period period, uint64_t index) {
    __extension__ typedef unsigned __int128 Wide;
    const Wide fraction = (Wide)index * period.fraction + (UINT64_C(1) << 63);
    return (ledsim_time)(index * period.whole + (uint64_t)(fraction >> 64));
}

// Compares `size` bytes with those of one sample before, eight at a time.
__attribute__((always_inline)) static inline bool send_changes(const SampleReader *reader,
                                                               size_t size, uint32_t width) {
    // Copies, which the stores below cannot alias.
    const Period period = reader->period;
    const Tap *const *first_taps = reader->waveform->first_taps;
    const uint8_t *samples = reader->bytes + WIDEST_SAMPLE;
    Feed *feed = reader->feed;
    ledsim_change *next = feed->batch + feed->count;
    for (uint32_t offset = 0; offset < size; offset += sizeof(uint64_t)) {
        const uint64_t levels = eight_bytes(samples + offset);
        uint64_t changes = (levels ^ eight_bytes(samples + offset - width)) &
                           eight_bytes(reader->wanted + offset % width);
        if (size - offset < sizeof changes) {
            changes &= (UINT64_C(1) << 8 * (size - offset)) - 1;
        }
        for (; changes != 0; changes &= changes - 1) {
            const uint32_t bit = (uint32_t)__builtin_ctzll(changes);
            const uint32_t place = 8 * offset + bit;
            const ledsim_time time = time_of_sample(period, reader->index + place / (8 * width));
            const Tap *tap = first_taps[place % (8 * width)];
            do {
                *next++ = (ledsim_change){time, tap->pin,
                                          (uint32_t)((levels >> bit) & 1U) ^ tap->inverted};
                if (next == feed->batch + FEED_BATCH) {
                    feed->now = time;
                    feed->count = FEED_BATCH;
                    next = feed->batch;
                    if (!feed_flush(feed)) {
                        return false;
                    }
                }
            } while ((tap = tap->next) != NULL);
        }
    }
    feed->count = (size_t)(next - feed->batch);
    return true;
}

// How many of the next `count` samples come no later than `until`.
static size_t samples_until(const SampleReader *reader, size_t count, ledsim_time until) {
    const long double most = floorl((until + 0.5L) / LEDSIM_S / reader->archive->period_s) + 2;
    count = (size_t)fminl(count, fmaxl(most - reader->index, 0));
    while (count > 0 &&
           (uint64_t)time_of_sample(reader->period, reader->index + count - 1) > (uint64_t)until) {
        count--;
    }
    return count;
}

static bool send_samples(SampleReader *reader) {
    const uint32_t width = reader->archive->metadata.sample_bytes;
    Feed *feed = reader->feed;
    const ledsim_time until = feed->until < LEDSIM_TIME_MAX ? feed->until : LEDSIM_TIME_MAX;
    const size_t size = samples_until(reader, reader->held / width, until) * width;
    uint8_t *samples = reader->bytes + WIDEST_SAMPLE;
    uint8_t *before = samples - width;
    for (uint32_t byte = 0; byte < width && reader->index == 0; byte++) {
        before[byte] = (uint8_t)~samples[byte]; // so that each first level is a change
    }
    // With a constant for the usual widths, the divisions cost nothing.
    const bool is_sent = width == 1   ? send_changes(reader, size, 1)
                         : width == 2 ? send_changes(reader, size, 2)
                                      : send_changes(reader, size, width);
    reader->index += size / width;
    reader->held -= size;
    memmove(before, before + size, width + reader->held);
    const uint64_t end = (uint64_t)time_of_sample(reader->period, reader->index);
    if (is_sent && end > LEDSIM_TIME_MAX && feed->until > LEDSIM_TIME_MAX) {
        return damaged(reader->waveform, "it is longer than simulated time, 106 days",
                       feed->problem);
    }
    return is_sent && feed_move_to(feed, end > LEDSIM_TIME_MAX ? LEDSIM_NEVER : (ledsim_time)end);
}

static bool read_chunk(SampleReader *reader, zip_file_t *file) {
    Problem *problem = reader->feed->problem;
    for (;;) {
        const zip_int64_t got = LAZY(zip_fread)(file, reader->bytes + WIDEST_SAMPLE + reader->held,
                                                BYTES_AT_ONCE - reader->held);
        if (got <= 0) {
            return got == 0 || damaged(reader->waveform, LAZY(zip_file_strerror)(file), problem);
        }
        reader->held += (size_t)got;
        if (!send_samples(reader) || !may_go_on(problem) || !feed_flush(reader->feed)) {
            return false;
        }
    }
}

static zip_int64_t find_chunk(const Archive *archive, uint32_t number) {
    char name[SIGROK_NAME_SIZE + 16];
    snprintf(name, sizeof name, "%s-%u", archive->metadata.data_name, number);
    const zip_int64_t entry = LAZY(zip_name_locate)(archive->zip, name, 0);
    // Old sessions have one chunk, with no number.
    return entry < 0 && number == 1
               ? LAZY(zip_name_locate)(archive->zip, archive->metadata.data_name, 0)
               : entry;
}

static bool read_chunks(SampleReader *reader) {
    const Waveform *waveform = reader->waveform;
    const Archive *archive = reader->archive;
    Feed *feed = reader->feed;
    for (uint32_t number = 1;; number++) {
        const zip_int64_t entry = find_chunk(archive, number);
        if (entry < 0) {
            return (number > 1 && find_chunk(archive, number + 1) < 0) ||
                   damaged(waveform, "a chunk of its samples is missing", feed->problem);
        }
        zip_file_t *file = LAZY(zip_fopen_index)(archive->zip, (zip_uint64_t)entry, 0);
        if (file == NULL) {
            return damaged(waveform, LAZY(zip_strerror)(archive->zip), feed->problem);
        }
        const bool read = read_chunk(reader, file);
        LAZY(zip_fclose)(file);
        if (!read) {
            return false;
        }
    }
}

static bool read_session(Waveform *waveform, Feed *feed) {
    const Archive *archive = waveform->state;
    SampleReader reader = {.waveform = waveform,
                           .archive = archive,
                           .period = period_of(archive->period_s),
                           .feed = feed,
                           .bytes = allocate(WIDEST_SAMPLE + BYTES_AT_ONCE + sizeof(uint64_t), 1)};
    for (size_t tap = 0; tap < waveform->tap_count; tap++) {
        const uint32_t channel = waveform->taps[tap].net;
        for (size_t byte = channel / 8; byte < sizeof reader.wanted;
             byte += archive->metadata.sample_bytes) {
            reader.wanted[byte] |= (uint8_t)(1U << (channel % 8));
        }
    }
    const bool read = read_chunks(&reader);
    free(reader.bytes);
    return read;
}

static void close_session(Waveform *waveform) {
    const Archive *archive = waveform->state;
    if (archive->zip != NULL) {
        LAZY(zip_discard)(archive->zip);
    }
}

const WaveformFormat sigrok_format = {recognises, open_session, read_session, close_session,
                                      sizeof(Archive)};
#else
static bool refuse(Waveform *waveform, Problem *problem) {
    return FAIL_AT(problem, waveform->stream->name, 0,
                   "this build cannot read sigrok sessions; install libzip-dev and build again");
}

const WaveformFormat sigrok_format = {.recognises = recognises, .open = refuse};
#endif
