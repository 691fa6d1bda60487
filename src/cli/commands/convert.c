#include <string.h>
#include <sys/stat.h>

#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "formats/base/file.h"
#include "formats/image/tiff_file.h"

static bool is_folder(const char *path)
{
    struct stat status;
    return path[strlen(path) - 1] == '/' ||
           (!file_is_standard_stream(path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

static bool add_pages(const SourceOptions *options, const char *path, const Output *output,
                      TiffStream *stream, Report *report)
{
    Source source;
    Pages pages = {0};
    bool done = source_open(options, &path, 1, &source, report) &&
                output_pictures(&source, &output->edits, &pages, report);
    for (size_t i = 0; done && i < pages.count; i++) {
        done = tiff_file_add(stream, &pages.images[i]);
    }
    pages_free(&pages);
    source_free(&source);
    return done;
}

static bool collect_in_tiff(const SourceOptions *options, const Output *output, Report *report)
{
    const Arguments *arguments = options->arguments;
    Buffer file = {0};
    TiffStream *stream = tiff_file_begin(&file, report);
    bool done = stream != NULL;
    for (size_t i = 0; done && i < arguments->operand_count; i++) {
        done = add_pages(options, arguments->operands[i], output, stream, report);
    }
    done = stream != NULL && tiff_file_end(stream) && done &&
           file_write(output->path, buffer_bytes(&file), report);
    buffer_free(&file);
    return done;
}

/* Whether the operands are a K7029's two RAMs or cascaded cards, and not screens of their own. */
static bool operands_are_parts(const SourceOptions *options, OutputKind kind)
{
    const Arguments *arguments = options->arguments;
    const size_t count = arguments->operand_count;
    Report quiet = {0};
    Settings settings;
    if (!settings_resolve(&options->given, &settings, &quiet) ||
        !parts_are_possible(count, &settings)) {
        return false;
    }
    if (kind != OUTPUT_TIFF) { /* nothing else could be meant */
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        struct stat status; /* a pipe cannot be looked at and read again */
        if (stat(arguments->operands[i], &status) != 0 || !S_ISREG(status.st_mode)) {
            return false;
        }
    }
    Source source;
    const bool parts = source_open(options, arguments->operands, count, &source, &quiet) &&
                       parts_are_evident(source.dumps, &settings);
    source_free(&source);
    return parts;
}

static bool names_cascading_board(const SourceOptions *options)
{
    Report quiet = {0};
    Settings settings;
    return settings_resolve(&options->given, &settings, &quiet) &&
           setting_applies(SET_CARDS, settings.profile);
}

static bool convert_to_file(const SourceOptions *options, const Output *output, Report *report)
{
    const Arguments *arguments = options->arguments;
    if (!source_options_check_output(arguments, output->path, report)) {
        return false;
    }
    if (arguments->operand_count > 1 && !operands_are_parts(options, output->kind)) {
        return output->kind == OUTPUT_TIFF
                   ? collect_in_tiff(options, output, report)
                   : FAIL_USAGE(report, SEVERAL_INPUTS_ADVICE "%s",
                                names_cascading_board(options) ? "; cascaded cards need --cards N"
                                                               : "");
    }
    Source source;
    const bool done =
        source_open(options, arguments->operands, arguments->operand_count, &source, report) &&
        output_write(&source, output, report);
    source_free(&source);
    return done;
}

/* These change only what is drawn. Ignoring one would pass the bytes off as changed. */
static bool check_drawing_options(const Arguments *arguments, OutputKind kind, Report *report)
{
    static const struct {
        Setting setting;
        bool changes_text;
    } drawing[] = {
        {SET_PALETTE, false},     {SET_INVERT, false}, {SET_BIT_ORDER, false},
        {SET_DOT_SHAPE, false},   {SET_VLT, false},    {SET_MONITOR, false},
        {SET_PLANE_ORDER, false}, {SET_PAGE, false},   {SET_SCROLL, false},
        {SET_BOTTOM_UP, false},   {SET_PHASE, true},   {SET_NO_CURSOR, true},
    };
    const bool bytes = kind == OUTPUT_BIN || kind == OUTPUT_HEX;
    const bool text = kind == OUTPUT_TEXT || kind == OUTPUT_ANSI;
    for (size_t i = 0; i < COUNT_OF(drawing); i++) {
        if ((bytes || (text && !drawing[i].changes_text)) &&
            !arguments_refuse(
                arguments, setting_name(drawing[i].setting),
                bytes ? "to .bin and .hex, which keep the memory as it is" : "to text", report)) {
            return false;
        }
    }
    return true;
}

static bool check_usage(const SourceOptions *options, const Output *output, bool folder,
                        Report *report)
{
    const Arguments *arguments = options->arguments;
    const bool several = arguments->operand_count > 1;
    /* A mistake is told once and as wrong usage, and not as a failure of each input. */
    const bool check_board = (several || folder) && arguments_has(arguments, "board");
    Settings settings;
    return output_check_options(arguments, output_is_picture(output->kind),
                                output->kind == OUTPUT_APNG, report) &&
           check_drawing_options(arguments, output->kind, report) &&
           (!several || arguments_refuse(arguments, "with", "to several inputs", report)) &&
           (!check_board || (settings_resolve(&options->given, &settings, report) &&
                             output_check_board(output->kind, settings.profile, report)));
}

static bool run(const Arguments *arguments, Report *report)
{
    const char *path = arguments_value(arguments, "output");
    if (arguments->operand_count == 0 || path == NULL) {
        return FAIL_USAGE(report, "%s", path == NULL ? "name the output with -o" : "name an input");
    }
    const bool folder = is_folder(path);
    Output output;
    SourceOptions options = {0};
    const bool done = output_parse(arguments, folder ? NULL : path, &output, report) &&
                      source_options_parse(arguments, &options, report) &&
                      check_usage(&options, &output, folder, report) &&
                      (folder ? batch_convert(&options, &output, path, report)
                              : convert_to_file(&options, &output, report));
    source_options_free(&options);
    return done;
}

static const Option own_options[] = {
    {"output", "FILE|FOLDER/", .letter = 'o', .help = "where to write; - is standard output"},
    OUTPUT_KIND_OPTIONS,
};

static const OptionGroup output_options = {"Output", own_options, COUNT_OF(own_options)};

const Command convert_command = {
    .name = "convert",
    .summary = "turn a dump, capture, picture or printout into a file",
    .usages = (const char *const[]){"[options] INPUT... -o OUTPUT", NULL},
    .description =
        "Reads a raw dump, Intel HEX, S-records, a monitor's log, a capture file, the agent's disk "
        "file, PNG, TIFF or ESC/P, recognised by content. Writes PNG, TIFF, a capture file, raw "
        "bytes, Intel HEX, or a K7029's text. By default one dot is one pixel.\n"
        "Several inputs go into a folder, or become the pages of one TIFF. Several pages written "
        "as PNG become NAME-0.png, NAME-1.png and so on. An input is never overwritten.",
    .groups =
        (const OptionGroup *const[]){&output_options, SOURCE_OPTION_GROUPS, &picture_options, NULL},
    .examples =
        (const char *const[]){"hardcopy convert --board crt3 --aspect crt3.bin -o round.png",
                              "hardcopy convert p4.hcap --monitor ttl -o ttl.tif",
                              "hardcopy convert --board k7029 k7029.bin --to ansi -o -", NULL},
    .run = run,
};
