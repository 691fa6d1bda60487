#include "tests/support/panel.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, BLINKS = 0x40, WIDE = 0x80 };
enum { COLUMNS = 64, COLOURS = 0x1000 };

#define ON(background) ((background) << 3)

void panel_reset_registers(uint8_t *window)
{
    memset(window + 0xC00, 0, 0x200);
    window[0xC04] = 8;       /* BLKONZ */
    window[0xC07] = COLUMNS; /* ADDF */
    window[0xC0F] = 9;       /* STLIN */
    window[0xC15] = 2;       /* VERSCH */
}

static void put(uint8_t *window, int column, int row, int colour, const char *text)
{
    for (int at = row * COLUMNS + column; *text != '\0'; at += (colour & WIDE) != 0 ? 2 : 1) {
        window[at] = (uint8_t)*text++;
        window[COLOURS + at] = (uint8_t)colour;
    }
}

static void fill(uint8_t *window, int column, int row, int count, int background)
{
    for (int i = 0; i < count; i++) {
        put(window, column + i, row, ON(background), " ");
    }
}

static void put_gauges(uint8_t *window)
{
    static const struct {
        const char *name, *unit;
        double value, most;
    } gauges[] = {{"Boiler", "C", 412.5, 600},
                  {"Steam", "bar", 63.2, 80},
                  {"Feed water", "t/h", 118.0, 250},
                  {"Drum level", "mm", 371.0, 400},
                  {"Flue gas", "C", 164.8, 400}};
    for (int i = 0; i < (int)COUNT_OF(gauges); i++) {
        char text[32];
        const int length = (int)(32 * gauges[i].value / gauges[i].most);
        const int colour = length > 28 ? RED : length > 24 ? YELLOW : GREEN;
        put(window, 2, 3 + 2 * i, CYAN, gauges[i].name);
        (void)snprintf(text, sizeof text, "%6.1f %s", gauges[i].value, gauges[i].unit);
        put(window, 14, 3 + 2 * i, colour == RED ? RED | BLINKS : WHITE, text);
        put(window, 29, 3 + 2 * i, BLUE, "................................");
        fill(window, 29, 3 + 2 * i, length, colour);
    }
}

void panel_make(Buffer *memory)
{
    buffer_append_repeated(memory, 0, 0x2000);
    if (memory->failed) {
        return;
    }
    uint8_t *window = memory->data;
    panel_reset_registers(window);
    window[0xC22] = 0x80; /* ZFOR: the first row is tall */
    fill(window, 0, 0, COLUMNS, BLUE);
    put(window, 2, 0, YELLOW | ON(BLUE) | WIDE, "POWER STATION");
    put(window, 45, 0, WHITE | ON(BLUE), "Block 2  14:05:30");
    put_gauges(window);
    put(window, 2, 14, CYAN, "Load in MW, last 24 hours");
    for (int row = 0; row < 9; row++) {
        char text[16];
        (void)snprintf(text, sizeof text, "%3d", 180 - 20 * row);
        put(window, 2, 16 + row, WHITE, row % 2 == 0 ? text : "");
        for (int hour = 0; hour < 27; hour++) {
            const double load = 5.2 - 2.6 * cos(hour * 0.24) + 1.3 * sin(hour * 0.6);
            fill(window, 7 + 2 * hour, 16 + row, 9 - row <= load ? 1 : 0,
                 load > 7.5 ? MAGENTA : CYAN);
        }
    }
    put(window, 2, 27, WHITE | ON(RED) | BLINKS, " ALARM ");
    put(window, 11, 27, YELLOW, "14:04:12  Drum level above 360 mm");
    fill(window, 0, 30, COLUMNS, WHITE);
    put(window, 2, 30, BLUE | ON(WHITE), "F1 Overview   F2 Trends   F3 Alarms   F4 Acknowledge");
}
