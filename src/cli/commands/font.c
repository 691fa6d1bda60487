#include <string.h>
#include <sys/stat.h>

#include "boards/k7029/chargen_check.h"
#include "boards/k7029/eprom.h"
#include "boards/k7029/font_bdf.h"
#include "boards/k7029/font_sheet.h"
#include "cli/commands.h"
#include "cli/font_input.h"
#include "formats/base/file.h"
#include "formats/dump/intel_hex.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"

enum { LABELLED_SCALE = 4, SCALE_MOST = 32 };

typedef enum { FORM_PNG, FORM_TIFF, FORM_BDF, FORM_BINARY, FORM_HEX } Form;

static const struct {
    const char *name;
    Form form;
} forms[] = {{"png", FORM_PNG},    {"tif", FORM_TIFF},   {"tiff", FORM_TIFF}, {"bdf", FORM_BDF},
             {"bin", FORM_BINARY}, {"rom", FORM_BINARY}, {"hex", FORM_HEX}};

typedef struct {
    ChargenFiles files;
    Form form;
    bool plain;
    uint32_t scale;
} Target;

static bool is_eprom(Form form)
{
    return form == FORM_BINARY || form == FORM_HEX;
}

static bool choose_form(const Arguments *arguments, Target *target, Report *report)
{
    for (size_t i = 0; i < target->files.count; i++) {
        const char *path = target->files.paths[i];
        size_t index = 0;
        if (!arguments_has(arguments, "to") &&
            !names_find(NAMES_OF(forms), file_extension(path), &index)) {
            return FAIL_USAGE(
                report, "%s: end the name in .png, .tif, .bdf, .bin or .hex, or give --to", path);
        }
        if (!arguments_choice(arguments, "to", NAMES_OF(forms), &index, report)) {
            return false;
        }
        if (target->files.count > 1 &&
            (!is_eprom(forms[index].form) || (i > 0 && forms[index].form != target->form))) {
            return FAIL_USAGE(report, "three outputs must be EPROM images, all .bin or all .hex");
        }
        target->form = forms[index].form;
    }
    return true;
}

/* NAME.bin becomes NAME-a51.bin, NAME-a52.bin and NAME-a53.bin. */
static bool name_eproms(const char *path, ChargenFiles *files, Report *report)
{
    if (file_is_standard_stream(path)) {
        return FAIL_USAGE(report, "standard output cannot take three EPROM images; add --joined");
    }
    const int stem = (int)file_stem_length(path);
    buffer_truncate(&files->storage, 0);
    for (size_t i = 0; i < CHARGEN_EPROMS; i++) {
        buffer_printf(&files->storage, "%.*s-a%s%s%c", stem, path, eprom_socket(i) + 1, path + stem,
                      '\0');
    }
    files->count = CHARGEN_EPROMS;
    for (size_t i = 0; i < CHARGEN_EPROMS && !files->storage.failed; i++) {
        files->paths[i] = buffer_text(&files->storage) + i * files->storage.size / CHARGEN_EPROMS;
    }
    return buffer_check(&files->storage, report);
}

static bool parse_target(const Arguments *arguments, Target *target, Report *report)
{
    static const char only_sheets[] = "unless the output is a sheet";
    const char *list = arguments_value(arguments, "output");
    if (list == NULL) {
        return FAIL_USAGE(report, "name the output with -o");
    }
    if (!chargen_files_split(list, &target->files, report) ||
        !choose_form(arguments, target, report)) {
        return false;
    }
    const bool one_name_for_eproms = is_eprom(target->form) && target->files.count == 1;
    target->plain = arguments_has(arguments, "plain");
    target->scale = target->plain ? 1 : LABELLED_SCALE;
    return (target->form == FORM_PNG || target->form == FORM_TIFF ||
            (arguments_refuse(arguments, "plain", only_sheets, report) &&
             arguments_refuse(arguments, "scale", only_sheets, report))) &&
           arguments_number(arguments, "scale", 1, SCALE_MOST, &target->scale, report) &&
           (one_name_for_eproms
                ? arguments_has(arguments, "joined") || name_eproms(list, &target->files, report)
                : arguments_refuse(arguments, "joined", "unless the output is one .bin or .hex",
                                   report));
}

static bool find_folder(const char *path, struct stat *status)
{
    Buffer folder = {0};
    buffer_printf(&folder, "%.*s.", (int)(file_name(path) - path), path);
    const bool found = stat(buffer_text(&folder), status) == 0;
    buffer_free(&folder);
    return found;
}

/* Unlike file_is_same, also for files that do not exist yet. */
static bool is_same_place(const char *one, const char *other)
{
    struct stat first;
    struct stat second;
    return file_is_same(one, other) ||
           (strcmp(file_name(one), file_name(other)) == 0 && find_folder(one, &first) &&
            find_folder(other, &second) && first.st_dev == second.st_dev &&
            first.st_ino == second.st_ino);
}

/* All names are checked first, so that a mistake does not leave one EPROM new and two old. */
static bool check_names(const ChargenFiles *outputs, const ChargenFiles *inputs, Report *report)
{
    for (size_t i = 0; i < outputs->count; i++) {
        const char *path = outputs->paths[i];
        for (size_t j = 0; j < inputs->count; j++) {
            if (file_is_same(path, inputs->paths[j])) {
                return FAIL_USAGE(
                    report, "%s is an input and would be overwritten; choose another output", path);
            }
        }
        for (size_t j = 0; j < i; j++) {
            if (is_same_place(path, outputs->paths[j])) {
                return FAIL_USAGE(report, "%s is named twice; each EPROM needs a file of its own",
                                  path);
            }
        }
        if (!file_check_writable(path, report)) {
            return false;
        }
    }
    return true;
}

static bool encode_tiff(const Image *image, Buffer *out, Report *report)
{
    TiffStream *stream = tiff_file_begin(out, report);
    const bool added = stream != NULL && tiff_file_add(stream, image);
    return stream != NULL && tiff_file_end(stream) && added;
}

static bool encode_sheet(const FontInput *input, const Target *target, Buffer *out, Report *report)
{
    Image image = {0};
    const bool done = (target->plain ? font_to_plain_sheet : font_to_labelled_sheet)(
                          &input->chargen, input->cell, target->scale, &image, report) &&
                      (target->form == FORM_PNG ? png_file_write(&image, out, report)
                                                : encode_tiff(&image, out, report));
    image_free(&image);
    return done;
}

static bool encode(const FontInput *input, const Target *target, size_t index, Buffer *out,
                   Report *report)
{
    const size_t size = sizeof input->chargen / target->files.count;
    const Bytes eproms = {(const uint8_t *)&input->chargen + index * size, size};
    if (target->form == FORM_BINARY) {
        buffer_append(out, eproms.data, eproms.size);
    } else if (target->form == FORM_HEX) {
        intel_hex_write(&(Segment){0, eproms}, 1, HEX_STANDARD, out);
    } else if (target->form == FORM_BDF) {
        BdfFont font;
        font_to_bdf(&input->chargen, input->cell, &font);
        bdf_file_write(&font, "K7029", out);
    } else {
        return encode_sheet(input, target, out, report);
    }
    return buffer_check(out, report);
}

static bool write_target(const FontInput *input, const Target *target, Report *report)
{
    if (input->from_eproms && !is_eprom(target->form) &&
        chargen_exceeds_cell(&input->chargen, input->cell)) {
        WARN(report,
             "the EPROMs also hold lines that a cell of %u x %u does not show; --grid 56x24 keeps "
             "them",
             input->cell.width, input->cell.height);
    }
    bool done = true;
    for (size_t i = 0; done && i < target->files.count; i++) {
        Buffer file = {0};
        done = encode(input, target, i, &file, report) &&
               file_write(target->files.paths[i], buffer_bytes(&file), report);
        buffer_free(&file);
    }
    if (done && target->files.count == CHARGEN_EPROMS) {
        const char *const *paths = target->files.paths;
        NOTE(report, "wrote %s, %s and %s for sockets A51, A52 and A53", paths[0], paths[1],
             paths[2]);
    }
    return done;
}

static bool run(const Arguments *arguments, Report *report)
{
    Target target = {0};
    FontInput input = {0};
    const bool done =
        parse_target(arguments, &target, report) && font_input_read(arguments, &input, report) &&
        check_names(&target.files, &input.files, report) && write_target(&input, &target, report);
    chargen_files_free(&input.files);
    chargen_files_free(&target.files);
    return done;
}

static const Option options[] = {
    {"output", "FILE", .letter = 'o', .help = "where to write; three EPROMs as A51,A52,A53"},
    {"to", "png|tif|bdf|bin|hex", .help = "the output's kind, if its extension does not say"},
    {"grid", "64x32|80x32|56x24", .help = "56x24 has cells of 8x12 dots, the others of 7x9"},
    {"builtin", NULL, .help = "take the built-in ASCII font as the input"},
    {"plain", NULL, .help = "write a sheet without labels, for editing"},
    {"scale", "N", .help = "pixels a dot in a sheet (default 4, or 1 with --plain)"},
    {"invert", NULL, .help = "the sheet that is read has dark dots on a bright ground"},
    {"joined", NULL, .help = "write the three EPROMs as one file"},
};

static const OptionGroup group = {"Options", options, COUNT_OF(options)};

const Command font_command = {
    .name = "font",
    .summary = "turn a K7029's EPROMs into a sheet or BDF, and back",
    .usages = (const char *const[]){"[options] A51,A52,A53 -o OUTPUT",
                                    "[options] JOINED|SHEET|BDF -o OUTPUT",
                                    "[options] --builtin -o OUTPUT", NULL},
    .description =
        "Reads a K7029's character generator from its three EPROM images, a plain sheet or a BDF "
        "font, recognised by content. Writes a labelled sheet for viewing, a plain sheet or BDF "
        "for "
        "editing, or three images ready to burn.\n"
        "-o NAME.bin writes NAME-a51.bin, NAME-a52.bin and NAME-a53.bin, and so does .hex. Every "
        "dot that the board shows is preserved. An input is never overwritten.",
    .groups = (const OptionGroup *const[]){&group, NULL},
    .examples = (const char *const[]){"hardcopy font --builtin -o view.png",
                                      "hardcopy font --builtin --plain -o edit.png",
                                      "hardcopy font edit.png -o new.bin", NULL},
    .run = run,
};
