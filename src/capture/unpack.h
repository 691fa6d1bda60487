/* A run's rows out of its payload, which may still be arriving. agent/pack.asm is the other half.
 */
#pragma once

#include "capture/protocol.h"

enum { MODEL_RANKS = 4 };

typedef struct {
    uint8_t recent[256][MODEL_RANKS]; /* the bytes last seen in each context, newest first */
} PackModel;

typedef struct {
    Coding coding;
    uint16_t row_bytes;
    size_t bit; /* of the payload, where the next row starts */
    PackModel model;
    uint8_t row[SCRIPT_MOST_ROW_BYTES]; /* the last one unpacked */
} Unpacker;

void unpack_begin(Unpacker *unpacker, Coding coding, uint16_t row_bytes);

/* The next row, or its CRC in a run of hashes; empty if `payload` does not hold it whole. The
 * payload's last byte is left alone, since it may be the run's outcome. */
Bytes unpack_row(Unpacker *unpacker, Bytes payload);

/* The most that a run's payload can have. */
size_t unpack_most_bytes(Coding coding, uint16_t row_bytes, size_t rows);
