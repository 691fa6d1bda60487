/* Pictures packed into a uPD7220's memory one dot at a time, sharing nothing with the decoder. */
#pragma once

#include "tests/support/pictures.h"

typedef struct {
    unsigned planes;      /* on one card */
    uint32_t plane_words; /* 0: the planes share each word */
    size_t bytes;         /* of one card */
    uint32_t pitch, start;
    uint32_t split, second_start; /* the line at which a second area starts, or 0 */
    unsigned cards;               /* 0 is 1 */
    bool msb_first;
} GdcLayout;

/* Writes a raw dump that holds the picture, and noise round it. */
void put_gdc_dump(const char *path, const Image *picture, GdcLayout layout);

/* The miroGDC's standard table for an analog monitor. */
extern const uint32_t gdc_analog[16];
