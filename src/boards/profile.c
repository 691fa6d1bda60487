#include "boards/profile.h"

enum { KIB = 1024 };

/* clang-format off */
static const Profile profiles[] = {
    {.id = "mirogdc-p4", .title = "miroGDC-P4 in the ITT 3030", .chip = CHIP_UPD7220,
     .base = 0xB0, .width = 608, .height = 431,
     .upd7220 = {.planes = 4, .memory_bytes = 128 * KIB, .cascades = true}},
    {.id = "mirogdc-p2", .title = "miroGDC-P2 in the ITT 3030", .chip = CHIP_UPD7220,
     .base = 0xB0, .width = 1024, .height = 512,
     .upd7220 = {.planes = 2, .memory_bytes = 128 * KIB, .cascades = true}},
    {.id = "mirogdc-p1", .title = "miroGDC-P1 in the ITT 3030", .chip = CHIP_UPD7220,
     .base = 0xB0, .width = 1024, .height = 1024,
     .upd7220 = {.planes = 1, .memory_bytes = 128 * KIB, .cascades = true}},
    {.id = "mec-gdc", .title = "Modularer Experimental-Computer", .chip = CHIP_UPD7220,
     .base = 0xC0, .width = 640, .height = 255,
     .upd7220 = {.planes = 4, .memory_bytes = 128 * KIB}},
    {.id = "qx10", .title = "Epson QX-10, monochrome", .chip = CHIP_UPD7220,
     .base = 0x38, .width = 640, .height = 400,
     .upd7220 = {.planes = 1, .memory_bytes = 32 * KIB}},
    {.id = "dmv", .title = "NCR Decision Mate V", .chip = CHIP_UPD7220,
     .base = 0xA0, .width = 640, .height = 400,
     .upd7220 = {.planes = 3, .plane_words = 0x4000, .memory_bytes = 96 * KIB}},
    {.id = "a5105", .title = "Robotron A5105, 16 colours", .chip = CHIP_UPD7220,
     .base = 0x98, .width = 320, .height = 200,
     .upd7220 = {.planes = 4, .memory_bytes = 128 * KIB}},
    {.id = "gdp9366", .title = "ELZET 80 GDP9366", .chip = CHIP_EF9366,
     .base = 0xE0, .width = 512, .height = 256,
     .ef9366 = {.pages = 4, .port = 0x0F, .shown_shift = 0, .drawing_shift = 2}},
    {.id = "crt3", .title = "GES CRT3", .chip = CHIP_EF9366,
     .base = 0x30, .width = 512, .height = 256,
     .ef9366 = {.pages = 1, .port = 0x0F}},
    {.id = "nkc-gdp64hs", .title = "NDR-Klein-Computer GDP64HS", .chip = CHIP_EF9366,
     .base = 0x70, .width = 512, .height = 256,
     .ef9366 = {.pages = 4, .msb_first = true, .port_absolute = true, .port = 0x60,
                .shown_shift = 4, .drawing_shift = 6}},
    {.id = "k7029", .title = "Robotron K 1520 ABS K 7029", .chip = CHIP_K7029,
     .base = 0xC000, .width = 448, .height = 288},
};
/* clang-format on */

size_t profile_count(void)
{
    return COUNT_OF(profiles);
}

const Profile *profile_at(size_t index)
{
    return &profiles[index];
}

bool profile_find(const char *id, const Profile **profile, Report *report)
{
    size_t index = 0;
    if (!names_choose(NAMES_OF(profiles), "board", id, &index, report)) {
        return false;
    }
    *profile = &profiles[index];
    return true;
}
