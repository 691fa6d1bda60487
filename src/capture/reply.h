/* Receiving one reply, character by character, and keeping only what a CRC has vouched for. */
#pragma once

#include "capture/protocol.h"

typedef enum {
    REPLY_WAITING, /* for its start */
    REPLY_FLOWING,
    REPLY_COMPLETE,
    REPLY_REFUSED, /* the request arrived damaged */
    REPLY_DAMAGED,
} ReplyState;

typedef struct {
    ReplyState state;
    Buffer payload; /* checked bytes; the caller frees it */
    bool seven_bit;
    size_t interval;
    size_t allowance; /* characters that may still come */
    size_t strays;    /* characters before the start */
    uint32_t crc;     /* up to the last CRC_SIZE bytes of `pending` */
    uint8_t pending[MOST_INTERVAL + CRC_SIZE];
    size_t pending_count;
    unsigned bits, bit_count;
} Reply;

/* `crc` is the request's. A reply that goes on well past `most_bytes` counts as damaged. */
void reply_begin(Reply *reply, const Request *request, uint32_t crc, size_t most_bytes);

/* Call it only until the state is past REPLY_FLOWING. */
void reply_feed(Reply *reply, uint8_t character);

static inline bool reply_is_over(const Reply *reply)
{
    return reply->state > REPLY_FLOWING;
}
