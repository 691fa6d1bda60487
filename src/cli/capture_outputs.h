/* The files that a capture is written to. */
#pragma once

#include "cli/output.h"

enum { MOST_OUTPUTS = 8 };

typedef struct {
    Output outputs[MOST_OUTPUTS];
    size_t count;
    const Arguments *arguments;
} CaptureOutputs;

/* Also checks that each can be written, so that no capture is made in vain. `profile` may be NULL.
 */
MUST_CHECK bool capture_outputs_parse(const Arguments *arguments, const Profile *profile,
                                      CaptureOutputs *outputs, Report *report);

/* The first output's name with `kind` and `extension` in place of its own extension. If it is to be
 * `unused`, a number between the two makes it so. Check the buffer, and free it. */
Buffer capture_outputs_sibling(const CaptureOutputs *outputs, const char *kind,
                               const char *extension, bool unused);

/* Tries every output, and shows each failure. */
MUST_CHECK bool capture_outputs_write(const CaptureOutputs *outputs, Source *source,
                                      Report *report);
