#include "cli/capture_modes.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/read_options.h"

/* clang-format off */
static const Option output_rows[] = {
    {"output", "FILE", .letter = 'o', .repeats = true,
     .help = "where to write; may repeat, as in -o screen.hcap -o screen.png"},
    OUTPUT_KIND_OPTIONS,
};

/* The first READING_ROWS are for reading a screen, and the first AGENT_ROWS need the agent. */
static const Option capture_rows[] = {
    {"since", "OLD.hcap", .help = "move only the rows that have changed since that capture"},
    {"verify", NULL, .help = "read twice, and fail if bytes are unstable"},
    {"uncompressed", NULL, .help = "send the bytes as they are"},
    {"probe", NULL, .help = "only tell whether the agent and the board answer"},
    {"calibrate", NULL, .help = "draw three dots, report bit order and polarity, and restore them"},
    {"stop-agent", NULL, .help = "make the agent end afterwards"},
    READ_OPTIONS,
    {"listen", NULL, .help = "stand in for a serial printer, and decode what is printed"},
    {"pins", "9|24", .help = "the head that the printout is meant for (default: detected)"},
};
/* clang-format on */

enum { READING_ROWS = 3, AGENT_ROWS = COUNT_OF(capture_rows) - 2 };

static const OptionGroup output_options = {"Output", output_rows, COUNT_OF(output_rows)};
static const OptionGroup capture_options = {"Capture", capture_rows, COUNT_OF(capture_rows)};

static bool check_listening(const Arguments *arguments, Report *report)
{
    static const char circumstance[] = "to --listen, which needs no agent";
    return arguments_refuse_group(arguments, &(OptionGroup){"", capture_rows, AGENT_ROWS},
                                  circumstance, report) &&
           arguments_refuse(arguments, "seven-bit", circumstance, report) &&
           arguments_refuse(arguments, "pace", circumstance, report);
}

static bool check_examining(const Arguments *arguments, Report *report)
{
    static const char circumstance[] = "when no screen is read";
    return arguments_refuse_group(arguments, &(OptionGroup){"", capture_rows, READING_ROWS},
                                  circumstance, report) &&
           arguments_refuse_group(arguments, &output_options, circumstance, report) &&
           arguments_refuse_group(arguments, &picture_options, circumstance, report);
}

static bool run_mode(const SourceOptions *options, const LinkChoice *link, Report *report)
{
    const Arguments *arguments = options->arguments;
    if (arguments_has(arguments, "listen")) {
        return check_listening(arguments, report) && capture_printout(options, link, report);
    }
    if (!arguments_refuse(arguments, "pins", "without --listen", report)) {
        return false;
    }
    if (arguments_has(arguments, "probe") || arguments_has(arguments, "calibrate") ||
        (arguments_has(arguments, "stop-agent") && !arguments_has(arguments, "output"))) {
        return check_examining(arguments, report) && capture_examine(options, link, report);
    }
    return capture_screen(options, link, report);
}

static bool run(const Arguments *arguments, Report *report)
{
    if (arguments->operand_count > 0) {
        return FAIL_USAGE(report, "'capture' reads a machine and not '%s'; name the output with -o",
                          arguments->operands[0]);
    }
    LinkChoice link;
    SourceOptions options = {0};
    const bool done = link_options_parse(arguments, &link, report) &&
                      source_options_parse(arguments, &options, report) &&
                      run_mode(&options, &link, report);
    source_options_free(&options);
    return done;
}

const Command capture_command = {
    .name = "capture",
    .summary = "read the screen of a running machine",
    .usages = (const char *const[]){"--board ID --link LINK [options] -o OUTPUT...",
                                    "[--board ID] --link LINK --probe",
                                    "--board ID --link LINK --calibrate",
                                    "--listen --link LINK [options] -o OUTPUT...", NULL},
    .description =
        "Reads the board through the agent (see 'hardcopy agent'), and leaves the picture as it "
        "was. Keep the .hcap: size and colours can be corrected from it without the machine.\n"
        "After Ctrl-C or a pulled cable, what arrived is kept in NAME.partial.hcap, and the same "
        "command resumes from it.",
    .groups = (const OptionGroup *const[]){&output_options, &link_options, &capture_options,
                                           BOARD_OPTION_GROUPS, &picture_options, NULL},
    .examples =
        (const char *const[]){
            "hardcopy capture --board crt3 --link /dev/ttyUSB0 --probe",
            "hardcopy capture --board crt3 --link /dev/ttyUSB0 -o a.hcap -o a.png", NULL},
    .run = run,
};
