/* The options of `print`: how the sheet looks, and where it goes. */
#pragma once

#include "cli/arguments.h"
#include "printers/device.h"
#include "printers/printing.h"

extern const OptionGroup print_options, delivery_options;

typedef struct {
    PrintSettings settings;
    const char *output, *queue; /* at most one of these and `device.path` is not NULL */
    Device device;
    const char *preview; /* or NULL */
} PrintOrder;

MUST_CHECK bool print_options_parse(const Arguments *arguments, PrintOrder *order, Report *report);

static inline bool print_order_is_page_image(const PrintOrder *order)
{
    return order->settings.printer.model->language == LANGUAGE_PAGE_IMAGE;
}
