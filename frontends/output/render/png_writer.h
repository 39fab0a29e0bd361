#ifndef RENDER_PNG_WRITER_H
#define RENDER_PNG_WRITER_H

#include "frontends/common/output.h"
#include "frontends/output/render/image.h"

bool png_write(Output *output, const Image *image, Problem *problem);
// Opens, writes and commits.
bool png_save(const char *path, const Image *image, Problem *problem);

#endif
