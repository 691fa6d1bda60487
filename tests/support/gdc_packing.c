#include "tests/support/gdc_packing.h"

const uint32_t gdc_analog[16] = {0,        0xFF0000, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFFFF00,
                                 0xFF00FF, 0xFFFFFF, 0,        0xFF0000, 0x00FF00, 0x0000FF,
                                 0x00FFFF, 0xFFFF00, 0xFF00FF, 0xFFFFFF};

static void set_dot(uint8_t *card, GdcLayout layout, uint32_t x, uint32_t y, unsigned value)
{
    const bool planar = layout.plane_words != 0;
    const unsigned dots = planar ? 16 : 16 / layout.planes;
    const bool below = layout.split != 0 && y >= layout.split;
    const size_t line = below ? layout.second_start + (size_t)layout.pitch * (y - layout.split)
                              : layout.start + (size_t)layout.pitch * y;
    const size_t ead = (line + x / dots) % (planar ? layout.plane_words : layout.bytes / 2);
    const unsigned dad = layout.msb_first ? dots - 1 - x % dots : x % dots;
    for (unsigned plane = 0; plane < layout.planes; plane++) {
        const unsigned bit = planar ? dad : plane * dots + dad;
        uint8_t *byte = card + 2 * (ead + (size_t)plane * layout.plane_words) + bit / 8;
        *byte = (uint8_t)((*byte & ~(1U << bit % 8)) | (value >> plane & 1) << bit % 8);
    }
}

void put_gdc_dump(const char *path, const Image *picture, GdcLayout layout)
{
    const unsigned cards = MAX(layout.cards, 1);
    Buffer memory = put_noise(path, cards * layout.bytes, layout.pitch);
    for (unsigned card = 0; card < cards; card++) {
        for (uint32_t y = 0; y < picture->height; y++) {
            for (uint32_t x = 0; x < picture->width; x++) {
                set_dot(memory.data + card * layout.bytes, layout, x, y,
                        (unsigned)image_row(picture, y)[x] >> card * layout.planes);
            }
        }
    }
    put_file(path, memory.data, memory.size);
    buffer_free(&memory);
}
