// What the codes and the levels of a VCD stand for.
#include "frontends/input/waveform/vcd.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

static uint32_t hash_code(const char *code, size_t length) {
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = (hash + (unsigned char)code[i]) * 0x9E3779B1U;
    }
    return hash ^ (hash >> 15);
}

static uint32_t *find_slot(const Waveform *waveform, const char *code, size_t length) {
    const Vcd *vcd = waveform->state;
    for (uint32_t slot = hash_code(code, length);; slot++) {
        uint32_t *entry = &vcd->table[slot & (vcd->table_size - 1)];
        if (*entry == 0) {
            return entry;
        }
        const VcdNet *net = &vcd->nets[*entry - 1];
        if (net->code_length == length &&
            memcmp(waveform->signals.names.bytes + net->code, code, length) == 0) {
            return entry;
        }
    }
}

uint32_t vcd_find_net(const Waveform *waveform, const char *code, size_t length) {
    return *find_slot(waveform, code, length) - 1;
}

void vcd_resize_table(Waveform *waveform, uint32_t size) {
    Vcd *vcd = waveform->state;
    free(vcd->table);
    vcd->table = allocate(size, sizeof *vcd->table);
    vcd->table_size = size;
    for (uint32_t net = 0; net < waveform->signals.net_count; net++) {
        const char *code = waveform->signals.names.bytes + vcd->nets[net].code;
        *find_slot(waveform, code, vcd->nets[net].code_length) = net + 1;
    }
}

bool vcd_declare_net(Waveform *waveform, const char *code, uint32_t *net, Problem *problem) {
    Vcd *vcd = waveform->state;
    VcdNet added = {.code_length = (uint32_t)strlen(code)};
    *net = vcd_find_net(waveform, code, added.code_length);
    if (*net != NO_NET) {
        return true;
    }
    if (!signals_keep_name(&waveform->signals, code, &added.code, problem)) {
        return false;
    }
    *net = waveform->signals.net_count;
    *APPEND(vcd->nets, waveform->signals.net_count) = added;
    *find_slot(waveform, code, added.code_length) = *net + 1;
    if (added.code_length == 1) {
        vcd->short_codes[(unsigned char)*code] = *net + 1;
    }
    if (waveform->signals.net_count > vcd->table_size / 2) {
        vcd_resize_table(waveform, vcd->table_size * 4);
    }
    return true;
}

const uint8_t vcd_levels[256] = {
    ['0'] = 1, ['l'] = 1, ['L'] = 1, ['1'] = 2, ['h'] = 2, ['H'] = 2, ['x'] = 3, ['X'] = 3,
    ['u'] = 3, ['U'] = 3, ['w'] = 3, ['W'] = 3, ['-'] = 3, ['z'] = 4, ['Z'] = 4};
