#include "formats/image/truecolour.h"

#include "formats/image/palette.h"

enum { CUBE_SIDE = 6, HINTS = 4096 };

static bool index_exactly(const Rgb *pixels, Image *image)
{
    Palette *palette = &image->palette;
    uint8_t hints[HINTS] = {0}; /* where a colour with this hash was last found */
    palette->count = 0;
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        const Rgb colour = pixels[i];
        uint8_t *hint = &hints[(colour.red * 1021U + colour.green * 61U + colour.blue) % HINTS];
        if (palette->count == 0 || !rgb_equal(palette->colours[*hint], colour)) {
            size_t index = 0;
            while (index < palette->count && !rgb_equal(palette->colours[index], colour)) {
                index++;
            }
            if (index == PALETTE_MOST) {
                return false;
            }
            palette->colours[index] = colour;
            palette->count = (uint16_t)MAX(palette->count, index + 1);
            *hint = (uint8_t)index;
        }
        image->pixels[i] = *hint;
    }
    return true;
}

/* An ordered dither into a colour cube: black, white and the pure colours stay solid. */
static void index_by_dither(const Rgb *pixels, Image *image)
{
    enum { STEP = 255 / (CUBE_SIDE - 1), COLOURS = CUBE_SIDE * CUBE_SIDE * CUBE_SIDE };
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    image->palette.count = COLOURS;
    for (unsigned i = 0; i < COLOURS; i++) {
        image->palette.colours[i] =
            (Rgb){(uint8_t)(i / (CUBE_SIDE * CUBE_SIDE) * STEP),
                  (uint8_t)(i / CUBE_SIDE % CUBE_SIDE * STEP), (uint8_t)(i % CUBE_SIDE * STEP)};
    }
    for (uint32_t y = 0; y < image->height; y++) {
        uint8_t *row = image_row(image, y);
        for (uint32_t x = 0; x < image->width; x++, pixels++) {
            const unsigned lift = (2U * bayer[y % 4][x % 4] + 1) * STEP / 32;
            const unsigned red = (pixels->red + lift) / STEP;
            const unsigned green = (pixels->green + lift) / STEP;
            row[x] =
                (uint8_t)((red * CUBE_SIDE + green) * CUBE_SIDE + (pixels->blue + lift) / STEP);
        }
    }
}

bool truecolour_index(const Rgb *pixels, ColourPolicy policy, Image *image, Report *report)
{
    if (index_exactly(pixels, image)) {
        return true;
    }
    if (policy == COLOURS_EXACT) {
        return FAIL(report,
                    "the picture has more than %d colours, which an indexed image cannot keep; "
                    "reduce them in an image editor first",
                    PALETTE_MOST);
    }
    index_by_dither(pixels, image);
    return true;
}
