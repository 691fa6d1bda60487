#include "cli/capture_outputs.h"

#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "formats/base/file.h"

static bool is_output(const CaptureOutputs *outputs, const char *path)
{
    for (size_t i = 0; i < outputs->count; i++) {
        const char *other = outputs->outputs[i].path;
        if (strcmp(other, path) == 0 || file_is_same(other, path)) {
            return true;
        }
    }
    return false;
}

static bool may_write(const void *context, const char *path)
{
    const CaptureOutputs *outputs = context;
    return !is_output(outputs, path) && !source_options_read_file(outputs->arguments, path);
}

static bool add_output(CaptureOutputs *outputs, const char *path, const Profile *profile,
                       Report *report)
{
    if (outputs->count == MOST_OUTPUTS || is_output(outputs, path)) {
        return FAIL_USAGE(report, "give up to %d different outputs", MOST_OUTPUTS);
    }
    Output *output = &outputs->outputs[outputs->count++];
    const bool done = output_parse(outputs->arguments, path, output, report) &&
                      (profile == NULL || output_check_board(output->kind, profile, report)) &&
                      source_options_check_output(outputs->arguments, path, report) &&
                      file_check_writable(path, report);
    output->guard = (NameGuard){may_write, outputs};
    return done;
}

bool capture_outputs_parse(const Arguments *arguments, const Profile *profile,
                           CaptureOutputs *outputs, Report *report)
{
    *outputs = (CaptureOutputs){.arguments = arguments};
    bool picture = false;
    bool animation = false;
    const char *path = NULL;
    for (size_t i = 0; (path = arguments_nth_value(arguments, "output", i)) != NULL; i++) {
        if (!add_output(outputs, path, profile, report)) {
            return false;
        }
        picture = picture || output_is_picture(outputs->outputs[i].kind);
        animation = animation || outputs->outputs[i].kind == OUTPUT_APNG;
    }
    return (outputs->count > 0 ||
            FAIL_USAGE(report, "name the output with -o, such as -o screen.hcap -o screen.png")) &&
           (outputs->count == 1 ||
            arguments_refuse(arguments, "to", "to several outputs, whose extensions decide",
                             report)) &&
           output_check_options(arguments, picture, animation, report);
}

Buffer capture_outputs_sibling(const CaptureOutputs *outputs, const char *kind,
                               const char *extension, bool unused)
{
    const char *first = outputs->outputs[0].path;
    const bool nameless =
        file_is_standard_stream(first) || strncmp(first, "/dev/", strlen("/dev/")) == 0;
    const char *path = nameless ? "capture" : first;
    Buffer name = {0};
    buffer_printf(&name, "%.*s%s", (int)file_stem_length(path), path, kind);
    const size_t stem = name.size;
    buffer_append_text(&name, extension);
    for (unsigned number = 2; unused && !name.failed && access(buffer_text(&name), F_OK) == 0;
         number++) {
        buffer_truncate(&name, stem);
        buffer_printf(&name, "-%u%s", number, extension);
    }
    return name;
}

typedef struct {
    const Report *shown_by;
    Buffer said;
} Notices;

/* Each output decodes the screen anew, and would repeat what there is to say about it. */
static void notify_once(const Report *report, NoticeKind kind, const char *text)
{
    Notices *notices = report->context;
    if (strstr(buffer_text(&notices->said), text) == NULL) {
        buffer_printf(&notices->said, "\n%s", text);
        notices->shown_by->notify(notices->shown_by, kind, text);
    }
}

bool capture_outputs_write(const CaptureOutputs *outputs, Source *source, Report *report)
{
    Notices notices = {.shown_by = report};
    Report each = {.notify = notify_once, .context = &notices};
    for (size_t i = 0; i < outputs->count; i++) {
        if (!output_write(source, &outputs->outputs[i], &each)) {
            console_error(&each);
        }
    }
    buffer_free(&notices.said);
    report->status = each.status;
    return each.status == STATUS_DONE;
}
