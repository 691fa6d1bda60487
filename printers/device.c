#include "printers/device.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "formats/base/clock.h"
#include "formats/base/file.h"
#include "printers/escp_writer.h"

enum {
    CHUNK = 512, /* little is left queued in the kernel, so that Ctrl-C acts soon */
    PAUSE_MS = 10,
    FIRST_WARNING_MS = 5000,
    PATIENCE_AFTER_STOP_MS = 5000,
};

typedef struct {
    const Device *device;
    const volatile sig_atomic_t *stop;
    int descriptor;
    bool is_serial, stopping, warned;
    size_t written, taken, total; /* `taken` has left the kernel */
    int64_t progress_at, warning_ms;
} Line;

static bool open_line(Line *line, Report *report)
{
    line->descriptor = open(line->device->path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    struct stat status;
    if (line->descriptor < 0 || fstat(line->descriptor, &status) != 0) {
        return FAIL(report, "cannot open: %s; %s", strerror(errno),
                    errno == EACCES  ? "join the device's group (lp or dialout)"
                    : errno == EBUSY ? "another program has it; if that is CUPS, use -d QUEUE"
                                     : "check the name, and that the printer is on and plugged in");
    }
    if (!S_ISCHR(status.st_mode) && !S_ISFIFO(status.st_mode)) {
        return FAIL(report, "this is no printer port; to write a file, use -o");
    }
    line->is_serial = isatty(line->descriptor) != 0;
    if (!line->is_serial && line->device->must_be_serial) {
        return FAIL_USAGE(report, "--baud and --flow do not apply: this is no serial port");
    }
    return !line->is_serial || serial_make_raw(line->descriptor, &line->device->serial, report);
}

static size_t queued(const Line *line)
{
    int count = 0;
    return line->is_serial && ioctl(line->descriptor, TIOCOUTQ, &count) == 0 && count > 0
               ? MIN((size_t)count, line->written)
               : 0;
}

/* Fails when the printer has stalled for too long. */
static bool watch(Line *line, Report *report)
{
    const int64_t now = clock_ms();
    const size_t taken = line->written - queued(line);
    const bool just_stopped = *line->stop != 0 && !line->stopping;
    if (just_stopped) {
        NOTE(report, "interrupted; finishing the band");
        line->stopping = true;
    }
    if (taken != line->taken && line->warned) {
        NOTE(report, "the printer takes data again");
        line->warned = false;
        line->warning_ms *= 2; /* it may just be slow */
    }
    if (taken != line->taken || just_stopped) {
        line->taken = taken;
        line->progress_at = now;
    }
    const int64_t stalled = now - line->progress_at;
    const int64_t patience = line->stopping ? PATIENCE_AFTER_STOP_MS : line->device->patience_ms;
    if (patience > 0 && stalled >= patience) {
        return FAIL(report,
                    "the printer stalled after %zu of %zu bytes; check its paper and cable, and "
                    "switch it off and on, or it will take the next job for graphics",
                    taken, line->total);
    }
    if (patience > 0 && !line->warned && stalled >= MIN(line->warning_ms, patience / 2)) {
        WARN(report,
             "the printer has stalled after %zu of %zu bytes; is it on line, and has it paper? "
             "Still waiting",
             taken, line->total);
        line->warned = true;
    }
    return true;
}

static bool is_ready(const Line *line)
{
    struct pollfd port = {.fd = line->descriptor, .events = POLLOUT};
    return poll(&port, 1, PAUSE_MS) > 0;
}

static void rest(void)
{
    (void)poll(NULL, 0, PAUSE_MS);
}

/* Writes some of the bytes, or none, and adds their count to `written`. */
static bool write_some(Line *line, const uint8_t *bytes, size_t count, Report *report)
{
    if (queued(line) >= CHUNK) {
        rest();
    } else if (is_ready(line)) {
        const ssize_t put = write(line->descriptor, bytes, MIN(count, CHUNK));
        if (put < 0 && errno != EAGAIN && errno != EINTR) {
            return FAIL(report, "cannot write after %zu of %zu bytes: %s%s", line->written,
                        line->total, strerror(errno),
                        line->descriptor == STDOUT_FILENO ? "" : "; check the paper and the cable");
        }
        if (put <= 0) {
            rest(); /* a parallel port always claims to be ready */
        }
        line->written += put > 0 ? (size_t)put : 0;
    }
    return watch(line, report);
}

static bool send_stream(Line *line, Bytes stream, Bytes reset, Report *report)
{
    size_t end = stream.size;
    for (bool cut = false; line->written < end;) {
        if (line->stopping && !cut) {
            end = escp_band_end(stream, line->written);
            cut = true;
        } else if (!write_some(line, stream.data + line->written, end - line->written, report)) {
            return false;
        }
    }
    while (end < stream.size && line->written < end + reset.size) {
        const size_t done = line->written - end;
        if (!write_some(line, reset.data + done, reset.size - done, report)) {
            return false;
        }
    }
    /* Closing a USB printer drops the transfer that is under way. */
    while (queued(line) > 0 || (line->descriptor != STDOUT_FILENO && !is_ready(line))) {
        rest();
        if (!watch(line, report)) {
            return false;
        }
    }
    return end == stream.size ||
           FAIL(report, "interrupted after %zu of %zu bytes; the printer is reset", end,
                stream.size);
}

bool device_send(const Device *device, Bytes stream, Bytes reset, const volatile sig_atomic_t *stop,
                 Report *report)
{
    Line line = {
        .device = device,
        .stop = stop,
        .descriptor = STDOUT_FILENO,
        .total = stream.size,
        .progress_at = clock_ms(),
        .warning_ms = FIRST_WARNING_MS,
    };
    if (file_is_standard_stream(device->path)) {
        return send_stream(&line, stream, reset, report) || FAIL_WITHIN(report, "standard output");
    }
    bool done = open_line(&line, report) && send_stream(&line, stream, reset, report);
    if (queued(&line) > 0) {
        (void)tcflush(line.descriptor, TCOFLUSH); /* or close() would wait for the printer */
    }
    if (line.descriptor >= 0 && close(line.descriptor) != 0 && done) {
        done = FAIL(report, "cannot finish writing: %s", strerror(errno));
    }
    return done || FAIL_WITHIN(report, "%s", device->path);
}

bool device_is_terminal(const char *path)
{
    if (file_is_standard_stream(path)) {
        return isatty(STDOUT_FILENO) != 0;
    }
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISCHR(status.st_mode)) {
        return false;
    }
    const int descriptor = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const bool terminal = isatty(descriptor) != 0;
    (void)close(descriptor);
    return terminal;
}
