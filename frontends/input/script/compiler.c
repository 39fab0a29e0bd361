#include "frontends/input/script/compiler.h"

#include "frontends/common/memory.h"

enum { MOST_DATA = 64 << 20 };

Command *compiler_emit(Compiler *compiler, Verb verb) {
    Command *command = APPEND(compiler->script->commands, compiler->script->command_count);
    *command = (Command){.verb = verb, .line = compiler->line->number};
    return command;
}

bool compiler_add_data(Compiler *compiler, Command *command, uint8_t value, uint64_t times) {
    if (times > MOST_DATA - compiler->data_size) {
        return FAIL(compiler->problem, "a script may hold at most %d million bits; use repeat",
                    MOST_DATA >> 20);
    }
    compiler->data_size += times;
    for (uint64_t i = 0; i < times; i++) {
        *APPEND(command->data, command->size) = value;
    }
    return true;
}
