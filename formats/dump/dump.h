/* Dump files in any wrapping, read into runs of bytes with their addresses. */
#pragma once

#include "formats/dump/memory.h"

typedef enum { DUMP_RAW, DUMP_INTEL_HEX, DUMP_S_RECORD, DUMP_LOG } DumpKind;

typedef struct {
    uint32_t address;
    Bytes bytes;
} Segment;

typedef struct {
    DumpKind kind;
    const char *title; /* "Intel HEX", "xxd output" */
    Segment *segments; /* sorted, merged where they touch, at least one, none empty */
    size_t count;
    Buffer storage; /* private */
} Dump;

/* Closes the errors that `lenient` would turn into warnings. */
#define DUMP_PARTIAL_ADVICE ", or use --partial to take what is there"

/* Judges by content. Whatever is none of the text forms is raw. */
DumpKind dump_detect(Bytes file);

/* A raw dump is one segment at 0 that borrows `file`. With `lenient` (the user's --partial),
 * damaged lines and a missing end become warnings and holes. A failure leaves nothing to free. */
MUST_CHECK bool dump_read(Bytes file, DumpKind kind, bool lenient, Dump *dump, Report *report);

/* From the first address to past the last. */
uint64_t dump_span(const Dump *dump);

/* Creates `memory` from `size` bytes at `address`. A hole is an error that names its addresses,
 * or with `allow_holes` is marked in Memory.missing. */
MUST_CHECK bool dump_extract(const Dump *dump, uint32_t address, size_t size, bool allow_holes,
                             Memory *memory, Report *report);

/* Whether this is what CP/M or XMODEM leave after a file: up to 1 KiB of 1Ah or 00h. */
bool dump_is_padding(Bytes tail);

void dump_free(Dump *dump);

static inline uint64_t segment_end(const Segment *segment)
{
    return (uint64_t)segment->address + segment->bytes.size;
}
