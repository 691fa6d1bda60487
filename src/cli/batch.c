#include "cli/batch.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "formats/base/file.h"

enum { MOST_WORKERS = 8, WORKER_STACK_BYTES = 1024 * 1024 };

typedef struct {
    const char *path;
    const char *stem; /* in `path`: the file's name without its extension */
    size_t stem_length;
    size_t position;   /* on the command line */
    const char *rival; /* an earlier input with the same stem, or NULL */
} Input;

typedef struct {
    dev_t device;
    ino_t inode;
} FileId;

typedef struct {
    const SourceOptions *options;
    const Output *model;
    const char *folder;
    Input *inputs; /* sorted by stem */
    FileId *ids;   /* of the inputs, sorted */
    size_t count;
    atomic_size_t next, failed;
} Batch;

static Input input_of(const char *path, size_t position)
{
    const char *name = file_name(path);
    return (Input){path, name, file_stem_length(name), position, NULL};
}

/* Letter case does not tell names apart on the FAT disks that these files travel on. */
static int compare_stems(const void *left, const void *right)
{
    const Input *one = left;
    const Input *other = right;
    const int order =
        strncasecmp(one->stem, other->stem, MIN(one->stem_length, other->stem_length));
    return order != 0
               ? order
               : (one->stem_length > other->stem_length) - (one->stem_length < other->stem_length);
}

static int compare_inputs(const void *left, const void *right)
{
    const int order = compare_stems(left, right);
    return order != 0                                                           ? order
           : ((const Input *)left)->position < ((const Input *)right)->position ? -1
                                                                                : 1;
}

static int compare_ids(const void *left, const void *right)
{
    const FileId *one = left;
    const FileId *other = right;
    if (one->device != other->device) {
        return one->device < other->device ? -1 : 1;
    }
    return (one->inode > other->inode) - (one->inode < other->inode);
}

static FileId id_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (FileId){status.st_dev, status.st_ino} : (FileId){0};
}

static bool is_input(const Batch *batch, const char *path)
{
    const FileId id = id_of(path);
    return id.inode != 0 && (bsearch(&id, batch->ids, batch->count, sizeof id, compare_ids) ||
                             source_options_read_file(batch->options->arguments, path));
}

static bool may_write_page(const void *context, const char *path)
{
    const Batch *batch = context;
    const Input page = input_of(path, 0);
    return !is_input(batch, path) &&
           bsearch(&page, batch->inputs, batch->count, sizeof page, compare_stems) == NULL;
}

static bool convert_one(const Batch *batch, const Input *input, Report *report)
{
    char path[PATH_MAX];
    const bool slash = batch->folder[strlen(batch->folder) - 1] == '/';
    const int length =
        snprintf(path, sizeof path, "%s%s%.*s.%s", batch->folder, slash ? "" : "/",
                 (int)input->stem_length, input->stem, output_extension(batch->model->kind));
    if (length < 0 || (size_t)length >= sizeof path) {
        return FAIL(report, "%s: the output's name would be too long", input->path);
    }
    if (input->rival != NULL) {
        return FAIL(report, "%s: skipped, because %s is the output of %s; rename one of the two",
                    input->path, path, input->rival);
    }
    if (is_input(batch, path)) {
        return FAIL(report, "%s: skipped, because its output %s is an input; choose another folder",
                    input->path, path);
    }
    Output output = *batch->model;
    output.path = path;
    output.guard = (NameGuard){may_write_page, batch};
    Source source;
    const bool done = source_open(batch->options, &input->path, 1, &source, report) &&
                      output_write(&source, &output, report);
    source_free(&source);
    return done;
}

static void *work(void *context)
{
    Batch *batch = context;
    for (size_t i = batch->next++; i < batch->count; i = batch->next++) {
        Report report = console_report();
        if (!convert_one(batch, &batch->inputs[i], &report)) {
            console_error(&report);
            batch->failed++;
        }
    }
    return NULL;
}

static void work_on_all_cores(Batch *batch)
{
    const size_t cores = (size_t)MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
    const size_t wanted = MIN(MIN(cores, MOST_WORKERS), batch->count) - 1;
    pthread_t helpers[MOST_WORKERS];
    pthread_attr_t attributes;
    size_t started = 0;
    if (pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
        while (started < wanted &&
               pthread_create(&helpers[started], &attributes, work, batch) == 0) {
            started++;
        }
        (void)pthread_attr_destroy(&attributes);
    }
    (void)work(batch); /* does it all if no thread could start */
    while (started > 0) {
        (void)pthread_join(helpers[--started], NULL);
    }
}

static bool plan(Batch *batch, Report *report)
{
    const char *const *paths = batch->options->arguments->operands;
    for (size_t i = 0; i < batch->count; i++) {
        if (file_is_standard_stream(paths[i])) {
            return FAIL_USAGE(report, "standard input has no name to give a file in a folder");
        }
        batch->inputs[i] = input_of(paths[i], i);
        batch->ids[i] = id_of(paths[i]);
    }
    qsort(batch->inputs, batch->count, sizeof *batch->inputs, compare_inputs);
    qsort(batch->ids, batch->count, sizeof *batch->ids, compare_ids);
    for (size_t i = 1; i < batch->count; i++) {
        const Input *before = &batch->inputs[i - 1];
        if (compare_stems(before, &batch->inputs[i]) == 0) {
            batch->inputs[i].rival = before->rival != NULL ? before->rival : before->path;
        }
    }
    return mkdir(batch->folder, 0777) == 0 || errno == EEXIST ||
           FAIL(report, "%s: cannot create the folder: %s", batch->folder, strerror(errno));
}

bool batch_convert(const SourceOptions *options, const Output *model, const char *folder,
                   Report *report)
{
    const size_t count = options->arguments->operand_count;
    Batch batch = {.options = options,
                   .model = model,
                   .folder = folder,
                   .inputs = calloc(count, sizeof(Input)),
                   .ids = calloc(count, sizeof(FileId)),
                   .count = count};
    bool done = ((batch.inputs != NULL && batch.ids != NULL) || FAIL_MEMORY(report)) &&
                plan(&batch, report);
    if (done) {
        work_on_all_cores(&batch);
        const size_t failed = batch.failed;
        done = failed == 0 || FAIL(report, "%zu of %zu inputs were not converted", failed, count);
    }
    free(batch.inputs);
    free(batch.ids);
    return done;
}
