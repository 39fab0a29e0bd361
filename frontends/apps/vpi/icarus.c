// The Icarus Verilog side of ledsim.sv: system functions that stand in for the DPI imports.
#include "frontends/apps/hdl/cosim.h"

#include "frontends/apps/vpi/binding.h"
#include "frontends/common/memory.h"

#include <stdlib.h>

enum { MOST_ARGUMENTS = 6 };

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

// The call is in the module ledsim_display, which is in the family's.
static void find_scopes(vpiHandle call, BoundSignals *signals) {
    vpiHandle scope = vpi_handle(vpiScope, vpi_handle(vpiScope, call));
    while (signals->scope_count < DEEPEST_HIERARCHY &&
           (scope = vpi_handle(vpiScope, scope)) != NULL) {
        signals->scopes[signals->scope_count++] = scope;
    }
}

static void call_open(const Arguments *arguments) {
    char *path = copy_string_of(arguments->values[0]);
    char *part = copy_string_of(arguments->values[1]);
    char *options = copy_string_of(arguments->values[2]);
    BoundSignals signals = {.pins = arguments->values[3],
                            .outputs = arguments->values[4],
                            .state = arguments->values[5]};
    find_scopes(arguments->call, &signals);
    give_integer(arguments, binding_open(path, part, options, &signals));
    free(path);
    free(part);
    free(options);
}

// Each question has the handle first. Its second argument is the tick that DPI needs.

static void call_brightness(const Arguments *arguments) {
    const double brightness =
        ledsim_hdl_brightness(integer_of(arguments->values[0]), binding_tick(),
                              integer_of(arguments->values[2]), integer_of(arguments->values[3]));
    vpi_put_value(arguments->call, &(s_vpi_value){vpiRealVal, {.real = brightness}}, NULL,
                  vpiNoDelay);
}

static void call_save_png(const Arguments *arguments) {
    char *path = copy_string_of(arguments->values[2]);
    ledsim_hdl_save_png(integer_of(arguments->values[0]), binding_tick(), path);
    free(path);
}

typedef struct {
    const char *name;
    PLI_INT32 result; // 0 for a task
    void (*call)(const Arguments *arguments);
    int (*question)(int handle, int64_t tick, int number); // in place of `call`
} SystemFunction;

static SystemFunction functions[] = {
    {"$ledsim_open", vpiIntFunc, .call = call_open},
    {"$ledsim_character", vpiIntFunc, .question = ledsim_hdl_character},
    {"$ledsim_settled_character", vpiIntFunc, .question = ledsim_hdl_settled_character},
    {"$ledsim_brightness", vpiRealFunc, .call = call_brightness},
    {"$ledsim_count", vpiIntFunc, .question = ledsim_hdl_count},
    {"$ledsim_save_png", 0, .call = call_save_png},
};

// NOLINTNEXTLINE(readability-non-const-parameter): VPI fixes the type.
static PLI_INT32 on_call(PLI_BYTE8 *user) {
    const Arguments arguments = read_arguments();
    const SystemFunction *function = (void *)user;
    if (function->call != NULL) {
        function->call(&arguments);
    } else {
        give_integer(&arguments, function->question(integer_of(arguments.values[0]), binding_tick(),
                                                    integer_of(arguments.values[2])));
    }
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
