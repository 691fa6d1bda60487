/* Taking a printout off the line, for a machine that can only print. */
#include "capture/listen.h"
#include "cli/capture_modes.h"
#include "cli/capture_outputs.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "formats/base/file.h"
#include "printers/crt3.h"

enum { USUAL_QUIET_MS = 10000 };

static bool receive(const LinkChoice *choice, bool from_crt3, Buffer *received, Report *report)
{
    const Listening how = {.quiet_ms =
                               choice->timeout_ms != 0 ? choice->timeout_ms : USUAL_QUIET_MS,
                           .enough_bytes = from_crt3 ? CRT3_STREAM_SIZE : 0,
                           .stop = interrupt_catch()};
    Link *link = link_open(choice->name, &choice->line, report);
    if (link == NULL) {
        return false;
    }
    NOTE(report, "listening on %s; print now (it ends after %u s of silence, or with Ctrl-C)",
         choice->name, how.quiet_ms / 1000);
    const bool done = listen_for_printout(link, &how, received, report) ||
                      FAIL_WITHIN(report, "%s", choice->name);
    link->close(link);
    return done;
}

/* The machine may not be able to print it again. */
static void keep(const CaptureOutputs *outputs, Bytes received, Report *report)
{
    Buffer name = capture_outputs_sibling(outputs, ".received", ".prn", true);
    console_error(report);
    if (buffer_check(&name, report) && file_write_durable(buffer_text(&name), received, report)) {
        NOTE(report, "the %zu bytes that arrived are kept in %s", received.size,
             buffer_text(&name));
    }
    buffer_free(&name);
    report->status = STATUS_FAILED;
}

static bool check_board(const SourceOptions *options, Settings *settings, Report *report)
{
    const Setting stray = board_options_first(&options->given, SET_PAGE);
    if (stray == SETTING_COUNT) {
        return true;
    }
    return settings_resolve(&options->given, settings, report) &&
           (source_board_prints_itself(settings->profile->id) ||
            FAIL_USAGE(report, "--listen takes --board only for the crt3's own hardcopy routine"));
}

bool capture_printout(const SourceOptions *options, const LinkChoice *link, Report *report)
{
    SourceOptions as_printout = *options;
    as_printout.kind = INPUT_ESCP;
    Settings settings = {0};
    CaptureOutputs outputs;
    Buffer received = {0};
    if (link->line.flow == FLOW_XON_XOFF || link->line.data_bits < 8) {
        return FAIL_USAGE(
            report,
            "--listen needs every byte of the graphics as it is: 8 data bits, and no XON/XOFF");
    }
    if (!check_board(options, &settings, report) ||
        !capture_outputs_parse(options->arguments, settings.profile, &outputs, report) ||
        !receive(link, settings.profile != NULL, &received, report)) {
        buffer_free(&received);
        return false;
    }
    Source source = {.options = &as_printout, .name = "the printout", .read_again = true};
    const bool done = source_unwrap(&source, &received, report) &&
                      capture_outputs_write(&outputs, &source, report);
    if (!done) {
        keep(&outputs, buffer_bytes(source.files), report);
    }
    source_free(&source);
    return done;
}
