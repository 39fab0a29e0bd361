// GTKWave's FST, read as the VCD that its fst2vcd makes of it.
#include "frontends/input/waveform/vcd.h"

#include <string.h>

static bool recognises(const Stream *head) {
    static const char header_block[] = {0, 0, 0, 0, 0, 0, 0, 1, 0x49}; // its type and length
    static const char packed_block[] = {(char)0xFE, 0, 0, 0};
    return stream_available(head) >= sizeof header_block &&
           (memcmp(head->at, header_block, sizeof header_block) == 0 ||
            memcmp(head->at, packed_block, sizeof packed_block) == 0);
}

static bool open_fst(Waveform *waveform, Problem *problem) {
    static const char *const arguments[] = {"fst2vcd", "-f", "/dev/stdin", NULL};
    return stream_convert(waveform->stream, arguments,
                          "reading FST needs fst2vcd on the PATH; install the package gtkwave",
                          "damaged FST file, says fst2vcd: ", problem) &&
           vcd_open(waveform, problem);
}

const WaveformFormat fst_format = {recognises, open_fst, vcd_read, vcd_close, sizeof(Vcd)};
