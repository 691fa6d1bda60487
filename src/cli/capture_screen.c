/* Reading a screen, going on from an earlier capture, and keeping what arrived. */
#include <unistd.h>

#include "capture/disk_file.h"
#include "cli/capture_modes.h"
#include "cli/capture_outputs.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/read_options.h"
#include "formats/base/clock.h"
#include "formats/base/file.h"

typedef struct {
    const SourceOptions *options;
    Reading reading;
    CaptureOutputs outputs;
    Buffer rescue_path; /* holds an unfinished capture, which the next run goes on from */
    size_t rescued;     /* bytes in the one that was there at the start */
    Memory known;
    Capture capture;
    size_t reused;
    Unstable unstable;
} Work;

static size_t bytes_present(const Memory *memory)
{
    return memory->size - memory_count_missing(memory, 0, memory->size);
}

/* Nothing is taken on trust: the agent compares each row with the screen. */
static bool add_known(Work *work, const char *path, size_t *count, Report *report)
{
    const size_t size = plan_bytes(&work->reading.plan);
    Buffer file = {0};
    Capture old = {0};
    bool done = file_read(path, &file, report);
    const Bytes bytes = buffer_bytes(&file);
    if (done &&
        !((hcap_matches(bytes) || disk_file_matches(bytes) || FAIL(report, "not a capture file")) &&
          (hcap_matches(bytes) ? hcap_read : disk_file_read)(bytes, true, &old, report) &&
          (old.memory.size == size ||
           FAIL(report, "holds %zu bytes, and this screen has %zu", old.memory.size, size)))) {
        done = FAIL_WITHIN(report, "%s", path);
    }
    done = done && (work->known.bytes != NULL || memory_create(&work->known, size, true, report));
    for (size_t at = 0; done && at < size; at++) {
        if (memory_count_missing(&old.memory, at, 1) == 0) {
            memory_store(&work->known, at, (Bytes){old.memory.bytes + at, 1});
            ++*count;
        }
    }
    capture_free(&old);
    buffer_free(&file);
    return done;
}

static bool load_known(Work *work, Report *report)
{
    const char *since = arguments_value(work->options->arguments, "since");
    const char *rescue = buffer_text(&work->rescue_path);
    size_t count = 0;
    if (since != NULL && !add_known(work, since, &count, report)) {
        return FAIL(report, "%s; give --since an .hcap of this board", report->message);
    }
    if (access(rescue, F_OK) != 0) {
        return true;
    }
    if (!add_known(work, rescue, &work->rescued, report)) {
        return FAIL(report, "%s, so it cannot be resumed; move it away, or choose another output",
                    report->message);
    }
    NOTE(report, "resuming from %s, which has %zu%% of the screen", rescue,
         work->rescued * 100 / work->known.size);
    return true;
}

/* Shows the failure, then saves what there is. Always returns false. */
static bool rescue(Work *work, const Capture *capture, Report *report)
{
    const char *path = buffer_text(&work->rescue_path);
    const size_t present = bytes_present(&capture->memory);
    Buffer file = {0};
    console_error(report);
    if (present > work->rescued && hcap_write(capture, &file, report) &&
        file_write_durable(path, buffer_bytes(&file), report)) {
        work->rescued = present;
    }
    buffer_free(&file);
    console_error(report);
    report->subject = NULL;
    const size_t size = MAX(plan_bytes(&work->reading.plan), 1);
    if (work->rescued == size) {
        NOTE(report, "the whole screen is kept in %s; 'hardcopy convert' reads it", path);
    } else if (work->rescued > 0) {
        NOTE(report, "%zu%% of the screen is kept in %s; run the same command again to resume",
             work->rescued * 100 / size, path);
    }
    report->status = STATUS_FAILED;
    return false;
}

static bool read_screen(Work *work, Session *session, Report *report)
{
    const Arguments *arguments = work->options->arguments;
    Memory *memory = &work->capture.memory;
    Transfer transfer = {.session = session,
                         .target = work->reading.target,
                         .uncompressed = arguments_has(arguments, "uncompressed")};
    ProgressBar bar;
    progress_attach(&bar, &transfer);
    bool done =
        transfer_begin(&transfer, report) &&
        transfer_read(&transfer, work->known.bytes != NULL ? &work->known : NULL, memory, report);
    progress_clear(&bar);
    if (done && !transfer_check_not_blank(&transfer, memory, report)) {
        memory_free(memory); /* not worth keeping */
        return false;
    }
    done = done && (!arguments_has(arguments, "verify") ||
                    transfer_verify(&transfer, memory, &work->unstable, report));
    progress_clear(&bar);
    work->reused = transfer.reused;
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
                      rescue(work, &source.capture, report);
    source_free(&source);
    return done;
}

static void drop_rescue_file(const Work *work, Report *report)
{
    const char *path = buffer_text(&work->rescue_path);
    if (work->rescued > 0 && work->reused < work->rescued / 4 * 3) {
        NOTE(report, "the screen has changed since %s was saved, so that file is left alone", path);
    } else if (work->rescued > 0 && unlink(path) != 0) {
        WARN(report, "cannot remove %s, which is no longer needed", path);
    }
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
    if (done) {
        work.rescue_path = capture_outputs_sibling(&work.outputs, ".partial.hcap");
        done = buffer_check(&work.rescue_path, report) && load_known(&work, report);
    }
    if (done && !talk(&work, link, report)) {
        done = report->status != STATUS_USAGE && rescue(&work, &work.capture, report);
    }
    done = done && write_outputs(&work, report);
    if (done) {
        drop_rescue_file(&work, report);
    }
    done = done && judge_stability(&work, report);
    capture_free(&work.capture);
    memory_free(&work.known);
    buffer_free(&work.rescue_path);
    return done;
}
