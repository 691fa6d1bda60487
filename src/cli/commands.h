/* The commands of the program, one file each under commands/. */
#pragma once

#include "cli/arguments.h"

typedef struct {
    const char *name;
    const char *summary;              /* one line */
    const char *const *usages;        /* what follows "hardcopy NAME"; ends with NULL */
    const char *description;          /* plain text; a newline starts a paragraph */
    const OptionGroup *const *groups; /* ends with NULL */
    const char *const *examples;      /* whole command lines; ends with NULL */
    /* On failure the report holds the status and, unless it was shown already, the message. */
    bool (*run)(const Arguments *arguments, Report *report);
} Command;

/* Ends with NULL. */
extern const Command *const commands[];

/* Runs a whole command line, the program's name included. */
Status commands_run(size_t count, const char *const *words);
