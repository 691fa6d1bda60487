#include "capture/disk_file.h"
#include "cli/agent_options.h"
#include "cli/commands.h"
#include "cli/read_options.h"
#include "cli/source.h"
#include "formats/base/file.h"
#include "formats/dump/intel_hex.h"

typedef enum { PROGRAM_COM, PROGRAM_BIN, PROGRAM_HEX } ProgramKind;

/* clang-format off */
static const Option output_rows[] = {
    {"output", "FILE", .letter = 'o', .help = "the program: .com, .bin, or .hex for PIP and LOAD"},
    {"to", "com|bin|hex", .help = "the kind of file (default: by extension)"},
};

static const Option disk_rows[] = {
    {"to-disk", NULL, .help = "for a machine without a line: save the screen to a CP/M file"},
    READ_OPTIONS,
};
/* clang-format on */

static const OptionGroup output_options = {"Output", output_rows, COUNT_OF(output_rows)};
static const OptionGroup disk_options = {"Saving to disk", disk_rows, COUNT_OF(disk_rows)};

/* The jobs name the snapshot, which lies after them; their length does not depend on it. */
static bool link_disk_program(Reading *reading, Buffer *program, AgentLayout *layout,
                              Report *report)
{
    const bool snapshot = reading->plan.in_memory;
    bool done = true;
    layout->snapshot = snapshot;
    for (int pass = 0; done && pass < 2; pass++) {
        Buffer jobs = {0};
        buffer_truncate(program, 0);
        reading->target.snapshot = (uint16_t)layout->snapshot;
        done = disk_file_jobs(&reading->stored, &reading->target, &jobs, report) &&
               agent_image_for_disk(buffer_bytes(&jobs), snapshot, program, layout, report);
        buffer_free(&jobs);
    }
    const uint32_t end = layout->snapshot + reading->plan.region_bytes;
    return done &&
           (!snapshot || reading->settings.base >= end ||
            FAIL_USAGE(report, "--base: the program needs the memory up to %04Xh", end - 1));
}

static bool make_disk_program(const Arguments *arguments, Buffer *program, AgentLayout *layout,
                              Report *report)
{
    static const char circumstance[] = "to --to-disk";
    static const char later[] = "here, but to 'hardcopy convert'";
    SettingList given = {0};
    Reading reading = {0};
    const bool done = arguments_refuse_group(arguments, &uart_options, circumstance, report) &&
                      arguments_refuse_group(arguments, &bare_options, circumstance, report) &&
                      arguments_refuse(arguments, "chargen", later, report) &&
                      arguments_refuse(arguments, "second-chargen", later, report) &&
                      board_options_collect(arguments, &given, report) &&
                      read_options_parse(arguments, &given, &reading, report) &&
                      link_disk_program(&reading, program, layout, report);
    setting_list_free(&given);
    setting_list_free(&reading.stored);
    return done;
}

static bool make_line_program(const Arguments *arguments, Buffer *program, AgentLayout *layout,
                              Report *report)
{
    static const OptionGroup *const for_disk[] = {&disk_options, BOARD_OPTION_GROUPS};
    for (size_t i = 0; i < COUNT_OF(for_disk); i++) {
        if (!arguments_refuse_group(arguments, for_disk[i],
                                    "without --to-disk, since one agent reads every board",
                                    report)) {
            return false;
        }
    }
    AgentConfig config;
    return agent_options_parse(arguments, &config, report) &&
           agent_image_for_line(&config, program, layout, report);
}

static bool choose_kind(const Arguments *arguments, const char *path, size_t *kind, Report *report)
{
    static const char *const kinds[] = {
        [PROGRAM_COM] = "com", [PROGRAM_BIN] = "bin", [PROGRAM_HEX] = "hex"};
    const bool bare = arguments_has(arguments, "bare");
    *kind = PROGRAM_BIN;
    if (!arguments_has(arguments, "to") && !file_is_standard_stream(path) &&
        !names_find(NAMES_OF(kinds), file_extension(path), kind)) {
        return FAIL_USAGE(report, "%s: end the name with .com, .bin or .hex, or give --to", path);
    }
    return arguments_choice(arguments, "to", NAMES_OF(kinds), kind, report) &&
           (*kind != PROGRAM_COM || !bare ||
            FAIL_USAGE(report, "a bare agent is no CP/M program; write .bin or .hex"));
}

static void describe(const Arguments *arguments, const AgentLayout *layout, Report *report)
{
    NOTE(report, "the agent uses %04Xh to %04Xh", layout->origin, layout->end - 1);
    if (layout->end - layout->origin > AGENT_USUAL_SIZE) {
        WARN(report, "with these options that is more than 8 KiB");
    }
    if (layout->snapshot != 0 && arguments_has(arguments, "bare")) {
        NOTE(report, "to read a K7029, it also uses %04Xh to %04Xh; --snapshot moves that",
             layout->snapshot, layout->snapshot + SNAPSHOT_SIZE - 1);
    }
}

static bool run(const Arguments *arguments, Report *report)
{
    const char *path = arguments_value(arguments, "output");
    if (path == NULL || arguments->operand_count > 0) {
        return FAIL_USAGE(report, "name the program with -o, such as -o HC.COM");
    }
    size_t kind = 0;
    Buffer program = {0};
    Buffer hex = {0};
    AgentLayout layout = {0};
    bool done = choose_kind(arguments, path, &kind, report) &&
                source_options_check_output(arguments, path, report) &&
                (arguments_has(arguments, "to-disk") ? make_disk_program : make_line_program)(
                    arguments, &program, &layout, report);
    if (done && kind == PROGRAM_HEX) {
        const Segment segment = {layout.origin, buffer_bytes(&program)};
        intel_hex_write(&segment, 1, arguments_has(arguments, "bare") ? HEX_STANDARD : HEX_CPM,
                        &hex);
    }
    done = done && buffer_check(&hex, report) &&
           file_write(path, buffer_bytes(kind == PROGRAM_HEX ? &hex : &program), report);
    if (done) {
        describe(arguments, &layout, report);
    }
    buffer_free(&program);
    buffer_free(&hex);
    return done;
}

const Command agent_command = {
    .name = "agent",
    .summary = "write the Z80 program that reads the board",
    .usages = (const char *const[]){"--uart KIND [options] -o HC.COM",
                                    "--bare --org ADDRESS --uart KIND [options] -o FILE",
                                    "--board ID --to-disk [options] -o HCDISK.COM", NULL},
    .description =
        "Writes the program that runs on the old machine while 'hardcopy capture' reads it. It "
        "fits 8 KiB, prints nothing, and ends with Esc or Ctrl-C.\n"
        "With --to-disk it needs no line: it saves the screen as SCREEN00.HCD, or under the name "
        "on its command line, and 'hardcopy convert' reads that file. The board options are for "
        "--to-disk only.",
    .groups = (const OptionGroup *const[]){&output_options, &uart_options, &bare_options,
                                           &disk_options, BOARD_OPTION_GROUPS, NULL},
    .examples =
        (const char *const[]){
            "hardcopy agent --uart sio --data-port 11h --status-port 13h -o HC.COM",
            "hardcopy agent --board crt3 --to-disk -o HCDISK.HEX", NULL},
    .run = run,
};
