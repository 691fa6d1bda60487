/* The font that `hardcopy font` is given: EPROM images, a plain sheet, BDF or the built-in one. */
#pragma once

#include "cli/arguments.h"
#include "cli/chargen_files.h"

typedef struct {
    ChargenFiles files; /* none for the built-in font */
    CellShape cell;
    bool from_eproms;
    Chargen chargen;
} FontInput;

/* Follows the operands, --builtin, --grid and --invert. Free `files` whether or not this succeeds.
 */
MUST_CHECK bool font_input_read(const Arguments *arguments, FontInput *input, Report *report);
