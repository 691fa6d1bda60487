/* The options that change a picture's geometry after it is decoded. */
#pragma once

#include "cli/arguments.h"
#include "formats/image/transform.h"

/* `print` lists only the second, since it scales and turns for the paper by itself. */
extern const OptionGroup picture_options, cropping_options;

typedef struct {
    Rectangle crop; /* empty for none */
    bool trim, square;
    Rotation rotation;
    uint32_t scale;
} PictureEdits;

/* Without `shaping`, only the cropping options are read. */
MUST_CHECK bool picture_edits_parse(const Arguments *arguments, bool shaping, PictureEdits *edits,
                                    Report *report);

/* Crops, trims, turns and scales, in that order. `frames` says that the pages are one animation,
 * and `printout` that white is paper, whatever the edge shows. */
MUST_CHECK bool picture_edits_apply(const PictureEdits *edits, bool frames, bool printout,
                                    Pages *pages, Report *report);
