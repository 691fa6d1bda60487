#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "boards/decode.h"
#include "boards/fit.h"
#include "boards/k7029/k7029.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/source.h"
#include "formats/base/file.h"
#include "printers/crt3.h"

#define PLAIN_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,/:=@"

enum { MOST_RANGES_SHOWN = 8, MOST_PAGES_SHOWN = 8, LONGEST_VALUE_SHOWN = 40, DELETE = 0x7F };

static void label(Buffer *out, const char *name)
{
    buffer_printf(out, "%-10s", name);
}

static void append_quoted(Buffer *out, const char *word)
{
    const bool plain = word[strspn(word, PLAIN_CHARACTERS)] == '\0';
    buffer_append_text(out, plain ? "" : "'");
    for (; *word != '\0'; word++) {
        if (*word == '\'') {
            buffer_append_text(out, "'\\''");
        } else if ((unsigned char)*word < ' ' || *word == DELETE) {
            buffer_printf(out, "'$'\\%03o''", (unsigned)*word);
        } else {
            buffer_append_byte(out, (uint8_t)*word);
        }
    }
    buffer_append_text(out, plain ? "" : "'");
}

/* The command adds `more` to the user's options. For NULL it leaves out those about a board. */
static void suggest(const Source *source, const char *more, const char *extension, Buffer *out)
{
    const Arguments *arguments = source->options->arguments;
    const char *path = arguments->operands[0];
    const char *name = file_is_standard_stream(path) ? "screen" : file_name(path);
    label(out, "convert:");
    buffer_printf(out, "hardcopy convert%s", more != NULL ? more : "");
    for (size_t i = 0; i < arguments->given_count; i++) {
        const GivenOption given = arguments->given[i];
        size_t setting = 0;
        if (more == NULL && names_find(setting_names(), given.option->name, &setting)) {
            continue;
        }
        buffer_printf(out, " --%s%s", given.option->name, given.option->value != NULL ? " " : "");
        append_quoted(out, given.value);
    }
    buffer_append_text(out, path[0] == '-' && path[1] != '\0' ? " ./" : " ");
    append_quoted(out, path);

    Buffer target = {0};
    const bool same = strcasecmp(file_extension(name), extension) == 0;
    buffer_printf(&target, "%.*s%s.%s", (int)file_stem_length(name), name, same ? "-converted" : "",
                  extension);
    buffer_append_text(out, " -o ");
    append_quoted(out, buffer_text(&target));
    buffer_append_byte(out, '\n');
    out->failed = out->failed || target.failed;
    buffer_free(&target);
}

static void describe_pages(const Pages *pages, Buffer *out)
{
    if (pages->count > 1) {
        label(out, "pages:");
        buffer_printf(out, "%zu\n", pages->count);
    }
    for (size_t i = 0; i < MIN(pages->count, MOST_PAGES_SHOWN); i++) {
        const Image *image = &pages->images[i];
        const Resolution resolution = image->resolution;
        label(out, "picture:");
        buffer_printf(out, "%ux%u, %u colours, ", image->width, image->height,
                      image->palette.count);
        if (resolution.absolute) {
            buffer_printf(out, "%gx%g dpi\n", resolution.x, resolution.y);
        } else {
            buffer_printf(out, "a dot %.3g times as tall as wide\n", resolution.x / resolution.y);
        }
        if (image->settings[0] != '\0') {
            label(out, "settings:");
            buffer_printf(out, "%s\n", image->settings);
        }
    }
}

static void describe_dump(const Dump *dump, Buffer *out)
{
    for (size_t i = 0; i < MIN(dump->count, MOST_RANGES_SHOWN) && dump->kind != DUMP_RAW; i++) {
        const Segment *segment = &dump->segments[i];
        label(out, "data:");
        buffer_printf(out, "%04Xh to %04llXh, %zu bytes\n", segment->address,
                      (unsigned long long)segment_end(segment) - 1, segment->bytes.size);
    }
    if (dump->count > MOST_RANGES_SHOWN) {
        label(out, "data:");
        buffer_printf(out, "%zu more ranges\n", dump->count - MOST_RANGES_SHOWN);
    }
}

/* Whether `convert` would make a picture of the dump. `base` may be NULL. */
static bool converts(const Source *source, const char *id, const char *base, bool partial,
                     Report *report)
{
    SettingList list = {0};
    Settings settings;
    Memory memory = {0};
    Pages pages = {0};
    uint32_t origin = 0;
    const bool done = setting_list_override(&list, &source->options->given, report) &&
                      setting_list_put(&list, SET_BOARD, id, report) &&
                      (base == NULL || setting_list_put(&list, SET_BASE, base, report)) &&
                      settings_resolve(&list, &settings, report) &&
                      fit_dump(source->dumps, &settings, partial, &memory, &origin, report) &&
                      decode_prepare(&settings, &memory, report) &&
                      decode_pictures(&settings, &memory, origin, partial, &pages, report);
    pages_free(&pages);
    memory_free(&memory);
    setting_list_free(&list);
    return done;
}

/* Says why not, unless a command would work. */
static bool suggest_board(const Source *source, const char *id, const char *base, Buffer *out)
{
    Report quiet = {0};
    const bool as_given = converts(source, id, base, source->options->partial, &quiet);
    if (!as_given && !converts(source, id, base, true, &quiet)) {
        label(out, "but:");
        buffer_printf(out, "as %s: %s\n", id, quiet.message);
        return false;
    }
    char more[128];
    (void)snprintf(more, sizeof more, " --board %s%s%s%s", id, base != NULL ? " --base " : "",
                   base != NULL ? base : "", as_given ? "" : " --partial");
    suggest(source, more, "png", out);
    return true;
}

static void suggest_boards(const Source *source, Buffer *out)
{
    const Dump *dump = source->dumps;
    const Candidates candidates = fit_candidates(dump, &source->options->given);
    bool suggested = false;
    uint32_t window = 0;
    label(out, "board:");
    candidates_format(&candidates, out);
    buffer_append_text(out, candidates.count > 0 ? ", by its size\n" : "none has this size\n");
    if (source->options->given.values[SET_BASE] == NULL && dump_span(dump) > K7029_LARGE_WINDOW &&
        fit_find_window(dump, &window)) {
        char base[sizeof "FFFFFFFFh"];
        (void)snprintf(base, sizeof base, "%04Xh", window);
        label(out, "board:");
        buffer_printf(out, "k7029, by its registers in the window at %s\n", base);
        suggested = suggest_board(source, "k7029", base, out);
    }
    for (size_t i = 0; i < candidates.count; i++) {
        suggested = suggest_board(source, candidates.profiles[i]->id, NULL, out) || suggested;
    }
    if (!suggested) {
        suggest(source, NULL, dump->kind == DUMP_RAW || dump->count > 1 ? "hex" : "bin", out);
    }
    if (candidates.count > 0 && candidates.profiles[0]->chip == CHIP_UPD7220) {
        label(out, "hint:");
        buffer_append_text(out, "if a uPD7220's picture is slanted, add --size auto\n");
    }
}

static bool board_is_plain(const Source *source)
{
    Report quiet = {0};
    const Candidates candidates = fit_candidates(source->dumps, &source->options->given);
    return candidates.count == 1 &&
           converts(source, candidates.profiles[0]->id, NULL, source->options->partial, &quiet);
}

static void describe_board(const Source *source, Buffer *out)
{
    const Profile *profile = source->settings.profile;
    const Memory *memory = &source->capture.memory;
    label(out, "board:");
    buffer_printf(out, "%s (%s)\n", profile->id, profile->title);
    label(out, "memory:");
    buffer_printf(out, "%zu bytes, %zu of them missing\n", memory->size,
                  memory_count_missing(memory, 0, memory->size));
    for (Setting each = SET_BASE; each < SETTING_COUNT && !input_is_dump(source->kind); each++) {
        const char *value = source->capture.settings.values[each];
        if (value != NULL) {
            label(out, "option:");
            buffer_printf(out, "%s %.*s%s\n", setting_name(each), LONGEST_VALUE_SHOWN, value,
                          strlen(value) > LONGEST_VALUE_SHOWN ? "..." : "");
        }
    }
}

static bool describe(Source *source, Buffer *out, Report *report)
{
    const SettingList *given = &source->options->given;
    const bool dump = input_is_dump(source->kind);
    label(out, "file:");
    append_quoted(out, source->name);
    buffer_append_byte(out, '\n');
    label(out, "kind:");
    buffer_printf(out, "%s, %zu bytes\n",
                  dump ? source->dumps[0].title : input_kind_title(source->kind),
                  source->files[0].size);
    if (dump) {
        describe_dump(source->dumps, out);
    }
    if (dump && given->values[SET_BOARD] == NULL && source->part_count == 1 &&
        !board_is_plain(source)) {
        suggest_boards(source, out);
        return true;
    }
    if (!source_fit(source, report)) {
        return false;
    }
    Buffer more = {0};
    if (source->has_board) {
        describe_board(source, out);
    }
    if (dump && given->values[SET_BOARD] == NULL) {
        buffer_printf(&more, " --board %s", source->settings.profile->id);
    } else if (source_is_printout(source) && crt3_matches(buffer_bytes(source->files))) {
        buffer_append_text(&more, " --board crt3");
    }
    Pages pages = {0};
    const bool done = source_pictures(source, &pages, report) && buffer_check(&more, report);
    if (done) {
        describe_pages(&pages, out);
        suggest(source, buffer_text(&more), pages.count > 1 ? "tif" : "png", out);
    }
    buffer_free(&more);
    pages_free(&pages);
    return done;
}

static bool run(const Arguments *arguments, Report *report)
{
    if (arguments->operand_count != 1) {
        return FAIL_USAGE(report, "name one input");
    }
    SourceOptions options;
    Source source = {0};
    Buffer out = {0};
    const bool done = source_options_parse(arguments, &options, report) &&
                      source_open(&options, arguments->operands, 1, &source, report) &&
                      describe(&source, &out, report);
    source_free(&source);
    source_options_free(&options);
    return console_show(&out, report) && done; /* what was learnt helps even after a failure */
}

const Command info_command = {
    .name = "info",
    .summary = "say what a file is, and how to convert it",
    .usages = (const char *const[]){"[options] INPUT", NULL},
    .description = "Says what kind of file INPUT is, which boards it fits and what would be "
                   "assumed, and prints a command that converts it.",
    .groups = (const OptionGroup *const[]){SOURCE_OPTION_GROUPS, NULL},
    .examples = (const char *const[]){"hardcopy info p4.bin", "hardcopy info p4.hcap", NULL},
    .run = run,
};
