#include "cli/source.h"

#include <strings.h>

#include "boards/decode.h"
#include "boards/family.h"
#include "boards/setting_values.h"
#include "capture/disk_file.h"
#include "cli/picture_options.h"
#include "cli/source_board.h"
#include "formats/base/file.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"
#include "printers/crt3.h"

static bool keep_named_page(Source *source, Report *report)
{
    const SettingList *given = &source->options->given;
    Pages *pages = &source->pages;
    uint32_t page = 0;
    if (!setting_given(given, SET_PAGE) || strcasecmp(given->values[SET_PAGE], "all") == 0) {
        return true;
    }
    if (!setting_number(given, SET_PAGE, 0, UINT32_MAX, &page, report)) {
        return false;
    }
    if (page >= pages->count) {
        return FAIL(report, "has no page %u, only 0 to %zu; change --page", page, pages->count - 1);
    }
    Image kept = pages->images[page];
    pages->images[page].pixels = NULL;
    pages_free(pages);
    return pages_add(pages, &kept, report);
}

static bool read_pictures(Source *source, Bytes file, Report *report)
{
    const SourceOptions *options = source->options;
    const Setting stray = board_options_first(&options->given, SET_PAGE);
    if (stray != SETTING_COUNT) {
        return FAIL_USAGE(
            report,
            "--%s does not apply to this %s; leave it out, or give --from raw if it is a dump",
            setting_name(stray), input_kind_title(source->kind));
    }
    if (source->kind == INPUT_ESCP && crt3_matches(file)) {
        NOTE(report, "this is the CRT3's own hardcopy; --board crt3 recovers the exact screen");
    }
    Image image;
    const bool done = source->kind == INPUT_ESCP
                          ? escp_read(file, options->head, &source->pages, report)
                      : source->kind == INPUT_TIFF
                          ? tiff_file_read(file, options->colours, &source->pages, report)
                          : png_file_read(file, options->colours, &image, report) &&
                                pages_add(&source->pages, &image, report);
    return done && keep_named_page(source, report);
}

/* Display memory can hold any bytes, so an exact size counts for more than stray escape codes. */
static bool is_dump_of_named_board(const SourceOptions *options, Bytes file)
{
    Report quiet = {0};
    Settings settings;
    if (!settings_resolve(&options->given, &settings, &quiet) || crt3_matches(file)) {
        return false;
    }
    const DumpSizes sizes = family_of(settings.profile)->dump_sizes(&settings);
    return dump_sizes_include(&sizes, file.size);
}

static bool check_options_apply(const Source *source, Report *report)
{
    const Arguments *arguments = source->options->arguments;
    const InputKind kind = source->kind;
    const bool stored = kind == INPUT_HCAP || kind == INPUT_AGENT_FILE;
    return (kind == INPUT_ESCP ||
            arguments_refuse(arguments, "pins", "to anything but a printout", report)) &&
           (stored || arguments_refuse(arguments, "forget", "to anything but a capture", report)) &&
           (stored || input_is_dump(kind) ||
            arguments_refuse(arguments, "partial", "to a picture or a printout", report)) &&
           (input_is_dump(kind) ||
            arguments_refuse(arguments, "with", "to anything but a dump", report));
}

static bool unwrap(Source *source, Bytes file, Report *report)
{
    const SourceOptions *options = source->options;
    const char *board = options->given.values[SET_BOARD];
    if (file.size == 0) {
        return FAIL(report, "the file is empty; make the dump or copy again");
    }
    source->kind = options->kind != INPUT_KIND_COUNT ? options->kind : input_kind_detect(file);
    if (options->kind == INPUT_KIND_COUNT && source->kind == INPUT_ESCP &&
        is_dump_of_named_board(options, file)) {
        source->kind = INPUT_RAW;
    }
    if (!check_options_apply(source, report)) {
        return false;
    }
    if (input_is_dump(source->kind)) {
        return dump_read(file, (DumpKind)source->kind, options->partial, source->dumps, report);
    }
    if (source->kind == INPUT_HCAP || source->kind == INPUT_AGENT_FILE) {
        return (source->kind == INPUT_HCAP ? hcap_read : disk_file_read)(
                   file, options->partial, &source->capture, report) &&
               source_apply_stored_settings(source, report);
    }
    if (source->kind == INPUT_ESCP && board != NULL && source_board_prints_itself(board)) {
        return source_read_crt3_printout(source, file, report);
    }
    return read_pictures(source, file, report);
}

bool source_unwrap(Source *source, Buffer *file, Report *report)
{
    source->files[0] = *file;
    source->part_names[0] = source->name;
    source->part_count = 1;
    *file = (Buffer){0};
    return unwrap(source, buffer_bytes(&source->files[0]), report) ||
           FAIL_WITHIN(report, "%s", source->name);
}

static bool add_part(Source *source, const char *path, Report *report)
{
    if (source->part_count == MOST_PARTS) {
        return FAIL_USAGE(report, "a screen has at most %d parts", MOST_PARTS);
    }
    if (!input_is_dump(source->kind)) {
        return FAIL_USAGE(report, SEVERAL_INPUTS_ADVICE);
    }
    source->part_names[source->part_count] = path;
    Buffer *file = &source->files[source->part_count];
    Dump *dump = &source->dumps[source->part_count++];
    if (!file_read(path, file, report)) {
        return false;
    }
    const Bytes bytes = buffer_bytes(file);
    const InputKind named = source->options->kind;
    return dump_read(bytes, input_is_dump(named) ? (DumpKind)named : dump_detect(bytes),
                     source->options->partial, dump, report) ||
           FAIL_WITHIN(report, "%s", path);
}

bool source_open(const SourceOptions *options, const char *const *paths, size_t count,
                 Source *source, Report *report)
{
    *source = (Source){.options = options,
                       .name = file_is_standard_stream(paths[0]) ? "standard input" : paths[0]};
    report->subject = source->name;
    Buffer file = {0};
    bool done = file_read(paths[0], &file, report) && source_unwrap(source, &file, report);
    buffer_free(&file);
    for (size_t i = 1; done && i < count; i++) {
        done = add_part(source, paths[i], report);
    }
    const char *path = NULL;
    for (size_t i = 0; done && (path = arguments_nth_value(options->arguments, "with", i)); i++) {
        done = add_part(source, path, report);
    }
    return done;
}

bool source_pictures(Source *source, Pages *pages, Report *report)
{
    if (!source_fit(source, report)) {
        return false;
    }
    bool done = !source->has_board ||
                decode_pictures(&source->settings, &source->capture.memory, source->origin,
                                source->options->partial, pages, report);
    for (size_t i = 0; done && i < source->pages.count; i++) {
        Image *image = &source->pages.images[i];
        Image copy = *image;
        done = (!source->read_again || image_copy(image, &copy, report)) &&
               pages_add(pages, &copy, report);
        image->pixels = source->read_again ? image->pixels : NULL;
    }
    return done || FAIL_WITHIN(report, "%s", source->name);
}

void source_free(Source *source)
{
    for (size_t i = 0; i < source->part_count; i++) {
        dump_free(&source->dumps[i]);
        buffer_free(&source->files[i]);
    }
    source->part_count = 0;
    capture_free(&source->capture);
    pages_free(&source->pages);
}

bool source_load_pictures(const Arguments *arguments, const char *path, Pages *pages,
                          Report *report)
{
    SourceOptions options;
    PictureEdits edits;
    Source source = {0};
    bool done = source_options_parse(arguments, &options, report) &&
                picture_edits_parse(arguments, false, &edits, report);
    options.colours = COLOURS_REDUCE;
    done = done && source_open(&options, &path, 1, &source, report) &&
           source_pictures(&source, pages, report) &&
           picture_edits_apply(&edits, false, source_is_printout(&source), pages, report);
    source_free(&source);
    source_options_free(&options);
    return done;
}
