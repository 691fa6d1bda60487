/* Known pictures, and comparing the program's output with them through netpbm. */
#pragma once

#include "formats/image/image.h"
#include "tests/support/testing.h"

/* Writes and returns seeded noise. */
Buffer put_noise(const char *path, size_t size, uint64_t seed);
void make_noise(const char *path, size_t size, uint64_t seed);

/* All index 0, and each index at random. Neither has a palette. */
Image picture_blank(uint32_t width, uint32_t height);
Image picture_random(uint32_t width, uint32_t height, unsigned colours, uint64_t seed);

/* Writes a PPM file. `colours` has an 0xRRGGBB for each index. */
void put_picture(const char *path, const Image *picture, const uint32_t *colours);

/* `hardcopy convert ARGUMENTS` gives the pixels of the netpbm file `expected`, both as got.png and
 * as got.tif. Returns the run that made the PNG. */
Run require_picture(const char *expected, const char *arguments, ...) PRINTF_LIKE(2, 3);

/* It exits with `status`, says `text`, and writes nothing. */
Run require_refusal(int status, const char *text, const char *arguments, ...) PRINTF_LIKE(3, 4);

/* The data of the PNG's chunk of that name, the `nth` from 0; NULL data if there is none. */
Bytes png_chunk(const Buffer *file, const char *name, size_t nth);

/* The file is an endless animation of these two netpbm files, each shown for so long. */
void require_animation(const char *path, const char *first, const char *second, unsigned ms);

static inline uint32_t read_be32(const uint8_t *at)
{
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}
