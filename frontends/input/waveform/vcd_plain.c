#include "frontends/input/waveform/vcd_plain.h"

#include "frontends/common/memory.h"
#include "frontends/input/waveform/vcd.h"

#include <endian.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_UNWANTED_IN_A_ROW = 4 }; // past that the sieve is faster

#define EACH_BYTE UINT64_C(0x0101010101010101)

static size_t key_of(char first, char second) {
    return (size_t)(unsigned char)first | (size_t)(unsigned char)second << 8;
}

void plain_init(PlainReader *reader, int64_t tick_fs) {
    *reader = (PlainReader){.meanings = allocate(UINT16_MAX + 1, 1)};
    if (tick_fs % VCD_FS_PER_PS == 0) {
        reader->tick_ps = (uint64_t)tick_fs / VCD_FS_PER_PS;
        reader->most_ticks = (uint64_t)LEDSIM_TIME_MAX / reader->tick_ps;
    }
}

void plain_add(PlainReader *reader, const char *code, size_t length, uint32_t pin) {
    if (length <= 2 && pin <= PLAIN_UNWANTED) {
        reader->meanings[key_of(code[0], *(length == 2 ? &code[1] : "\n"))] = (uint8_t)(pin + 1);
    }
}

void plain_free(PlainReader *reader) {
    free(reader->meanings);
}

// Reads up to eight digits at once onto the end of `number`, and returns how many there were.
static inline uint32_t take_digits(const char *at, uint64_t *number) {
    static const uint32_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    bytes = le64toh(bytes) ^ ('0' * EACH_BYTE);
    const uint64_t others = (bytes | (bytes + (0x80 - 10) * EACH_BYTE)) & (0x80 * EACH_BYTE);
    const uint32_t count = others != 0 ? (uint32_t)__builtin_ctzll(others) / 8 : 8;
    if (count > 0) {
        // Neighbours are joined into pairs, then fours, then all eight.
        bytes <<= 64 - 8 * count;
        bytes = (bytes * 10 + (bytes >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
        bytes = (bytes * 100 + (bytes >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
        *number = *number * powers[count] + ((bytes * 10000 + (bytes >> 32)) & UINT32_MAX);
    }
    return count;
}

// Returns the next line, or NULL unless the time is plain and in order.
static inline const char *read_time(const PlainReader *reader, const char *at, ledsim_time until,
                                    ledsim_time *now) {
    uint64_t ticks = 0;
    uint32_t digits = take_digits(at + 1, &ticks);
    if (digits == 8 && at[9] != '\n') {
        digits += take_digits(at + 9, &ticks);
    }
    const ledsim_time time = (ledsim_time)(ticks * reader->tick_ps);
    if (digits == 0 || at[1 + digits] != '\n' || ticks >= reader->most_ticks || time < *now ||
        time > until) {
        return NULL;
    }
    *now = time;
    return at + 2 + digits;
}

const char *plain_read(const PlainReader *reader, const char *at, const char *limit, Feed *feed,
                       uint64_t *lines) {
    const PlainReader own = *reader; // copies, which the stores below cannot alias
    const ledsim_time until = feed->until;
    ledsim_time now = feed->now;
    ledsim_change *change = feed->batch + feed->count;
    uint64_t line = *lines;
    // The batch's last place is left to the parser, which then flushes it.
    for (uint32_t unwanted = 0; at < limit && change < feed->batch + FEED_BATCH - 1; line++) {
        if (*at == '#') {
            const char *next = read_time(&own, at, until, &now);
            if (next == NULL) {
                break;
            }
            at = next;
            unwanted = 0;
            continue;
        }
        const uint32_t level = (uint32_t)(*at - '0');
        const uint32_t meaning = own.meanings[key_of(at[1], at[2])];
        const size_t length = at[2] == '\n' ? 2 : 3;
        if (level > 1 || meaning == 0 || at[length] != '\n' || unwanted == MOST_UNWANTED_IN_A_ROW) {
            break;
        }
        at += length + 1;
        *change = (ledsim_change){now, meaning - 1, level};
        change += meaning <= PLAIN_UNWANTED;
        unwanted += meaning > PLAIN_UNWANTED;
    }
    feed->now = now;
    feed->count = (size_t)(change - feed->batch);
    *lines = line;
    return at;
}
