#include "capture/link.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "capture/tcp.h"
#include "formats/base/clock.h"

static const char tcp_prefix[] = "tcp:";

enum { WRITE_LIMIT_MS = 5000 };

typedef struct {
    Link link;
    SerialPort port; /* or a socket, without an owner */
    bool is_serial;
} DescriptorLink;

static bool broke(int error, Report *report)
{
    return FAIL(report, "the link broke (%s); check the cable, the bridge or the emulator",
                error != 0 ? strerror(error) : "closed by the other side");
}

static bool read_descriptor(Link *link, uint8_t *bytes, size_t room, uint32_t wait_ms,
                            size_t *count, Report *report)
{
    struct pollfd watch = {.fd = ((DescriptorLink *)link)->port.descriptor, .events = POLLIN};
    *count = 0;
    const int ready = poll(&watch, 1, (int)wait_ms);
    const ssize_t got = ready > 0 ? read(watch.fd, bytes, room) : ready;
    if (got > 0) {
        *count = (size_t)got;
        return true;
    }
    return ready == 0 || (got < 0 && (errno == EINTR || errno == EAGAIN)) ||
           broke(got < 0 ? errno : 0, report);
}

static bool write_descriptor(Link *link, Bytes bytes, Report *report)
{
    struct pollfd watch = {.fd = ((DescriptorLink *)link)->port.descriptor, .events = POLLOUT};
    for (size_t done = 0; done < bytes.size;) {
        if (poll(&watch, 1, WRITE_LIMIT_MS) == 0) {
            return FAIL(report, "the link takes no data; check --flow and the handshake wires");
        }
        const ssize_t put = write(watch.fd, bytes.data + done, bytes.size - done);
        if (put < 0 && errno != EINTR && errno != EAGAIN) {
            return broke(errno, report);
        }
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

static int64_t real_time(const Link *link)
{
    (void)link;
    return clock_ms();
}

static void close_descriptor(Link *link)
{
    DescriptorLink *own = (DescriptorLink *)link;
    if (own->is_serial) {
        serial_close(&own->port);
    } else {
        (void)close(own->port.descriptor);
    }
    free(link);
}

bool link_is_tcp(const char *name)
{
    return strncmp(name, tcp_prefix, strlen(tcp_prefix)) == 0;
}

Link *link_open(const char *name, const LineSettings *line, Report *report)
{
    DescriptorLink *link = malloc(sizeof *link);
    if (link == NULL) {
        (void)FAIL_MEMORY(report);
        return NULL;
    }
    *link = (DescriptorLink){
        .link = {read_descriptor, write_descriptor, real_time, close_descriptor, line->baud},
        .is_serial = !link_is_tcp(name)};
    if (link->is_serial ? serial_open(name, line, &link->port, report)
                        : tcp_connect(name + strlen(tcp_prefix), &link->port.descriptor, report)) {
        return &link->link;
    }
    free(link);
    report_prefix(report, "%s", name);
    return NULL;
}
