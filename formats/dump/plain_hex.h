/* Reading lines of hexadecimal bytes without addresses, as from xxd -p or od -An -v -t x1. */
#pragma once

#include "formats/dump/collector.h"

/* For the log reader. */
size_t plain_hex_count_lines(Bytes file, size_t enough);
MUST_CHECK bool plain_hex_read(Bytes file, Collector *collector, Report *report);
