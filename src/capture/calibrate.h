/* Drawing a few known dots, reading them back, and putting them back as they were. */
#pragma once

#include "capture/transfer.h"

typedef struct {
    TestDot dot;
    int bit;        /* in which it read back, or -1 if drawing changed nothing */
    bool reads_one; /* when drawn */
    bool toggles;   /* the board inverts dots instead of setting them, so polarity is unknown */
} DotFinding;

typedef struct {
    DotFinding dots[READER_TEST_DOTS];
    size_t count;
    bool msb_first, lit_reads_one, polarity_known;
} Calibration;

/* Fails unless the dots agree on a bit order. The findings so far are valid in any case. */
MUST_CHECK bool calibrate(Transfer *transfer, Calibration *result, Report *report);
