// Buffered input from a file, a pipe, a program or memory. It undoes gzip, UTF-16 and a
// byte-order mark, so that no reader has to.
#ifndef COMMON_STREAM_H
#define COMMON_STREAM_H

#include "frontends/common/checksum.h"
#include "frontends/common/child.h"
#include "frontends/common/problem.h"

#include <stdatomic.h>

enum {
    STREAM_LONGEST_LINE = 4 << 20,
    STREAM_MARGIN = 128 // bytes that may be read before `at` and after `end`
};

typedef struct Inflater Inflater;

// How a file was stored.
typedef struct {
    bool is_gzipped;
    const char *mark;  // its byte-order mark, or NULL
    const char *utf16; // iconv's name for it, or NULL
} Encoding;

// A program that turns one input into another.
typedef struct {
    ChildPlan plan;                // but for its input
    const char *missing, *failure; // what to say if it cannot start, and before its own complaint
    bool is_quoted_whole;          // all of its complaint is shown, and not only the last line
} Converter;

typedef struct {
    const char *name;
    char *at, *end;              // the unread bytes, with a NUL after them
    bool ended;                  // nothing follows `end`
    uint64_t line;               // the lines that stream_read_line has given
    uint64_t size;               // of the file as stored; 0 if unknown
    _Atomic uint64_t bytes_read; // of that size; another thread may show it as progress
    size_t read_size;            // the most to read at once
    const atomic_bool *cancel;
    Encoding encoding;
    bool is_shared_pipe; // not a regular file, so its writer may print other things into it too
    double patience_s;   // for how long a converter may be silent; 0 for ever

    Checksum *checksum; // it takes in the stored bytes as they are read; may be NULL
    char *buffer;
    size_t capacity;
    int descriptor;
    const char *memory;
    Inflater *inflater;
    Child child;
    Converter converter; // what the child runs
} Stream;

// "-" is standard input. Close the stream whether or not it opened.
bool stream_open(Stream *stream, const char *path, const atomic_bool *cancel, Problem *problem);
bool stream_open_memory(Stream *stream, const char *name, const void *bytes, size_t size,
                        Problem *problem);
// From here on, reads what a program writes when given the stream as its standard input.
bool stream_convert(Stream *stream, const Converter *converter, Problem *problem);
// If the stream reads that very file, the checksum follows it, which saves reading a dump twice.
void stream_follow(Stream *stream, const char *path, Checksum *checksum);
void stream_close(Stream *stream);

// Keeps the unread bytes and adds more, or sets `ended`.
bool stream_fill(Stream *stream, Problem *problem);
bool stream_fill_to(Stream *stream, size_t size, Problem *problem);
// Reads all the rest, which must be text of at most `most` bytes.
bool stream_read_all(Stream *stream, size_t most, Problem *problem);
// The next line without its end, or NULL after the last.
bool stream_read_line(Stream *stream, char **line, Problem *problem);
// Lets stream_rewind work even on a pipe, by keeping a copy of it. No byte may have been taken.
bool stream_make_seekable(Stream *stream, Problem *problem);
bool stream_rewind(Stream *stream, Problem *problem);
// A new descriptor of a file with all the stream's bytes, none of which may have been taken; or -1.
int stream_as_file(Stream *stream, Problem *problem);

// Adds text in the encoding `to`. Returns false if it is not valid in `from`. Both have iconv's
// names, and are UTF-8 or UTF-16.
bool add_converted(Text *text, const char *bytes, size_t length, const char *from, const char *to);

static inline size_t stream_available(const Stream *stream) {
    return (size_t)(stream->end - stream->at);
}

#endif
