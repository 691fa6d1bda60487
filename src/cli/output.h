/* Writing a source as a file of any kind. */
#pragma once

#include "cli/page_files.h"
#include "cli/picture_options.h"
#include "cli/source.h"

typedef enum {
    OUTPUT_PNG,
    OUTPUT_TIFF,
    OUTPUT_APNG,
    OUTPUT_HCAP,
    OUTPUT_BIN,
    OUTPUT_HEX,
    OUTPUT_TEXT,
    OUTPUT_ANSI,
    OUTPUT_KIND_COUNT
} OutputKind;

/* The rows for an option table. */
/* clang-format off */
#define OUTPUT_KIND_OPTIONS \
    {"to", "KIND", .help = "png, tiff, apng, hcap, bin, hex, txt or ansi (default: by extension)"}, \
    {"blink", NULL, .help = "make a PNG animated, blinking at the board's rate"}
/* clang-format on */

typedef struct {
    const char *path;
    OutputKind kind;
    PictureEdits edits;
    NameGuard guard; /* for numbered pages */
} Output;

/* The kind from --to, or else from the extension; PNG if `path` is NULL. */
MUST_CHECK bool output_parse(const Arguments *arguments, const char *path, Output *output,
                             Report *report);
Names output_kind_names(void);
const char *output_extension(OutputKind kind);

static inline bool output_is_picture(OutputKind kind)
{
    return kind <= OUTPUT_APNG;
}

/* A usage error for options that need a picture, or an animation, where no output is one. */
MUST_CHECK bool output_check_options(const Arguments *arguments, bool picture, bool animation,
                                     Report *report);

/* A usage error if the board cannot give this kind. */
MUST_CHECK bool output_check_board(OutputKind kind, const Profile *profile, Report *report);

/* The source's pictures, edited. */
MUST_CHECK bool output_pictures(Source *source, const PictureEdits *edits, Pages *pages,
                                Report *report);

/* Several pages make one TIFF, or NAME-0.png, NAME-1.png and so on. */
MUST_CHECK bool output_write(Source *source, const Output *output, Report *report);
