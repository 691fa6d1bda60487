#include "tests/support/abs_model.h"

#include <string.h>

#include "tests/support/random.h"

enum { BLINKS = 0x40, BIT_7 = 0x80 };

AbsModel abs_model(unsigned columns, uint64_t seed)
{
    const bool large = columns == 56;
    AbsModel model = {.columns = columns,
                      .rows = large ? 24 : 32,
                      .cell_width = large ? 8 : 7,
                      .cell_height = large ? 12 : 9,
                      .top_line = large ? 11 : 9,
                      .stride = columns,
                      .first_line = large ? 11 : 9};
    Random random = {seed};
    random_fill(&random, model.ram, sizeof model.ram);
    random_fill(&random, model.fonts[0], ABS_FONT);
    random_fill(&random, model.fonts[1], ABS_FONT);
    memset(model.ram + 0xC00, 0, 0x200);
    model.ram[0xC04] = 8;
    return model;
}

static void draw_line(const AbsModel *model, unsigned row, unsigned line, Image *picture,
                      uint32_t y)
{
    unsigned cell = model->start + row * model->stride;
    for (uint32_t x = 0; x < picture->width;) {
        const unsigned address = cell % ((model->rows + 1) * model->columns);
        const unsigned colour = model->ram[ABS_COLOURS + address];
        const uint8_t *font = model->fonts[model->second_font && (colour & BIT_7) != 0];
        const unsigned dots = font[(line >> 2) * 1024 + 4U * model->ram[address] + (line & 3)];
        const bool stretched = !model->magnified && !model->second_font && (colour & BIT_7) != 0;
        const unsigned zoom = stretched || model->magnified ? 2 : 1;
        for (unsigned i = 0; i < zoom * model->cell_width && x < picture->width; i++, x++) {
            const bool lit =
                (dots >> (7 - i / zoom) & 1) != 0 && !(model->phase_off && (colour & BLINKS) != 0);
            const bool background = model->crossing ? i / zoom == 0 : !lit;
            image_row(picture, y)[x] =
                model->crossing && !lit ? 0 : (background ? colour >> 3 : colour) & 7;
        }
        cell += stretched ? 2 : 1;
    }
}

void abs_put(AbsModel *model)
{
    static const uint32_t colours[] = {0,    0xFF0000, 0x00FF00, 0xFFFF00,
                                       0xFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    uint8_t *ram = model->ram;
    ram[0xC00] = model->magnified;
    ram[0xC07] = (uint8_t)model->stride;
    ram[0xC0C] = (uint8_t)model->start;
    ram[0xC0D] = (uint8_t)(model->start >> 8);
    ram[0xC0F] = (uint8_t)model->first_line;
    for (unsigned i = 0; i < 4; i++) {
        ram[0xC1F + i] = (uint8_t)(model->double_rows >> 8 * i);
    }
    put_file("ram", ram, sizeof model->ram);
    put_file("font", model->fonts[0], ABS_FONT);
    put_file("font2", model->fonts[1], ABS_FONT);

    Image picture =
        picture_blank(model->columns * model->cell_width, model->rows * model->cell_height);
    for (uint32_t y = 0, row = 0; y < picture.height; row++) {
        const unsigned zoom = row < 32 && (model->double_rows << row & 0x80000000) != 0 ? 2 : 1;
        const unsigned hidden = row == 0 ? model->top_line - model->first_line : 0;
        for (unsigned i = hidden * zoom; i < model->cell_height * zoom && y < picture.height; i++) {
            draw_line(model, row, model->top_line - i / zoom, &picture, y++);
        }
    }
    put_picture("want", &picture, colours);
    image_free(&picture);
}
