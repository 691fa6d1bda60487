/* The things that `capture` can do, one file each. */
#pragma once

#include "cli/link_options.h"
#include "cli/source.h"

/* Reads the screen through the agent. */
MUST_CHECK bool capture_screen(const SourceOptions *options, const LinkChoice *link,
                               Report *report);

/* --probe and --calibrate; or, without them and without a board, only --stop-agent. */
MUST_CHECK bool capture_examine(const SourceOptions *options, const LinkChoice *link,
                                Report *report);

/* --listen */
MUST_CHECK bool capture_printout(const SourceOptions *options, const LinkChoice *link,
                                 Report *report);
