#include "packaging/completion.h"

#include "cli/commands.h"
#include "packaging/choices.h"

extern const uint8_t completion_logic[];
extern const size_t completion_logic_size;

static void write_option(const Option *option, Buffer *out)
{
    buffer_printf(out, "        values[--%s]=", option->name);
    if (option->value == NULL) {
        buffer_append_text(out, "switch\n");
    } else {
        buffer_printf(out, "'%s", choices_include_files(option) ? "files" : "words");
        choices_list(option, out);
        buffer_append_text(out, "'\n");
    }
    if (option->letter != 0) {
        buffer_printf(out, "        values[-%c]=${values[--%s]}\n", option->letter, option->name);
    }
}

static void write_command(const Command *command, Buffer *out)
{
    buffer_printf(out, "    %s)\n", command->name);
    for (const OptionGroup *const *group = command->groups; *group != NULL; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            write_option(&(*group)->options[i], out);
        }
    }
    buffer_append_text(out, "        ;;\n");
}

void completion_write(Buffer *out)
{
    buffer_append(out, completion_logic, completion_logic_size);
    buffer_append_text(out, "\n_hardcopy_tables() {\n    commands='help");
    for (const Command *const *command = commands; *command != NULL; command++) {
        buffer_printf(out, " %s", (*command)->name);
    }
    buffer_append_text(out, "'\n    case $1 in\n");
    for (const Command *const *command = commands; *command != NULL; command++) {
        write_command(*command, out);
    }
    buffer_append_text(out, "    esac\n}\n");
}
