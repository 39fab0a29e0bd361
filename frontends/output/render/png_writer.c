#include "frontends/output/render/png_writer.h"

#ifdef HAVE_LIBPNG
#include "frontends/common/lazy.h"
#include "frontends/common/memory.h"

#include <png.h>
#include <stdlib.h>

bool png_write(Output *output, const Image *image, Problem *problem) {
    if (!lazy_load(LIBRARY_NAME(SONAME_LIBPNG), "a PNG", "libpng16-16", problem)) {
        return false;
    }
    const size_t count = (size_t)image->width * (size_t)image->height;
    uint8_t *bytes = allocate(count, 3);
    for (size_t i = 0; i < 3 * count; i++) {
        bytes[i] = (uint8_t)(image->pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGB};
    const bool written = LAZY(png_image_write_to_stdio)(&png, output->file, 0, bytes, 0, NULL) != 0;
    free(bytes);
    return output_is_sound(output, problem) &&
           (written || FAIL_AT(problem, output->name, 0, "cannot write: %s", png.message));
}
#else
bool png_write(Output *output, const Image *image, Problem *problem) {
    (void)image;
    return FAIL_AT(problem, output->name, 0,
                   "this build cannot write PNG; install libpng-dev and build again");
}
#endif

bool png_save(const char *path, const Image *image, Problem *problem) {
    Output output;
    const bool saved = output_open(&output, path, problem) && png_write(&output, image, problem) &&
                       output_commit(&output, problem);
    output_discard(&output);
    return saved;
}
