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
        const char *known = waveform->signals.names.bytes + vcd->codes[*entry - 1];
        if (strncmp(known, code, length) == 0 && known[length] == '\0') {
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
        const char *code = waveform->signals.names.bytes + vcd->codes[net];
        *find_slot(waveform, code, strlen(code)) = net + 1;
    }
}

bool vcd_declare_net(Waveform *waveform, const char *code, uint32_t *net, Problem *problem) {
    Vcd *vcd = waveform->state;
    const size_t length = strlen(code);
    *net = vcd_find_net(waveform, code, length);
    if (*net != NO_NET) {
        return true;
    }
    *net = waveform->signals.net_count;
    uint32_t *offset = APPEND(vcd->codes, waveform->signals.net_count);
    if (!signals_keep_name(&waveform->signals, code, offset, problem)) {
        return false;
    }
    *find_slot(waveform, code, length) = *net + 1;
    if (length == 1) {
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
