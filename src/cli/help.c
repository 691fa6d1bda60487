#include "cli/help.h"

#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 28 };

/* Goes on from `column`, and starts later lines at `indent`. */
static void wrap(Buffer *out, const char *text, size_t column, size_t indent)
{
    bool line_started = false;
    while (*text != '\0') {
        const size_t length = strcspn(text, " \n");
        if (line_started && column + 1 + length > PAGE_WIDTH) {
            buffer_append_byte(out, '\n');
            column = 0;
            line_started = false;
        }
        const size_t gap = line_started ? 1 : indent - column;
        buffer_printf(out, "%*s%.*s", (int)gap, "", (int)length, text);
        column += gap + length;
        line_started = true;
        text += length;
        if (*text == '\n') {
            buffer_append_text(out, "\n\n");
            column = 0;
            line_started = false;
        }
        text += *text != '\0';
    }
    buffer_append_byte(out, '\n');
}

static void describe_option(const Option *option, Buffer *out)
{
    const size_t start = out->size;
    buffer_append_text(out, "  ");
    if (option->letter != 0) {
        buffer_printf(out, "-%c, ", option->letter);
    }
    buffer_printf(out, "--%s", option->name);
    if (option->value != NULL) {
        buffer_printf(out, " %s", option->value);
    }
    size_t column = out->size - start;
    if (column + 2 > HELP_COLUMN) {
        buffer_append_byte(out, '\n');
        column = 0;
    }
    wrap(out, option->help, column, HELP_COLUMN);
}

void help_for_command(const Command *command, Buffer *out)
{
    for (const char *const *usage = command->usages; *usage != NULL; usage++) {
        buffer_printf(out, "%s hardcopy %s%s%s\n", usage == command->usages ? "Usage:" : "      ",
                      command->name, **usage != '\0' ? " " : "", *usage);
    }
    buffer_append_byte(out, '\n');
    wrap(out, command->description, 0, 0);
    for (const OptionGroup *const *group = command->groups; *group != NULL; group++) {
        buffer_printf(out, "\n%s:\n", (*group)->title);
        for (size_t i = 0; i < (*group)->count; i++) {
            describe_option(&(*group)->options[i], out);
        }
    }
    buffer_append_text(out, "\nExamples:\n");
    for (const char *const *example = command->examples; *example != NULL; example++) {
        buffer_printf(out, "  %s\n", *example);
    }
}

void help_for_program(Buffer *out)
{
    buffer_append_text(out, "Usage: hardcopy COMMAND [options]\n\n"
                            "Gets pictures off 1980s graphics boards, into files and onto paper.\n"
                            "\nCommands:\n");
    for (const Command *const *command = commands; *command != NULL; command++) {
        buffer_printf(out, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    buffer_append_text(out, "\n'hardcopy COMMAND --help' lists a command's options, and\n"
                            "'hardcopy --version' names the release.\n"
                            "Numbers may be written 176, 0xB0, B0h, 0B0H, $B0 or &HB0.\n"
                            "Exit status: 0 done, 1 failed, 2 wrong usage.\n"
                            "\nExamples:\n  hardcopy convert --board crt3 page.bin -o page.png\n");
}
