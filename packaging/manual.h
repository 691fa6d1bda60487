/* The manual pages as scdoc source, from the tables that also give --help. */
#pragma once

#include "cli/commands.h"
#include "formats/base/buffer.h"

void manual_for_program(Buffer *out);
void manual_for_command(const Command *command, Buffer *out);
