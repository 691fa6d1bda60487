/* The options that say how to read inputs. */
#include "cli/source.h"

#include "formats/base/file.h"

static const Option options[] = {
    {"from", "KIND",
     .help = "raw, hex, srec, log, hcap, disk, png, tiff or escp (default: by content)"},
    {"with", "FILE", .repeats = true,
     .help = "more of the same screen: a K7029's colour RAM, or the next cascaded card"},
    {"partial", NULL, .help = "take what there is of a damaged input, and mark the rest"},
    {"forget", "OPTION", .repeats = true, .help = "drop a setting that a capture file stores"},
    {"pins", "9|24", .help = "the head that a printout was meant for (default: detected)"},
};

const OptionGroup input_options = {"Input", options, COUNT_OF(options)};

bool source_options_parse(const Arguments *arguments, SourceOptions *parsed, Report *report)
{
    static const char *const heads[] = {
        [HEAD_DETECT] = "auto", [HEAD_9_PIN] = "9", [HEAD_24_PIN] = "24"};
    size_t kind = INPUT_KIND_COUNT;
    size_t head = HEAD_DETECT;
    *parsed =
        (SourceOptions){.arguments = arguments, .partial = arguments_has(arguments, "partial")};
    const bool done = arguments_choice(arguments, "from", input_kind_names(), &kind, report) &&
                      arguments_choice(arguments, "pins", NAMES_OF(heads), &head, report) &&
                      board_options_collect(arguments, &parsed->given, report);
    parsed->kind = (InputKind)kind;
    parsed->head = (EscpHead)head;
    return done;
}

void source_options_free(SourceOptions *parsed)
{
    setting_list_free(&parsed->given);
}

bool source_options_read_file(const Arguments *arguments, const char *path)
{
    const char *part = NULL;
    for (size_t i = 0; (part = arguments_nth_value(arguments, "with", i)) != NULL; i++) {
        if (file_is_same(part, path)) {
            return true;
        }
    }
    return board_options_read_file(arguments, path);
}

bool source_options_check_output(const Arguments *arguments, const char *path, Report *report)
{
    bool is_input = source_options_read_file(arguments, path);
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *input = arguments->operands[i];
        is_input =
            is_input || file_is_same(file_is_standard_stream(input) ? "/dev/stdin" : input, path);
    }
    return !is_input ||
           FAIL(report, "%s is an input and would be lost; choose another output", path);
}
