/* Cells to text. Only printable ASCII passes from the dump into the output. */
#include "boards/k7029/k7029.h"

#include "boards/k7029/screen.h"

#define UNKNOWN_GLYPH "\xC2\xB7"    /* U+00B7, a middle dot */
#define MISSING_CELL "\xEF\xBF\xBD" /* U+FFFD */
#define SELECT_GRAPHICS(parameters) "\033[" parameters "m"

static bool is_blank(Cell cell)
{
    return !cell.missing && (cell.code == ' ' || cell.code == 0); /* 00h: cleared RAM */
}

static void write_cell(Cell cell, Buffer *out)
{
    if (cell.missing) {
        buffer_append_text(out, MISSING_CELL);
    } else if (is_blank(cell)) {
        buffer_append_byte(out, ' ');
    } else if (cell.code > ' ' && cell.code <= '~') {
        buffer_append_byte(out, cell.code);
    } else {
        buffer_append_text(out, UNKNOWN_GLYPH);
    }
}

static void write_row(const Settings *settings, const Row *row, bool ansi, Buffer *out)
{
    size_t end = out->size; /* of the last cell that is not blank */
    int shown = -1;
    unsigned column = 0;
    for (size_t i = 0; i < row->count; i++) {
        Cell cell = row->cells[i];
        const int colour = cell.colour & ~COLOUR_EXTRA;
        if (ansi && colour != shown) { /* ANSI numbers its colours as the board does */
            const int background = colour >> COLOUR_BACKGROUND_SHIFT & COLOUR_BITS;
            buffer_printf(out, SELECT_GRAPHICS("0;%s3%d;4%d"), colour & COLOUR_BLINKS ? "5;" : "",
                          colour & COLOUR_BITS, settings->k7029.crossing ? 0 : background);
            shown = colour;
        }
        cell.code = settings->phase_off && (colour & COLOUR_BLINKS) != 0 ? ' ' : cell.code;
        write_cell(cell, out);
        end = is_blank(cell) ? end : out->size;
        if (++column < settings->k7029.grid->columns && cell.wide) {
            buffer_append_byte(out, ' ');
            column++;
        }
    }
    if (ansi) {
        buffer_append_text(out, SELECT_GRAPHICS("0"));
    } else {
        buffer_truncate(out, end);
    }
    buffer_append_byte(out, '\n');
}

bool k7029_text(const Settings *settings, const Memory *memory, bool ansi, bool partial,
                Buffer *out, Report *report)
{
    Canvas canvas = {.settings = settings, .memory = memory, .first_missing = SIZE_MAX};
    Screen screen;
    screen_lay_out(&canvas, &screen, report);
    if (canvas.first_missing != SIZE_MAX && !partial) {
        return FAIL(report,
                    "the text needs bytes from +%04zXh on that are not there; get the rest, or add "
                    "--partial to see what there is",
                    canvas.first_missing);
    }
    for (size_t i = 0; i < screen.count; i++) {
        write_row(settings, &screen.rows[i], ansi, out);
    }
    return buffer_check(out, report);
}
