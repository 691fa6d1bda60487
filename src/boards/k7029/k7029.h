/* The Robotron ABS K 7029: colour text from character RAM, colour RAM and three EPROMs.
 *
 * The memory image is the board's window. One of 8 KiB has the characters at 0000h, the registers
 * of the board's own firmware at 0C00h and the colours at 1000h. One of 4 KiB has the characters
 * at 0000h and the colours at 0800h, and hides the registers.
 *
 * Not decoded: the curve unit, and double-height rows while the picture is scrolled. */
#pragma once

#include "boards/family.h"

enum { K7029_SMALL_WINDOW = 0x1000, K7029_LARGE_WINDOW = 0x2000 };

extern const Family k7029_family;
extern const Reader k7029_reader;

/* The names that --grid takes, and the grid at an index into them. */
Names k7029_grid_names(void);
const Grid *k7029_grid(size_t index);

/* The window that the settings name, or else the largest that can start at their base. */
uint32_t k7029_window(const Settings *settings);

/* Whether these are the first 4 KiB of a large window, judging by the registers. */
bool k7029_has_registers(Bytes ram);

MUST_CHECK bool k7029_decode(Canvas *canvas, Pages *pages, Report *report);

/* The screen as UTF-8, with or without ANSI colours. Codes outside ASCII, whose glyphs only the
 * EPROMs know, become U+00B7. Missing cells are an error unless `partial`. */
MUST_CHECK bool k7029_text(const Settings *settings, const Memory *memory, bool ansi, bool partial,
                           Buffer *out, Report *report);
