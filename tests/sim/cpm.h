/* Enough of CP/M's BDOS: the console, reader and punch, and writing files. Like a real Z80 BIOS it
 * takes time and keeps no register. Other functions are violations. */
#pragma once

#include "tests/sim/uart.h"

enum {
    CPM_CCP = 0xA400, /* a 48K system, so that a K7029 fits above it */
    CPM_BDOS_ENTRY = 0xAC06,
    CPM_FCB = 0x5C,
    CPM_NAME_SIZE = 11,
    CPM_MOST_FILES = 4,
};

typedef struct {
    char name[CPM_NAME_SIZE + 1]; /* as in an FCB; empty for a free entry */
    Buffer contents;
    bool closed;
} CpmFile;

typedef struct {
    uint8_t version;
    bool console_on_line;
    Time call_time;
    size_t free_records;
    CpmFile files[CPM_MOST_FILES];
    Buffer printed; /* on the local console */
    uint8_t key;    /* pressed and not yet taken */
} Cpm;

/* Sets up page zero, with `argument` as the command's first. */
void cpm_boot(uint8_t *ram, const char argument[CPM_NAME_SIZE + 1]);

typedef struct {
    uint8_t function;
    uint16_t de;
    uint8_t *ram;
    Uart *uart;
    Time now;
    Judge *judge;
} BdosCall;

/* False while the call has to wait for the UART. */
bool cpm_call(Cpm *cpm, const BdosCall *call, uint8_t *result);
