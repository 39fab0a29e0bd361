// What the parts of the script compiler share.
#ifndef SCRIPT_COMPILER_H
#define SCRIPT_COMPILER_H

#include "frontends/common/memory.h"
#include "frontends/input/script/protocol.h"

typedef struct {
    Script *script;
    const ledsim_spec *spec;
    Job *job;
    Problem *problem;
    const ScriptLine *line;
    Verb verb;
    char *argument; // the words after the command, joined
    size_t data_size;
    size_t open_repeats[DEEPEST_REPEAT];
    uint32_t depth;
} Compiler;

static inline Command *compiler_emit(Compiler *compiler, Verb verb) {
    Command *command = APPEND(compiler->script->commands, compiler->script->command_count);
    *command = (Command){.verb = verb, .line = compiler->line->number};
    return command;
}

// Content and raw data.
bool compile_text(Compiler *compiler);
bool compile_scroll(Compiler *compiler);
bool compile_columns(Compiler *compiler);
bool compile_segments(Compiler *compiler);
bool compile_bits(Compiler *compiler);
bool compile_bytes(Compiler *compiler);
bool compile_write(Compiler *compiler);
bool compile_frame(Compiler *compiler);
bool compile_select(Compiler *compiler);

bool compile_mark(Compiler *compiler);
bool compile_expect(Compiler *compiler);
bool compile_stray_step(Compiler *compiler);

#endif
