/* Many inputs into one folder, on all cores, going on past the bad ones. */
#pragma once

#include "cli/output.h"

/* Each operand becomes a file of `model`'s kind in the folder, which is created if need be. Each
 * failure is shown as it happens. */
MUST_CHECK bool batch_convert(const SourceOptions *options, const Output *model, const char *folder,
                              Report *report);
