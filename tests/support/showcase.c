#include "tests/support/showcase.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/easel.h"
#include "tests/support/panel.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

/* The miroGDC's standard table. */
enum { BLACK, RED, GREEN, BLUE, CYAN, YELLOW, MAGENTA, WHITE };
enum { MIRO_BYTES = 128 * 1024, PAGE_BYTES = 16384, MESH = 36 };

/* `colours` is 2, 4 or 8: fewer fold onto the ones that are not black. */
static unsigned ink(unsigned colour, unsigned colours)
{
    return 1 + (colour - 1) % (colours - 1);
}

static void draw_plot(Easel *easel, unsigned colours)
{
    static const unsigned pens[] = {YELLOW, GREEN, RED};
    const int left = 48;
    const int top = 30;
    const int width = easel->width - left - 16;
    const int height = easel->height - top - 24;
    char text[32];
    easel_text(easel, left, 6, 2, ink(WHITE, colours), "Step response");
    for (int i = 0; i <= 8; i++) {
        const int x = left + width * i / 8;
        const int y = top + height * i / 8;
        for (int dot = 0; dot < MAX(width, height); dot += 4) {
            easel_dot(easel, x, top + MIN(dot, height), ink(CYAN, colours));
            easel_dot(easel, left + MIN(dot, width), y, ink(CYAN, colours));
        }
        (void)snprintf(text, sizeof text, "%d", 5 * i);
        easel_text(easel, x - 7, top + height + 6, 1, ink(WHITE, colours), text);
        (void)snprintf(text, sizeof text, "%.2f", 2 - i / 4.0);
        easel_text(easel, 12, y - 4, 1, ink(WHITE, colours), text);
    }
    easel_box(easel, left, top, left + width, top + height, ink(WHITE, colours));
    for (int curve = 0; curve < 3; curve++) {
        const double damping = 0.06 * (1 + curve * curve * 1.5);
        for (int x = 0, last = top + height; x <= width; x++) {
            const double t = 40.0 * x / width;
            const int y =
                top + height - (int)((1 - exp(-damping * t) * cos(t * (1 - damping))) * height / 2);
            easel_line(easel, left + MAX(x - 1, 0), last, left + x, y, ink(pens[curve], colours));
            last = y;
        }
        (void)snprintf(text, sizeof text, "D = %.2f", damping);
        easel_text(easel, left + width - 66, top + 6 + 11 * curve, 1, ink(pens[curve], colours),
                   text);
    }
}

static double surface_point(const Easel *easel, double u, double v, int point[2])
{
    const double x = 2 * u / MESH - 1;
    const double y = 2 * v / MESH - 1;
    const double radius = sqrt(x * x + y * y);
    const double z = cos(radius * 10) * exp(-2.6 * radius);
    point[0] = (int)lround(easel->width * (0.5 + 0.29 * x - 0.19 * y));
    point[1] = (int)lround(easel->height * (0.6 + 0.13 * x + 0.2 * y - 0.46 * z));
    return z;
}

/* Back to front, each mesh first wiping what it hides. */
static void draw_surface(Easel *easel, unsigned colours)
{
    static const unsigned bands[] = {MAGENTA, BLUE, CYAN, GREEN, YELLOW, RED, WHITE};
    static const double tops[] = {-0.25, -0.06, 0.05, 0.2, 0.45, 0.75, 9};
    for (int mesh = 0; mesh < MESH * MESH; mesh++) {
        const int u = mesh % MESH;
        const int v = mesh / MESH;
        int corners[4][2];
        double z = 0;
        for (int i = 0; i < 4; i++) {
            z += surface_point(easel, u + (i == 1 || i == 2), v + (i >= 2), corners[i]) / 4;
        }
        for (int i = 0, steps = 64; i <= steps; i++) {
            easel_line(easel, corners[0][0] + (corners[1][0] - corners[0][0]) * i / steps,
                       corners[0][1] + (corners[1][1] - corners[0][1]) * i / steps,
                       corners[3][0] + (corners[2][0] - corners[3][0]) * i / steps,
                       corners[3][1] + (corners[2][1] - corners[3][1]) * i / steps, BLACK);
        }
        size_t band = 0;
        while (z > tops[band]) {
            band++;
        }
        for (int i = 0; i < 4; i++) {
            easel_line(easel, corners[i][0], corners[i][1], corners[(i + 1) % 4][0],
                       corners[(i + 1) % 4][1], ink(bands[band], colours));
        }
    }
    easel_text(easel, 16, 12, 2, ink(WHITE, colours), "A drop of water");
    easel_text(easel, 18, 36, 1, ink(CYAN, colours), "z = cos(10 r) exp(-2.6 r)");
}

static void draw_chart(Easel *easel, unsigned colours)
{
    static const char months[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul"};
    Random random = {1983};
    easel_text(easel, 20, 10, 2, WHITE, "Output by month");
    for (int bar = 0; bar < 7; bar++) {
        const int top = 320 - (int)random_below(&random, 250);
        for (int y = top; y < 400; y++) {
            easel_line(easel, 24 + 44 * bar, y, 56 + 44 * bar, y, ink(1 + (unsigned)bar, colours));
        }
        easel_box(easel, 24 + 44 * bar, top, 56 + 44 * bar, 400, WHITE);
        easel_text(easel, 30 + 44 * bar, 408, 1, WHITE, months[bar]);
    }
    for (int y = -110; y <= 110; y++) {
        for (int x = -120; x <= 120; x++) {
            if (hypot(x, y * 1.06) <= 115) {
                const double turn = atan2(y, x) / (2 * M_PI) + 0.5;
                easel_dot(easel, 470 + x, 200 + y, 1 + (unsigned)(turn * sqrt(turn) * 6.999));
            }
        }
    }
}

static void draw_listing(Easel *easel, unsigned colours)
{
    static const char *const names[] = {"Pump",  "Boiler",   "Inlet valve",
                                        "Level", "Pressure", "Flow"};
    Random random = {1984};
    for (int y = 1; y + 9 < easel->height; y += 10) {
        char text[96];
        uint32_t numbers[5];
        for (size_t i = 0; i < COUNT_OF(numbers); i++) {
            numbers[i] = random_below(&random, 99999);
        }
        (void)snprintf(text, sizeof text, "%02d:%02u %s %u is %.2f, set to %.2f, limit %.1f%s",
                       y / 11, numbers[0] % 60, names[numbers[1] % COUNT_OF(names)], numbers[1] % 9,
                       numbers[2] / 100.0, numbers[3] / 100.0, numbers[4] / 100.0,
                       numbers[2] > numbers[4] ? " ALARM" : "");
        easel_text(easel, 2, y, 1, ink(GREEN, colours), text);
    }
}

static void make_drawing(const Showpiece *piece, Buffer *memory)
{
    Easel easel = easel_create(piece->width, piece->height);
    piece->draw(&easel, MIN(1U << piece->planes, 8));
    if (piece->bytes == PAGE_BYTES) {
        easel_to_ef9366(&easel, memory);
    } else {
        easel_to_upd7220(&easel, piece->planes, piece->bytes, memory);
    }
}

static void make_photo(const Showpiece *piece, Buffer *memory)
{
    scene_pack(SCENE_PHOTO_DIFFUSED, piece->planes, (uint32_t)piece->width * piece->planes / 16,
               (uint32_t)piece->height, 1, memory);
    buffer_append_repeated(memory, 0, piece->bytes - MIN(memory->size, piece->bytes));
}

static void make_noise(const Showpiece *piece, Buffer *memory)
{
    uint8_t *bytes = buffer_extend(memory, piece->bytes);
    if (bytes != NULL) {
        random_fill(&(Random){piece->bytes}, bytes, piece->bytes);
    }
}

static void make_panel(const Showpiece *piece, Buffer *memory)
{
    (void)piece;
    panel_make(memory);
}

#define P4 "mirogdc-p4", 608, 431, 4, MIRO_BYTES
#define GDP "crt3", 512, 256, 1, PAGE_BYTES

const Showpiece showcase[] = {
    {"p4-plot", P4, make_drawing, draw_plot},
    {"p4-surface", P4, make_drawing, draw_surface},
    {"p4-chart", P4, make_drawing, draw_chart},
    {"p2-plot", "mirogdc-p2", 1024, 512, 2, MIRO_BYTES, make_drawing, draw_plot},
    {"p1-surface", "mirogdc-p1", 1024, 1024, 1, MIRO_BYTES, make_drawing, draw_surface},
    {"gdp-plot", GDP, make_drawing, draw_plot},
    {"gdp-text", GDP, make_drawing, draw_listing},
    {"gdp-surface", GDP, make_drawing, draw_surface},
    {"qx10-plot", "qx10", 640, 400, 1, 32768, make_drawing, draw_plot},
    {"k7029-panel", "k7029", .bytes = 8192, make_panel, NULL},
    {"p4-photo", P4, make_photo, NULL},
    {"gdp-photo", GDP, make_photo, NULL},
    {"p4-noise", P4, make_noise, NULL},
    {"gdp-noise", GDP, make_noise, NULL},
    {"k7029-noise", "k7029", .bytes = 4096, make_noise, NULL},
    {.name = NULL},
};

Buffer showcase_make(const char *name)
{
    for (const Showpiece *piece = showcase; piece->name != NULL; piece++) {
        if (strcmp(piece->name, name) == 0) {
            Buffer memory = {0};
            piece->make(piece, &memory);
            return memory;
        }
    }
    return (Buffer){.failed = true};
}
