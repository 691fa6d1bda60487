/* A link straight into a simulated machine, on the machine's own time. The machine runs only
 * while the host waits, so a capture through it is exactly repeatable. */
#pragma once

#include "capture/link.h"
#include "tests/sim/machine.h"

typedef struct {
    Link link;
    Machine *machine;
} MachineLink;

MachineLink machine_link(Machine *machine);
