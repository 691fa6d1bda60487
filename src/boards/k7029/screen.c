#include "boards/k7029/screen.h"

#include "boards/k7029/k7029.h"
#include "boards/k7029/registers.h"

enum {
    VERSCH_SCROLLING = 0x01,
    USUAL_BLINK_FRAMES = 8,
};

static void warn_of_oddities(const Grid *grid, const uint8_t *ram, Registers found, Report *report)
{
    const bool scrolled = (ram[VERSCH] & VERSCH_SCROLLING) != 0 ||
                          found.first_line != grid->cell.top_line ||
                          (found.start != 0 && !found.magnified);
    bool tall_rows = found.double_rows != 0;
    for (size_t i = VZFOR; i < VZFOR_END; i++) {
        tall_rows = tall_rows || ram[i] != 0;
    }
    if (scrolled && tall_rows) {
        WARN(report, "the picture is scrolled and has double-height rows; ZFOR is used for them, "
                     "so the wrong rows may be doubled");
    }
    if (!found.magnified && found.stride != grid->columns) {
        WARN(report,
             "the row stride (ADDF) is %u, not %u; if the text is slanted, try another "
             "--grid",
             found.stride, grid->columns);
    }
}

Registers screen_registers(const Settings *settings, const Memory *memory, Report *report)
{
    const Grid *grid = settings->k7029.grid;
    const uint8_t *ram = memory->bytes;
    const Registers usual = {.stride = grid->columns,
                             .first_line = grid->cell.top_line,
                             .blink_frames = USUAL_BLINK_FRAMES};
    Report quiet = {0};
    report = report != NULL ? report : &quiet;
    if (memory->size < K7029_LARGE_WINDOW) {
        return usual;
    }
    if (memory_count_missing(memory, ELGR, VZFOR_END - ELGR) > 0) {
        WARN(report, "the registers at +0C00h are missing, so their usual values are used");
        return usual;
    }
    if (!registers_possible(ram + REGISTERS) || ram[STLIN] > grid->cell.top_line) {
        WARN(report, "the registers at +0C00h hold impossible values, so the usual ones are used; "
                     "check --base, --window and --grid");
        return usual;
    }
    const Registers found = {.magnified = ram[ELGR] == 1,
                             .double_rows = read_le32(ram + ZFOR),
                             .start = read_le16(ram + STADR) & ADDRESS_MASK,
                             .stride = ram[ADDF] != 0 ? ram[ADDF] : usual.stride,
                             .first_line = ram[STLIN] != 0 ? ram[STLIN] : usual.first_line,
                             .blink_frames = ram[BLKONZ] != 0 ? ram[BLKONZ] : usual.blink_frames,
                             .cursors = ram[CUKON]};
    warn_of_oddities(grid, ram, found, report);
    return found;
}

static Cell read_cell(Canvas *canvas, Registers registers, size_t address)
{
    const Memory *memory = canvas->memory;
    const size_t colours = memory->size / 2;
    address %= colours;
    Cell cell = {.code = memory->bytes[address], .colour = memory->bytes[colours + address]};
    cell.missing = !canvas_has(canvas, address) || !canvas_has(canvas, colours + address);

    /* The firmware swaps the cursors in one after the other, so the last comes out first. */
    for (size_t i = canvas->settings->k7029.no_cursor ? registers.cursors : 0; i-- > 0;) {
        const size_t offset = CURSOR + i * CURSOR_SIZE;
        const uint8_t *cursor = memory->bytes + offset;
        if (memory_count_missing(memory, offset, CURSOR_SIZE) == 0 &&
            (read_le16(cursor + CURSOR_ADDRESS) & ADDRESS_MASK) == address &&
            cell.code == cursor[CURSOR_GLYPH]) {
            cell.code = cursor[CURSOR_HIDDEN_CODE];
            cell.colour = cursor[CURSOR_HIDDEN_COLOUR];
        }
    }
    return cell;
}

static size_t round_the_ring(const Grid *grid, Registers registers, size_t address)
{
    const size_t ring = (grid->rows + 1U) * (size_t)MAX(registers.stride, grid->columns);
    return registers.start < ring ? address % ring : address;
}

static void lay_out_row(Canvas *canvas, Registers registers, size_t address, Row *row)
{
    const K7029Settings *abs = &canvas->settings->k7029;
    row->count = 0;
    for (unsigned column = 0; column < abs->grid->columns;) {
        Cell cell = read_cell(canvas, registers, round_the_ring(abs->grid, registers, address));
        const bool covers_next = !registers.magnified && !abs->has_second_chargen &&
                                 !cell.missing && (cell.colour & COLOUR_EXTRA) != 0;
        cell.wide = registers.magnified || covers_next;
        row->cells[row->count++] = cell;
        column += cell.wide ? 2 : 1;
        address += covers_next ? 2 : 1;
    }
}

void screen_lay_out(Canvas *canvas, Screen *screen, Report *report)
{
    const Grid *grid = canvas->settings->k7029.grid;
    const Registers registers = screen_registers(canvas->settings, canvas->memory, report);
    const unsigned last_line = grid->cell.top_line + 1U - grid->cell.height;
    screen->count = 0;
    for (unsigned y = 0; y < (unsigned)grid->rows * grid->cell.height; screen->count++) {
        const size_t number = screen->count;
        const size_t address = registers.start + number * registers.stride;
        Row *row = &screen->rows[number];
        row->tall = number < 32 && (registers.double_rows >> (31 - number) & 1) != 0;
        row->first_line = number == 0 ? registers.first_line : grid->cell.top_line;
        lay_out_row(canvas, registers, address, row);
        y += (row->first_line + 1U - last_line) * (row->tall ? 2 : 1);
    }
}
