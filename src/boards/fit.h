/* From a dump as its owner made it to a board's memory image. */
#pragma once

#include "boards/settings.h"
#include "formats/dump/dump.h"

enum { MOST_CANDIDATES = 32 };

typedef struct {
    const Profile *profiles[MOST_CANDIDATES];
    size_t count;
} Candidates;

static inline uint64_t dump_end(const Dump *dump)
{
    return segment_end(&dump->segments[dump->count - 1]);
}

/* The boards that the dump's size suits and to which the `given` settings apply. */
Candidates fit_candidates(const Dump *dump, const SettingList *given);
void candidates_format(const Candidates *candidates, Buffer *out);

/* Where a K7029's large window lies in a larger dump, if exactly one place looks like it. */
bool fit_find_window(const Dump *dump, uint32_t *address);

/* Drops padding, or takes the board's part of a larger memory image. `origin` is the dump's
 * address of the memory image's first byte. Without `partial`, a hole or a size that cannot hold
 * the picture is an error. */
MUST_CHECK bool fit_dump(const Dump *dump, const Settings *settings, bool partial, Memory *memory,
                         uint32_t *origin, Report *report);

/* For a board on ports, a small --base is its port, which says nothing about a dump. */
bool fit_base_is_address(const Settings *settings);

/* Whether the dump is `size` bytes, but for padding. */
bool fit_is_size(const Dump *dump, size_t size);

/* For a font or a table, part of which is of no use: takes --partial out of the error's remedies.
 * Returns false. */
bool fit_drop_partial_advice(Report *report);
