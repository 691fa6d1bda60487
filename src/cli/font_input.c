#include "cli/font_input.h"

#include "boards/k7029/chargen_check.h"
#include "boards/k7029/eprom.h"
#include "boards/k7029/font_bdf.h"
#include "boards/k7029/font_sheet.h"
#include "boards/k7029/k7029.h"
#include "formats/base/file.h"
#include "formats/image/png_file.h"
#include "formats/image/tiff_file.h"

static bool refuse_invert(const Arguments *arguments, Report *report)
{
    return arguments_refuse(arguments, "invert", "unless the input is a sheet", report);
}

/* How many grids the file itself may choose from: --grid leaves it none. */
static size_t open_grids(const Arguments *arguments)
{
    return arguments_has(arguments, "grid") ? 0 : k7029_grid_names().count;
}

static bool read_picture(Bytes file, Pages *pages, Report *report)
{
    if (tiff_file_matches(file)) {
        return tiff_file_read(file, COLOURS_EXACT, pages, report) &&
               (pages->count == 1 ||
                FAIL(report, "%zu pages, but a sheet is one; flatten it", pages->count));
    }
    Image image;
    return png_file_read(file, COLOURS_EXACT, &image, report) && pages_add(pages, &image, report);
}

static bool read_sheet(const Arguments *arguments, Bytes file, FontInput *input, Report *report)
{
    Pages pages = {0};
    bool done = read_picture(file, &pages, report);
    for (size_t i = 0; done && i < open_grids(arguments); i++) {
        if (font_sheet_has_cell(pages.images, k7029_grid(i)->cell)) {
            input->cell = k7029_grid(i)->cell;
        }
    }
    done = done && font_from_sheet(pages.images, input->cell, arguments_has(arguments, "invert"),
                                   &input->chargen, report);
    pages_free(&pages);
    return done;
}

static bool read_bdf(const Arguments *arguments, Bytes file, FontInput *input, Report *report)
{
    BdfFont font;
    if (!refuse_invert(arguments, report) || !bdf_file_read(file, &font, report)) {
        return false;
    }
    /* A font that merely has twelve rows may come from anywhere, so the usual grid comes first. */
    for (size_t i = 0; i < open_grids(arguments) && !font_bdf_has_cell(&font, input->cell); i++) {
        const Grid *grid = k7029_grid(i);
        if (font_bdf_has_cell(&font, grid->cell)) {
            input->cell = grid->cell;
            NOTE(report, "taken as a font for --grid %s, whose cells are %u x %u", grid->name,
                 grid->cell.width, grid->cell.height);
        }
    }
    return font_from_bdf(&font, input->cell, &input->chargen, report);
}

static bool read_contents(const Arguments *arguments, Bytes file, FontInput *input, Report *report)
{
    if (png_file_matches(file) || tiff_file_matches(file)) {
        return read_sheet(arguments, file, input, report);
    }
    if (bdf_file_matches(file)) {
        return read_bdf(arguments, file, input, report);
    }
    input->from_eproms = true;
    if (!refuse_invert(arguments, report) || !eprom_read_joined(file, &input->chargen, report)) {
        return false;
    }
    chargen_check(&input->chargen, report);
    return true;
}

static bool read_one_file(const Arguments *arguments, FontInput *input, Report *report)
{
    const char *path = input->files.paths[0];
    Buffer file = {0};
    report->subject = path;
    const bool done = file_read(path, &file, report) &&
                      (read_contents(arguments, buffer_bytes(&file), input, report) ||
                       FAIL_WITHIN(report, "%s", path));
    report->subject = NULL;
    buffer_free(&file);
    return done;
}

static bool name_files(const Arguments *arguments, ChargenFiles *files, Report *report)
{
    const char *const *operands = arguments->operands;
    if (arguments->operand_count == CHARGEN_EPROMS) {
        *files = (ChargenFiles){.paths = {operands[0], operands[1], operands[2]},
                                .count = CHARGEN_EPROMS};
        return true;
    }
    return arguments->operand_count == 1
               ? chargen_files_split(operands[0], files, report)
               : FAIL_USAGE(report, "name three EPROM files, one joined file, a plain sheet or a "
                                    "BDF font, or give --builtin");
}

bool font_input_read(const Arguments *arguments, FontInput *input, Report *report)
{
    size_t grid = 0;
    *input = (FontInput){0};
    if (!arguments_choice(arguments, "grid", k7029_grid_names(), &grid, report)) {
        return false;
    }
    input->cell = k7029_grid(grid)->cell;
    if (arguments_has(arguments, "builtin")) {
        chargen_builtin(input->cell, &input->chargen);
        return refuse_invert(arguments, report) &&
               (arguments->operand_count == 0 ||
                FAIL_USAGE(report, "give either --builtin or an input, not both"));
    }
    if (!name_files(arguments, &input->files, report)) {
        return false;
    }
    if (input->files.count == 1) {
        return read_one_file(arguments, input, report);
    }
    input->from_eproms = true;
    return refuse_invert(arguments, report) &&
           chargen_files_read(&input->files, &input->chargen, report);
}
