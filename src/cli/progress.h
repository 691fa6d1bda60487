/* A capture's progress, rate and time left, on one line of a terminal. */
#pragma once

#include "capture/transfer.h"

typedef struct {
    const Line *line;
    Stage stage;
    int64_t started_ms, shown_ms, latest_ms;
    size_t done_at_start, done;
    bool visible;
} ProgressBar;

/* Makes the transfer report to the bar, if standard error is a terminal. */
void progress_attach(ProgressBar *bar, Transfer *transfer);

/* Takes the line off the screen. */
void progress_clear(ProgressBar *bar);
