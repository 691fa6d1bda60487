#include "cli/commands.h"
#include "cli/console.h"
#include "printers/models.h"

static bool run(const Arguments *arguments, Report *report)
{
    if (arguments->operand_count > 0) {
        return FAIL_USAGE(report, "'printers' takes no arguments");
    }
    Buffer out = {0};
    buffer_printf(&out, "%-11s %6s  %s\n", "MODEL", "INCHES", "PRINTER, AND DENSITIES FOR --dpi");
    for (size_t i = 0; i < model_names().count; i++) {
        const Model *model = model_at(i);
        buffer_printf(&out, "%-11s %6.1f  %s%s\n%20s", model->name, model->carriage,
                      model->description, model == model_default() ? " (default)" : "", "");
        density_list(model, &out);
        buffer_append_byte(&out, '\n');
    }
    return console_show(&out, report);
}

const Command printers_command = {
    .name = "printers",
    .summary = "list the printers that --printer takes",
    .usages = (const char *const[]){"", NULL},
    .description = "Lists each model with the width that it prints and its densities. For a "
                   "printer that is not listed, try fx80 if it has 9 pins and lq850 if it has 24.",
    .groups = (const OptionGroup *const[]){NULL},
    .examples = (const char *const[]){"hardcopy printers", NULL},
    .run = run,
};
