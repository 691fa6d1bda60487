#include "packaging/choices.h"

#include <ctype.h>
#include <string.h>

#include "boards/profile.h"
#include "boards/settings.h"
#include "cli/agent_options.h"
#include "cli/input_kind.h"
#include "cli/output.h"
#include "printers/models.h"

bool choices_include_files(const Option *option)
{
    static const char *const signs[] = {"FILE", "PATH", "DEVICE", ".hcap", "A51"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strstr(option->value, signs[i]) != NULL) {
            return true;
        }
    }
    return false;
}

/* Of "N|all|8N1|...", the second and third: placeholders are in capitals. */
static void list_spelt_out(const char *value, Buffer *out)
{
    while (*value != '\0') {
        const size_t length = strcspn(value, "|");
        if (isdigit((unsigned char)*value) ||
            strspn(value, "abcdefghijklmnopqrstuvwxyz0123456789-") == length) {
            buffer_printf(out, " %.*s", (int)length, value);
        }
        value += length + (value[length] != '\0');
    }
}

static void list_names(Names names, Buffer *out)
{
    for (size_t i = 0; i < names.count; i++) {
        buffer_printf(out, " %s", names_at(names, i));
    }
}

/* Some parsers keep their table to themselves, but list it when they refuse a value. */
static bool list_refusal(bool accepted, const Report *refusal, Buffer *out, Report *report)
{
    static const char lead[] = "hoose from";
    const char *list = accepted ? NULL : strstr(refusal->message, lead);
    if (list == NULL) {
        return FAIL(report, "expected a list of choices in '%s'", refusal->message);
    }
    for (list += strlen(lead); *list == ' ' && strncmp(list, " or ", 4) != 0;) {
        const size_t length = strcspn(list, ",;");
        buffer_append(out, list, length);
        list += length + (list[length] == ',');
    }
    return true;
}

static bool accepts_palette(const char *name, Report *report)
{
    SettingList list = {0};
    Settings settings;
    const bool accepted = setting_list_put(&list, SET_BOARD, profile_at(0)->id, report) &&
                          setting_list_put(&list, SET_PALETTE, name, report) &&
                          settings_resolve(&list, &settings, report);
    setting_list_free(&list);
    return accepted;
}

bool choices_list(const Option *option, Buffer *out, Report *report)
{
    GivenOption nonsense = {option, "?"};
    const Arguments arguments = {.given = &nonsense, .given_count = 1};
    Report refusal = {0};
    if (strcmp(option->name, "to") == 0 && strcmp(option->value, "KIND") == 0) {
        Output output;
        return list_refusal(output_parse(&arguments, NULL, &output, &refusal), &refusal, out,
                            report);
    }
    if (strcmp(option->name, "uart") == 0) {
        AgentConfig config;
        return list_refusal(agent_options_parse(&arguments, &config, &refusal), &refusal, out,
                            report);
    }
    if (strcmp(option->name, "palette") == 0) {
        return list_refusal(accepts_palette(nonsense.value, &refusal), &refusal, out, report);
    }
    if (strcmp(option->name, "board") == 0) {
        for (size_t i = 0; i < profile_count(); i++) {
            buffer_printf(out, " %s", profile_at(i)->id);
        }
    } else if (strcmp(option->name, "printer") == 0) {
        list_names(model_names(), out);
    } else if (strcmp(option->name, "from") == 0) {
        list_names(input_kind_names(), out);
    } else if (strcmp(option->name, "forget") == 0) {
        list_names(setting_names(), out);
    } else {
        list_spelt_out(option->value, out);
    }
    return true;
}
