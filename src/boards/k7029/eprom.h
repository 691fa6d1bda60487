/* Finding the character generator in what an EPROM programmer read.
 *
 * Few programmers know the 1 KiB type, so images are often of a larger one: mirrored, or with
 * FFh round the data. */
#pragma once

#include "boards/k7029/chargen.h"
#include "formats/base/buffer.h"

/* "A51", "A52" or "A53". */
const char *eprom_socket(size_t index);

/* These two take a whole file in any wrapping: one EPROM, or all three joined. */
MUST_CHECK bool eprom_read_one(Bytes file, uint8_t eprom[CHARGEN_EPROM_SIZE], Report *report);
MUST_CHECK bool eprom_read_joined(Bytes file, Chargen *chargen, Report *report);
