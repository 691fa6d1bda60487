/* Reading what DDT, SID, ZSID, DUMP, hexdump, xxd and od show, amid the rest of a session. */
#pragma once

#include "formats/dump/collector.h"

/* For dump_detect and dump_read. */
size_t log_count_lines(Bytes file, size_t enough);
MUST_CHECK bool log_read(Bytes file, Collector *collector, Report *report);
