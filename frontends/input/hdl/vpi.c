// The Icarus Verilog side of ledsim.sv: system functions that stand in for the DPI imports.
#include "frontends/input/hdl/cosim.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <vpi_user.h>

enum { MOST_ARGUMENTS = 5 };

typedef struct {
    int handle;
    vpiHandle pins, outputs;
    int64_t shown;
} Binding;

typedef struct {
    vpiHandle call;
    vpiHandle values[MOST_ARGUMENTS];
} Arguments;

static Arguments read_arguments(void) {
    Arguments arguments = {.call = vpi_handle(vpiSysTfCall, NULL)};
    vpiHandle iterator = vpi_iterate(vpiArgument, arguments.call);
    size_t count = 0;
    for (vpiHandle value = NULL; iterator != NULL && (value = vpi_scan(iterator)) != NULL;
         count++) {
        arguments.values[count % MOST_ARGUMENTS] = value;
    }
    return arguments;
}

static int integer_of(vpiHandle argument) {
    s_vpi_value value = {.format = vpiIntVal};
    vpi_get_value(argument, &value);
    return value.value.integer;
}

static char *copy_string_of(vpiHandle argument) {
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(argument, &value);
    return copy_text(value.value.str);
}

static void give_integer(const Arguments *arguments, int result) {
    vpi_put_value(arguments->call, &(s_vpi_value){vpiIntVal, {.integer = result}}, NULL,
                  vpiNoDelay);
}

static int64_t present_tick(void) {
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (int64_t)((uint64_t)time.high << 32 | time.low);
}

static void call_back(Binding *binding, PLI_INT32 reason, PLI_INT32 (*routine)(p_cb_data),
                      uint64_t delay) {
    s_vpi_time time = {
        .type = vpiSimTime, .high = (PLI_UINT32)(delay >> 32), .low = (PLI_UINT32)delay};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data request = {.reason = reason,
                         .cb_rtn = routine,
                         .obj = reason == cbValueChange ? binding->pins : NULL,
                         .time = &time,
                         .value = &value,
                         .user_data = (PLI_BYTE8 *)binding};
    vpi_register_cb(&request);
}

// Each eight pins have two bytes of the levels.
static int spread(int pins) {
    return (pins & 0xFF) | (pins & 0x7F00) << 8;
}

static PLI_INT32 update(p_cb_data data) {
    Binding *binding = (Binding *)(void *)data->user_data;
    s_vpi_value pins = {.format = vpiVectorVal};
    vpi_get_value(binding->pins, &pins);
    // VPI has X as 1 and Z as 0 under the unknown bit, the other way round from ledsim.
    const int unknown = pins.value.vector->bval;
    const int levels = spread(pins.value.vector->aval ^ unknown) | spread(unknown) << 8;
    const int64_t answer = ledsim_hdl_update(binding->handle, present_tick(), levels);
    if (answer >> 4 != 0) {
        call_back(binding, cbAfterDelay, update, (uint64_t)(answer >> 4));
    }
    if ((answer & 0xF) != binding->shown) {
        char outputs[] = {"01xz"[ledsim_hdl_output(binding->handle, 1, answer)],
                          "01xz"[ledsim_hdl_output(binding->handle, 0, answer)], '\0'};
        binding->shown = answer & 0xF;
        vpi_put_value(binding->outputs, &(s_vpi_value){vpiBinStrVal, {.str = outputs}}, NULL,
                      vpiNoDelay);
    }
    return 0;
}

static PLI_INT32 on_end(p_cb_data data) {
    ledsim_hdl_close(((Binding *)(void *)data->user_data)->handle, present_tick());
    return 0;
}

static void call_open(const Arguments *arguments) {
    char *path = copy_string_of(arguments->values[0]);
    char *part = copy_string_of(arguments->values[1]);
    char *options = copy_string_of(arguments->values[2]);
    Binding *binding = allocate(1, sizeof *binding);
    *binding = (Binding){ledsim_hdl_open(path, part, options, vpi_get(vpiTimePrecision, NULL), 1),
                         arguments->values[3], arguments->values[4], -1};
    call_back(binding, cbValueChange, update, 0);
    call_back(binding, cbReadWriteSynch, update, 0);
    call_back(binding, cbEndOfSimulation, on_end, 0);
    give_integer(arguments, binding->handle);
    free(path);
    free(part);
    free(options);
}

// Each question has the handle first. Its second argument is the tick that DPI needs.

static void call_character(const Arguments *arguments) {
    give_integer(arguments, ledsim_hdl_character(integer_of(arguments->values[0]), present_tick(),
                                                 integer_of(arguments->values[2])));
}

static void call_brightness(const Arguments *arguments) {
    const double brightness =
        ledsim_hdl_brightness(integer_of(arguments->values[0]), present_tick(),
                              integer_of(arguments->values[2]), integer_of(arguments->values[3]));
    vpi_put_value(arguments->call, &(s_vpi_value){vpiRealVal, {.real = brightness}}, NULL,
                  vpiNoDelay);
}

static void call_count(const Arguments *arguments) {
    give_integer(arguments, ledsim_hdl_count(integer_of(arguments->values[0]), present_tick(),
                                             integer_of(arguments->values[2])));
}

static void call_save_png(const Arguments *arguments) {
    char *path = copy_string_of(arguments->values[2]);
    ledsim_hdl_save_png(integer_of(arguments->values[0]), present_tick(), path);
    free(path);
}

typedef struct {
    const char *name;
    PLI_INT32 result; // 0 for a task
    void (*call)(const Arguments *arguments);
} SystemFunction;

static SystemFunction functions[] = {
    {"$ledsim_open", vpiIntFunc, call_open},
    {"$ledsim_character", vpiIntFunc, call_character},
    {"$ledsim_brightness", vpiRealFunc, call_brightness},
    {"$ledsim_count", vpiIntFunc, call_count},
    {"$ledsim_save_png", 0, call_save_png},
};

// NOLINTNEXTLINE(readability-non-const-parameter): VPI fixes the type.
static PLI_INT32 on_call(PLI_BYTE8 *user) {
    const Arguments arguments = read_arguments();
    ((SystemFunction *)(void *)user)->call(&arguments);
    return 0;
}

static void register_functions(void) {
    for (SystemFunction *function = functions; function < functions + COUNT_OF(functions);
         function++) {
        s_vpi_systf_data data = {.type = function->result != 0 ? vpiSysFunc : vpiSysTask,
                                 .sysfunctype = function->result,
                                 .tfname = function->name,
                                 .calltf = on_call,
                                 .user_data = (PLI_BYTE8 *)function};
        vpi_register_systf(&data);
    }
}

void (*vlog_startup_routines[])(void) = {register_functions, NULL};
