// sigrok sessions, which are zipped here with no compression.
#include "tests/support/random.h"
#include "tests/support/reading.h"

#include <inttypes.h>

#ifdef HAVE_LIBZIP
typedef struct {
    Text files, directory;
    uint32_t count;
} Zip;

static void add_number(Text *text, uint64_t value, size_t bytes) {
    const uint64_t little = htole64(value);
    text_add_span(text, (const char *)&little, bytes);
}

static uint32_t crc_of(const char *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        crc =
            crc >> 1 ^ ((crc ^ (uint32_t)((uint8_t)bytes[bit / 8] >> bit % 8)) & 1U) * 0xEDB88320U;
    }
    return ~crc;
}

static void add_file(Zip *zip, const char *name, const char *bytes, size_t size) {
    Text head = {0};
    add_number(&head, 10, 8); // the version, the flags, the method and the time
    add_number(&head, 33, 2); // the date
    add_number(&head, crc_of(bytes, size), 4);
    add_number(&head, size << 32 | size, 8);
    add_number(&head, strlen(name), 4);
    text_add_span(&zip->directory, "PK\1\2\0\0", 6);
    text_add_span(&zip->directory, head.bytes, head.length);
    add_number(&zip->directory, 0, 2);
    add_number(&zip->directory, 0, 8);
    add_number(&zip->directory, zip->files.length, 4);
    text_add(&zip->directory, "%s", name);
    text_add(&zip->files, "PK\3\4");
    text_add_span(&zip->files, head.bytes, head.length);
    text_add(&zip->files, "%s", name);
    text_add_span(&zip->files, bytes, size);
    zip->count++;
    text_free(&head);
}

static Zip session(const char *metadata) {
    Zip zip = {0};
    add_file(&zip, "metadata", metadata, strlen(metadata));
    return zip;
}

// Frees the archive.
static const Reading *read_zip(Zip *zip, ReadOptions options) {
    const size_t start = zip->files.length;
    text_add_span(&zip->files, zip->directory.bytes, zip->directory.length);
    add_number(&zip->files, 0x06054B50, 8);
    add_number(&zip->files, zip->count << 16 | zip->count, 4);
    add_number(&zip->files, start << 32 | zip->directory.length, 8);
    add_number(&zip->files, 0, 2);
    options.size = zip->files.length;
    const Reading *reading = read_waveform(zip->files.bytes, options);
    text_free(&zip->files);
    text_free(&zip->directory);
    return reading;
}

#define DEVICE "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe2=a\n"
#define MHZ DEVICE "samplerate=1 MHz\n"
#define DAMAGED "refused: in: damaged sigrok session: "

// The chunks each have the two samples 0 and 1 of "a".
// clang-format off
static const struct {
    const char *metadata, *chunks, *outcome;
    ReadOptions options;
} sessions[] = {
    {MHZ, "logic-1", .outcome = "0:a0 1000000:a1 end 2000000"},
    {MHZ, "logic-1-2 logic-1-1 logic-1", .outcome = "0:a0 1000000:a1 2000000:a0 3000000:a1 end 4000000"},
    {MHZ, "logic-1-1 logic-1-2", "0:a0 1000000:a1 2000000:a0 end 2000000", {.until = 2000000}},
    {MHZ, "logic-1-1 logic-1-2", "0:a0 1000000:a1 end 1999999", {.until = 1999999}},
    {MHZ, "logic-1", "0:a0 1000000:a1 end 2000000", {.sample_period_s = 1}},
    {DEVICE "samplerate=0 Hz\n", "logic-1", "0:a0 5:a1 end 10", {.sample_period_s = 5e-12L}},
    {DEVICE, "logic-1", .outcome = "refused: in: the session has no sample rate; give --sample-period"},
    {DEVICE, "logic-1", DAMAGED "it is longer than simulated time, 106 days", {.sample_period_s = 5e6L}},
    {DEVICE, "logic-1", "0:a0 end 7", {.sample_period_s = 1e7L, .until = 7}},
    {MHZ, "other", .outcome = DAMAGED "a chunk of its samples is missing"},
    {MHZ, "logic-1-1 logic-1-3", .outcome = DAMAGED "a chunk of its samples is missing"},
    {MHZ, "logic-1-1 logic-1-2", "refused: the feed is full", {.most_batches = 1}},
    {MHZ "probe9=b", "logic-1", .outcome = DAMAGED "probe9 does not fit a unitsize of 1"},
    {MHZ "probe0=b", "logic-1", .outcome = DAMAGED "metadata:6: "},
    {MHZ "unitsize=33", "logic-1", .outcome = DAMAGED "metadata:6: "},
    {MHZ "samplerate=fast", "logic-1", .outcome = DAMAGED "metadata:6: "},
    {MHZ "capturefile=", "logic-1", .outcome = DAMAGED "it names no logic data"},
    {"[device 1]\ncapturefile=logic-1", "logic-1", .outcome = DAMAGED "it names no logic data"}};
// clang-format on

READING_TEST_EACH(a_session_is_read_or_its_fault_is_told, COUNT_OF(sessions)) {
    Zip zip = session(sessions[turn].metadata);
    ReadOptions options = sessions[turn].options;
    char text[256];
    snprintf(text, sizeof text, "%s", sessions[turn].chunks);
    for (char *rest = text; rest != NULL;) {
        add_file(&zip, strsep(&rest, " "), "\1\3", 2);
    }
    options.signals = "a";
    const Reading *reading = read_zip(&zip, options);
    snprintf(text, sizeof text, "%s end %" PRId64, text_of(&reading->changes), reading->end);
    ck_assert_msg(starts_with(text, sessions[turn].outcome), "%s", text);
}

READING_TEST(the_first_devices_probes_are_the_signals) {
    Zip zip = session("probe1=no\n" MHZ " probe4 = \\sb\\\\c\\\n#probe5=no\nprobe6\nprobe8=longer\n"
                      "probe8=d\n[device 2]\nprobe7=no\n");
    const Reading *reading = read_zip(&zip, (ReadOptions){0});
    assert_text(reading->signals, "a,  b\\c\\, d");
    assert_near((double)reading->sample_period_s * 1e6, 1, 1e-12);
}

READING_TEST_EACH(a_damaged_archive_is_refused, 4) {
    static const char *const problems[] = {"cut off or broken", "no readable \"metadata\"",
                                           "CRC error", "its metadata is over 1 MB"};
    Text metadata = {0};
    Zip zip = {0};
    text_add(&metadata, MHZ "%*s", turn == 3 ? 1 << 20 : 0, "");
    add_file(&zip, turn == 1 ? "other" : "metadata", metadata.bytes, metadata.length);
    add_file(&zip, "logic-1", "\1\3", 2);
    zip.files.bytes[zip.files.length - 1] ^= 1;
    zip.count += turn == 0;
    const char *outcome = text_of(&read_zip(&zip, (ReadOptions){.signals = "a"})->changes);
    assert_contains(outcome, DAMAGED);
    assert_contains(outcome, problems[turn]);
    text_free(&metadata);
}

// The first channel is wanted as it is and inverted, and so is the last. The chunks end anywhere.
READING_TEST_EACH(random_samples_of_any_width_have_their_exact_times, 5) {
    const uint32_t width = (const uint32_t[]){1, 2, 3, 9, 32}[turn];
    Random random = {width};
    Text text = {0};
    Text expected = {0};
    text_add(&text,
             "[device 1]\ncapturefile=s\nsamplerate=24 "
             "MHz\nunitsize=%u\nprobe1=a\nprobe2=b\nprobe%u=c\n",
             width, 8 * width);
    Zip zip = session(text.bytes);
    text_clear(&text);
    for (uint32_t sample = 0, a = 2, c = 2; sample < 701; sample++) {
        const uint32_t time = (sample * 125000 + 1) / 3;
        for (uint32_t byte = 0; byte < width; byte++) {
            add_number(&text, random_below(&random, 256), 1);
        }
        const uint32_t new_a = (uint8_t)text.bytes[text.length - width] & 1U;
        const uint32_t new_c = (uint8_t)text.bytes[text.length - 1] >> 7;
        text_add(&expected, new_a != a ? " %u:a%u %u:b%u" : "", time, new_a, time, !new_a);
        text_add(&expected, new_c != c ? " %u:c%u" : "", time, new_c);
        a = new_a;
        c = new_c;
    }
    add_file(&zip, "s-1", text.bytes, 1);
    add_file(&zip, "s-2", text.bytes + 1, 100);
    add_file(&zip, "s-3", text.bytes + 101, text.length - 101);
    const Reading *reading = read_zip(&zip, (ReadOptions){.signals = "a,!a,c"});
    ck_assert(strcmp(text_of(&reading->changes), expected.bytes + 1) == 0);
    ck_assert_int_eq(reading->end, 29208333);
    zip = session(MHZ);
    add_file(&zip, "logic-1", text.bytes, text.length);
    assert_text(read_zip(&zip, (ReadOptions){.signals = "a,a,a", .most_batches = 1})->changes,
                "refused: the feed is full");
    text_free(&text);
    text_free(&expected);
}
#else
READING_TEST(a_session_needs_libzip) {
    assert_refused("PK\3\4", (ReadOptions){0}, "install libzip-dev");
}
#endif
