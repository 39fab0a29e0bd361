#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_SIZE = 512 << 10, USUAL_BUS_WIDTH = 32 };

static bool recognises(const Stream *head) {
    if (memchr(head->at, '\0', stream_available(head)) != NULL ||
        has_extension(head->name, ".stim") || head->at[strspn(head->at, " \t\r\n")] == '{') {
        return false;
    }
    if (starts_with_any_case(head->at + (*head->at == '"'), "Record Length")) {
        return true; // Tektronix's rows may start with titles
    }
    for (const char *line = head->at; *line != '\0'; line += strspn(line, "\r\n")) {
        const size_t length = strcspn(line, "\r\n");
        const char delimiter = csv_data_delimiter(line, length);
        // With spaces between, "bytes 1 2 3" is more likely a script.
        const char first = line[strspn(line, " \t")];
        if (delimiter != 0 &&
            (delimiter == ';' || delimiter == '|' || strchr("0123456789-+.\",", first))) {
            return true;
        }
        line += length;
    }
    return has_extension(head->name, ".csv") || has_extension(head->name, ".tsv");
}

static bool peek_lines(Stream *stream, CsvHead *head, Problem *problem) {
    if (!stream_fill_to(stream, HEAD_SIZE, problem)) {
        return false;
    }
    const size_t size = stream_available(stream);
    char *rest =
        arena_adopt(&head->texts, copy_span(stream->at, size < HEAD_SIZE ? size : HEAD_SIZE), free);
    // The last line may be cut short.
    while (*rest != '\0' && (size < HEAD_SIZE || strpbrk(rest, "\r\n") != NULL)) {
        *APPEND(head->lines, head->line_count) = cut_line(&rest);
    }
    return true;
}

static bool declare_column(const Csv *csv, uint32_t index, Signals *signals, Problem *problem) {
    const CsvColumn *column = &csv->columns[index];
    Signal signal = {.width = 1,
                     .is_logic = column->content != CSV_OTHER,
                     .may_be_number = column->content == CSV_LEVELS,
                     .looks_like_number =
                         column->content == CSV_LEVELS && column->counts && !column->has_volts};
    if (column->content == CSV_BUS && !column->names_each_bit) {
        signal.width = column->width > 0 ? column->width : USUAL_BUS_WIDTH;
        signal.left = column->width > 0 ? column->left : USUAL_BUS_WIDTH - 1;
        signal.right = column->right;
    }
    for (uint32_t bit = 0; bit < (column->names_each_bit ? column->width : 1); bit++) {
        char name[CSV_NAME_SIZE + 16];
        snprintf(name, sizeof name, column->names_each_bit ? "%s%u" : "%s", column->name,
                 (uint32_t)column->right + bit);
        signal.net = index * CSV_NETS_A_COLUMN + bit;
        if (!signals_add(signals, signal, name, problem)) {
            return false;
        }
    }
    return true;
}

static bool open_csv(Waveform *waveform, Problem *problem) {
    Csv *csv = waveform->state;
    CsvHead head = {0};
    bool opened = peek_lines(waveform->stream, &head, problem) &&
                  csv_find_titles(waveform, &head, problem) &&
                  csv_read_header(csv, &head, problem) && csv_survey(waveform, &head, problem);
    waveform->signals.net_count = CSV_COLUMNS * CSV_NETS_A_COLUMN;
    for (uint32_t index = 0; index < csv->column_count && opened; index++) {
        opened = csv->columns[index].content >= CSV_TIME ||
                 declare_column(csv, index, &waveform->signals, problem);
    }
    arena_free(&head.texts);
    free(head.lines);
    return (opened || FAILED_AT(problem, waveform->stream->name, csv->lines_above + 1)) &&
           (waveform->has_sample_period || csv_infer_period(waveform, problem));
}

const WaveformFormat csv_format = {recognises, open_csv, csv_read, NULL, sizeof(Csv)};
