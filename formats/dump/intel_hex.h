/* Intel HEX, in and out. A record is ":", count, address, type, data, checksum. */
#pragma once

#include "formats/dump/collector.h"

/* HEX_CPM is for CP/M's PIP and LOAD: no extended records, CR LF, and a closing ^Z. */
typedef enum { HEX_STANDARD, HEX_CPM } HexStyle;

/* With HEX_CPM the segments must lie below 10000h. */
void intel_hex_write(const Segment *segments, size_t count, HexStyle style, Buffer *out);

/* For dump_detect and dump_read. */
size_t intel_hex_count_lines(Bytes file, size_t enough);
MUST_CHECK bool intel_hex_read(Bytes file, Collector *collector, Report *report);
