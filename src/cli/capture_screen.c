/* Reading a screen through the agent, and writing it out. */
#include "cli/capture_modes.h"
#include "cli/earlier_captures.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "formats/base/clock.h"

typedef struct {
    const SourceOptions *options;
    Reading reading;
    CaptureOutputs outputs;
    EarlierCaptures earlier;
    Capture capture;
    Unstable unstable;
} Work;

static bool read_screen(Work *work, Session *session, Report *report)
{
    const Arguments *arguments = work->options->arguments;
    const Memory *known = &work->earlier.known;
    Memory *memory = &work->capture.memory;
    Transfer transfer = {.session = session,
                         .target = work->reading.target,
                         .uncompressed = arguments_has(arguments, "uncompressed")};
    ProgressBar bar;
    progress_attach(&bar, &transfer);
    bool done = transfer_begin(&transfer, report) &&
                transfer_read(&transfer, known->size > 0 ? known : NULL, memory, report);
    progress_clear(&bar);
    if (done && !transfer_check_not_blank(&transfer, memory, report)) {
        memory_free(memory); /* not worth keeping */
        return false;
    }
    done = done && (!arguments_has(arguments, "verify") ||
                    transfer_verify(&transfer, memory, &work->unstable, report));
    progress_clear(&bar);
    return done;
}

static bool talk(Work *work, const LinkChoice *link, Report *report)
{
    Session session;
    const int64_t started = clock_ms();
    const bool connected = link_connect(link, interrupt_catch(), &session, report);
    const bool done =
        connected && (read_screen(work, &session, report) || FAIL_WITHIN(report, "%s", link->name));
    if (done) {
        NOTE(report, "read %zu bytes in %.1f s, with %llu on the line and %u retries",
             work->capture.memory.size, (double)(clock_ms() - started) / 1000,
             (unsigned long long)session.line.characters, session.line.faults);
    }
    if (done && arguments_has(work->options->arguments, "stop-agent") &&
        !session_stop_agent(&session, report)) {
        WARN(report, "the agent may still be running: %s", report->message);
        report->message[0] = '\0';
    }
    link_disconnect(&session);
    return done;
}

static bool write_outputs(Work *work, Report *report)
{
    Source source = {.options = work->options, .name = "the capture"};
    const bool done = (source_adopt(&source, &work->capture, report) &&
                       capture_outputs_write(&work->outputs, &source, report)) ||
                      earlier_keep(&work->earlier, &source.capture, report);
    if (done) {
        earlier_finish(&work->earlier, &source.capture.memory, report);
    }
    source_free(&source);
    return done;
}

static bool judge_stability(const Work *work, Report *report)
{
    const Unstable *unstable = &work->unstable;
    if (unstable->count == 0) {
        if (arguments_has(work->options->arguments, "verify")) {
            NOTE(report, "verified: both reads agree");
        }
        return true;
    }
    Buffer list = {0};
    for (size_t i = 0; i < MIN(unstable->count, UNSTABLE_LISTED); i++) {
        buffer_printf(&list, "%s%04zXh", i > 0 ? ", " : "", unstable->offsets[i]);
    }
    report_error(report, STATUS_FAILED,
                 "%zu unstable byte%s, at %s%s; the outputs hold the best of three reads; stop any "
                 "program that draws, or else suspect the board's RAM or read timing",
                 unstable->count, unstable->count > 1 ? "s" : "", buffer_text(&list),
                 unstable->count > UNSTABLE_LISTED ? ", ..." : "");
    buffer_free(&list);
    return false;
}

bool capture_screen(const SourceOptions *options, const LinkChoice *link, Report *report)
{
    Work work = {.options = options};
    bool done = read_options_parse(options->arguments, &options->given, &work.reading, report) &&
                capture_outputs_parse(options->arguments, work.reading.settings.profile,
                                      &work.outputs, report);
    work.capture.settings = work.reading.stored;
    done = done && earlier_load(&work.earlier, &work.outputs, &work.reading, report);
    if (done && !talk(&work, link, report)) {
        done = report->status != STATUS_USAGE && earlier_keep(&work.earlier, &work.capture, report);
    }
    done = done && write_outputs(&work, report) && judge_stability(&work, report);
    capture_free(&work.capture);
    earlier_free(&work.earlier);
    return done;
}
