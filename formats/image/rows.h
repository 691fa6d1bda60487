/* Rows of palette indexes packed as PNG and TIFF store them: leftmost pixel in the high bits. */
#pragma once

#include "formats/image/image.h"

/* The smallest of 1, 2, 4 and 8 bits that holds every index of the palette. */
unsigned rows_depth(const Palette *palette);

static inline size_t rows_bytes(uint32_t width, unsigned depth)
{
    return DIVIDE_UP((size_t)width * depth, 8);
}

void rows_pack(const uint8_t *pixels, uint32_t width, unsigned depth, uint8_t *packed);
void rows_unpack(const uint8_t *packed, uint32_t width, unsigned depth, uint8_t *pixels);
