#include "frontends/input/waveform/vcd.h"

#include "frontends/input/waveform/vcd_plain.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_COMMENT = 4096 };

typedef struct {
    Waveform *waveform;
    Vcd *vcd;
    Feed *feed;
    PlainReader plain;
    Sieve sieve;
    bool may_skip;
    SieveFunction *skip;      // NULL to read every line
    const char *limit;        // the end of the whole lines in the buffer
    const char *unended_line; // the end of a last line that has no line feed, or NULL
    Text codeless;            // a value whose line had no code
    bool codeless_has_space;
    uint64_t codeless_count;
    ledsim_level checkpoint;
    bool in_comment, in_block, dump_is_off, told_dump_off, cut_off;
    Text comment;
} Body;

// The parsing functions return where to go on, or NULL to stop.

// A bad word at the very end of a file is no error: the file was cut off in mid-write.
static const char *refuse(Body *body, const char *start, const char *end, const char *reason) {
    if (body->unended_line != NULL && end >= body->unended_line) {
        body->cut_off = true;
        return body->limit;
    }
    problem_set(body->feed->problem, "\"%.*s\" %s", (int)(end - start < 60 ? end - start : 60),
                start, reason);
    problem_place(body->feed->problem, body->waveform->stream->name, body->vcd->line);
    return NULL;
}

// For times with a fraction, and ticks that are not whole picoseconds.
static const char *scale_exactly(const Body *body, const char *at, uint64_t ticks, uint64_t *time) {
    __extension__ typedef unsigned __int128 Wide;
    const Wide tick_fs = (Wide)body->vcd->tick_fs;
    Wide fs = ticks * tick_fs;
    if (*at == '.') {
        Wide place = tick_fs;
        for (at++; *at >= '0' && *at <= '9'; at++) {
            place /= 10;
            fs += place * (uint8_t)(*at - '0');
        }
    }
    const Wide ps = (fs + VCD_FS_PER_PS / 2) / VCD_FS_PER_PS;
    *time = ps > UINT64_MAX ? UINT64_MAX : (uint64_t)ps;
    return at;
}

static const char *parse_time(Body *body, const char *start) {
    const char *at = start + 1;
    uint64_t ticks = 0;
    bool overflows = false;
    for (uint32_t digit = 0; (digit = (uint32_t)(*at - '0')) <= 9; at++) {
        overflows |= ticks >= UINT64_MAX / 10;
        ticks = ticks * 10 + digit;
    }
    uint64_t time = ticks <= body->plain.most_ticks ? ticks * body->plain.tick_ps : UINT64_MAX;
    if (*at == '.' || body->plain.tick_ps == 0) {
        at = scale_exactly(body, at, ticks, &time);
    }
    if (at == start + 1 || !vcd_is_space(*at)) {
        return refuse(body, start, vcd_word_end(at), "is not a time");
    }
    if (overflows || time > LEDSIM_TIME_MAX) {
        return refuse(body, start, at,
                      "is past the end of simulated time, 106 days. If the dump counts ticks, give "
                      "their length with --timescale");
    }
    if ((ledsim_time)time < body->feed->now) {
        return refuse(body, start, at, "is before the time above it: time runs backwards");
    }
    return feed_move_to(body->feed, (ledsim_time)time) ? at : NULL;
}

// `value` has `length` levels, highest bit first.
static bool send_value(Body *body, uint32_t net, const char *value, size_t length) {
    Waveform *waveform = body->waveform;
    for (const Tap *wanted = waveform->first_taps[net]; wanted != NULL; wanted = wanted->next) {
        const bool is_written = wanted->bit < length;
        uint32_t level =
            vcd_levels[(unsigned char)value[is_written ? length - 1 - wanted->bit : 0]] - 1U;
        level = !is_written && level == LEDSIM_HIGH ? LEDSIM_LOW : level;
        waveform->evidence[wanted - waveform->taps].weak_levels += *value == 'h' || *value == 'l';
        const bool is_from_dumpoff = body->dump_is_off && level == LEDSIM_X;
        if (!is_from_dumpoff && !tap_change(wanted, (ledsim_level)level, body->feed)) {
            return false;
        }
    }
    return true;
}

static uint32_t net_of(const Body *body, const char *code, const char *end) {
    return end - code == 1 ? body->vcd->short_codes[(unsigned char)*code] - 1
                           : vcd_find_net(body->waveform, code, (size_t)(end - code));
}

static const char *apply_value(Body *body, const char *value, const char *value_end, uint32_t net,
                               const char *next) {
    const bool is_scalar = vcd_is_level(*value);
    if (body->waveform->first_taps[net] == NULL || (!is_scalar && *value != 'b' && *value != 'B')) {
        return next;
    }
    const char *digits = is_scalar ? value : vcd_digits(value);
    for (const char *digit = digits; digit < value_end || digit == digits; digit++) {
        if (!vcd_is_level(*digit)) {
            return refuse(body, value, value_end, "is not a binary value");
        }
    }
    return send_value(body, net, digits, (size_t)(value_end - digits)) ? next : NULL;
}

// A level and its code; or a vector, a real or a string, a space, and the code.
static const char *parse_change(Body *body, const char *start) {
    const char *value_end = vcd_is_level(*start) ? start + 1 : vcd_word_end(start);
    const char *code = value_end;
    while (*code == ' ' || *code == '\t') {
        code++;
    }
    const char *end = vcd_word_end(code);
    if (end == code && (body->unended_line == NULL || end < body->unended_line)) {
        text_add_span(&body->codeless, start, (size_t)(value_end - start));
        body->codeless_has_space = code > value_end;
        body->may_skip = false;
        body->skip = NULL;
        return end;
    }
    const uint32_t net = net_of(body, code, end);
    if (net == NO_NET) {
        return refuse(body, start, end, "changes a signal that no $var declares");
    }
    return apply_value(body, start, value_end, net, end);
}

// A value's code may stand on the next line. But old Verilator writes some vectors with a space and
// no code, so after a space, a line that is valid on its own is not taken for the code.
static const char *parse_late_code(Body *body, const char *start) {
    const char *end = vcd_word_end(start);
    const char *value = text_of(&body->codeless);
    const uint32_t net = net_of(body, start, end);
    const char *next = start;
    if (net != NO_NET && (!body->codeless_has_space || vcd_is_chatter(body->waveform, start))) {
        next = apply_value(body, value, value + body->codeless.length, net, end);
    } else if (*value == 'b' || *value == 'B') {
        body->codeless_count++;
    } else if (body->waveform->stream->is_shared_pipe) {
        vcd_pass_on_chatter(body->waveform, value, "");
    } else {
        body->vcd->line--;
        next = refuse(body, value, value + body->codeless.length,
                      "changes a signal that no $var declares");
    }
    text_clear(&body->codeless);
    return next;
}

static bool is_word(const char *start, const char *end, const char *word) {
    return (size_t)(end - start) == strlen(word) && memcmp(start, word, strlen(word)) == 0;
}

static void on_dump_off(Body *body) {
    // The X values that follow are the dump's, not the pins'.
    body->dump_is_off = !body->waveform->verbatim;
    if (body->dump_is_off && !body->told_dump_off) {
        body->told_dump_off = true;
        text_add(body->waveform->notes,
                 "the dump is switched off at %s; the pins keep their levels while it is off\n",
                 ledsim_format_time(body->feed->now).text);
    }
}

static const char *parse_keyword(Body *body, const char *start) {
    const char *end = vcd_word_end(start);
    if (is_word(start, end, "$end") || is_word(start, end, "$dumpvars") ||
        is_word(start, end, "$dumpall")) {
        body->in_block = !is_word(start, end, "$end");
    } else if (is_word(start, end, "$dumpon")) {
        body->in_block = true;
        body->dump_is_off = false;
        body->checkpoint = body->checkpoint == LEDSIM_HIGH ? LEDSIM_LOW : LEDSIM_HIGH;
        return feed_change(body->feed, LEDSIM_CHECKPOINT_PIN, body->checkpoint) ? end : NULL;
    } else if (is_word(start, end, "$dumpoff")) {
        body->in_block = true;
        on_dump_off(body);
    } else if (is_word(start, end, "$var") || is_word(start, end, "$enddefinitions")) {
        return refuse(body, start, end, "comes after $enddefinitions");
    } else {
        body->in_comment = true;
        text_clear(&body->comment);
    }
    return end;
}

static const char *parse_comment_word(Body *body, const char *start) {
    const char *end = vcd_word_end(start);
    if (is_word(start, end, "$end")) {
        body->in_comment = false;
        if (body->waveform->on_comment != NULL &&
            !body->waveform->on_comment(body->waveform->user, text_of(&body->comment),
                                        body->feed)) {
            return NULL;
        }
    } else if (body->comment.length < LONGEST_COMMENT) {
        text_add_span(&body->comment, " ", body->comment.length > 0);
        text_add_span(&body->comment, start, (size_t)(end - start));
    }
    return end;
}

static const char *parse_word(Body *body, const char *at) {
    if (body->in_comment) {
        return parse_comment_word(body, at);
    }
    if (body->codeless.length > 0) {
        return parse_late_code(body, at);
    }
    if (*at == '#' || *at == '$') {
        return *at == '#' ? parse_time(body, at) : parse_keyword(body, at);
    }
    return vcd_is_level(*at) || strchr("bBrRsS", *at) != NULL
               ? parse_change(body, at)
               : refuse(body, at, vcd_word_end(at), "is not a time, a value or a keyword");
}

// The sieve and the plain reader take turns, until a line needs the parser.
static const char *read_without_parser(Body *body, const char *at) {
    uint64_t *line = &body->vcd->line;
    for (const char *before = NULL; at != before;) {
        before = at = body->skip != NULL ? body->skip(&body->sieve, at, body->limit, line) : at;
        // Some codes end like a pin's, or start like a time, and get through the sieve.
        at =
            body->skip != NULL && at < body->limit ? plain_skip_vector(&body->plain, at, line) : at;
        at = at == before ? plain_read(&body->plain, at, body->limit, body->feed, line) : at;
    }
    return at;
}

static bool is_chatter(const Body *body, const char *at) {
    const bool is_late_code =
        body->codeless.length > 0 && net_of(body, at, vcd_word_end(at)) != NO_NET;
    return body->waveform->stream->is_shared_pipe && !body->in_comment && !is_late_code &&
           body->unended_line == NULL && vcd_is_chatter(body->waveform, at);
}

static bool parse_lines(Body *body, const char *at) {
    for (const char *line = at; at != NULL && at < body->limit;) {
        if (at == line && is_chatter(body, at)) {
            vcd_pass_on_chatter(body->waveform, "", at);
            at = memchr(at, '\n', (size_t)(body->limit - at));
        } else if (!vcd_is_space(*at)) {
            at = parse_word(body, at);
        } else if (*at == '\0') {
            at = refuse(body, at, at + 1, "is a NUL byte: the file is damaged");
        } else if (*at++ == '\n') {
            body->vcd->line++;
            at = body->in_comment || body->codeless.length > 0 ? at : read_without_parser(body, at);
            line = at;
        }
    }
    return at != NULL;
}

static bool parse_buffer(Body *body) {
    Stream *stream = body->waveform->stream;
    char *newline = memrchr(stream->at, '\n', stream_available(stream));
    const char *start = stream->at;
    if (newline == NULL && stream->ended) {
        body->unended_line = stream->end;
        newline = stream->end;
        *newline = '\n';
    }
    if (newline == NULL) {
        return stream_available(stream) <= STREAM_LONGEST_LINE ||
               FAIL_AT(body->feed->problem, stream->name, body->vcd->line,
                       "a line may have at most %d MB", STREAM_LONGEST_LINE >> 20);
    }
    body->limit = newline + 1;
    stream->at = newline < stream->end ? newline + 1 : newline;
    return parse_lines(body, start);
}

static void add_notes(const Body *body) {
    Text *notes = body->waveform->notes;
    if (body->cut_off || body->in_comment || (body->in_block && body->feed->now == 0)) {
        text_add(notes,
                 "the file is cut off in mid-write; it is simulated as far as it goes, to %s\n",
                 ledsim_format_time(body->feed->now).text);
    }
    const uint64_t skipped = body->codeless_count + (body->codeless.length > 0);
    if (skipped > 0) {
        text_add(notes,
                 "skipped %" PRIu64 " vector change%s with no code, which old Verilator writes\n",
                 skipped, plural(skipped));
    }
    if (body->vcd->chatter_lines > 0) {
        text_add(notes, "passed on %" PRIu64 " line%s of the pipe as not VCD, to standard error\n",
                 body->vcd->chatter_lines, plural(body->vcd->chatter_lines));
    }
}

static bool parse_stream(Body *body) {
    Stream *stream = body->waveform->stream;
    const uint64_t first_line = body->vcd->line;
    while (body->unended_line == NULL) {
        // The start of a file is read in full, so that a malformed one is found out.
        const bool is_past_start = body->vcd->line - first_line >= body->vcd->checked_lines;
        body->skip = is_past_start && body->may_skip ? body->vcd->skip : NULL;
        if (!parse_buffer(body) || !feed_flush(body->feed) ||
            !stream_fill(stream, body->feed->problem)) {
            return false;
        }
    }
    add_notes(body);
    return true;
}

// Tells the sieve and the plain reader which codes are wanted.
static void start_fast_paths(Body *body) {
    const Waveform *waveform = body->waveform;
    uint32_t tapped_nets = 0;
    plain_init(&body->plain, body->vcd->tick_fs);
    for (uint32_t net = 0; net < waveform->signals.net_count; net++) {
        const char *code = waveform->signals.names.bytes + body->vcd->codes[net];
        const size_t length = strlen(code);
        const Tap *tap = waveform->first_taps[net];
        if (tap == NULL) {
            plain_add(&body->plain, code, length, PLAIN_UNWANTED);
            continue;
        }
        tapped_nets++;
        sieve_add(&body->sieve, code, length);
        if (tap->next == NULL && tap->bit == 0 && !tap->inverted && tap->pin < PLAIN_UNWANTED) {
            plain_add(&body->plain, code, length, tap->pin);
        }
    }
    // The sieve would drop chatter that starts like a value.
    body->may_skip = tapped_nets <= SIEVE_CODES && !waveform->stream->is_shared_pipe;
}

bool vcd_read(Waveform *waveform, Feed *feed) {
    Body body = {
        .waveform = waveform, .vcd = waveform->state, .feed = feed, .checkpoint = LEDSIM_LOW};
    start_fast_paths(&body);
    const bool read = parse_stream(&body);
    plain_free(&body.plain);
    text_free(&body.comment);
    text_free(&body.codeless);
    return read;
}
