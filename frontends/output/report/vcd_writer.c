#include "frontends/output/report/vcd_writer.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"
#include "frontends/input/waveform/vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    DOUT = LEDSIM_MAX_PINS,
    FIRST_RULE = DOUT + 1,
    FIRST_PROBE = FIRST_RULE + LEDSIM_RULE_COUNT
};

typedef struct {
    char text[8];
} Code;

static Code code_of(uint32_t number) {
    enum { FIRST = '%', COUNT = '~' - FIRST + 1 }; // no # or $, which trip simple readers
    Code code = {""};
    for (size_t i = 0; i == 0 || number > 0; i++, number /= COUNT) {
        code.text[i] = (char)(FIRST + number % COUNT);
    }
    return code;
}

static const ledsim_family_info *family_of(const VcdWriter *writer) {
    return ledsim_describe_family(ledsim_get_config(writer->display)->part.family);
}

static void declare_state(const VcdWriter *writer, FILE *file) {
    const ledsim_family_info *family = family_of(writer);
    for (uint32_t index = 0; index < writer->probe_count; index++) {
        const ledsim_probe_info *probe = &family->probes[index % family->probe_count];
        if (probe == family->probes) {
            fprintf(file, "%s$scope module ic%u $end\n", index > 0 ? "$upscope $end\n" : "",
                    index / family->probe_count);
        }
        fprintf(file, "$var reg %u %s %s", probe->width, code_of(FIRST_PROBE + index).text,
                probe->name);
        if (probe->width > 1) {
            fprintf(file, " [%u:0]", probe->width - 1);
        }
        fputs(" $end\n", file);
    }
    fputs("$upscope $end\n$scope module findings $end\n", file);
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        char name[LEDSIM_NAME_SIZE];
        ledsim_rule_info info;
        snprintf(name, sizeof name, "%s", ledsim_rule_name(rule));
        for (char *dash = strchr(name, '-'); dash != NULL; dash = strchr(dash, '-')) {
            *dash = '_';
        }
        if (ledsim_describe_rule(ledsim_get_config(writer->display), rule, &info)) {
            fprintf(file, "$var event 1 %s %s $end\n", code_of(FIRST_RULE + rule).text, name);
        }
    }
    fputs("$upscope $end\n", file);
}

static void declare(const VcdWriter *writer, FILE *file) {
    const ledsim_family_info *family = family_of(writer);
    const ledsim_time sample_period = ledsim_get_config(writer->display)->sample_period;
    fputs("$version ledsim " LEDSIM_VERSION " $end\n", file);
    if (sample_period > 0) {
        fprintf(file, "$comment " VCD_SAMPLE_PERIOD_COMMENT " %" PRId64 " ps $end\n",
                sample_period);
    }
    fputs("$timescale 1ps $end\n$scope module display $end\n", file);
    for (uint32_t pin = 0; pin < family->pin_count; pin++) {
        fprintf(file, "$var wire 1 %s %s $end\n", code_of(pin).text, family->pins[pin].name);
    }
    if (writer->probe_count > 0 && family->has_dout) {
        fprintf(file, "$var wire 1 %s dout $end\n", code_of(DOUT).text);
    }
    if (writer->probe_count > 0) {
        declare_state(writer, file);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file);
}

void vcd_writer_stamp(VcdWriter *writer) {
    const ledsim_time now = ledsim_now(writer->display);
    if (now != writer->written) {
        fprintf(writer->output->file, "#%" PRId64 "\n", now);
        writer->written = now;
    }
}

static void write_value(VcdWriter *writer, uint32_t number, const char *bits) {
    const bool is_vector = bits[1] != '\0';
    vcd_writer_stamp(writer);
    fprintf(writer->output->file, "%s%s%s%s\n", is_vector ? "b" : "", bits, is_vector ? " " : "",
            code_of(number).text);
}

static void sample_level(VcdWriter *writer, uint32_t number, ledsim_level level) {
    const char bits[] = {"01xz"[level], '\0'};
    if (writer->levels[number] != bits[0]) {
        writer->levels[number] = bits[0];
        write_value(writer, number, bits);
    }
}

void vcd_writer_write_marks(VcdWriter *writer) {
    for (; writer->fired != 0; writer->fired &= writer->fired - 1) {
        write_value(writer, FIRST_RULE + (uint32_t)__builtin_ctzll(writer->fired), "1");
    }
}

void vcd_writer_sample(VcdWriter *writer) {
    const ledsim_family_info *family = family_of(writer);
    for (ledsim_pin pin = 0; pin < family->pin_count; pin++) {
        sample_level(writer, pin, ledsim_get_pin(writer->display, pin));
    }
    if (writer->probe_count > 0 && family->has_dout) {
        sample_level(writer, DOUT, ledsim_dout(writer->display));
    }
    for (uint32_t index = 0; index < writer->probe_count; index++) {
        char bits[LEDSIM_PROBE_SIZE];
        ledsim_read_probe(writer->display, index / family->probe_count, index % family->probe_count,
                          bits);
        if (strcmp(bits, writer->probes[index]) != 0) {
            memcpy(writer->probes[index], bits, sizeof bits);
            write_value(writer, FIRST_PROBE + index, bits);
        }
    }
    vcd_writer_write_marks(writer);
}

void vcd_writer_mark(VcdWriter *writer, ledsim_rule rule) {
    writer->fired |= UINT64_C(1) << rule;
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    VcdWriter *writer = (VcdWriter *)watcher;
    watcher->due = until + 1;
    for (ledsim_time time = ledsim_now(writer->display); time < until;
         time = ledsim_next_probe_change(writer->display)) {
        ledsim_advance(writer->display, time);
        ledsim_commit(writer->display);
        vcd_writer_sample(writer);
        if (!may_go_on(problem) || !output_is_sound(writer->output, problem)) {
            return false;
        }
    }
    return true;
}

static bool on_end(Watcher *watcher, Problem *problem) {
    VcdWriter *writer = (VcdWriter *)watcher;
    vcd_writer_sample(writer);
    vcd_writer_stamp(writer);
    return output_is_sound(writer->output, problem);
}

void vcd_writer_start(VcdWriter *writer, ledsim_display *display, Output *output, bool with_state) {
    *writer = (VcdWriter){
        .watcher = {0, catch_up, on_end}, .display = display, .output = output, .written = -1};
    writer->probe_count =
        with_state ? ledsim_ic_count(display) * family_of(writer)->probe_count : 0;
    writer->probes = allocate(writer->probe_count, sizeof *writer->probes);
    declare(writer, output->file);
}

void vcd_writer_free(VcdWriter *writer) {
    free(writer->probes);
}
