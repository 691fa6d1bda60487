/* A source's bytes as a raw or an Intel HEX file: the board's memory image if there is a board,
 * and otherwise all that the dump holds. */
#pragma once

#include "cli/source.h"

MUST_CHECK bool dump_output_encode(const Source *source, bool as_hex, Buffer *out, Report *report);
