#include "tests/sim/board.h"

#include <string.h>

#include "tests/support/random.h"

enum { KIB = 1024, CARD_PORTS = 8, GDP_PORTS = 16 };

const BoardType board_types[] = {
    {"mirogdc-p4", BOARD_GDC, 0xB0, .bytes = 128 * KIB},
    {"mirogdc-p2", BOARD_GDC, 0xB0, .bytes = 128 * KIB},
    {"mirogdc-p1", BOARD_GDC, 0xB0, .bytes = 128 * KIB},
    {"mec-gdc", BOARD_GDC, 0xC0, .bytes = 128 * KIB},
    {"qx10", BOARD_GDC, 0x38, .bytes = 32 * KIB},
    {"dmv", BOARD_GDC, 0xA0, .bytes = 96 * KIB},
    {"a5105", BOARD_GDC, 0x98, .bytes = 128 * KIB},
    {"gdp9366", BOARD_GDP, 0xE0, 64 * KIB, 0xEF, false, 0, 2},
    {"crt3", BOARD_GDP, 0x30, 16 * KIB, 0x3F, false, -1, -1},
    {"nkc-gdp64hs", BOARD_GDP, 0x70, 64 * KIB, 0x60, true, 4, 6},
    {"k7029", BOARD_ABS, 0xC000, .bytes = 8 * KIB},
    {"none", BOARD_NONE, .bytes = 0},
    {.id = NULL},
};

bool board_init(Board *board, const char *id, size_t cards, Bytes screen, uint64_t seed)
{
    Random random = {seed};
    const BoardType *type = board_types;
    while (type->id != NULL && strcmp(type->id, id) != 0) {
        type++;
    }
    if (type->id == NULL || cards > BOARD_MOST_CARDS || screen.size > BOARD_MOST_BYTES ||
        (type->kind == BOARD_GDP && screen.size > type->bytes)) {
        return false;
    }
    board->type = *type;
    board->cards = cards;
    board->size = screen.size;
    if (screen.size > 0) {
        memcpy(board->memory, screen.data, screen.size);
    }
    for (size_t i = 0; i < cards; i++) {
        board->gdc[i] = (Gdc){.memory = board->memory + i * screen.size / cards,
                              .words = (uint32_t)(screen.size / cards / 2),
                              .ead = random_below(&random, 0x40000),
                              .mask = (uint16_t)random_next(&random)};
    }
    if (type->kind == BOARD_GDP) {
        board->gdp.leftmost_in_bit_7 = type->leftmost_in_bit_7;
        board->gdp.registers = (GdpRegisters){.ctrl1 = (uint8_t)random_below(&random, 4),
                                              .ctrl2 = (uint8_t)random_below(&random, 16),
                                              .x = (uint16_t)random_below(&random, 0x1000),
                                              .y = (uint16_t)random_below(&random, 0x1000)};
        gdp_load(&board->gdp, screen.data, screen.size);
    }
    return true;
}

void board_save(const Board *board, Buffer *dump)
{
    const size_t start = dump->size;
    buffer_append(dump, board->memory, board->size);
    if (board->type.kind == BOARD_GDP && !dump->failed) {
        gdp_save(&board->gdp, dump->data + start, board->size);
    }
}

void board_save_state(Board *board, Time now, Buffer *state, Judge *judge)
{
    board_save(board, state);
    buffer_append(state, &board->gdp.registers, sizeof board->gdp.registers);
    for (size_t i = 0; i < board->cards; i++) {
        gdc_advance(&board->gdc[i], now, judge);
        buffer_append_le32(state, board->gdc[i].ead);
        buffer_append_le16(state, board->gdc[i].mask);
    }
}

static Gdc *gdc_at(Board *board, uint8_t port)
{
    const unsigned offset = (unsigned)(port - board->type.base);
    const bool hit = board->type.kind == BOARD_GDC && offset / CARD_PORTS < board->cards &&
                     offset % CARD_PORTS < 2;
    return hit ? &board->gdc[offset / CARD_PORTS] : NULL;
}

bool board_in(Board *board, uint8_t port, uint8_t *byte, Time now, Judge *judge)
{
    const unsigned offset = (unsigned)(port - board->type.base);
    Gdc *gdc = gdc_at(board, port);
    if (gdc != NULL) {
        *byte = gdc_read(gdc, offset & 1, now, judge);
    } else if (board->type.kind == BOARD_GDP && port == board->type.latch_port) {
        *byte = gdp_read_latch(&board->gdp, now, judge);
    } else if (board->type.kind == BOARD_GDP && offset < GDP_PORTS) {
        *byte = gdp_read(&board->gdp, offset, now, judge);
    } else {
        return false;
    }
    return true;
}

bool board_out(Board *board, uint8_t port, uint8_t byte, Time now, Judge *judge)
{
    const BoardType *type = &board->type;
    const unsigned offset = (unsigned)(port - type->base);
    Gdc *gdc = gdc_at(board, port);
    if (gdc != NULL) {
        gdc_write(gdc, offset & 1, byte, now, judge);
    } else if (type->kind == BOARD_GDP && port == type->latch_port && type->shown_shift < 0) {
        judge_fault(judge, "CRT3: the monitor switch was thrown");
    } else if (type->kind == BOARD_GDP && port == type->latch_port) {
        gdp_select_pages(&board->gdp, (unsigned)byte >> type->shown_shift,
                         (unsigned)byte >> type->drawing_shift, now, judge);
    } else if (type->kind == BOARD_GDP && offset < GDP_PORTS) {
        gdp_write(&board->gdp, offset, byte, now, judge);
    } else {
        return false;
    }
    return true;
}

bool board_maps(const Board *board, uint16_t address)
{
    return board->type.kind == BOARD_ABS && (size_t)(address - board->type.base) < board->size;
}

uint8_t board_peek(const Board *board, uint16_t address, Time now, unsigned *wait)
{
    /* Open for 10 us of each 62 us line, and for 1.4 ms of each frame of 314 lines. */
    enum { LINE = 248, LINE_OPEN = 40, FRAME = LINE * 314, FRAME_OPEN = 5600 };
    const bool open = now % FRAME < FRAME_OPEN || now % LINE < LINE_OPEN;
    *wait = open ? 0 : (unsigned)(LINE - now % LINE);
    return board->reads_blocked ? 0xFF : board->memory[address - board->type.base];
}
