#include "tests/sim/cpm.h"

#include <string.h>

enum { READER = 3, PUNCH, DIRECT_IO = 6, AUX_STATUS, PRINT = 9, VERSION = 12 };
enum { CLOSE = 16, SEARCH, DELETE = 19, WRITE = 21, MAKE };
enum { DMA = 0x80, RECORD = 128, NO_ENTRY = 0xFF, DISK_FULL = 2, FCB_EXTENT = 12, FCB_RECORD = 32 };

void cpm_boot(uint8_t *ram, const char argument[CPM_NAME_SIZE + 1])
{
    memcpy(ram + 5, (const uint8_t[]){0xC3, CPM_BDOS_ENTRY & 0xFF, CPM_BDOS_ENTRY >> 8}, 3);
    ram[CPM_FCB] = 0;
    memset(ram + CPM_FCB + 1, ' ', CPM_NAME_SIZE);
    memcpy(ram + CPM_FCB + 1, argument, strnlen(argument, CPM_NAME_SIZE));
}

static CpmFile *find(Cpm *cpm, const void *name)
{
    for (size_t i = 0; i < CPM_MOST_FILES; i++) {
        if (strncmp(cpm->files[i].name, name, CPM_NAME_SIZE) == 0) {
            return &cpm->files[i];
        }
    }
    return NULL;
}

static uint8_t make_file(Cpm *cpm, const uint8_t *fcb, Judge *judge)
{
    CpmFile *file = find(cpm, "");
    if (find(cpm, fcb + 1) != NULL || memchr(fcb + 1, '?', CPM_NAME_SIZE) != NULL ||
        fcb[FCB_EXTENT] != 0 || fcb[FCB_RECORD] != 0) {
        judge_fault(judge, "CP/M: a file made twice, or from an unclean FCB");
    }
    if (file == NULL) {
        return NO_ENTRY;
    }
    memcpy(file->name, fcb + 1, CPM_NAME_SIZE);
    return 0;
}

static uint8_t file_call(Cpm *cpm, const BdosCall *call)
{
    const uint8_t *fcb = call->ram + CPM_FCB;
    CpmFile *file = find(cpm, fcb + 1);
    if (call->de != CPM_FCB) {
        judge_fault(call->judge, "CP/M: not the default FCB");
    }
    if (call->function == MAKE) {
        return make_file(cpm, fcb, call->judge);
    }
    if (call->function == SEARCH) {
        memset(call->ram + DMA, 0xE5, RECORD); /* the directory record lands there */
    }
    if (file == NULL) {
        return NO_ENTRY;
    }
    if (call->function == WRITE && cpm->free_records == 0) {
        return DISK_FULL;
    }
    if (call->function == WRITE) {
        cpm->free_records--;
        buffer_append(&file->contents, call->ram + DMA, RECORD);
    } else if (call->function == DELETE) {
        cpm->free_records += file->contents.size / RECORD;
        buffer_free(&file->contents);
        file->name[0] = '\0';
    }
    file->closed = call->function == SEARCH ? file->closed : call->function == CLOSE;
    return 0;
}

static bool send(const BdosCall *call)
{
    if (call->uart->holding) {
        return false;
    }
    uart_put(call->uart, (uint8_t)call->de, call->now, call->judge);
    return true;
}

static bool direct_io(Cpm *cpm, const BdosCall *call, uint8_t *result)
{
    const bool input = (call->de & 0xFF) == 0xFF;
    if (input && cpm->console_on_line) {
        *result = call->uart->has_received ? uart_take(call->uart, call->judge) & 0x7F : 0;
    } else if (input) {
        *result = cpm->key;
        cpm->key = 0;
    } else if (cpm->console_on_line) {
        return send(call);
    } else {
        buffer_append_byte(&cpm->printed, (uint8_t)call->de);
    }
    return true;
}

bool cpm_call(Cpm *cpm, const BdosCall *call, uint8_t *result)
{
    const uint8_t function = call->function;
    *result = 0;
    if (function == READER) {
        const bool ready = call->uart->has_received;
        *result = ready ? uart_take(call->uart, call->judge) & 0x7F : 0;
        return ready;
    }
    if (function == PUNCH) {
        return send(call);
    }
    if (function == DIRECT_IO) {
        return direct_io(cpm, call, result);
    }
    if (function == AUX_STATUS && cpm->version >= 0x30) {
        *result = call->uart->has_received ? 0xFF : 0;
    } else if (function == PRINT) {
        for (uint32_t at = call->de; at <= UINT16_MAX && call->ram[at] != '$'; at++) {
            buffer_append_byte(&cpm->printed, call->ram[at]);
        }
    } else if (function == VERSION) {
        *result = cpm->version;
    } else if (function == CLOSE || function == SEARCH || function == DELETE || function == WRITE ||
               function == MAKE) {
        *result = file_call(cpm, call);
    } else {
        judge_fault(call->judge, "CP/M: an unexpected BDOS function");
    }
    return true;
}
