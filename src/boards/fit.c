#include "boards/fit.h"

#include <stdio.h>

#include "boards/family.h"
#include "boards/k7029/k7029.h"
#include "boards/k7029/registers.h"

enum { ADDRESS_SPACE = 0x10000, LAST_PORT = 0xFF, PAGE = 0x100, SLACK = 1024 };

typedef enum {
    FIT_NONE,
    FIT_PART,  /* the start of the memory, and too little for the picture */
    FIT_LOOSE, /* enough for the picture */
    FIT_TIGHT, /* the picture and hardly more */
    FIT_EXACT,
} Quality;

typedef struct {
    Quality quality;
    uint32_t address;
    size_t size;        /* of the dump's bytes that belong to the board, holes included */
    size_t memory_size; /* at least `size` */
} Placement;

static uint64_t dump_end(const Dump *dump)
{
    return segment_end(&dump->segments[dump->count - 1]);
}

bool fit_is_size(const Dump *dump, size_t size)
{
    const Bytes last = dump->segments[dump->count - 1].bytes;
    const uint64_t span = dump_span(dump);
    if (span <= size || span - size > last.size) {
        return span == size;
    }
    const size_t extra = (size_t)(span - size);
    return dump_is_padding((Bytes){last.data + last.size - extra, extra});
}

static Placement place_whole(const Dump *dump, const Settings *settings)
{
    const DumpSizes sizes = family_of(settings->profile)->dump_sizes(settings);
    for (size_t i = 0; i < sizes.count; i++) {
        if (fit_is_size(dump, sizes.bytes[i])) {
            return (Placement){FIT_EXACT, dump->segments[0].address, sizes.bytes[i],
                               sizes.bytes[i]};
        }
    }
    return (Placement){.quality = FIT_NONE};
}

static Placement place_start(const Dump *dump, const Settings *settings, uint32_t address)
{
    const Family *family = family_of(settings->profile);
    const uint64_t size = dump_end(dump) - address;
    bool whole = false;
    bool whole_with_less = false;
    const size_t memory_size =
        size < UINT32_MAX ? family->enclosing_size(settings, (size_t)size, &whole) : 0;
    if (whole && size > SLACK) {
        (void)family->enclosing_size(settings, (size_t)size - SLACK, &whole_with_less);
    }
    const Quality quality = memory_size == 0  ? FIT_NONE
                            : !whole          ? FIT_PART
                            : whole_with_less ? FIT_LOOSE
                                              : FIT_TIGHT;
    return (Placement){quality, address, (size_t)size, memory_size};
}

static Placement place_at_base(const Dump *dump, const Settings *settings)
{
    const DumpSizes sizes = family_of(settings->profile)->dump_sizes(settings);
    for (size_t i = 0; i < sizes.count; i++) {
        const uint64_t room = dump_end(dump) - settings->base;
        if (i == 0 ? room >= sizes.bytes[i] : room == sizes.bytes[i]) {
            return (Placement){FIT_EXACT, settings->base, sizes.bytes[i], sizes.bytes[i]};
        }
    }
    return place_start(dump, settings, settings->base);
}

static Placement place(const Dump *dump, const Settings *settings)
{
    const bool in_memory = settings->profile->chip == CHIP_K7029;
    const uint32_t first = dump->segments[0].address;
    const Placement whole = place_whole(dump, settings);
    /* For a board on ports, a small --base is its port, which says nothing about a dump. */
    const bool addressed = settings->base_given && (in_memory || settings->base > LAST_PORT) &&
                           settings->base < dump_end(dump);
    if (addressed && (whole.quality == FIT_NONE ||
                      (settings->base > first && dump_span(dump) >= ADDRESS_SPACE))) {
        return place_at_base(dump, settings);
    }
    if (whole.quality == FIT_EXACT) {
        return whole;
    }
    /* A dump whose first lines are lost must show a hole, and not slide to the start. */
    const uint32_t step = in_memory && first >= K7029_SMALL_WINDOW ? K7029_SMALL_WINDOW : PAGE;
    return place_start(dump, settings, first - first % step);
}

Candidates fit_candidates(const Dump *dump, const SettingList *given)
{
    Candidates candidates = {0};
    for (size_t i = 0; i < MIN(profile_count(), MOST_CANDIDATES); i++) {
        char id[32];
        SettingList list = *given; /* borrows the values */
        (void)snprintf(id, sizeof id, "%s", profile_at(i)->id);
        list.values[SET_BOARD] = id;
        Settings settings;
        Report quiet = {0};
        if (settings_resolve(&list, &settings, &quiet) &&
            place(dump, &settings).quality >= FIT_TIGHT) {
            candidates.profiles[candidates.count++] = profile_at(i);
        }
    }
    return candidates;
}

void candidates_format(const Candidates *candidates, Buffer *out)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const char *joint = i == 0 ? "" : i + 1 < candidates->count ? ", " : " or ";
        buffer_printf(out, "%s%s", joint, candidates->profiles[i]->id);
    }
}

bool fit_find_window(const Dump *dump, uint32_t *address)
{
    size_t found = 0;
    for (size_t i = 0; i < dump->count && dump_end(dump) <= ADDRESS_SPACE + SLACK; i++) {
        const Segment *segment = &dump->segments[i];
        for (uint32_t at = 0; at + K7029_LARGE_WINDOW <= segment_end(segment);
             at += K7029_LARGE_WINDOW) {
            if (at >= segment->address &&
                k7029_has_registers(
                    (Bytes){segment->bytes.data + (at - segment->address), K7029_LARGE_WINDOW})) {
                *address = at;
                found++;
            }
        }
    }
    return found == 1;
}

static void describe_misfit(const Dump *dump, const Settings *settings, Buffer *text)
{
    const DumpSizes sizes = family_of(settings->profile)->dump_sizes(settings);
    buffer_printf(text, "holds %llu bytes", (unsigned long long)dump_span(dump));
    if (dump->kind != DUMP_RAW) {
        buffer_printf(text, " (%04Xh to %04llXh)", dump->segments[0].address,
                      (unsigned long long)dump_end(dump) - 1);
    }
    buffer_printf(text, ", but a dump of %s has ", settings->profile->id);
    for (size_t i = 0; i < sizes.count; i++) {
        buffer_printf(text, "%s%zu",
                      i == 0                ? ""
                      : i + 1 < sizes.count ? ", "
                                            : " or ",
                      sizes.bytes[i]);
    }
    const Candidates others = fit_candidates(dump, &(SettingList){0});
    if (others.count > 0) {
        buffer_append_text(text, "; the size fits --board ");
        candidates_format(&others, text);
    }
}

static bool refuse_size(const Dump *dump, const Settings *settings, Quality quality, Report *report)
{
    Buffer text = {0};
    uint32_t window = 0;
    describe_misfit(dump, settings, &text);
    if (quality == FIT_PART) {
        buffer_append_text(&text, "; if it is cut short, --partial shows what there is");
    } else if (settings->profile->chip == CHIP_K7029 && fit_find_window(dump, &window)) {
        buffer_printf(&text, "; it looks like a memory image with the board at --base %04Xh",
                      window);
    } else if (setting_applies(SET_CARDS, settings->profile)) {
        buffer_append_text(&text, "; for cascaded cards or other memory, give --cards or --memory");
    } else {
        buffer_append_text(&text, "; if it is a larger memory image, give the address with --base");
    }
    report_error(report, STATUS_FAILED, "%s", buffer_text(&text));
    buffer_free(&text);
    return false;
}

/* Owners dump a K7029's characters and colours and skip the unused RAM between them. */
static bool skips_only_unused(const Dump *dump, const Settings *settings, Placement placement)
{
    if (settings->profile->chip != CHIP_K7029 || placement.memory_size != K7029_LARGE_WINDOW ||
        dump->segments[0].address != placement.address) {
        return false;
    }
    const size_t cells = (size_t)settings->k7029.grid->columns * settings->k7029.grid->rows;
    for (size_t i = 1; i < dump->count; i++) {
        const uint64_t gap = segment_end(&dump->segments[i - 1]) - placement.address;
        const uint32_t resumed = dump->segments[i].address - placement.address;
        const bool one_lost_line = resumed - gap <= 32;
        if (gap < cells || one_lost_line ||
            (resumed != REGISTERS && resumed != K7029_SMALL_WINDOW)) {
            return false;
        }
    }
    return true;
}

bool fit_dump(const Dump *dump, const Settings *settings, bool partial, Memory *memory,
              uint32_t *origin, Report *report)
{
    const Placement placement = place(dump, settings);
    *origin = placement.address;
    if (placement.quality == FIT_NONE || (placement.quality == FIT_PART && !partial)) {
        return refuse_size(dump, settings, placement.quality, report);
    }
    if (!partial && !skips_only_unused(dump, settings, placement)) {
        if (!dump_extract(dump, placement.address, placement.size, false, memory, report)) {
            return false;
        }
        if (placement.size == placement.memory_size) {
            return true;
        }
        memory_free(memory);
    }
    const bool size_unknown =
        settings->profile->chip == CHIP_UPD7220 && settings->upd7220.size_auto;
    if (placement.quality == FIT_LOOSE && !settings->base_given && !size_unknown) {
        Buffer text = {0};
        describe_misfit(dump, settings, &text);
        WARN(report, "%s; it is taken as the start of display memory", buffer_text(&text));
        buffer_free(&text);
    }
    return dump_extract(dump, placement.address, placement.memory_size, true, memory, report);
}
