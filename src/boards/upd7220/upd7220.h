/* The NEC uPD7220 and its clone U82720.
 *
 * Display memory is 16-bit words. EAD is a word's address, dAD a dot's place in it, and the pitch
 * the words from one line to the next. A packed board keeps all planes in each word: with B dots
 * a word, plane p of a dot is bit p * B + dAD. A planar board keeps one plane after the other.
 * The memory image is the words from EAD 0 upwards, low byte first, card after card.
 *
 * Not decoded: the zoom factor, and character and mixed display modes. */
#pragma once

#include "boards/family.h"

extern const Family upd7220_family;
extern const Reader upd7220_reader;

static inline unsigned upd7220_planes(const Settings *settings)
{
    return settings->profile->upd7220.planes * settings->upd7220.cards;
}

static inline unsigned upd7220_planes_a_word(const Profile *profile)
{
    return profile->upd7220.plane_words != 0 ? 1 : profile->upd7220.planes;
}

static inline unsigned upd7220_dots_a_word(const Profile *profile)
{
    return 16 / upd7220_planes_a_word(profile);
}

/* Whether the colours pass through a video look-up table. */
bool upd7220_uses_vlt(const Settings *settings);

bool upd7220_applies(Setting setting, const Profile *profile);
MUST_CHECK bool upd7220_resolve(const SettingList *list, Settings *settings, Report *report);
MUST_CHECK bool upd7220_find_size(Settings *settings, const Memory *memory, Report *report);
MUST_CHECK bool upd7220_decode(Canvas *canvas, Pages *pages, Report *report);
