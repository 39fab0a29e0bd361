#include "frontends/apps/window/typeface.h"

#include <stddef.h>

#ifdef HAVE_FREETYPE2
#include "frontends/common/child.h"
#include "frontends/common/memory.h"

#include <ft2build.h>
#include FT_FREETYPE_H

enum { CACHED_GLYPHS = 512 };

typedef struct {
    uint32_t code; // 0 for none
    Box box;       // from the pen
    int32_t advance;
    uint8_t *coverage;
} DrawnGlyph;

struct Typeface {
    FT_Library library;
    FT_Face face;
    DrawnGlyph glyphs[CACHED_GLYPHS];
};

static bool open_face(Typeface *typeface) {
    static const char *const ask_fontconfig[] = {"fc-match", "--format=%{file}\n", "sans-serif",
                                                 NULL};
    const char *chosen = getenv("LEDSIM_WINDOW_FONT");
    Text path = {0};
    text_add(&path, "%s", chosen != NULL ? chosen : "");
    if (chosen == NULL) {
        child_capture(&(ChildPlan){.arguments = ask_fontconfig}, &path);
    }
    path.bytes[strcspn(path.bytes, "\n")] = '\0';
    const bool is_open = FT_New_Face(typeface->library, path.bytes, 0, &typeface->face) == 0;
    text_free(&path);
    return is_open;
}

Typeface *typeface_open(int32_t pixels) {
    Typeface *typeface = allocate(1, sizeof *typeface);
    if (FT_Init_FreeType(&typeface->library) == 0 && open_face(typeface) &&
        FT_IS_SCALABLE(typeface->face) &&
        FT_Set_Pixel_Sizes(typeface->face, 0, (FT_UInt)pixels) == 0) {
        return typeface;
    }
    typeface_close(typeface);
    return NULL;
}

static const DrawnGlyph *glyph_of(Typeface *typeface, uint32_t code) {
    DrawnGlyph *glyph = &typeface->glyphs[code % CACHED_GLYPHS];
    if (glyph->code != code &&
        FT_Load_Char(typeface->face, code,
                     FT_LOAD_RENDER | FT_LOAD_NO_BITMAP | FT_LOAD_TARGET_LIGHT) == 0) {
        const FT_GlyphSlotRec *slot = typeface->face->glyph;
        const FT_Bitmap *bitmap = &slot->bitmap;
        free(glyph->coverage);
        *glyph = (DrawnGlyph){
            code,
            {slot->bitmap_left, -slot->bitmap_top, (int32_t)bitmap->width, (int32_t)bitmap->rows},
            (int32_t)((slot->advance.x + 32) / 64),
            allocate((size_t)bitmap->width * bitmap->rows, 1)};
        for (size_t row = 0; row < bitmap->rows; row++) {
            memcpy(glyph->coverage + row * bitmap->width,
                   bitmap->buffer + row * (size_t)bitmap->pitch, bitmap->width);
        }
    }
    return glyph;
}

int32_t typeface_draw(Typeface *typeface, Image *image, int32_t x, int32_t baseline,
                      uint32_t colour, const char *text) {
    while (*text != '\0') {
        const DrawnGlyph *glyph = glyph_of(typeface, next_code_point(&text));
        const Box box = glyph->box;
        if (image != NULL) {
            image_stencil(image, (Box){x + box.x, baseline + box.y, box.width, box.height},
                          glyph->coverage, colour);
        }
        x += glyph->advance;
    }
    return x;
}

void typeface_close(Typeface *typeface) {
    if (typeface == NULL) {
        return;
    }
    for (size_t i = 0; i < CACHED_GLYPHS; i++) {
        free(typeface->glyphs[i].coverage);
    }
    FT_Done_FreeType(typeface->library);
    free(typeface);
}
#else
Typeface *typeface_open(int32_t pixels) {
    (void)pixels;
    return NULL;
}

int32_t typeface_draw(Typeface *typeface, Image *image, int32_t x, int32_t baseline,
                      uint32_t colour, const char *text) {
    (void)typeface, (void)image, (void)baseline, (void)colour, (void)text;
    return x;
}

void typeface_close(Typeface *typeface) {
    (void)typeface;
}
#endif
