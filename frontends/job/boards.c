#include "frontends/job/boards.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

static const Board boards[] = {
    {"uno", "diecimilaatmega328 ATmega328P", "arduino:avr:uno", "atmega328p", 16e6, 5000},
    {"nano", "nanoatmega328 nanoatmega328new", "arduino:avr:nano:cpu=atmega328", "atmega328p", 16e6,
     5000},
    {"mega", "megaatmega2560 megaADK", "arduino:avr:mega:cpu=atmega2560", "atmega2560", 16e6, 5000},
    {"leonardo", "", "arduino:avr:leonardo", "atmega32u4", 16e6, 5000},
    {"micro", "sparkfun_promicro16", "arduino:avr:micro", "atmega32u4", 16e6, 5000},
    {"promini16", "pro16MHzatmega328", "arduino:avr:pro:cpu=16MHzatmega328", "atmega328p", 16e6,
     5000},
    {"promini8", "pro8MHzatmega328", "arduino:avr:pro:cpu=8MHzatmega328", "atmega328p", 8e6, 3300},
    {"attiny84", "", NULL, "attiny84", 8e6, 5000},
    {"attiny85", "", NULL, "attiny85", 8e6, 5000},
    {"host", "", "ledsim:host:host", NULL, 0, 0},
};

bool board_find(const char *name, const Board **board, Problem *problem) {
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        if (same_word(name, boards[i].name) ||
            (*name != '\0' && is_one_of(name, boards[i].platformio_names))) {
            *board = &boards[i];
            return true;
        }
    }
    Text names = {0};
    for (size_t i = 0; !board_is_host(&boards[i]); i++) {
        text_add(&names, "%s, ", boards[i].name);
    }
    problem_set(problem, "unknown board \"%.60s\"; there are %sand host stands in for any other",
                name, names.bytes);
    text_free(&names);
    return false;
}

const Board *board_usual(void) {
    return boards;
}
