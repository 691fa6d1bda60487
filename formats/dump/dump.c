#include "formats/dump/dump.h"

#include <inttypes.h>
#include <stdlib.h>

#include "formats/base/limits.h"
#include "formats/dump/intel_hex.h"
#include "formats/dump/log.h"
#include "formats/dump/s_record.h"
#include "formats/dump/text.h"

enum {
    XMODEM_BLOCK_MOST = 1024,
    DETECT_SAMPLE = 1024 * 1024,
    ENOUGH_LINES = 64, /* to stop looking */
    FEW_LINES = 4,     /* fewer may be chance in a noisy file */
};

typedef struct {
    DumpKind kind;
    const char *title;
    size_t (*count_lines)(Bytes file, size_t enough);
    bool (*read)(Bytes file, Collector *collector, Report *report);
} TextForm;

static const TextForm forms[] = {
    {DUMP_INTEL_HEX, "Intel HEX", intel_hex_count_lines, intel_hex_read},
    {DUMP_S_RECORD, "Motorola S-records", s_record_count_lines, s_record_read},
    {DUMP_LOG, "monitor log", log_count_lines, log_read},
};

DumpKind dump_detect(Bytes file)
{
    const TextQuality quality = text_quality(file);
    if (quality == TEXT_BINARY) {
        return DUMP_RAW;
    }
    const Bytes sample = {file.data, MIN(file.size, DETECT_SAMPLE)};
    DumpKind kind = DUMP_RAW;
    size_t best = quality == TEXT_NOISY && file.size >= XMODEM_BLOCK_MOST ? FEW_LINES - 1 : 0;
    for (size_t i = 0; i < COUNT_OF(forms) && best < ENOUGH_LINES; i++) {
        const size_t lines = forms[i].count_lines(sample, ENOUGH_LINES);
        if (lines > best) {
            best = lines;
            kind = forms[i].kind;
        }
    }
    return kind;
}

static bool read_text(Bytes file, const TextForm *form, bool lenient, Dump *dump, Report *report)
{
    Collector collector = {.title = form->title, .lenient = lenient};
    const bool done =
        form->read(file, &collector, report) && collector_finish(&collector, dump, report);
    collector_free(&collector);
    return done;
}

bool dump_read(Bytes file, DumpKind kind, bool lenient, Dump *dump, Report *report)
{
    *dump = (Dump){.kind = kind, .title = "raw dump"};
    if (file.size == 0) {
        return FAIL(report, "the file is empty; transfer it again");
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (forms[i].kind == kind) {
            return read_text(file, &forms[i], lenient, dump, report);
        }
    }
    dump->segments = malloc(sizeof *dump->segments);
    if (dump->segments == NULL) {
        return FAIL_MEMORY(report);
    }
    dump->segments[dump->count++] = (Segment){0, file};
    return true;
}

uint64_t dump_span(const Dump *dump)
{
    return segment_end(&dump->segments[dump->count - 1]) - dump->segments[0].address;
}

typedef struct {
    size_t count;
    uint64_t start, end; /* of the first */
} Holes;

static Holes find_holes(const Dump *dump, uint64_t start, uint64_t end)
{
    Holes holes = {0};
    for (size_t i = 0; i <= dump->count; i++) {
        const uint64_t from = i > 0 ? MAX(start, segment_end(&dump->segments[i - 1])) : start;
        const uint64_t to = i < dump->count ? MIN(end, dump->segments[i].address) : end;
        if (from < to && holes.count++ == 0) {
            holes.start = from;
            holes.end = to;
        }
    }
    return holes;
}

bool dump_extract(const Dump *dump, uint32_t address, size_t size, bool allow_holes, Memory *memory,
                  Report *report)
{
    *memory = (Memory){0};
    const uint64_t end = (uint64_t)address + size;
    if (size > LIMIT_INPUT_BYTES) {
        return FAIL(report,
                    "addresses %04" PRIX32 "h to %04" PRIX64 "h span more than the limit of %d "
                    "MiB; remove the stray records",
                    address, end - 1, LIMIT_INPUT_BYTES >> 20);
    }
    const Holes holes = find_holes(dump, address, end);
    if (holes.count > 0 && !allow_holes) {
        return FAIL(report,
                    "no data for %04" PRIX64 "h to %04" PRIX64
                    "h%s; dump that range again" DUMP_PARTIAL_ADVICE,
                    holes.start, holes.end - 1, holes.count > 1 ? ", and more holes follow" : "");
    }
    if (!memory_create(memory, size, holes.count > 0, report)) {
        return false;
    }
    for (size_t i = 0; i < dump->count; i++) {
        const Segment *segment = &dump->segments[i];
        const uint64_t from = MAX(address, segment->address);
        const uint64_t to = MIN(end, segment_end(segment));
        if (from < to) {
            memory_store(memory, from - address,
                         (Bytes){segment->bytes.data + (from - segment->address), to - from});
        }
    }
    return true;
}

bool dump_is_padding(Bytes tail)
{
    size_t fill = 0;
    while (fill < tail.size && (tail.data[fill] == 0 || tail.data[fill] == CPM_END_OF_TEXT)) {
        fill++;
    }
    return fill == tail.size && fill <= XMODEM_BLOCK_MOST;
}

void dump_free(Dump *dump)
{
    free(dump->segments);
    buffer_free(&dump->storage);
    *dump = (Dump){0};
}
