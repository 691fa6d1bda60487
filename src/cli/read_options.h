/* What a running board is to be read as: shared by `capture` and `agent --to-disk`. */
#pragma once

#include "boards/reader.h"
#include "cli/arguments.h"

/* The rows for an option table. */
/* clang-format off */
#define READ_OPTIONS \
    {"shown-page", "N", .help = "the EF9366 page to select again after reading a --page"}, \
    {"allow-blank", NULL, .help = "accept a screen whose bytes are all the same"}, \
    {"force", NULL, .help = "skip the strictest checks that the board is there; be sure of --base"}
/* clang-format on */

typedef struct {
    SettingList stored; /* for the capture file */
    Settings settings;
    ReadTarget target; /* points to `settings` */
    ReadPlan plan;
} Reading;

/* Free `stored` in any case. */
MUST_CHECK bool read_options_parse(const Arguments *arguments, const SettingList *given,
                                   Reading *reading, Report *report);
