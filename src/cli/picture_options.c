#include "cli/picture_options.h"

#include <stdio.h>
#include <string.h>

#include "formats/base/limits.h"
#include "formats/base/number.h"

enum { MOST_SCALE = 64 };

static const Option options[] = {
    {"aspect", NULL, .help = "stretch to square pixels, so that a circle is round"},
    {"scale", "N", .help = "enlarge N times"},
    {"rotate", "none|cw|ccw|180", .help = "turn the picture"},
    {"crop", "WxH+X+Y", .help = "keep this part, counted in dots from the top left"},
    {"trim", NULL, .help = "cut off the blank border"},
};

enum { SHAPING_OPTIONS = 3 };

const OptionGroup picture_options = {"Picture", options, COUNT_OF(options)};
const OptionGroup cropping_options = {"Picture", options + SHAPING_OPTIONS,
                                      COUNT_OF(options) - SHAPING_OPTIONS};

static bool parse_crop(const char *text, Rectangle *area, Report *report)
{
    char size[64];
    const char *x = text + strcspn(text, "+");
    const char *y = *x != '\0' ? strchr(x + 1, '+') : NULL;
    (void)snprintf(size, sizeof size, "%.*s", (int)(x - text), text);
    const bool valid =
        number_parse_pair("--crop", size, LIMIT_SIDE, &area->width, &area->height, report) &&
        (*x == '\0' || (y != NULL && number_scan(x + 1, (size_t)(y - x - 1), &area->x) &&
                        number_scan(y + 1, strlen(y + 1), &area->y)));
    return valid || FAIL_USAGE(report, "--crop: write '%s' like 320x200+16+8", text);
}

bool picture_edits_parse(const Arguments *arguments, bool shaping, PictureEdits *edits,
                         Report *report)
{
    static const char *const rotations[] = {
        [ROTATE_NONE] = "none", [ROTATE_CW] = "cw", [ROTATE_CCW] = "ccw", [ROTATE_180] = "180"};
    const char *crop = arguments_value(arguments, "crop");
    size_t rotation = ROTATE_NONE;
    *edits = (PictureEdits){.trim = arguments_has(arguments, "trim"),
                            .square = shaping && arguments_has(arguments, "aspect"),
                            .scale = 1};
    const bool done =
        (crop == NULL || parse_crop(crop, &edits->crop, report)) &&
        (!shaping ||
         (arguments_choice(arguments, "rotate", NAMES_OF(rotations), &rotation, report) &&
          arguments_number(arguments, "scale", 1, MOST_SCALE, &edits->scale, report)));
    edits->rotation = (Rotation)rotation;
    return done;
}

static Rectangle enclosing(Rectangle one, Rectangle other)
{
    if (one.width == 0 || other.width == 0) {
        return one.width == 0 ? other : one;
    }
    const uint32_t x = MIN(one.x, other.x);
    const uint32_t y = MIN(one.y, other.y);
    return (Rectangle){x, y, MAX(one.x + one.width, other.x + other.width) - x,
                       MAX(one.y + one.height, other.y + other.height) - y};
}

/* Cuts the same area from all of the images. */
static bool trim(Image *images, size_t count, bool printout, Report *report)
{
    const Rgb background = printout ? (Rgb){255, 255, 255} : image_edge_colour(images);
    Rectangle area = {0};
    for (size_t i = 0; i < count; i++) {
        area = enclosing(area, image_content(&images[i], background));
    }
    if (area.width == 0) {
        WARN(report, "the picture is blank, so --trim leaves it whole");
    }
    for (size_t i = 0; i < count && area.width > 0; i++) {
        if (!image_crop(&images[i], area, report)) {
            return false;
        }
    }
    return true;
}

bool picture_edits_apply(const PictureEdits *edits, bool frames, bool printout, Pages *pages,
                         Report *report)
{
    bool done = true;
    for (size_t i = 0; done && i < pages->count && edits->crop.width > 0; i++) {
        done = image_crop(&pages->images[i], edits->crop, report) || FAIL_WITHIN(report, "--crop");
    }
    const size_t together = frames ? pages->count : 1;
    for (size_t i = 0; done && i < pages->count && edits->trim; i += together) {
        done = trim(&pages->images[i], together, printout, report);
    }
    for (size_t i = 0; done && i < pages->count; i++) {
        done = image_rotate(&pages->images[i], edits->rotation, report) &&
               ((edits->scale == 1 && !edits->square) ||
                image_scale(&pages->images[i], edits->scale, edits->square, report)) &&
               (frames || pages_check_size(pages, report));
    }
    return done;
}
