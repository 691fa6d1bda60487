#include "packaging/manual.h"

#include <string.h>

/* Appends text that scdoc must not take for markup. A newline starts a paragraph. */
static void plain(Buffer *out, const char *text, const char *indent)
{
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '\n') {
            buffer_printf(out, "\n\n%s", indent);
            continue;
        }
        const bool starts_line = at == text || at[-1] == '\n';
        if (strchr(starts_line ? "\\*_+-.#[]|`;" : "\\*_+", *at) != NULL) {
            buffer_append_byte(out, '\\');
        }
        buffer_append_byte(out, (uint8_t)*at);
    }
}

static void heading(Buffer *out, const char *title)
{
    buffer_printf(out, "\n# %s\n\n", title);
}

static void describe_option(const Option *option, Buffer *out)
{
    buffer_append_byte(out, '\n');
    if (option->letter != 0) {
        buffer_printf(out, "*-%c*, ", option->letter);
    }
    buffer_printf(out, "*--%s*", option->name);
    if (option->value != NULL) {
        buffer_append_text(out, " _");
        plain(out, option->value, "");
        buffer_append_text(out, "_");
    }
    buffer_append_text(out, "\n\t");
    plain(out, option->help, "\t");
    buffer_append_byte(out, '\n');
}

static void describe_options(const Command *command, Buffer *out)
{
    heading(out, "OPTIONS");
    buffer_append_text(out, "*-h*, *--help*\n\tlist these options\n");
    for (const OptionGroup *const *group = command->groups; *group != NULL; group++) {
        buffer_printf(out, "\n## %s\n", (*group)->title);
        for (size_t i = 0; i < (*group)->count; i++) {
            describe_option(&(*group)->options[i], out);
        }
    }
}

static void list_examples(const char *const *examples, size_t most, Buffer *out)
{
    buffer_append_text(out, "```\n");
    for (size_t i = 0; i < most && examples[i] != NULL; i++) {
        buffer_printf(out, "%s\n", examples[i]);
    }
    buffer_append_text(out, "```\n");
}

#define FOOTERS " \"hardcopy " HARDCOPY_VERSION "\" \"Hardcopy Manual\"\n"

void manual_for_command(const Command *command, Buffer *out)
{
    buffer_printf(out, "hardcopy-%s(1)" FOOTERS, command->name);
    heading(out, "NAME");
    buffer_printf(out, "hardcopy-%s - ", command->name);
    plain(out, command->summary, "");
    buffer_append_byte(out, '\n');
    heading(out, "SYNOPSIS");
    for (const char *const *usage = command->usages; *usage != NULL; usage++) {
        buffer_printf(out, "*hardcopy %s* ", command->name);
        plain(out, *usage, "");
        buffer_append_text(out, usage[1] != NULL ? "\n\n" : "\n");
    }
    heading(out, "DESCRIPTION");
    plain(out, command->description, "");
    buffer_append_byte(out, '\n');
    describe_options(command, out);
    heading(out, "EXAMPLES");
    list_examples(command->examples, SIZE_MAX, out);
    heading(out, "SEE ALSO");
    buffer_append_text(out, "*hardcopy*(1), for numbers, the exit status and the full manual.\n");
}

void manual_for_program(Buffer *out)
{
    buffer_append_text(out, "hardcopy(1)" FOOTERS);
    heading(out, "NAME");
    buffer_append_text(out, "hardcopy - get pictures off 1980s graphics boards\n");
    heading(out, "SYNOPSIS");
    buffer_append_text(out, "*hardcopy* _COMMAND_ [options]\n\n"
                            "*hardcopy* [_COMMAND_] *--help*\n\n"
                            "*hardcopy --version*\n");
    heading(out, "DESCRIPTION");
    buffer_append_text(
        out, "Reads the screen of a uPD7220, EF9366 or K7029 board, from a running Z80 machine or "
             "from a dump, and writes PNG, TIFF, or ESC/P for an Epson-compatible printer.\n\n"
             "Numbers may be written 176, 0xB0, B0h, 0B0H, $B0 or &HB0. A file named *-* is "
             "standard input or output. A failure leaves an existing output file as it was.\n");
    heading(out, "COMMANDS");
    for (const Command *const *command = commands; *command != NULL; command++) {
        buffer_printf(out, "%s*hardcopy-%s*(1)\n\t", command == commands ? "" : "\n",
                      (*command)->name);
        plain(out, (*command)->summary, "\t");
        buffer_append_byte(out, '\n');
    }
    heading(out, "EXIT STATUS");
    buffer_printf(out, "*%d*\n\tdone\n\n*%d*\n\tfailed\n\n*%d*\n\twrong usage\n", STATUS_DONE,
                  STATUS_FAILED, STATUS_USAGE);
    heading(out, "EXAMPLES");
    for (const Command *const *command = commands; *command != NULL; command++) {
        list_examples((*command)->examples, 1, out);
    }
    heading(out, "SEE ALSO");
    buffer_append_text(out, "The full manual starts at _" DOCUMENT_FOLDER
                            "/README.md_, under the prefix where hardcopy is installed.\n");
}
