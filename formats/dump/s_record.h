/* Reading Motorola S-records: "S", type, count, address, data, checksum. */
#pragma once

#include "formats/dump/collector.h"

/* For dump_detect and dump_read. */
size_t s_record_count_lines(Bytes file, size_t enough);
MUST_CHECK bool s_record_read(Bytes file, Collector *collector, Report *report);
