// The "metadata" file of a sigrok session, which is in INI form.
#ifndef WAVEFORM_SESSION_METADATA_H
#define WAVEFORM_SESSION_METADATA_H

#include "frontends/common/stream.h"

enum { SESSION_CHANNELS = 256, SESSION_NAME_SIZE = 128 };

typedef struct {
    double sample_rate; // 0 if not given
    uint32_t sample_bytes;
    char data_name[SESSION_NAME_SIZE];
    char channels[SESSION_CHANNELS][SESSION_NAME_SIZE]; // empty where a channel was off
} SessionMetadata;

bool session_read_metadata(Stream *stream, SessionMetadata *metadata, Problem *problem);

#endif
