/* The kinds of input file, and how content tells them apart. */
#pragma once

#include "formats/base/names.h"
#include "formats/dump/dump.h"

typedef enum {
    INPUT_RAW = DUMP_RAW,
    INPUT_INTEL_HEX = DUMP_INTEL_HEX,
    INPUT_S_RECORD = DUMP_S_RECORD,
    INPUT_LOG = DUMP_LOG,
    INPUT_HCAP,
    INPUT_AGENT_FILE,
    INPUT_PNG,
    INPUT_TIFF,
    INPUT_ESCP,
    INPUT_KIND_COUNT
} InputKind;

/* What --from calls them. */
Names input_kind_names(void);
const char *input_kind_title(InputKind kind);
InputKind input_kind_detect(Bytes file);

static inline bool input_is_dump(InputKind kind)
{
    return kind <= INPUT_LOG;
}
