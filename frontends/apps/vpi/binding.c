#include "frontends/apps/vpi/binding.h"

#include "frontends/apps/hdl/cosim.h"
#include "frontends/apps/hdl/state.h"
#include "frontends/common/memory.h"

#include <string.h>

// Neither simulator tells whether a port is connected, and the edges of osc_out would keep a
// simulation from ever ending. So after QUIET_EDGES with no change of a pin, the nets around the
// module are watched for WATCHED_EDGES. If none changes, osc_out stops until a pin does.
enum { QUIET_EDGES = 10000, WATCHED_EDGES = 8 };

typedef struct {
    int handle;
    BoundSignals signals;
    int64_t shown;
    uint32_t state[STATE_FIELDS];
    uint32_t quiet_edges;
    uint64_t nets_hash;
} Binding;

int64_t binding_tick(void) {
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (int64_t)((uint64_t)time.high << 32 | time.low);
}

const char *binding_bits(vpiHandle signal) {
    s_vpi_value value = {.format = vpiBinStrVal};
    vpi_get_value(signal, &value);
    return value.value.str != NULL ? value.value.str : "";
}

// NOLINTNEXTLINE(readability-non-const-parameter): VPI fixes the type.
void binding_put_bits(vpiHandle signal, char *bits) {
    vpi_put_value(signal, &(s_vpi_value){vpiBinStrVal, {.str = bits}}, NULL, vpiNoDelay);
}

static void call_back(Binding *binding, PLI_INT32 reason, PLI_INT32 (*routine)(p_cb_data),
                      uint64_t delay) {
    s_vpi_time time = {
        .type = vpiSimTime, .high = (PLI_UINT32)(delay >> 32), .low = (PLI_UINT32)delay};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data request = {.reason = reason,
                         .cb_rtn = routine,
                         .obj = reason == cbValueChange ? binding->signals.pins : NULL,
                         .time = &time,
                         .value = reason == cbValueChange ? &value : NULL,
                         .user_data = (PLI_BYTE8 *)binding};
    vpi_free_object(vpi_register_cb(&request));
}

// As in cosim.h. VHDL's weak levels count as driven.
static int read_levels(vpiHandle pins) {
    const char *bits = binding_bits(pins);
    const size_t count = strlen(bits);
    int levels = 0;
    for (size_t pin = 0; pin < count; pin++) {
        const char bit = bits[count - 1 - pin];
        levels |= strchr("1HzZ", bit) != NULL ? 1 << pin : 0;
        levels |= strchr("01LH", bit) == NULL ? 1 << (pin + MOST_PINS) : 0;
    }
    return levels;
}

static uint64_t hash_nets(const BoundSignals *signals) {
    uint64_t hash = 0;
    for (size_t i = 0; i < signals->scope_count; i++) {
        vpiHandle nets = vpi_iterate(vpiNet, signals->scopes[i]);
        for (vpiHandle net = NULL; nets != NULL && (net = vpi_scan(nets)) != NULL;) {
            for (const char *bit = vpi_get(vpiType, net) == vpiNet ? binding_bits(net) : "";
                 *bit != '\0'; bit++) {
                hash = hash * 31 + (uint8_t)*bit;
            }
        }
    }
    return hash;
}

static void on_quiet_edge(Binding *binding) {
    if (++binding->quiet_edges < QUIET_EDGES) {
        return;
    }
    const uint64_t before = binding->nets_hash;
    binding->nets_hash = hash_nets(&binding->signals);
    if (binding->quiet_edges > QUIET_EDGES && binding->nets_hash != before) {
        binding->quiet_edges = 0;
    } else if (binding->quiet_edges == QUIET_EDGES + WATCHED_EDGES) {
        cosim_rest_oscillator(binding->handle);
    }
}

static void show_state(Binding *binding) {
    const uint32_t *fields = cosim_state(binding->handle);
    char bits[32 * STATE_FIELDS + 1] = "";
    // A simulation that was compiled for the first release has no such signal.
    if (binding->signals.state == NULL ||
        memcmp(fields, binding->state, sizeof binding->state) == 0) {
        return;
    }
    memcpy(binding->state, fields, sizeof binding->state);
    for (size_t i = 0; i + 1 < sizeof bits; i++) {
        bits[sizeof bits - 2 - i] = "01"[(fields[i / 32] >> (i % 32)) & 1U];
    }
    binding_put_bits(binding->signals.state, bits);
}

static PLI_INT32 update(p_cb_data data) {
    Binding *binding = (Binding *)(void *)data->user_data;
    if (data->reason != cbAfterDelay) {
        binding->quiet_edges = 0;
        ledsim_hdl_output(binding->handle, 0, 0);
        ledsim_hdl_output(binding->handle, 1, 0);
    } else {
        on_quiet_edge(binding);
    }
    const int64_t answer =
        ledsim_hdl_update(binding->handle, binding_tick(), read_levels(binding->signals.pins));
    if (answer >> 4 != 0) {
        call_back(binding, cbAfterDelay, update, (uint64_t)(answer >> 4));
    }
    if ((answer & 0xF) != binding->shown) {
        binding->shown = answer & 0xF;
        binding_put_bits(binding->signals.outputs,
                         (char[]){"01XZ"[answer >> 2 & 3], "01XZ"[answer & 3], '\0'});
    }
    show_state(binding);
    return 0;
}

static PLI_INT32 on_end(p_cb_data data) {
    ledsim_hdl_close(((Binding *)(void *)data->user_data)->handle, binding_tick());
    return 0;
}

int binding_open(const char *path, const char *part, const char *options,
                 const BoundSignals *signals) {
    Binding *binding = allocate(1, sizeof *binding);
    *binding = (Binding){
        .handle = ledsim_hdl_open(path, part, options, vpi_get(vpiTimePrecision, NULL), 1),
        .signals = *signals,
        .shown = -1};
    cosim_state(binding->handle);
    call_back(binding, cbValueChange, update, 0);
    call_back(binding, cbReadWriteSynch, update, 0);
    call_back(binding, cbEndOfSimulation, on_end, 0);
    return binding->handle;
}
