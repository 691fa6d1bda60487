/* Whole files in and out. The path "-" is standard input or output. Errors name the file. */
#pragma once

#include "formats/base/buffer.h"

/* Appends the file to `contents`; refuses more than LIMIT_INPUT_BYTES. */
MUST_CHECK bool file_read(const char *path, Buffer *contents, Report *report);

/* Writes beside the target and renames when whole, so a failure keeps the old file. A device or
 * a pipe is written in place. */
MUST_CHECK bool file_write(const char *path, Bytes contents, Report *report);

/* The same, and waits for the disk: for what cannot be made again. */
MUST_CHECK bool file_write_durable(const char *path, Bytes contents, Report *report);

/* Fails now if file_write would fail to create `path`: ask before long work. */
MUST_CHECK bool file_check_writable(const char *path, Report *report);

bool file_is_standard_stream(const char *path);

/* Whether both paths exist and are one regular file. */
bool file_is_same(const char *one, const char *other);

/* The last component of a path. */
const char *file_name(const char *path);

/* The length of the path without its dot and extension. */
size_t file_stem_length(const char *path);

/* What follows the last dot of the last path component, or "". */
const char *file_extension(const char *path);
