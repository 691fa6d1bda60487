/* The options that describe a board, shared by the commands that read one. */
#pragma once

#include "boards/setting_list.h"
#include "cli/arguments.h"

extern const OptionGroup board_options, upd7220_options, ef9366_options, k7029_options;

#define BOARD_OPTION_GROUPS &board_options, &upd7220_options, &ef9366_options, &k7029_options

/* Collects the given ones, reading the files that they name. Free the list in any case. */
MUST_CHECK bool board_options_collect(const Arguments *arguments, SettingList *list,
                                      Report *report);

/* The first of them that was given, except `allowed`, or SETTING_COUNT. */
Setting board_options_first(const SettingList *list, Setting allowed);

/* Whether `path` is a file that one of these options reads. */
bool board_options_read_file(const Arguments *arguments, const char *path);
