/* What must hold for any capture that a file's reader accepts, for the fuzz targets. */
#pragma once

#include "capture/hcap.h"

/* Aborts unless it survives being written and read, and gives sound pictures or a message. */
void capture_require_promises(const Capture *capture, bool partial);
