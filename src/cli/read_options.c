#include "cli/read_options.h"

#include "boards/family.h"

static bool parse_shown_page(const Arguments *arguments, Reading *reading, Report *report)
{
    const Settings *settings = &reading->settings;
    if (!reading->plan.switches_pages) {
        return arguments_refuse(arguments, "shown-page", "unless --page names a page to switch to",
                                report);
    }
    if (!arguments_has(arguments, "shown-page")) {
        return FAIL_USAGE(report, "--page switches pages, and the board cannot tell which one is "
                                  "showing; name that with --shown-page N, or leave --page out to "
                                  "read the selected page");
    }
    return arguments_number(arguments, "shown-page", 0, settings->profile->ef9366.pages - 1U,
                            &reading->target.shown_page, report) &&
           (settings->ef9366.choice != PAGES_ONE ||
            setting_list_put_number(&reading->stored, SET_FIRST_PAGE, settings->ef9366.page,
                                    report));
}

bool read_options_parse(const Arguments *arguments, const SettingList *given, Reading *reading,
                        Report *report)
{
    static const char only_dumps[] = "to a running board, which is read as it shows";
    reading->stored = (SettingList){0};
    reading->target = (ReadTarget){.settings = &reading->settings,
                                   .force = arguments_has(arguments, "force"),
                                   .allow_blank = arguments_has(arguments, "allow-blank")};
    return arguments_refuse(arguments, "scroll", only_dumps, report) &&
           arguments_refuse(arguments, "bottom-up", only_dumps, report) &&
           setting_list_override(&reading->stored, given, report) &&
           settings_resolve(given, &reading->settings, report) &&
           family_of(reading->settings.profile)
               ->reader->plan(&reading->target, &reading->plan, report) &&
           parse_shown_page(arguments, reading, report);
}
