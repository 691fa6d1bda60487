/* The simulation is strict: whatever a data sheet forbids is a violation, and the first one is
 * kept for the test to fail on. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* In T states of a Z80 at 4 MHz. */
typedef uint64_t Time;

#define MICROSECONDS(count) ((Time)(count)*4)
#define MILLISECONDS(count) ((Time)(count)*4000)

typedef struct {
    const char *violation; /* NULL while all is well */
} Judge;

static inline void judge_fault(Judge *judge, const char *what)
{
    if (judge->violation == NULL) {
        judge->violation = what;
    }
}
