#include "frontends/input/waveform/vcd_sieve.h"

#include "frontends/input/waveform/vcd.h"

#include <string.h>

static void allow(Sieve *sieve, uint32_t pattern, size_t depth, uint32_t byte) {
    sieve->low[depth][byte & 0x0FU] |= (uint8_t)(1U << pattern);
    sieve->high[depth][byte >> 4] |= (uint8_t)(1U << pattern);
}

static void allow_up_to(Sieve *sieve, uint32_t pattern, size_t depth, uint32_t last) {
    for (uint32_t byte = 0; byte <= last; byte++) {
        allow(sieve, pattern, depth, byte);
    }
}

// Many longer codes end like a code of one character, so what stands before it must tell them
// apart. All such codes share these patterns, the last three.
static void add_short_code(Sieve *sieve, char code) {
    static const struct {
        const char *before;
        uint8_t most_before_that;
    } forms[] = {{"01-", ' '}, {"xzuwlhXZUWLH", ' '}, {" \t", UINT8_MAX}};
    for (uint32_t form = 0; form < sizeof forms / sizeof *forms; form++) {
        const uint32_t pattern = SIEVE_PATTERNS - 1 - form;
        allow(sieve, pattern, 0, (unsigned char)code);
        for (const char *before = forms[form].before; *before != '\0'; before++) {
            allow(sieve, pattern, 1, (unsigned char)*before);
        }
        allow_up_to(sieve, pattern, 2, forms[form].most_before_that);
    }
}

// Codes may share a pattern. That lets more lines through, but never loses one.
void sieve_add(Sieve *sieve, const char *code, size_t length) {
    if (length == 1) {
        add_short_code(sieve, *code);
        return;
    }
    for (size_t depth = 0; depth < SIEVE_DEPTH; depth++) {
        if (depth < length) {
            allow(sieve, sieve->count % SIEVE_PATTERNS, depth,
                  (unsigned char)code[length - 1 - depth]);
        } else {
            allow_up_to(sieve, sieve->count % SIEVE_PATTERNS, depth, UINT8_MAX);
        }
    }
    sieve->count++;
}

// The common values only: any other line goes to the parser.
static bool starts_value(char byte) {
    return byte == '0' || byte == '1' || byte == 'b' || byte == 'x' || byte == 'z';
}

static bool ends_like_a_code(const Sieve *sieve, const char *end) {
    uint32_t fits = UINT8_MAX;
    for (size_t depth = 0; depth < SIEVE_DEPTH && fits != 0; depth++) {
        const unsigned char byte = (unsigned char)*(end - 1 - depth);
        fits &= (uint32_t)(sieve->low[depth][byte & 0x0FU] & sieve->high[depth][byte >> 4]);
    }
    return fits != 0;
}

const char *sieve_portable(const Sieve *sieve, const char *at, const char *limit, uint64_t *lines) {
    while (at < limit && starts_value(*at)) {
        const char *byte = at;
        do {
            byte = vcd_word_end(byte + 1);
            if (ends_like_a_code(sieve, byte) ||
                (*byte != '\n' && (byte[1] == '#' || byte[1] == '$'))) {
                return at;
            }
        } while (*byte != '\n');
        at = byte + 1;
        ++*lines;
    }
    return at;
}

// ---- The same tests on a block of bytes at once ----

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define SIMD __attribute__((target("avx2,bmi,lzcnt,popcnt")))
#define HAS_SIMD (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))

typedef uint8_t Bytes __attribute__((vector_size(32)));

SIMD static inline uint32_t top_bits(Bytes bytes) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)bytes);
}

SIMD static inline Bytes look_up(const uint8_t table[16], Bytes nibbles) {
    const __m128i half = _mm_loadu_si128((const __m128i *)(const void *)table);
    return (Bytes)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half), (__m256i)nibbles);
}

#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>

#define SIMD
#define HAS_SIMD true

typedef uint8_t Bytes __attribute__((vector_size(16)));

static inline uint32_t top_bits(Bytes bytes) {
    return (uint32_t)wasm_i8x16_bitmask((v128_t)bytes);
}

static inline Bytes look_up(const uint8_t table[16], Bytes nibbles) {
    return (Bytes)wasm_i8x16_swizzle(wasm_v128_load(table), (v128_t)nibbles);
}
#endif

#ifdef SIMD
enum { BLOCK = sizeof(Bytes) };

typedef uint16_t Pairs __attribute__((vector_size(BLOCK)));

SIMD static inline Bytes load(const char *at) {
    Bytes bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

SIMD static inline Bytes fitting_codes(const Sieve *sieve, size_t depth, const char *block) {
    const Bytes bytes = load(block - 1 - depth);
    // Processors have no shift for single bytes.
    return look_up(sieve->low[depth], bytes & 0x0F) &
           look_up(sieve->high[depth], (Bytes)((Pairs)bytes >> 4) & 0x0F);
}

SIMD static const char *sieve_simd(const Sieve *sieve, const char *at, const char *limit,
                                   uint64_t *lines) {
    // Each value character sits at the index of its own low nibble.
    static const uint8_t values[16] = {
        ['0' % 16] = '0', ['1' % 16] = '1', ['b' % 16] = 'b', ['x' % 16] = 'x', ['z' % 16] = 'z'};
    uint64_t skipped = 0;
    for (const char *block = at; block < limit; block += BLOCK) {
        const Bytes bytes = load(block);
        const Bytes previous = load(block - 1);
        const uint32_t newlines = top_bits((Bytes)(bytes == '\n'));
        const Bytes odd_starts =
            (Bytes)(((previous == '\n') & (look_up(values, bytes & 0x0F) != bytes)) |
                    ((previous <= ' ') & ((bytes == '#') | (bytes == '$'))));
        const Bytes code_ends =
            (Bytes)(bytes <= ' ') & fitting_codes(sieve, 0, block) & fitting_codes(sieve, 1, block);
        uint32_t keep = 0;
        // Two bytes of a code rule out most blocks.
        if (top_bits((Bytes)((odd_starts | code_ends) != 0)) != 0) {
            keep =
                top_bits((Bytes)((odd_starts | (code_ends & fitting_codes(sieve, 2, block))) != 0));
        }
        if (limit - block < BLOCK) {
            keep |= 1U << (limit - block);
        }
        if (keep != 0) {
            const uint32_t before = newlines & ((keep & (0 - keep)) - 1);
            *lines += skipped + (uint32_t)__builtin_popcount(before);
            if (before != 0) {
                return block + 32 - __builtin_clz(before);
            }
            const char *newline = skipped > 0 ? memrchr(at, '\n', (size_t)(block - at)) : NULL;
            return newline != NULL ? newline + 1 : at;
        }
        skipped += (uint32_t)__builtin_popcount(newlines);
    }
    *lines += skipped;
    return limit;
}

SieveFunction *sieve_best(void) {
    return HAS_SIMD ? sieve_simd : sieve_portable;
}
#else
SieveFunction *sieve_best(void) {
    return sieve_portable;
}
#endif
