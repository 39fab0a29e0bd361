#include "frontends/common/rewrite.h"

#include "frontends/common/memory.h"
#include "frontends/common/output.h"
#include "frontends/common/stream.h"
#include "frontends/common/text.h"

#include <stdlib.h>
#include <string.h>
#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

// A build without zlib cannot have read a gzipped file.
static bool compress_bytes(Text *bytes) {
#ifdef HAVE_ZLIB
    enum { GZIP_WINDOW = MAX_WBITS + 16, USUAL_MEMORY = 8 };
    z_stream zlib = {.next_in = (Bytef *)bytes->bytes, .avail_in = (uInt)bytes->length};
    if (deflateInit2(&zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, USUAL_MEMORY,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        return false;
    }
    zlib.avail_out = (uInt)deflateBound(&zlib, bytes->length);
    char *packed = allocate(zlib.avail_out, 1);
    zlib.next_out = (Bytef *)packed;
    const bool is_whole = deflate(&zlib, Z_FINISH) == Z_STREAM_END;
    text_clear(bytes);
    text_add_span(bytes, packed, zlib.total_out);
    deflateEnd(&zlib);
    free(packed);
    return is_whole;
#else
    (void)bytes;
    return false;
#endif
}

static bool encode(Text *bytes, const char *text, Encoding encoding) {
    text_add(bytes, "%s%s", encoding.mark != NULL ? encoding.mark : "",
             encoding.utf16 == NULL ? text : "");
    return (encoding.utf16 == NULL ||
            add_converted(bytes, text, strlen(text), "UTF-8", encoding.utf16)) &&
           (!encoding.is_gzipped || compress_bytes(bytes));
}

static bool still_holds(const char *path, const char *text, Encoding *encoding, Problem *problem) {
    Stream stream;
    const bool was_read = stream_open(&stream, path, NULL, problem) &&
                          (!stream.is_shared_pipe ||
                           FAIL_AT(problem, path, 0, "only a regular file can be updated")) &&
                          stream_fill_to(&stream, strlen(text) + 1, problem);
    const bool holds = was_read && stream_available(&stream) == strlen(text) &&
                       memcmp(stream.at, text, strlen(text)) == 0;
    *encoding = stream.encoding;
    stream_close(&stream);
    return holds || (was_read && FAIL_AT(problem, path, 0,
                                         "the file was changed during the run, so it is left as it "
                                         "is now; run again to update it"));
}

bool rewrite_file(const char *path, const char *before, const char *after, Problem *problem) {
    Encoding encoding;
    Text bytes = {0};
    Output output = {0};
    bool done = still_holds(path, before, &encoding, problem) &&
                (encode(&bytes, after, encoding) ||
                 FAIL_AT(problem, path, 0, "cannot store the text as the file had it")) &&
                output_open(&output, path, problem);
    if (done) {
        fwrite(bytes.bytes, 1, bytes.length, output.file);
        done = output_commit(&output, problem);
    }
    text_free(&bytes);
    return done;
}
