/* Sends a stream to a printer on a parallel, USB or serial port. */
#pragma once

#include <signal.h>

#include "formats/base/buffer.h"
#include "formats/base/serial.h"

typedef struct {
    const char *path; /* "-" is standard output, taken as it is */
    LineSettings serial;
    bool must_be_serial;  /* the user named a baud rate or a flow control */
    uint32_t patience_ms; /* how long a stalled printer is waited for; 0 is for ever */
} Device;

/* When `stop` is set, finishes the band, sends `reset` and fails. Warns while the printer takes
 * no data. A serial port is left in raw mode, for its last bytes may still be on their way. */
MUST_CHECK bool device_send(const Device *device, Bytes stream, Bytes reset,
                            const volatile sig_atomic_t *stop, Report *report);

/* Whether the path, or "-", is a terminal, whose driver would change the bytes. */
bool device_is_terminal(const char *path);
