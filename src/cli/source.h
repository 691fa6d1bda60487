/* An input file of any kind, read as far as a memory image or pictures. */
#pragma once

#include "boards/parts.h"
#include "capture/hcap.h"
#include "cli/board_options.h"
#include "cli/input_kind.h"
#include "formats/image/truecolour.h"
#include "printers/escp_reader.h"

extern const OptionGroup input_options;

/* What the command line says about all inputs. It does not change once read. */
typedef struct {
    const Arguments *arguments;
    SettingList given;
    InputKind kind; /* INPUT_KIND_COUNT: by content */
    bool partial;
    EscpHead head;
    ColourPolicy colours;
} SourceOptions;

/* Free the options in any case. */
MUST_CHECK bool source_options_parse(const Arguments *arguments, SourceOptions *parsed,
                                     Report *report);
void source_options_free(SourceOptions *parsed);

/* Whether the command reads `path` because of an option. */
bool source_options_read_file(const Arguments *arguments, const char *path);

/* Fails if `path` is an operand or a file that an option reads. */
MUST_CHECK bool source_options_check_output(const Arguments *arguments, const char *path,
                                            Report *report);

#define SEVERAL_INPUTS_ADVICE                                                                      \
    "several inputs need a folder (-o FOLDER/) or a .tif, which holds several pages"

typedef struct {
    const SourceOptions *options;
    const char *name; /* for messages */
    InputKind kind;
    Buffer files[MOST_PARTS];
    Dump dumps[MOST_PARTS]; /* of a dump */
    const char *part_names[MOST_PARTS];
    size_t part_count;
    bool has_board; /* the next three are valid */
    Capture capture;
    Settings settings;
    uint32_t origin; /* the dump's address of the memory image */
    Pages pages;     /* of a picture or a printout */
    bool read_again; /* source_pictures copies those pages instead of moving them */
} Source;

/* Reads the file, with its further parts, and unwraps it. `paths` are `count` parts of one
 * screen, to which those of --with are added. Errors name the file. Free the source in any case. */
MUST_CHECK bool source_open(const SourceOptions *options, const char *const *paths, size_t count,
                            Source *source, Report *report);

/* Turns a dump into a board's memory image: the named board's, or the only one's that fits.
 * Does nothing for other inputs. */
MUST_CHECK bool source_fit(Source *source, Report *report);

/* Makes a source of a capture, which it takes over, with the command line's settings on top. */
MUST_CHECK bool source_adopt(Source *source, Capture *capture, Report *report);

/* Makes a source of a file's contents, which it takes over. */
MUST_CHECK bool source_unwrap(Source *source, Buffer *file, Report *report);

/* Fits and decodes as needed, and adds the pictures to the end of `pages`. */
MUST_CHECK bool source_pictures(Source *source, Pages *pages, Report *report);

void source_free(Source *source);

/* Whether the board has a hardcopy routine from whose printout its memory can be recovered. */
bool source_board_prints_itself(const char *id);

static inline bool source_is_printout(const Source *source)
{
    return source->kind == INPUT_ESCP && !source->has_board;
}

/* All of the above for one input, with the cropping options applied and many-coloured pictures
 * reduced: for a command that lists SOURCE_OPTION_GROUPS and picture_options.h's
 * cropping_options. */
#define SOURCE_OPTION_GROUPS &input_options, BOARD_OPTION_GROUPS
MUST_CHECK bool source_load_pictures(const Arguments *arguments, const char *path, Pages *pages,
                                     Report *report);
