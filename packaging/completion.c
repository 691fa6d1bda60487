#include "packaging/completion.h"

#include "cli/commands.h"
#include "packaging/choices.h"

extern const uint8_t completion_logic[];
extern const size_t completion_logic_size;

static bool write_option(const Option *option, Buffer *out, Report *report)
{
    buffer_printf(out, "        values[--%s]=", option->name);
    bool done = true;
    if (option->value == NULL) {
        buffer_append_text(out, "switch\n");
    } else {
        buffer_printf(out, "'%s", choices_include_files(option) ? "files" : "words");
        done = choices_list(option, out, report);
        buffer_append_text(out, "'\n");
    }
    if (option->letter != 0) {
        buffer_printf(out, "        values[-%c]=${values[--%s]}\n", option->letter, option->name);
    }
    return done;
}

static bool write_command(const Command *command, Buffer *out, Report *report)
{
    bool done = true;
    buffer_printf(out, "    %s)\n", command->name);
    for (const OptionGroup *const *group = command->groups; *group != NULL; group++) {
        for (size_t i = 0; done && i < (*group)->count; i++) {
            done = write_option(&(*group)->options[i], out, report);
        }
    }
    buffer_append_text(out, "        ;;\n");
    return done;
}

bool completion_write(Buffer *out, Report *report)
{
    buffer_append(out, completion_logic, completion_logic_size);
    buffer_append_text(out, "\n_hardcopy_tables() {\n    commands='help");
    for (const Command *const *command = commands; *command != NULL; command++) {
        buffer_printf(out, " %s", (*command)->name);
    }
    buffer_append_text(out, "'\n    case $1 in\n");
    bool done = true;
    for (const Command *const *command = commands; done && *command != NULL; command++) {
        done = write_command(*command, out, report);
    }
    buffer_append_text(out, "    esac\n}\n");
    return done;
}
