/* Fuzzes the readers of printouts. */
#include <stdlib.h>

#include "printers/crt3.h"
#include "printers/escp_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes stream = {data, size};
    Report report = {0};
    Pages pages = {0};
    (void)escp_matches(stream);
    if (escp_read(stream, (EscpHead)(size % 3), &pages, &report) ? pages.count == 0
                                                                 : report.message[0] == '\0') {
        abort();
    }
    pages_free(&pages);

    Image screen;
    (void)crt3_matches(stream);
    if (crt3_read(stream, &screen, &report)) {
        image_free(&screen);
    }
    return 0;
}
