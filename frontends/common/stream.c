#include "frontends/common/stream.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

enum { READ_SIZE = 128 << 10, LONGEST_UTF16 = 16 << 20, CANCEL_POLL_MS = 100 };

static bool is_stopped(const Stream *stream) {
    return interrupted() || (stream->cancel != NULL && atomic_load(stream->cancel));
}

static bool check_child(Stream *stream, Problem *problem) {
    char last_line[512];
    Text whole = {0};
    if (stream->child.id == 0 || child_wait(&stream->child, last_line, sizeof last_line)) {
        return true;
    }
    if (stream->converter.is_quoted_whole) {
        child_add_complaints(&stream->child, &whole);
    }
    problem_set(problem, "%s%s", stream->converter.failure,
                whole.length > 0 ? trim(whole.bytes) : last_line);
    text_free(&whole);
    return FAILED_AT(problem, stream->name, 0);
}

static bool read_stored(Stream *stream, void *into, size_t room, size_t *got, Problem *problem) {
    if (stream->memory != NULL) {
        const size_t left = (size_t)(stream->size - stream->bytes_read);
        *got = left < room ? left : room;
        memcpy(into, stream->memory + stream->bytes_read, *got);
        stream->bytes_read += *got;
        return true;
    }
    for (uint64_t waited_ms = 0; !is_stopped(stream); waited_ms += CANCEL_POLL_MS) {
        if (stream->patience_s > 0 && (double)waited_ms > 1000 * stream->patience_s) {
            return FAIL_AT(problem, stream->name, 0, "%sit has not answered for %.0f s",
                           stream->converter.failure, stream->patience_s);
        }
        if (stream->size == 0 && !child_poll(&stream->child, stream->descriptor, CANCEL_POLL_MS)) {
            continue;
        }
        const ssize_t count = read(stream->descriptor, into, room);
        if (count >= 0) {
            *got = (size_t)count;
            if (stream->checksum != NULL && stream->checksum->length == stream->bytes_read) {
                checksum_add(stream->checksum, into, *got);
            }
            stream->bytes_read += *got;
            return count > 0 || check_child(stream, problem);
        }
        if (errno != EINTR && errno != EAGAIN) {
            return FAIL_AT(problem, stream->name, 0, "cannot read: %s", strerror(errno));
        }
    }
    return FAIL(problem, "interrupted");
}

#ifdef HAVE_ZLIB
struct Inflater {
    z_stream zlib;
    bool between_members;
    unsigned char input[READ_SIZE];
};

static bool start_inflating(Stream *stream, Problem *problem) {
    Inflater *inflater = allocate(1, sizeof *inflater);
    stream->inflater = inflater;
    stream->encoding.is_gzipped = true;
    memcpy(inflater->input, stream->at, stream_available(stream));
    inflater->zlib.next_in = inflater->input;
    inflater->zlib.avail_in = (uInt)stream_available(stream);
    stream->end = stream->at;
    stream->ended = false;
    return inflateInit2(&inflater->zlib, MAX_WBITS + 16) == Z_OK || FAIL(problem, "out of memory");
}

static bool read_inflated(Stream *stream, void *into, size_t room, size_t *got, Problem *problem) {
    Inflater *inflater = stream->inflater;
    z_stream *zlib = &inflater->zlib;
    zlib->next_out = into;
    zlib->avail_out = (uInt)room;
    *got = 0;
    while (*got == 0 && !is_stopped(stream)) {
        size_t count = zlib->avail_in;
        if (count == 0) {
            if (!read_stored(stream, inflater->input, READ_SIZE, &count, problem)) {
                return false;
            }
            zlib->next_in = inflater->input;
            zlib->avail_in = (uInt)count;
        }
        if (count == 0 && inflater->between_members) {
            return true;
        }
        const int status = inflate(zlib, Z_NO_FLUSH);
        *got = room - zlib->avail_out;
        inflater->between_members = status == Z_STREAM_END;
        if (status == Z_STREAM_END) {
            inflateReset(zlib);
        } else if (status != Z_OK) {
            return FAIL_AT(problem, stream->name, 0, "damaged gzip file: %s",
                           zlib->msg != NULL ? zlib->msg : "it ends too soon");
        }
    }
    return *got > 0 || FAIL(problem, "interrupted");
}

static void stop_inflating(Stream *stream) {
    if (stream->inflater != NULL) {
        inflateEnd(&stream->inflater->zlib);
        free(stream->inflater);
        stream->inflater = NULL;
    }
}
#else
static bool start_inflating(Stream *stream, Problem *problem) {
    return FAIL_AT(problem, stream->name, 0,
                   "this build cannot read gzip files; install zlib1g-dev and build again");
}

#define read_inflated read_stored
#define stop_inflating(stream) (void)(stream)
#endif

// Moves the unread bytes to the front of a buffer that has `room` after them.
static void make_room(Stream *stream, size_t room) {
    const size_t kept = stream_available(stream);
    char *buffer = stream->buffer;
    if (kept + room > stream->capacity) {
        stream->capacity = 2 * kept + room;
        buffer = allocate(stream->capacity + 2 * (size_t)STREAM_MARGIN, 1);
    }
    if (kept > 0 && stream->at != buffer + STREAM_MARGIN) {
        memmove(buffer + STREAM_MARGIN, stream->at, kept);
    }
    if (buffer != stream->buffer) {
        free(stream->buffer);
        stream->buffer = buffer;
    }
    stream->at = buffer + STREAM_MARGIN;
    stream->end = stream->at + kept;
}

bool stream_fill(Stream *stream, Problem *problem) {
    if (stream->ended) {
        return true;
    }
    make_room(stream, READ_SIZE);
    size_t got = 0;
    const bool read = stream->inflater != NULL
                          ? read_inflated(stream, stream->end, stream->read_size, &got, problem)
                          : read_stored(stream, stream->end, stream->read_size, &got, problem);
    stream->end += got;
    *stream->end = '\0';
    stream->ended = got == 0;
    return read;
}

bool stream_fill_to(Stream *stream, size_t size, Problem *problem) {
    while (stream_available(stream) < size && !stream->ended) {
        if (!stream_fill(stream, problem)) {
            return false;
        }
    }
    return true;
}

static bool fill_to_end(Stream *stream, size_t most, Problem *problem) {
    return stream_fill_to(stream, most + 1, problem) &&
           (stream_available(stream) <= most ||
            FAIL_AT(problem, stream->name, 0, "a file of this kind may have at most %zu MB",
                    most >> 20));
}

bool add_converted(Text *text, const char *bytes, size_t length, const char *from, const char *to) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return false;
    }
    size_t room = 2 * length;
    char *converted = allocate(room, 1);
    char *end = converted;
    const bool is_valid = iconv(converter, (char **)&bytes, &length, &end, &room) != (size_t)-1;
    text_add_span(text, converted, (size_t)(end - converted));
    iconv_close(converter);
    free(converted);
    return is_valid;
}

// PowerShell's ">" and Excel's "Unicode text" write UTF-16.
static bool decode_utf16(Stream *stream, Problem *problem) {
    Text text = {0};
    const bool decoded =
        fill_to_end(stream, LONGEST_UTF16, problem) &&
        (add_converted(&text, stream->at, stream_available(stream), stream->encoding.utf16,
                       "UTF-8") ||
         FAIL_AT(problem, stream->name, 0, "damaged UTF-16 text; save it as UTF-8"));
    stream->end = stream->at;
    make_room(stream, text.length);
    stream->end = mempcpy(stream->at, text_of(&text), text.length);
    *stream->end = '\0';
    text_free(&text);
    return decoded;
}

static bool undo_encodings(Stream *stream, Problem *problem) {
    stream->read_size = 3; // a mark's length, so that what is read fits the inflater's input
    if (!stream_fill_to(stream, 3, problem)) {
        return false;
    }
    stream->read_size = READ_SIZE;
    if (starts_with(stream->at, "\x1F\x8B") &&
        !(start_inflating(stream, problem) && stream_fill_to(stream, 3, problem))) {
        return false;
    }
    static const Encoding marked[] = {{false, "\xFF\xFE", "UTF-16LE"},
                                      {false, "\xFE\xFF", "UTF-16BE"},
                                      {false, "\xEF\xBB\xBF", NULL}};
    for (const Encoding *known = marked; known < marked + COUNT_OF(marked); known++) {
        if (starts_with(stream->at, known->mark)) {
            stream->encoding = (Encoding){stream->encoding.is_gzipped, known->mark, known->utf16};
            stream->at += strlen(known->mark);
            return known->utf16 == NULL || decode_utf16(stream, problem);
        }
    }
    return true;
}

bool stream_open(Stream *stream, const char *path, const atomic_bool *cancel, Problem *problem) {
    const bool is_stdin = strcmp(path, "-") == 0;
    *stream = (Stream){.name = is_stdin ? "standard input" : path, .cancel = cancel};
    // Opening a named pipe must not wait, where nothing could cancel it.
    stream->descriptor = is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                                  : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;
    if (stream->descriptor < 0 || fstat(stream->descriptor, &status) != 0) {
        return FAIL_AT(problem, stream->name, 0, "cannot open: %s", strerror(errno));
    }
    stream->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    stream->is_shared_pipe = !S_ISREG(status.st_mode);
    return undo_encodings(stream, problem);
}

bool stream_open_memory(Stream *stream, const char *name, const void *bytes, size_t size,
                        Problem *problem) {
    *stream =
        (Stream){.name = name, .descriptor = -1, .memory = size > 0 ? bytes : "", .size = size};
    return undo_encodings(stream, problem);
}

void stream_follow(Stream *stream, const char *path, Checksum *checksum) {
    struct stat own;
    struct stat named;
    if (fstat(stream->descriptor, &own) == 0 && stat(path, &named) == 0 &&
        own.st_dev == named.st_dev && own.st_ino == named.st_ino &&
        checksum_add_file(checksum, path, stream->bytes_read)) {
        stream->checksum = checksum;
    }
}

void stream_close(Stream *stream) {
    stop_inflating(stream);
    child_stop(&stream->child);
    if (stream->descriptor > 0) {
        close(stream->descriptor);
    }
    free(stream->buffer);
    *stream =
        (Stream){.name = stream->name, .cancel = stream->cancel, .patience_s = stream->patience_s};
}

int stream_as_file(Stream *stream, Problem *problem) {
    if (stream->memory == NULL && stream->size > 0 && stream->inflater == NULL) {
        lseek(stream->descriptor, 0, SEEK_SET);
        return fcntl(stream->descriptor, F_DUPFD_CLOEXEC, 3);
    }
    FILE *copy = tmpfile();
    bool filled = true;
    while (copy != NULL && filled && (stream->at < stream->end || !stream->ended)) {
        fwrite(stream->at, 1, stream_available(stream), copy);
        stream->at = stream->end;
        filled = stream_fill(stream, problem);
    }
    int descriptor = -1;
    if (copy != NULL && filled && fflush(copy) == 0 && ferror(copy) == 0) {
        rewind(copy);
        descriptor = fcntl(fileno(copy), F_DUPFD_CLOEXEC, 3);
    } else if (filled) {
        problem_set(problem, "cannot make a temporary copy of %s: %s", stream->name,
                    strerror(errno));
    }
    if (copy != NULL) {
        fclose(copy);
    }
    return descriptor;
}

bool stream_make_seekable(Stream *stream, Problem *problem) {
    if (stream->size > 0) {
        return true;
    }
    const int copy = stream_as_file(stream, problem);
    if (copy < 0) {
        return false;
    }
    close(stream->descriptor);
    stream->descriptor = copy;
    stream->size = (uint64_t)lseek(copy, 0, SEEK_END);
    return stream_rewind(stream, problem);
}

bool stream_rewind(Stream *stream, Problem *problem) {
    const size_t read_size = stream->read_size;
    stop_inflating(stream);
    stream->end = stream->at;
    stream->ended = false;
    stream->line = 0;
    stream->bytes_read = 0;
    lseek(stream->descriptor, 0, SEEK_SET);
    const bool rewound = undo_encodings(stream, problem);
    stream->read_size = read_size;
    return rewound;
}

bool stream_convert(Stream *stream, const Converter *converter, Problem *problem) {
    const int input = stream_as_file(stream, problem);
    if (input < 0) {
        return false;
    }
    stream_close(stream);
    stream->converter = *converter;
    stream->converter.plan.input = input;
    const int error = child_spawn(&stream->child, &stream->converter.plan);
    close(input);
    if (error != 0) {
        return FAIL_AT(problem, stream->name, 0, "%s",
                       error == ENOENT ? converter->missing : strerror(error));
    }
    stream->descriptor = stream->child.pipe;
    return undo_encodings(stream, problem);
}

bool stream_read_all(Stream *stream, size_t most, Problem *problem) {
    if (!fill_to_end(stream, most, problem)) {
        return false;
    }
    uint64_t line = 1;
    for (const char *at = stream->at; at < stream->end; line += *at++ == '\n') {
        if (*at == '\0') {
            return FAIL_AT(problem, stream->name, line, "a NUL byte: this is not a text file");
        }
    }
    return true;
}

bool stream_read_line(Stream *stream, char **line, Problem *problem) {
    size_t length = strcspn(stream->at, "\r\n");
    // One byte more, since a carriage return may have a line feed after it.
    while (length + 1 >= stream_available(stream) && !stream->ended && stream->at[length] != '\n') {
        if (length > STREAM_LONGEST_LINE) {
            return FAIL_AT(problem, stream->name, stream->line + 1, "a line may have at most %d MB",
                           STREAM_LONGEST_LINE >> 20);
        }
        if (!stream_fill(stream, problem)) {
            return false;
        }
        length += strcspn(stream->at + length, "\r\n");
    }
    char *end = stream->at + length;
    *line = stream->at < stream->end ? stream->at : NULL;
    stream->line += *line != NULL;
    if (end < stream->end && *end == '\0') {
        return FAIL_AT(problem, stream->name, stream->line, "a NUL byte: this is not a text file");
    }
    stream->at = end + (end < stream->end) + (end[0] == '\r' && end[1] == '\n');
    *end = '\0';
    return true;
}
