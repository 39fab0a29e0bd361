// What people put on displays, for language.c to learn from.
#ifndef DIAGNOSIS_LEXICON_H
#define DIAGNOSIS_LEXICON_H

// Rows of entries, up to a NULL. Each entry has a space on both sides, and the usual ones come
// first.
extern const char *const lexicon_words[], *const lexicon_units[];

// Typical texts, with a bar after each. Only their form counts, such as a word, a space and a
// number of two digits. A bullet stands for an icon or a drawing.
extern const char lexicon_texts_of_dots[], lexicon_texts_of_digits[];

#endif
