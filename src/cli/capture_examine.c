/* Asking the agent and the board about themselves. */
#include "boards/family.h"
#include "capture/calibrate.h"
#include "cli/capture_modes.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/read_options.h"

static void describe_agent(const Session *session, Buffer *out)
{
    buffer_printf(out, "agent: answers; protocol %d, at %04Xh to %04Xh, %d-bit line\n",
                  PROTOCOL_VERSION, session->agent.origin, session->agent.last,
                  session->seven_bit ? 7 : 8);
}

static void describe_dots(const Calibration *found, Buffer *out)
{
    for (size_t i = 0; i < found->count; i++) {
        const DotFinding *each = &found->dots[i];
        buffer_printf(out, "dot at %s %u: ", each->dot.name, each->dot.number);
        if (each->bit < 0) {
            buffer_append_text(out, "does not read back\n");
        } else {
            buffer_printf(out, "reads back in bit %d, and is restored\n", each->bit);
        }
    }
}

static void describe_calibration(const Settings *settings, const Calibration *found, Buffer *out)
{
    const bool lit_reads_one = (settings->profile->chip == CHIP_EF9366) == settings->invert;
    const bool other_order = found->msb_first != settings->msb_first;
    const bool other_polarity = found->polarity_known && found->lit_reads_one != lit_reads_one;
    buffer_printf(out, "bit order: %s, %s\n", found->msb_first ? "msb" : "lsb",
                  other_order ? "not as assumed" : "as assumed");
    if (found->polarity_known) {
        buffer_printf(out, "polarity: a drawn dot reads %d, %s\n", found->lit_reads_one,
                      other_polarity ? "not as assumed" : "as assumed");
    } else {
        buffer_append_text(out, "polarity: unknown, since the board is set to invert dots\n");
    }
    if (other_order) {
        buffer_printf(out, "advice: capture with --bit-order %s\n",
                      found->msb_first ? "msb" : "lsb");
    }
    if (other_polarity) {
        buffer_printf(out, "advice: capture %s --invert\n", settings->invert ? "without" : "with");
    }
}

static bool examine_board(const Arguments *arguments, const Reading *reading, Session *session,
                          Buffer *out, Report *report)
{
    const Settings *settings = &reading->settings;
    Transfer transfer = {.session = session, .target = reading->target};
    if (!transfer_begin(&transfer, report) || !transfer_probe(&transfer, report)) {
        return false;
    }
    const bool unprovable = transfer.doubt != NULL;
    buffer_printf(out, "board: %s %s at %02Xh\n",
                  unprovable ? "memory" : family_of(settings->profile)->name,
                  unprovable ? "that may be the board's is" : "answers", settings->base);
    if (!arguments_has(arguments, "calibrate")) {
        return true;
    }
    Calibration found;
    NOTE(report, "drawing the test dots; Ctrl-C waits until they are restored");
    session->line.stop = NULL;
    interrupt_hold(true);
    const bool done = calibrate(&transfer, &found, report);
    interrupt_hold(false);
    describe_dots(&found, out);
    if (done) {
        describe_calibration(settings, &found, out);
    }
    return done;
}

static bool parse_board(const SourceOptions *options, Reading *reading, Report *report)
{
    const Arguments *arguments = options->arguments;
    if (!read_options_parse(arguments, &options->given, reading, report)) {
        return false;
    }
    return family_of(reading->settings.profile)->reader->test_dot != NULL ||
           arguments_refuse(arguments, "calibrate", "to a board that draws no dots", report);
}

bool capture_examine(const SourceOptions *options, const LinkChoice *link, Report *report)
{
    const Arguments *arguments = options->arguments;
    const bool has_board = board_options_first(&options->given, SETTING_COUNT) != SETTING_COUNT ||
                           arguments_has(arguments, "calibrate");
    Reading reading = {0};
    Session session = {0};
    Buffer out = {0};
    bool done = (!has_board || parse_board(options, &reading, report)) &&
                link_connect(link, interrupt_catch(), &session, report);
    if (done) {
        describe_agent(&session, &out);
        done =
            ((!has_board || examine_board(arguments, &reading, &session, &out, report)) &&
             (!arguments_has(arguments, "stop-agent") || session_stop_agent(&session, report))) ||
            FAIL_WITHIN(report, "%s", link->name);
    }
    link_disconnect(&session);
    setting_list_free(&reading.stored);
    return console_show(&out, report) && done;
}
