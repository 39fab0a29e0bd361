// Reads pictures in a layout, and tells how much they are like text.
#ifndef DIAGNOSIS_READING_H
#define DIAGNOSIS_READING_H

#include "frontends/common/text.h"
#include "frontends/session/diagnosis/language.h"
#include "frontends/session/diagnosis/layout.h"

typedef struct {
    CellMap *map;
    Glyphs glyphs;
    Language language;
    const char *expected;  // a text that the user looks for, or NULL
    bool is_link_of_chain; // whose other displays take the rest of a long write
} Reader;

// The spec and the font must outlive it. The font is the driver's own, or NULL.
Reader *reader_create(const ledsim_spec *spec, const Font *font);
void reader_destroy(Reader *reader);

enum { MOST_READ_PICTURES = 8 };

typedef struct {
    const CellMap *map;
    const Picture *items[MOST_READ_PICTURES]; // in the order of time
    uint32_t count;
} Pictures;

typedef struct {
    double cost;          // of describing them all, in bits
    double language_cost; // of their texts, each by itself
    double random_cost;   // of as many random characters
    double stray_cost;    // of their bits as stray bytes
    uint32_t lit, unread; // characters
    int32_t unused;       // the most ones in a picture that the layout has no place for
    uint32_t variety;     // the most different letters and digits in one picture, up to 2
    bool is_expected;
} Reading;

// Gives up, at a cost of INFINITY, once it costs more than `budget`. With a budget, it also gives
// up once far more is unread than read.
Reading read_pictures(const Reader *reader, const Pictures *pictures, const Layout *layout,
                      double budget);
// As the display shows it.
Reading read_picture(const Reader *reader, const Picture *picture);
// Whether nearly all of it was read.
bool reading_is_text(const Reading *reading);
// Whether all of it was read, with hardly a wrong dot.
bool reading_has_whole_glyphs(const Reading *reading);
// Whether it is a text that people would write: a number, words, or what was expected.
bool reading_is_plausible(const Reader *reader, const Reading *reading);
// Whether it is too much like text to be chance.
bool reading_is_surely_text(const Reader *reader, const Reading *reading);
// As a frame's text would be.
void spell_picture(const Reader *reader, const View *view, Text *text);

#endif
