#include <stdlib.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/page_files.h"
#include "cli/picture_options.h"
#include "cli/print_options.h"
#include "cli/source.h"
#include "formats/base/file.h"
#include "formats/image/png_file.h"
#include "printers/cups_queue.h"

/* For each picture, its printer commands or its page as a PNG. */
typedef struct {
    Buffer *documents;
    size_t count;
} Sheets;

static bool make_document(const Image *picture, const PrintOrder *order, Buffer *out,
                          Report *report)
{
    if (!print_order_is_page_image(order)) {
        return printing_commands(picture, &order->settings, out, report);
    }
    Image page = {0};
    const bool done = printing_page_image(picture, &order->settings, &page, report) &&
                      png_file_write(&page, out, report);
    image_free(&page);
    return done;
}

static bool make_sheets(const Arguments *arguments, const PrintOrder *order, Sheets *sheets,
                        Report *report)
{
    const char *input = arguments->operands[0];
    Pages pages = {0};
    bool done = source_load_pictures(arguments, input, &pages, report);
    if (done) {
        sheets->documents = calloc(pages.count, sizeof *sheets->documents);
        done = sheets->documents != NULL || FAIL_MEMORY(report);
    }
    for (size_t i = 0; done && i < pages.count; i++) {
        done =
            make_document(&pages.images[i], order, &sheets->documents[sheets->count++], report) ||
            FAIL_WITHIN(report, "%s", file_is_standard_stream(input) ? "standard input" : input);
    }
    pages_free(&pages);
    return done;
}

/* Writes the page images, or the previews of printer commands. */
static bool write_pages(const Arguments *arguments, const PrintOrder *order, const char *path,
                        const Sheets *sheets, Report *report)
{
    bool done = true;
    for (size_t i = 0; done && i < sheets->count; i++) {
        Bytes png = buffer_bytes(&sheets->documents[i]);
        Image sheet = {0};
        Buffer drawn = {0};
        if (!print_order_is_page_image(order)) {
            done = printing_preview(png, &order->settings, &sheet, report) &&
                   png_file_write(&sheet, &drawn, report);
            png = buffer_bytes(&drawn);
        }
        done =
            done && page_file_write(path, i, sheets->count, png, name_guard_for(arguments), report);
        image_free(&sheet);
        buffer_free(&drawn);
    }
    return done;
}

static bool submit(const Arguments *arguments, const PrintOrder *order, const Sheets *sheets,
                   Report *report)
{
    const char *input = arguments->operands[0];
    const QueueJob job = {
        .queue = order->queue,
        .title = file_is_standard_stream(input) ? "hardcopy" : file_name(input),
        .media = print_order_is_page_image(order) ? order->settings.paper->cups_name : NULL,
        .documents = sheets->documents,
        .count = sheets->count,
    };
    int id = 0;
    if (!cups_queue_submit(&job, interrupt_catch(), &id, report)) {
        return false;
    }
    if (order->preview != NULL && file_is_standard_stream(order->preview)) {
        NOTE(report, "job %s-%d is queued", order->queue, id);
        return true;
    }
    Buffer line = {0};
    buffer_printf(&line, "job %s-%d is queued\n", order->queue, id);
    return console_show(&line, report);
}

static bool send_commands(const Arguments *arguments, const PrintOrder *order, Buffer *stream,
                          Report *report)
{
    if (order->queue != NULL) {
        return submit(arguments, order, &(Sheets){stream, 1}, report);
    }
    if (order->output != NULL && !file_is_standard_stream(order->output)) {
        return file_write(order->output, buffer_bytes(stream), report);
    }
    /* Standard output may lead to a printer too. */
    const Device device = order->output != NULL ? (Device){.path = order->output} : order->device;
    Buffer reset = {0};
    escp_write_reset(order->settings.printer.model, &reset);
    const bool done =
        buffer_check(&reset, report) &&
        device_send(&device, buffer_bytes(stream), buffer_bytes(&reset), interrupt_catch(), report);
    buffer_free(&reset);
    return done;
}

static bool deliver(const Arguments *arguments, const PrintOrder *order, const Sheets *sheets,
                    Report *report)
{
    if (order->output == NULL && order->queue == NULL && order->device.path == NULL) {
        return true;
    }
    if (print_order_is_page_image(order)) {
        return order->queue != NULL ? submit(arguments, order, sheets, report)
                                    : write_pages(arguments, order, order->output, sheets, report);
    }
    Buffer stream = {0};
    for (size_t i = 0; i < sheets->count; i++) {
        buffer_append(&stream, sheets->documents[i].data, sheets->documents[i].size);
    }
    const bool done =
        buffer_check(&stream, report) && send_commands(arguments, order, &stream, report);
    buffer_free(&stream);
    return done;
}

static bool check_file(const Arguments *arguments, const char *path, Report *report)
{
    return path == NULL || (source_options_check_output(arguments, path, report) &&
                            file_check_writable(path, report));
}

static bool run(const Arguments *arguments, Report *report)
{
    if (arguments->operand_count != 1) {
        return FAIL_USAGE(report, "name one input");
    }
    PrintOrder order;
    Sheets sheets = {0};
    const bool done =
        print_options_parse(arguments, &order, report) &&
        check_file(arguments, order.output, report) &&
        check_file(arguments, order.preview, report) &&
        make_sheets(arguments, &order, &sheets, report) &&
        (order.preview == NULL || write_pages(arguments, &order, order.preview, &sheets, report)) &&
        deliver(arguments, &order, &sheets, report);
    for (size_t i = 0; i < sheets.count; i++) {
        buffer_free(&sheets.documents[i]);
    }
    free(sheets.documents);
    return done;
}

const Command print_command = {
    .name = "print",
    .summary = "print on an Epson-compatible printer, or through CUPS",
    .usages = (const char *const[]){"[options] INPUT (-d QUEUE | --device PATH | -o FILE)",
                                    "[options] INPUT --preview FILE.png", NULL},
    .description =
        "Takes anything that convert reads, and prints each picture on a sheet of its own. By "
        "default the picture keeps its shape, is turned if that prints it larger, and has its "
        "background left as paper. On a black ribbon, coloured fills become patterns and "
        "photographs are dithered.\n"
        "Ctrl-C finishes the band and resets the printer, or cancels the job.",
    .groups = (const OptionGroup *const[]){&delivery_options, &print_options, SOURCE_OPTION_GROUPS,
                                           &cropping_options, NULL},
    .examples =
        (const char *const[]){"hardcopy print p4.hcap --preview sheet.png",
                              "hardcopy print --printer lq850 p4.png -o p4.prn",
                              "hardcopy print --board crt3 --layout crt3 crt3.bin -o 1982.prn",
                              NULL},
    .run = run,
};
