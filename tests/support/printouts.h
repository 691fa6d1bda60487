/* For tests of printing: a report that keeps its notices, and pictures to compare. */
#pragma once

#include "formats/image/image.h"
#include "tests/support/random.h"
#include "tests/support/testing.h"

/* The bytes of a string literal, which may hold NULs. */
#define LITERAL(text) ((Bytes){(const uint8_t *)(text), sizeof(text) - 1})

typedef struct {
    char text[4 * REPORT_MESSAGE_SIZE];
} Heard;

Report report_heard_by(Heard *heard);

/* White paper, index 0, with black dots, index 1, at about `percent` of the places. The four
 * corners are black, so that no margin can be mistaken for a part of the picture. */
Image random_dots(Random *random, uint32_t width, uint32_t height, uint32_t percent);

void put_pbm(const char *path, const Image *dots);

/* The first sheet of a stream that must be readable. */
Image read_printout(Bytes stream);
Image read_printout_file(const char *path);

/* `sheet` has the colours of `picture` with its top left at (x, y), and is white elsewhere. */
void require_picture_at(const Image *sheet, const Image *picture, uint32_t x, uint32_t y);
