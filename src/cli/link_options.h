/* The options that describe the line to the old machine. */
#pragma once

#include "capture/session.h"
#include "cli/arguments.h"

extern const OptionGroup link_options;

typedef struct {
    const char *name;
    LineSettings line;
    uint32_t timeout_ms; /* 0 unless given */
    uint32_t pace_ms;
    bool seven_bit;
} LinkChoice;

MUST_CHECK bool link_options_parse(const Arguments *arguments, LinkChoice *choice, Report *report);

/* Opens the link and finds the agent. Call link_disconnect in any case. */
MUST_CHECK bool link_connect(const LinkChoice *choice, const volatile sig_atomic_t *stop,
                             Session *session, Report *report);
void link_disconnect(Session *session);
