// GTKWave's FST, read as the VCD that its fst2vcd makes of it.
#include "frontends/input/waveform/vcd.h"

#include <endian.h>
#include <string.h>
#include <unistd.h>

// A file is a row of blocks: a byte for the type, then the length, which counts itself.
enum { BLOCK_HEAD_SIZE = 9, PATIENCE_S = 10, BYTES_FOR_A_SECOND_MORE = 1 << 20 };

static bool recognises(const Stream *head) {
    static const char header_block[] = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};
    static const char packed_block[] = {(char)0xFE, 0, 0, 0};
    return stream_available(head) >= BLOCK_HEAD_SIZE &&
           (memcmp(head->at, header_block, sizeof header_block) == 0 ||
            memcmp(head->at, packed_block, sizeof packed_block) == 0);
}

// fst2vcd never ends on a file whose last block is short.
static bool has_whole_blocks(const Stream *stream) {
    uint64_t at = 0;
    for (uint64_t length = 0; at < stream->size; at += 1 + length) {
        const bool has_head =
            pread(stream->descriptor, &length, sizeof length, (off_t)at + 1) == sizeof length;
        length = be64toh(length);
        if (!has_head || length < sizeof length || length >= stream->size - at) {
            return false;
        }
    }
    return true;
}

static bool open_fst(Waveform *waveform, Problem *problem) {
    static const char *const arguments[] = {"fst2vcd", "-f", "/dev/stdin", NULL};
    Stream *stream = waveform->stream;
    if (!child_can_start(stream->name, problem) || !stream_make_seekable(stream, problem)) {
        return false;
    }
    if (stream->descriptor >= 0 && !stream->encoding.is_gzipped && !has_whole_blocks(stream)) {
        return FAIL_AT(problem, stream->name, 0,
                       "damaged FST file: it is cut off. An FST is whole only once the simulator "
                       "has closed it");
    }
    stream->patience_s = PATIENCE_S + (double)stream->size / BYTES_FOR_A_SECOND_MORE;
    const Converter converter = {
        {.arguments = arguments},
        "reading FST needs fst2vcd on the PATH; install the package gtkwave",
        .failure = "damaged FST file, says fst2vcd: "};
    return stream_convert(stream, &converter, problem) && vcd_open(waveform, problem);
}

const WaveformFormat fst_format = {recognises, open_fst, vcd_read, vcd_close, sizeof(Vcd)};
