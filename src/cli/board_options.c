#include "cli/board_options.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "boards/fit.h"
#include "cli/chargen_files.h"
#include "formats/base/file.h"
#include "formats/image/palette.h"

/* clang-format off */
static const Option board[] = {
    {"board", "ID", .help = "which board; 'hardcopy boards' lists them"},
    {"base", "ADDRESS", .help = "the first port or the K7029's memory address; for a memory "
                                "image, the address of the screen in it"},
    {"palette", "NAME|FILE.gpl|#rgb,...",
     .help = "other colours: grey, green, amber, paper, a GIMP palette or a list"},
    {"phase", "on|off", .help = "which blink phase to show (default on)"},
    {"invert", NULL, .help = "swap lit and unlit dots"},
    {"bit-order", "lsb|msb", .help = "which bit is the leftmost dot"},
    {"dot-shape", "WxH", .help = "a dot's width and height, in any unit"},
};

static const Option upd7220[] = {
    {"size", "WxH|auto|autoxH", .help = "the picture's size, or find the width from the data"},
    {"pitch", "WORDS", .help = "from one line to the next (default: the width)"},
    {"start", "EAD", .help = "the word address of the top left dot"},
    {"sync", "BYTES", .help = "the size from a driver's SYNC parameters"},
    {"pram", "BYTES", .help = "start and split from a driver's PRAM parameters"},
    {"vlt", "FILE", .help = "the 48 bytes written to the video look-up table"},
    {"monitor", "analog|ttl|grey", .help = "what the look-up table drives (default analog)"},
    {"plane-order", "0123|reverse", .help = "the planes, from the lowest colour bit up"},
    {"cards", "N", .help = "cascaded cards, each with some of the planes"},
    {"memory", "KIB", .help = "display memory on each card, such as 512"},
    {"slow-blink", NULL, .help = "the jumper for 0.8 Hz instead of 1.6 Hz"},
};

static const Option ef9366[] = {
    {"page", "N|all", .help = "which page, from 0; also of a TIFF or a printout"},
    {"scroll", "N", .help = "the scroll register, for a dump in memory order"},
    {"bottom-up", NULL, .help = "the dump starts with the bottom line"},
};

static const Option k7029[] = {
    {"chargen", "A51,A52,A53", .help = "the character generator's EPROMs, or one joined file"},
    {"second-chargen", "FILES", .help = "a second generator, chosen by colour bit 7"},
    {"crossing", NULL, .help = "the 'Farbreine Kreuzung' jumper is set"},
    {"no-cursor", NULL, .help = "show the cells that the cursors hide"},
    {"grid", "64x32|80x32|56x24", .help = "columns and rows (default 64x32)"},
    {"window", "4k|8k", .help = "the size of the board's memory window"},
};
/* clang-format on */

const OptionGroup board_options = {"Board", board, COUNT_OF(board)};
const OptionGroup upd7220_options = {"uPD7220 boards", upd7220, COUNT_OF(upd7220)};
const OptionGroup ef9366_options = {"EF9366 boards", ef9366, COUNT_OF(ef9366)};
const OptionGroup k7029_options = {"K7029", k7029, COUNT_OF(k7029)};

static bool put_vlt(Bytes file, SettingList *list, Report *report)
{
    Dump dump;
    if (!dump_read(file, file.size == VLT_FILE_SIZE ? DUMP_RAW : dump_detect(file), false, &dump,
                   report)) {
        return fit_drop_partial_advice(report);
    }
    Memory table = {0};
    const bool done =
        (fit_is_size(&dump, VLT_FILE_SIZE) ||
         FAIL(report, "holds %llu bytes, but a VLT file has %d: 16 red, 16 green, 16 blue",
              (unsigned long long)dump_span(&dump), VLT_FILE_SIZE)) &&
        dump_extract(&dump, dump.segments[0].address, VLT_FILE_SIZE, false, &table, report) &&
        setting_list_put_bytes(list, SET_VLT, (Bytes){table.bytes, table.size}, report);
    memory_free(&table);
    dump_free(&dump);
    return done || fit_drop_partial_advice(report);
}

static bool put_palette(Bytes file, SettingList *list, Report *report)
{
    Palette palette;
    Buffer text = {0};
    bool done = palette_parse_gpl(file, &palette, report);
    if (done) {
        palette_format_list(&palette, &text);
        done = buffer_check(&text, report) &&
               setting_list_put(list, SET_PALETTE, buffer_text(&text), report);
    }
    buffer_free(&text);
    return done;
}

static bool put_file(const char *path, bool (*put)(Bytes, SettingList *, Report *),
                     SettingList *list, Report *report)
{
    Buffer file = {0};
    const bool done = file_read(path, &file, report) &&
                      (put(buffer_bytes(&file), list, report) || FAIL_WITHIN(report, "%s", path));
    buffer_free(&file);
    return done;
}

static bool collect(Setting setting, const char *value, SettingList *list, Report *report)
{
    if (setting == SET_CHARGEN || setting == SET_SECOND_CHARGEN) {
        Chargen chargen;
        return chargen_load(value, &chargen, report) &&
               setting_list_put_bytes(list, setting, (Bytes){chargen.eprom[0], sizeof chargen},
                                      report);
    }
    if (setting == SET_VLT) {
        return put_file(value, put_vlt, list, report);
    }
    if (setting == SET_PALETTE && value[0] != '#' && strpbrk(value, "./") != NULL) {
        return put_file(value, put_palette, list, report);
    }
    return setting_list_put(list, setting, value, report);
}

bool board_options_collect(const Arguments *arguments, SettingList *list, Report *report)
{
    const char *id = arguments_value(arguments, "board");
    const Profile *profile = NULL;
    if (id != NULL && !profile_find(id, &profile, report)) {
        return false;
    }
    for (Setting each = 0; each < SETTING_COUNT; each++) {
        const char *value = arguments_value(arguments, setting_name(each));
        if (value != NULL && ((profile != NULL && !setting_check_applies(each, profile, report)) ||
                              !collect(each, value, list, report))) {
            return false;
        }
    }
    return true;
}

Setting board_options_first(const SettingList *list, Setting allowed)
{
    Setting each = 0;
    while (each < SETTING_COUNT && (list->values[each] == NULL || each == allowed)) {
        each++;
    }
    return each;
}

bool board_options_read_file(const Arguments *arguments, const char *path)
{
    static const Setting files[] = {SET_PALETTE, SET_VLT, SET_CHARGEN, SET_SECOND_CHARGEN};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *rest = arguments_value(arguments, setting_name(files[i]));
        if (rest != NULL && file_is_same(rest, path)) {
            return true;
        }
        while (rest != NULL && *rest != '\0') {
            char name[PATH_MAX];
            const size_t length = strcspn(rest, ",");
            (void)snprintf(name, sizeof name, "%.*s", (int)length, rest);
            if (file_is_same(name, path)) {
                return true;
            }
            rest += length + (rest[length] == ',');
        }
    }
    return false;
}
