/* What a K7029 shows, worked out dot by dot and sharing nothing with the decoder. */
#pragma once

#include "tests/support/pictures.h"

enum { ABS_WINDOW = 0x2000, ABS_COLOURS = 0x1000, ABS_FONT = 3072 };

typedef struct {
    uint8_t ram[ABS_WINDOW];
    uint8_t fonts[2][ABS_FONT];
    unsigned columns, rows, cell_width, cell_height, top_line;
    unsigned start, stride, first_line;
    uint32_t double_rows;
    bool magnified, crossing, second_font, phase_off;
} AbsModel;

/* Random cells and fonts in the usual state, for 64, 80 or 56 columns. */
AbsModel abs_model(unsigned columns, uint64_t seed);

/* Stores the registers, and writes the files `ram`, `font`, `font2` and the picture `want`. */
void abs_put(AbsModel *model);
