/* Which cells the K7029 shows, and where: what its firmware makes of the registers. */
#pragma once

#include "boards/family.h"

enum {
    SCREEN_MOST_COLUMNS = 80,
    SCREEN_MOST_ROWS = 33, /* a scrolled picture shows parts of one more */
    COLOUR_BITS = 7,       /* red, green and blue, from bit 0 for the foreground */
    COLOUR_BACKGROUND_SHIFT = 3,
    COLOUR_BLINKS = 0x40,
    COLOUR_EXTRA = 0x80, /* double width; by a jumper, the second character generator */
};

typedef struct {
    bool magnified;       /* ELGR: every cell is double width */
    uint32_t double_rows; /* ZFOR: bit 31 is the first row */
    uint16_t start;       /* STADR: the top left cell */
    uint8_t stride;       /* ADDF */
    uint8_t first_line;   /* STLIN: the topmost line shown of the first row */
    uint8_t blink_frames; /* BLKONZ */
    uint8_t cursors;      /* CUKON */
} Registers;

typedef struct {
    uint8_t code, colour;
    bool wide, missing;
} Cell;

typedef struct {
    Cell cells[SCREEN_MOST_COLUMNS];
    size_t count;
    bool tall;
    uint8_t first_line; /* lines count down from the top of a cell */
} Row;

typedef struct {
    Row rows[SCREEN_MOST_ROWS];
    size_t count;
} Screen;

/* Defaults stand in for hidden, missing and impossible registers. `report` may be NULL. */
Registers screen_registers(const Settings *settings, const Memory *memory, Report *report);

void screen_lay_out(Canvas *canvas, Screen *screen, Report *report);
