/* For tests of printing: a report that keeps its notices, and pictures to compare. */
#pragma once

#include "printers/printing.h"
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

/* A picture of one colour, index 0, with the eight pure colours: bit 0 red, 1 green, 2 blue. */
Image blank_screen(uint32_t width, uint32_t height);
void paint_box(const Image *image, uint32_t x, uint32_t y, uint32_t width, uint32_t height,
               uint8_t index);

/* The default settings for the model of that name. */
PrintSettings settings_for(const char *name);
Buffer print_picture(const Image *picture, const PrintSettings *settings);

/* Prints the picture and reads the printout back. */
Image printed_sheet(const Image *picture, const PrintSettings *settings);

void put_png(const char *path, const Image *image);
void put_pbm(const char *path, const Image *dots);

/* The first sheet of a stream that must be readable. */
Image read_printout(Bytes stream);
Image read_printout_file(const char *path);

/* `sheet` has the colours of `picture` with its top left at (x, y), and is white elsewhere. */
void require_picture_at(const Image *sheet, const Image *picture, uint32_t x, uint32_t y);
