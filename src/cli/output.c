#include "cli/output.h"

#include <string.h>

#include "boards/decode.h"
#include "boards/k7029/k7029.h"
#include "cli/dump_output.h"
#include "formats/base/file.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"

/* The first name of a kind is its usual extension. */
static const struct {
    const char *name;
    OutputKind kind;
} kinds[] = {
    {"png", OUTPUT_PNG},   {"tif", OUTPUT_TIFF}, {"tiff", OUTPUT_TIFF}, {"apng", OUTPUT_APNG},
    {"hcap", OUTPUT_HCAP}, {"bin", OUTPUT_BIN},  {"raw", OUTPUT_BIN},   {"rom", OUTPUT_BIN},
    {"hex", OUTPUT_HEX},   {"txt", OUTPUT_TEXT}, {"text", OUTPUT_TEXT}, {"ans", OUTPUT_ANSI},
    {"ansi", OUTPUT_ANSI},
};

Names output_kind_names(void)
{
    return NAMES_OF(kinds);
}

const char *output_extension(OutputKind kind)
{
    size_t row = 0;
    while (kinds[row].kind != (kind == OUTPUT_APNG ? OUTPUT_PNG : kind)) {
        row++;
    }
    return kinds[row].name;
}

bool output_parse(const Arguments *arguments, const char *path, Output *output, Report *report)
{
    size_t row = 0;
    if (!arguments_choice(arguments, "to", NAMES_OF(kinds), &row, report)) {
        return false;
    }
    if (path != NULL && !file_is_standard_stream(path) && !arguments_has(arguments, "to") &&
        !names_find(NAMES_OF(kinds), file_extension(path), &row)) {
        return FAIL_USAGE(report,
                          "%s: the extension does not say what to write; use .png, .tif, .hcap, "
                          ".bin, .hex, .txt or .ans, or --to, or end a folder's name with /; "
                          "'hardcopy print' writes ESC/P",
                          path);
    }
    *output = (Output){.path = path, .kind = kinds[row].kind, .guard = name_guard_for(arguments)};
    if (output->kind == OUTPUT_PNG && arguments_has(arguments, "blink")) {
        output->kind = OUTPUT_APNG;
    }
    return picture_edits_parse(arguments, true, &output->edits, report);
}

bool output_check_options(const Arguments *arguments, bool picture, bool animation, Report *report)
{
    return (picture || arguments_refuse_group(arguments, &picture_options,
                                              "unless the output is a picture", report)) &&
           (animation ||
            arguments_refuse(arguments, "blink", "unless the output is a PNG", report));
}

bool output_check_board(OutputKind kind, const Profile *profile, Report *report)
{
    if ((kind == OUTPUT_TEXT || kind == OUTPUT_ANSI) && profile->chip != CHIP_K7029) {
        return FAIL_USAGE(report, "%s shows dots and not text; write a picture", profile->id);
    }
    return kind != OUTPUT_APNG || setting_applies(SET_PHASE, profile) ||
           FAIL_USAGE(report, "%s does not blink; write a still picture", profile->id);
}

bool output_pictures(Source *source, const PictureEdits *edits, Pages *pages, Report *report)
{
    return source_pictures(source, pages, report) &&
           (picture_edits_apply(edits, false, source_is_printout(source), pages, report) ||
            FAIL_WITHIN(report, "%s", source->name));
}

static bool encode_tiff(const Pages *pages, Buffer *out, Report *report)
{
    TiffStream *stream = tiff_file_begin(out, report);
    bool done = stream != NULL;
    for (size_t i = 0; done && i < pages->count; i++) {
        done = tiff_file_add(stream, &pages->images[i]);
    }
    return stream != NULL && tiff_file_end(stream) && done;
}

static bool write_pictures(Source *source, const Output *output, Report *report)
{
    Pages pages = {0};
    Buffer file = {0};
    bool done = output_pictures(source, &output->edits, &pages, report);
    if (output->kind == OUTPUT_TIFF) {
        done = done && encode_tiff(&pages, &file, report) &&
               file_write(output->path, buffer_bytes(&file), report);
    }
    for (size_t i = 0; done && output->kind == OUTPUT_PNG && i < pages.count; i++) {
        buffer_truncate(&file, 0);
        done = png_file_write(&pages.images[i], &file, report) &&
               page_file_write(output->path, i, pages.count, buffer_bytes(&file), output->guard,
                               report);
    }
    buffer_free(&file);
    pages_free(&pages);
    return done;
}

static bool encode_animation(const Source *source, const Output *output, Buffer *out,
                             Report *report)
{
    Pages phases = {0};
    uint16_t phase_ms = 0;
    const bool done = decode_blinking(&source->settings, &source->capture.memory, source->origin,
                                      source->options->partial, &phases, &phase_ms, report) &&
                      picture_edits_apply(&output->edits, true, false, &phases, report) &&
                      png_file_write_animation(phases.images, phases.count, phase_ms, out, report);
    pages_free(&phases);
    return done;
}

static bool encode_memory(const Source *source, const Output *output, Buffer *out, Report *report)
{
    if (output->kind == OUTPUT_BIN || output->kind == OUTPUT_HEX) {
        return dump_output_encode(source, output->kind == OUTPUT_HEX, out, report);
    }
    if (!output_check_board(output->kind, source->settings.profile, report)) {
        return false;
    }
    switch (output->kind) {
    case OUTPUT_APNG:
        return encode_animation(source, output, out, report);
    case OUTPUT_HCAP:
        return hcap_write(&source->capture, out, report);
    default:
        return k7029_text(&source->settings, &source->capture.memory, output->kind == OUTPUT_ANSI,
                          source->options->partial, out, report);
    }
}

bool output_write(Source *source, const Output *output, Report *report)
{
    if (output->kind == OUTPUT_PNG || output->kind == OUTPUT_TIFF) {
        return write_pictures(source, output, report);
    }
    if (!source->has_board && !input_is_dump(source->kind)) {
        return FAIL_USAGE(report, "%s: a %s holds no display memory; write a still .png or .tif",
                          source->name, source->kind == INPUT_ESCP ? "printout" : "picture");
    }
    const bool boardless = (output->kind == OUTPUT_BIN || output->kind == OUTPUT_HEX) &&
                           source->options->given.values[SET_BOARD] == NULL &&
                           source->part_count == 1;
    Buffer file = {0};
    const bool done =
        (boardless || source_fit(source, report)) &&
        (encode_memory(source, output, &file, report) || FAIL_WITHIN(report, "%s", source->name)) &&
        (output->kind == OUTPUT_HCAP ? file_write_durable
                                     : file_write)(output->path, buffer_bytes(&file), report);
    buffer_free(&file);
    return done;
}
