#include "boards/decode.h"

#include <string.h>

#include "boards/family.h"
#include "formats/image/palette.h"

bool decode_prepare(Settings *settings, const Memory *memory, Report *report)
{
    const Family *family = family_of(settings->profile);
    const DumpSizes sizes = family->dump_sizes(settings);
    if (!dump_sizes_include(&sizes, memory->size)) {
        return FAIL(report, "holds %zu bytes of display memory, but %s with these settings has %zu",
                    memory->size, settings->profile->id, sizes.bytes[0]);
    }
    return family->complete(settings, memory, report);
}

static void add_missing_colour(Palette *palette)
{
    const Rgb orange = {255, 128, 64}; /* no board's own colours or VLT levels give it */
    if (palette->count < PALETTE_MOST) {
        palette->colours[palette->count++] = orange;
    }
}

bool decode_pictures(const Settings *settings, const Memory *memory, uint32_t origin, bool partial,
                     Pages *pages, Report *report)
{
    const Family *family = family_of(settings->profile);
    Canvas canvas = {.settings = settings,
                     .memory = memory,
                     .first_missing = SIZE_MAX,
                     .missing_index = (uint8_t)MIN(family->colours(settings), PALETTE_MOST - 1)};
    const size_t first = pages->count;
    if (!family->decode(&canvas, pages, report)) {
        return false;
    }
    if (canvas.first_missing == SIZE_MAX) {
        return true;
    }
    const size_t address = origin + canvas.first_missing;
    if (!partial) {
        return FAIL(report,
                    "the picture needs bytes from %04zXh on that are not there (a whole memory "
                    "image has %zu bytes); get the rest, or add --partial to see what there is",
                    address, memory->size);
    }
    WARN(report, "bytes from %04zXh on are missing; their dots are marked in %s", address,
         family->colours(settings) < PALETTE_MOST ? "orange" : "the palette's last colour");
    for (size_t i = first; i < pages->count; i++) {
        add_missing_colour(&pages->images[i].palette);
    }
    return true;
}

/* A VLT blinks by changing colours, but an animation has one palette. */
static bool share_palette(Image *first, Image *second, Report *report)
{
    Palette *shared = &first->palette;
    uint8_t indexes[PALETTE_MOST] = {0};
    for (size_t i = 0; i < second->palette.count; i++) {
        const Rgb colour = second->palette.colours[i];
        size_t found = i < shared->count && rgb_equal(shared->colours[i], colour) ? i : 0;
        while (found < shared->count && !rgb_equal(shared->colours[found], colour)) {
            found++;
        }
        if (found == shared->count) {
            return FAIL(report, "the blink phases do not share their colours");
        }
        indexes[i] = (uint8_t)found;
    }
    for (size_t i = 0; i < (size_t)second->width * second->height; i++) {
        second->pixels[i] = indexes[second->pixels[i]];
    }
    second->palette = *shared;
    return true;
}

bool decode_blinking(const Settings *settings, const Memory *memory, uint32_t origin, bool partial,
                     Pages *pages, uint16_t *phase_ms, Report *report)
{
    const Family *family = family_of(settings->profile);
    *phase_ms = family->blink_ms != NULL ? family->blink_ms(settings, memory) : 0;
    if (*phase_ms == 0) {
        return FAIL_USAGE(report, "%s does not blink; write a still picture",
                          settings->profile->id);
    }
    Settings other = *settings;
    other.phase_off = !settings->phase_off;
    Report quiet = {0}; /* the second phase would repeat every warning */
    if (!decode_pictures(settings, memory, origin, partial, pages, report)) {
        return false;
    }
    if (!decode_pictures(&other, memory, origin, partial, pages, &quiet)) {
        return FAIL(report, "%s", quiet.message);
    }
    Image *phases = &pages->images[pages->count - 2];
    if (!share_palette(&phases[0], &phases[1], report)) {
        return false;
    }
    if (memcmp(phases[0].pixels, phases[1].pixels, (size_t)phases->width * phases->height) == 0) {
        NOTE(report, "nothing on this screen blinks");
    }
    return true;
}
