#include "cli/input_kind.h"

#include "capture/disk_file.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"
#include "printers/escp_reader.h"

static const struct {
    const char *name;
    const char *title;
    bool (*has_signature)(Bytes file);
} kinds[INPUT_KIND_COUNT] = {
    [INPUT_RAW] = {"raw", "raw dump", NULL},
    [INPUT_INTEL_HEX] = {"hex", "Intel HEX", NULL},
    [INPUT_S_RECORD] = {"srec", "Motorola S-records", NULL},
    [INPUT_LOG] = {"log", "monitor log", NULL},
    [INPUT_HCAP] = {"hcap", "capture file", hcap_matches},
    [INPUT_AGENT_FILE] = {"disk", "screen saved to disk by the agent", disk_file_matches},
    [INPUT_PNG] = {"png", "PNG picture", png_file_matches},
    [INPUT_TIFF] = {"tiff", "TIFF picture", tiff_file_matches},
    [INPUT_ESCP] = {"escp", "ESC/P printout", NULL},
};

Names input_kind_names(void)
{
    return NAMES_OF(kinds);
}

const char *input_kind_title(InputKind kind)
{
    return kinds[kind].title;
}

InputKind input_kind_detect(Bytes file)
{
    for (InputKind kind = 0; kind < INPUT_KIND_COUNT; kind++) {
        if (kinds[kind].has_signature != NULL && kinds[kind].has_signature(file)) {
            return kind;
        }
    }
    /* Text first: a terminal's log has escape codes too. */
    const DumpKind dump = dump_detect(file);
    return dump == DUMP_RAW && escp_matches(file) ? INPUT_ESCP : (InputKind)dump;
}
