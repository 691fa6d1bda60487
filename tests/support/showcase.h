/* Screens like those that the boards showed in their day, for the demo, benchmarks and tests. */
#pragma once

#include "tests/support/easel.h"

typedef struct Showpiece {
    const char *name;
    const char *board;
    int width, height;
    unsigned planes;
    size_t bytes;
    void (*make)(const struct Showpiece *piece, Buffer *memory);
    void (*draw)(Easel *easel, unsigned colours); /* NULL unless it is a drawing */
} Showpiece;

/* Ends with a row whose name is NULL. */
extern const Showpiece showcase[];

/* A raw dump; empty and failed if there is no such screen. */
Buffer showcase_make(const char *name);
