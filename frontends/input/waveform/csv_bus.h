// Cells that hold all the bits of a bus as one number.
#ifndef WAVEFORM_CSV_BUS_H
#define WAVEFORM_CSV_BUS_H

#include "ledsim.h"

enum { WIDEST_NUMBER = 64 };

// Of a word such as "HEX" or "Unsigned", or 0.
uint32_t bus_radix_of_word(const char *word);
// Of a cell that says its own, as "0x08", "h08", "08h" and "4'b1000" do, or 0.
uint32_t bus_radix_of_cell(const char *cell);
// `width` is 0 where it is not known. Returns false for a cell that is no such number.
bool bus_read_bit(const char *cell, uint32_t radix, uint32_t width, uint32_t bit,
                  ledsim_level *level);

#endif
