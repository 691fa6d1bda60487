/* Reading single values out of a setting list. Each leaves its result alone when the setting is
 * not given, and reports a fault as a usage error that names the option. */
#pragma once

#include "boards/setting_list.h"

static inline bool setting_given(const SettingList *list, Setting setting)
{
    return list->values[setting] != NULL;
}

MUST_CHECK bool setting_number(const SettingList *list, Setting setting, uint32_t least,
                               uint32_t most, uint32_t *value, Report *report);
MUST_CHECK bool setting_pair(const SettingList *list, Setting setting, uint32_t *first,
                             uint32_t *second, Report *report);
MUST_CHECK bool setting_choice(const SettingList *list, Setting setting, Names choices,
                               size_t *index, Report *report);

/* Up to `room` bytes between spaces or commas. Plain digits are hexadecimal as in a monitor's
 * listing ("16 4A 09", "164A09") unless their lengths show them to be decimal ("22,74,9"). */
MUST_CHECK bool setting_bytes(const SettingList *list, Setting setting, uint8_t *bytes, size_t room,
                              size_t *count, Report *report);

/* Exactly `size` bytes: the contents of a file. */
MUST_CHECK bool setting_contents(const SettingList *list, Setting setting, void *contents,
                                 size_t size, Report *report);

/* A usage error if both are given. */
MUST_CHECK bool settings_exclude(const SettingList *list, Setting one, Setting other,
                                 Report *report);
