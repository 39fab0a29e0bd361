#include "frontends/input/waveform/vcd.h"

#include "frontends/common/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FS_PER_S INT64_C(1000000000000000)

enum { LONGEST_COMMAND = 2 * LONGEST_NAME, MOST_LINES_ABOVE = 8 };

#define OPENING_KEYWORDS                                                                           \
    "$date $version $comment $timescale $scope $var $enddefinitions $attrbegin $timezero"

typedef struct {
    Waveform *waveform;
    Vcd *vcd;
    Problem *problem;
    Text word, command;
    uint32_t depth;
    uint32_t scopes[DEEPEST_SCOPE + 1]; // the offset of each one's path in the names
} Header;

static bool recognises(const Stream *head) {
    const char *line = head->at + strspn(head->at, " \t\r\n");
    // A few lines may come first: sigrok's META, or what a simulator printed into the same pipe.
    for (uint32_t skipped = 0;
         (skipped < MOST_LINES_ABOVE || head->is_shared_pipe) && *line != '\0'; skipped++) {
        char word[32];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(line, " \t\r\n"), line);
        if (is_one_of(word, OPENING_KEYWORDS)) {
            return true;
        }
        line += strcspn(line, "\r\n");
        line += strspn(line, " \t\r\n");
    }
    return false;
}

static bool read_word(Header *header) {
    Stream *stream = header->waveform->stream;
    text_clear(&header->word);
    for (;;) {
        for (; header->word.length == 0 && stream->at < stream->end && vcd_is_space(*stream->at);
             stream->at++) {
            header->vcd->line += *stream->at == '\n';
        }
        const size_t length = (size_t)(vcd_word_end(stream->at) - stream->at);
        text_add_span(&header->word, stream->at, length);
        stream->at += length;
        if (header->word.length > STREAM_LONGEST_LINE) {
            return FAIL(header->problem, "a line may have at most %d MB",
                        STREAM_LONGEST_LINE >> 20);
        }
        if (stream->at < stream->end || stream->ended) {
            return header->word.length > 0 ||
                   FAIL(header->problem, "the file is cut off before $enddefinitions, so it has no "
                                         "changes to simulate");
        }
        if (!stream_fill(stream, header->problem)) {
            return false;
        }
    }
}

// Gathers the words up to $end, with single spaces between them.
static bool read_command(Header *header, bool is_declaration) {
    text_clear(&header->command);
    for (uint32_t words = 0; read_word(header); words++) {
        // A signal's code may be anything, even "$end".
        const bool is_code = is_declaration && words == 2;
        if (strcmp(text_of(&header->word), "$end") == 0 && !is_code) {
            return true;
        }
        if (is_declaration && !is_code &&
            is_one_of(text_of(&header->word), "$var $scope $upscope")) {
            return FAIL(header->problem, "the $var before this has no $end");
        }
        if (header->command.length <= LONGEST_COMMAND) {
            text_add_span(&header->command, " ", words > 0);
            text_add_span(&header->command, header->word.bytes, header->word.length);
        }
    }
    return false;
}

static char *unescaped(char *name) {
    return name + (*name == '\\' && name[1] != '\0');
}

// Takes "[7:0]" off a vector's name, and closes up "name [3]". In an escaped name, brackets that do
// not fit the width are a part of the name.
static void split_range(char *name, Signal *signal) {
    int32_t left = 0;
    int32_t right = 0;
    char *open = find_range(name, &left, &right);
    if (open != NULL) {
        const bool fits = labs((long)left - right) + 1 == (long)signal->width;
        signal->left = fits ? left : signal->left;
        signal->right = fits ? right : 0;
        if (fits || *name != '\\' || open[-1] == ' ') {
            *open = '\0';
        }
    }
    for (char *gap = strstr(name, " ["); gap != NULL; gap = strstr(gap, " [")) {
        memmove(gap, gap + 1, strlen(gap));
    }
    trim(name);
}

static bool declare_variable(Header *header) {
    char *rest = header->command.bytes;
    const char *type = strsep(&rest, " ");
    const char *size = strsep(&rest, " ");
    const char *code = strsep(&rest, " ");
    uint64_t width = 1;
    const bool is_port = rest != NULL && *size == '['; // of an extended VCD
    if (rest == NULL || strlen(code) > VCD_LONGEST_CODE ||
        (!is_port && !parse_whole(size, 0, WIDEST_VECTOR, &width, header->problem))) {
        return FAIL(header->problem,
                    "a $var needs a type, a width of at most %d, a code and a name", WIDEST_VECTOR);
    }
    Signal signal = {.scope = header->scopes[header->depth],
                     .width = (uint32_t)width,
                     .left = (int32_t)width - 1,
                     .is_logic = width > 0 && !is_port &&
                                 !is_one_of(type, "real realtime shortreal real_parameter string")};
    split_range(rest, &signal);
    return vcd_declare_net(header->waveform, code, &signal.net, header->problem) &&
           signals_add(&header->waveform->signals, signal, unescaped(rest), header->problem);
}

static bool enter_scope(Header *header) {
    if (header->depth == DEEPEST_SCOPE) {
        return FAIL(header->problem, "scopes may be nested at most %d deep", DEEPEST_SCOPE);
    }
    Signals *signals = &header->waveform->signals;
    char *space = strchrnul(header->command.bytes, ' ');
    const char *name = unescaped(space + (*space == ' '));
    const char *outer = text_of(&signals->names) + header->scopes[header->depth++];
    char *path = format_text("%s%s%s", outer, *outer != '\0' && *name != '\0' ? "." : "", name);
    const bool is_kept =
        signals_keep_name(signals, path, &header->scopes[header->depth], header->problem);
    free(path);
    return is_kept;
}

static bool read_timescale(Header *header) {
    long double seconds = 0;
    if (!parse_seconds(text_of(&header->command), &seconds, header->problem) ||
        seconds < 0.9e-15L || seconds > 1000) {
        return FAIL(header->problem, "\"%.60s\" is not a timescale such as 1ns or 10 ps",
                    text_of(&header->command));
    }
    header->vcd->tick_fs = llroundl(seconds * FS_PER_S);
    return true;
}

static void read_sample_rate(Header *header, const char *rate) {
    double hertz = 0;
    if (parse_frequency(rate, &hertz, header->problem)) {
        waveform_offer_sample_rate(header->waveform, hertz);
    }
}

static void read_comment(Header *header) {
    const char *comment = text_of(&header->command);
    const char *rate = strstr(comment, " channels at ");
    long double seconds = 0;
    if (starts_with_any_case(comment, "Acquisition with") && rate != NULL) {
        read_sample_rate(header, rate + strlen(" channels at "));
    } else if (starts_with_any_case(comment, VCD_SAMPLE_PERIOD_COMMENT) &&
               parse_seconds(comment + strlen(VCD_SAMPLE_PERIOD_COMMENT), &seconds,
                             header->problem) &&
               seconds > 0) {
        waveform_offer_sample_rate(header->waveform, (double)(1 / seconds));
    }
}

static bool read_declaration(Header *header, bool *is_last) {
    char keyword[32];
    snprintf(keyword, sizeof keyword, "%s", text_of(&header->word));
    if (!read_command(header, same_word(keyword, "$var"))) {
        return false;
    }
    *is_last = same_word(keyword, "$enddefinitions");
    if (same_word(keyword, "$var")) {
        return declare_variable(header);
    }
    if (same_word(keyword, "$scope")) {
        return enter_scope(header);
    }
    if (same_word(keyword, "$timescale")) {
        return read_timescale(header);
    }
    if (same_word(keyword, "$upscope") && header->depth > 0) {
        header->depth--;
    } else if (same_word(keyword, "$comment")) {
        read_comment(header);
    }
    return true;
}

static bool is_chatter(const Header *header, const char *word) {
    return header->waveform->stream->is_shared_pipe &&
           !is_one_of(word, OPENING_KEYWORDS " $upscope $attrend $end");
}

// The rest of a line that is not VCD: sigrok's META, or what a simulator printed.
static bool skip_line(Header *header) {
    Stream *stream = header->waveform->stream;
    char *rest = NULL;
    if (!stream_read_line(stream, &rest, header->problem)) {
        return false;
    }
    header->vcd->line++;
    rest = rest != NULL ? rest : stream->at;
    if (same_word(text_of(&header->word), "META") && starts_with_any_case(rest, " samplerate:")) {
        read_sample_rate(header, trim(rest + strlen(" samplerate:")));
    } else if (stream->is_shared_pipe) {
        vcd_pass_on_chatter(header->waveform, text_of(&header->word), rest);
    }
    return true;
}

static bool read_header(Header *header) {
    for (bool has_started = false, is_last = false; !is_last;) {
        if (!read_word(header)) {
            return false;
        }
        const char *word = text_of(&header->word);
        const bool is_keyword = *word == '$' && strcmp(word, "$end") != 0;
        const bool is_skipped = is_chatter(header, word) || (!is_keyword && !has_started);
        if (!is_skipped && !is_keyword) {
            return FAIL(header->problem,
                        "\"%.60s\" stands among the declarations, before any $enddefinitions",
                        word);
        }
        has_started |= !is_skipped;
        if (!(is_skipped ? skip_line(header) : read_declaration(header, &is_last))) {
            return false;
        }
    }
    return true;
}

bool vcd_open(Waveform *waveform, Problem *problem) {
    Vcd *vcd = waveform->state;
    Header header = {.waveform = waveform, .vcd = vcd, .problem = problem};
    vcd->line = 1;
    vcd->skip = sieve_best();
    vcd->checked_lines = 100000;
    vcd->tick_fs = FS_PER_S / 1000000000;
    vcd_resize_table(waveform, 64);
    const bool read = read_header(&header) || FAILED_AT(problem, waveform->stream->name, vcd->line);
    vcd->tick_fs = waveform->timescale_fs > 0 ? waveform->timescale_fs : vcd->tick_fs;
    waveform->counts_seconds = vcd->tick_fs == FS_PER_S && waveform->timescale_fs == 0;
    text_free(&header.word);
    text_free(&header.command);
    return read;
}

void vcd_close(Waveform *waveform) {
    Vcd *vcd = waveform->state;
    free(vcd->codes);
    free(vcd->table);
}

const WaveformFormat vcd_format = {recognises, vcd_open, vcd_read, vcd_close, sizeof(Vcd)};
