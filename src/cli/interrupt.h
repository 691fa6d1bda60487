/* Ctrl-C, for commands that have something to finish or keep first. */
#pragma once

#include <signal.h>
#include <stdbool.h>

/* From now on SIGINT, SIGTERM and SIGHUP set the returned flag and interrupt blocking calls.
 * The same signal a second time ends the program. */
const volatile sig_atomic_t *interrupt_catch(void);

/* While held, those signals wait, however often they come. */
void interrupt_hold(bool held);
