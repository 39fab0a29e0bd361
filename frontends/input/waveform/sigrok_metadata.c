#include "frontends/input/waveform/sigrok_metadata.h"

#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <string.h>

// GLib's key files write a backslash as \\, and a leading space as \s.
static void copy_value(char name[SIGROK_NAME_SIZE], const char *value) {
    size_t length = 0;
    for (; *value != '\0' && length + 1 < SIGROK_NAME_SIZE; value++) {
        const bool is_escape = value[0] == '\\' && value[1] != '\0';
        value += is_escape;
        name[length++] = (char)(is_escape && *value != '\\' ? ' ' : *value);
    }
    name[length] = '\0';
}

static bool read_key(SigrokMetadata *metadata, const char *key, const char *value,
                     Problem *problem) {
    uint64_t number = 0;
    if (same_word(key, "samplerate")) {
        return same_word(value, "0 Hz") || parse_frequency(value, &metadata->sample_rate, problem);
    }
    if (same_word(key, "unitsize")) {
        const bool parsed = parse_whole(value, 1, SIGROK_CHANNELS / 8, &number, problem);
        metadata->sample_bytes = (uint32_t)number;
        return parsed;
    }
    if (same_word(key, "capturefile")) {
        copy_value(metadata->data_name, value);
    } else if (starts_with_any_case(key, "probe")) {
        if (!parse_whole(key + strlen("probe"), 1, SIGROK_CHANNELS, &number, problem)) {
            return false;
        }
        copy_value(metadata->channels[number - 1], value);
    }
    return true;
}

static bool check_complete(const SigrokMetadata *metadata, Problem *problem) {
    if (metadata->sample_bytes == 0 || metadata->data_name[0] == '\0') {
        return FAIL(problem, "it names no logic data; export analogue channels as CSV");
    }
    for (uint32_t channel = metadata->sample_bytes * 8; channel < SIGROK_CHANNELS; channel++) {
        if (metadata->channels[channel][0] != '\0') {
            return FAIL(problem, "probe%u does not fit a unitsize of %u", channel + 1,
                        metadata->sample_bytes);
        }
    }
    return true;
}

bool sigrok_read_metadata(Stream *stream, SigrokMetadata *metadata, Problem *problem) {
    bool in_device = false;
    memset(metadata, 0, sizeof *metadata);
    for (char *line = NULL; stream_read_line(stream, &line, problem);) {
        if (line == NULL) {
            return check_complete(metadata, problem);
        }
        line = trim(line);
        char *equals = strchr(line, '=');
        if (*line == '[') {
            in_device = same_word(line, "[device 1]");
        } else if (in_device && equals != NULL && *line != '#') {
            *equals = '\0';
            if (!read_key(metadata, trim(line), trim(equals + 1), problem)) {
                return FAILED_AT(problem, stream->name, stream->line);
            }
        }
    }
    return false;
}
