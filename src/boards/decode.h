/* From a memory image to pictures. */
#pragma once

#include "boards/settings.h"
#include "formats/dump/memory.h"

/* Settles the settings that depend on the data, such as --size auto. Call it once, first. */
MUST_CHECK bool decode_prepare(Settings *settings, const Memory *memory, Report *report);

/* Dots whose bytes are missing are an error that names the first one's address, counted from
 * `origin`; with `partial` they get a colour of their own instead. */
MUST_CHECK bool decode_pictures(const Settings *settings, const Memory *memory, uint32_t origin,
                                bool partial, Pages *pages, Report *report);

/* Adds the picture's two blink phases, which share one palette, and gives the length of each. */
MUST_CHECK bool decode_blinking(const Settings *settings, const Memory *memory, uint32_t origin,
                                bool partial, Pages *pages, uint16_t *phase_ms, Report *report);
