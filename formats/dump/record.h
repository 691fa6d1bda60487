/* What Intel HEX and S-records share: finding checksummed records among other text.
 *
 * A record is a mark, then pairs of hexadecimal digits: a count first and a checksum last. */
#pragma once

#include "formats/dump/collector.h"
#include "formats/dump/text.h"

enum { RECORD_BYTES_MOST = 255 + 5 };

typedef struct {
    char mark;            /* in upper case */
    bool typed;           /* a decimal digit follows the mark */
    uint8_t uncounted;    /* bytes in a record that its count leaves out */
    uint8_t sum;          /* of all bytes of a sound record */
    const char *bare_end; /* an end record that old tools write without a checksum, or NULL */
} RecordSyntax;

typedef enum {
    RECORD_SOUND,
    RECORD_BAD_CHECKSUM,
    RECORD_BAD_DIGIT,
    RECORD_SHORT,
    RECORD_LONG,
    RECORD_UNMARKED, /* sound but for its mark */
    RECORD_STRAY,    /* a line of digits: amid records, what is left of one */
} RecordState;

typedef struct {
    RecordState state;
    uint32_t line;
    uint8_t type; /* the digit after the mark */
    uint8_t sum;
    size_t size;
    uint8_t bytes[RECORD_BYTES_MOST];
} Record;

/* Takes in one record. It is shown the damaged ones too, after their fault has been reported. */
typedef bool RecordFollower(void *state, const Record *record, Collector *collector,
                            Report *report);

/* Reads all records. `ended` points to where `follow` notes whether the file may end here. */
MUST_CHECK bool record_read_all(const RecordSyntax *syntax, Bytes file, RecordFollower *follow,
                                void *state, const bool *ended, Collector *collector,
                                Report *report);

/* How many records, up to `enough`, stand as they do in a file of this syntax. */
size_t record_count_lines(const RecordSyntax *syntax, Bytes file, size_t enough);

/* The number in `size` bytes of the record from `at`, high byte first. */
uint32_t record_number(const Record *record, size_t at, size_t size);
