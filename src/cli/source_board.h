/* How a source comes by its board, settings and memory image. These two are for source.c;
 * source_fit and source_adopt are in source.h. */
#pragma once

#include "cli/source.h"

/* For a capture that has just been read: puts the command line's settings on top of its own. */
MUST_CHECK bool source_apply_stored_settings(Source *source, Report *report);

MUST_CHECK bool source_read_crt3_printout(Source *source, Bytes file, Report *report);
