// The conditionals and the constant macros of C and Verilog. It follows no #include.
#ifndef FONT_PREPROCESSOR_H
#define FONT_PREPROCESSOR_H

#include "frontends/job/font/expression.h"

// Gives the tokens that are left, which the caller frees. The scope gets the macros and the
// guesses, and points into `tokens`.
Token *preprocess(const Token *tokens, Scope *scope);

#endif
