#include "cli/source.h"

#include <strings.h>

#include "boards/decode.h"
#include "boards/ef9366/ef9366.h"
#include "boards/family.h"
#include "boards/fit.h"
#include "boards/setting_values.h"
#include "capture/disk_file.h"
#include "cli/picture_options.h"
#include "formats/base/file.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"
#include "printers/crt3.h"

static bool resolve(Source *source, Report *report)
{
    return settings_resolve(&source->capture.settings, &source->settings, report);
}

static bool prepare(Source *source, Report *report)
{
    source->has_board = decode_prepare(&source->settings, &source->capture.memory, report);
    return source->has_board;
}

static bool forget_settings(const Arguments *arguments, SettingList *stored, Report *report)
{
    const char *name = NULL;
    for (size_t i = 0; (name = arguments_nth_value(arguments, "forget", i)) != NULL; i++) {
        size_t setting = 0;
        if (!names_choose(setting_names(), "setting", name, &setting, report)) {
            return false;
        }
        setting_list_remove(stored, (Setting)setting);
    }
    return true;
}

/* The owner may have named the wrong variant of a board when capturing. */
static bool change_board(const char *id, const Profile *old, SettingList *stored, Report *report)
{
    const Profile *profile = NULL;
    if (!profile_find(id, &profile, report)) {
        return false;
    }
    if (profile->chip != old->chip) {
        return FAIL_USAGE(report,
                          "was captured from %s, whose chip %s does not have; leave out "
                          "--board",
                          old->id, profile->id);
    }
    for (Setting each = 0; each < SETTING_COUNT; each++) {
        if (!setting_applies(each, profile)) {
            setting_list_remove(stored, each);
        }
    }
    return true;
}

static bool apply_stored_settings(Source *source, Report *report)
{
    const SourceOptions *options = source->options;
    SettingList *stored = &source->capture.settings;
    const char *board = options->given.values[SET_BOARD];
    if (!resolve(source, report)) {
        return FAIL(report, "the stored settings are not valid here: %s", report->message);
    }
    return forget_settings(options->arguments, stored, report) &&
           (board == NULL || change_board(board, source->settings.profile, stored, report)) &&
           setting_list_override(stored, &options->given, report) && resolve(source, report) &&
           prepare(source, report);
}

bool source_adopt(Source *source, Capture *capture, Report *report)
{
    source->kind = INPUT_HCAP;
    source->capture = *capture;
    *capture = (Capture){0};
    return apply_stored_settings(source, report);
}

bool source_board_prints_itself(const char *id)
{
    return strcasecmp(id, "crt3") == 0;
}

static bool read_crt3_printout(Source *source, Bytes file, Report *report)
{
    Image screen = {0};
    const bool done =
        setting_list_override(&source->capture.settings, &source->options->given, report) &&
        resolve(source, report) && crt3_read(file, &screen, report) &&
        ef9366_memory_of(&screen, &source->capture.memory, report) && prepare(source, report);
    image_free(&screen);
    return done;
}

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
               apply_stored_settings(source, report);
    }
    if (source->kind == INPUT_ESCP && board != NULL && source_board_prints_itself(board)) {
        return read_crt3_printout(source, file, report);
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

static bool choose_board(Source *source, Report *report)
{
    SettingList *list = &source->capture.settings;
    const unsigned long long size = dump_span(source->dumps);
    const Candidates candidates = fit_candidates(source->dumps, list);
    if (candidates.count == 1 && source->part_count == 1) {
        NOTE(report, "taken as --board %s, the only board that fits", candidates.profiles[0]->id);
        return setting_list_put(list, SET_BOARD, candidates.profiles[0]->id, report);
    }
    if (candidates.count == 0 || source->part_count > 1) {
        return FAIL(report,
                    "%s of %llu bytes does not tell its board; name it with --board (see "
                    "'hardcopy boards')",
                    source->dumps[0].title, size);
    }
    Buffer names = {0};
    candidates_format(&candidates, &names);
    report_error(report, STATUS_FAILED, "%llu bytes fit several boards; name one with --board: %s",
                 size, buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool fit(Source *source, Report *report)
{
    const bool partial = source->options->partial;
    SettingList *list = &source->capture.settings;
    Memory *memory = &source->capture.memory;
    if (!setting_list_override(list, &source->options->given, report) ||
        (!setting_given(list, SET_BOARD) && !choose_board(source, report)) ||
        !resolve(source, report)) {
        return false;
    }
    return (source->part_count > 1
                ? parts_join(source->dumps, source->part_names, source->part_count,
                             &source->settings, partial, memory, report)
                : fit_dump(source->dumps, &source->settings, partial, memory, &source->origin,
                           report)) &&
           prepare(source, report);
}

bool source_fit(Source *source, Report *report)
{
    return source->has_board || !input_is_dump(source->kind) || fit(source, report) ||
           FAIL_WITHIN(report, "%s", source->name);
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
