// Saleae's own files, whose layout is not published. Their users are told what to export.
#include "frontends/input/waveform/waveform.h"

#include <string.h>

static bool holds(const Stream *head, const char *text) {
    return memmem(head->at, stream_available(head), text, strlen(text)) != NULL;
}

static bool is_from_logic_1(const Stream *head) {
    return has_extension(head->name, ".logicdata") ||
           (*head->at == 0x7F && holds(head, "Data save"));
}

static bool recognises(const Stream *head) {
    const bool is_archive = strncmp(head->at, "PK\3\4", 4) == 0;
    return is_from_logic_1(head) || has_extension(head->name, ".sal") ||
           strncmp(head->at, "<SALEAE>", strlen("<SALEAE>")) == 0 ||
           (is_archive && (holds(head, "meta.json") || holds(head, "digital-0.bin")));
}

static bool refuse(Waveform *waveform, Problem *problem) {
    return FAIL_AT(problem, waveform->stream->name, 0,
                   "this is Saleae's own format, which only Logic reads. Open it there, choose %s, "
                   "export the digital channels as CSV, and give ledsim that file",
                   is_from_logic_1(waveform->stream) ? "Options > Export data"
                                                     : "File > Export Data");
}

const WaveformFormat saleae_format = {.recognises = recognises, .open = refuse};
