#include "cli/chargen_files.h"

#include <string.h>
#include <unistd.h>

#include "boards/k7029/chargen_check.h"
#include "boards/k7029/eprom.h"
#include "formats/base/file.h"

bool chargen_files_split(const char *list, ChargenFiles *files, Report *report)
{
    *files = (ChargenFiles){.paths = {list}, .count = 1};
    if (access(list, F_OK) == 0) { /* a comma may be part of a name */
        return true;
    }
    buffer_append_text(&files->storage, list);
    if (!buffer_check(&files->storage, report)) {
        return false;
    }
    bool named = true;
    files->count = 0;
    for (char *rest = (char *)files->storage.data; rest != NULL && named;) {
        const char *path = strsep(&rest, ",");
        named = path[0] != '\0' && files->count < CHARGEN_EPROMS;
        if (named) {
            files->paths[files->count++] = path;
        }
    }
    return (named && (files->count == 1 || files->count == CHARGEN_EPROMS)) ||
           FAIL_USAGE(report, "'%s': name three EPROM files, as A51,A52,A53, or one with all three",
                      list);
}

bool chargen_files_read(const ChargenFiles *files, Chargen *chargen, Report *report)
{
    const char *subject = report->subject;
    bool done = true;
    for (size_t i = 0; done && i < files->count; i++) {
        Buffer file = {0};
        report->subject = files->paths[i];
        done =
            file_read(files->paths[i], &file, report) &&
            ((files->count == 1 ? eprom_read_joined(buffer_bytes(&file), chargen, report)
                                : eprom_read_one(buffer_bytes(&file), chargen->eprom[i], report)) ||
             FAIL_WITHIN(report, "%s", files->paths[i]));
        buffer_free(&file);
    }
    if (done) {
        report->subject = files->count == 1 ? files->paths[0] : NULL;
        chargen_check(chargen, report);
    }
    report->subject = subject;
    return done;
}

void chargen_files_free(ChargenFiles *files)
{
    buffer_free(&files->storage);
}

bool chargen_load(const char *list, Chargen *chargen, Report *report)
{
    ChargenFiles files;
    const bool done =
        chargen_files_split(list, &files, report) && chargen_files_read(&files, chargen, report);
    chargen_files_free(&files);
    return done;
}
