#include "capture/reply.h"

#include <zlib.h>

/* Flow control and late answers to pings may come before a reply, and the former inside one. */
enum { STRAY_CHARACTERS = 24 };

void reply_begin(Reply *reply, const Request *request, uint32_t crc, size_t most_bytes)
{
    const size_t bytes = most_bytes + (most_bytes / request->interval + 1) * CRC_SIZE;
    *reply = (Reply){.seven_bit = request->seven_bit,
                     .interval = MIN(request->interval, MOST_INTERVAL),
                     .allowance = request->seven_bit ? 2 * bytes + STRAY_CHARACTERS : bytes,
                     .crc = crc};
}

static void accept(Reply *reply)
{
    buffer_append(&reply->payload, reply->pending, reply->pending_count - CRC_SIZE);
    reply->pending_count = 0;
}

static void take_byte(Reply *reply, uint8_t byte)
{
    reply->pending[reply->pending_count++] = byte;
    if (reply->pending_count < CRC_SIZE) {
        return;
    }
    const size_t count = reply->pending_count - CRC_SIZE;
    if (count > 0) {
        reply->crc = (uint32_t)crc32_z(reply->crc, &reply->pending[count - 1], 1);
    }
    const uint32_t stated = read_le32(reply->pending + count);
    if (count < reply->interval && stated == (reply->crc ^ CLOSING_MARK)) {
        accept(reply);
        reply->state = REPLY_COMPLETE;
    } else if (count == reply->interval && stated == reply->crc) {
        accept(reply);
    } else if (count == reply->interval) {
        reply->state = REPLY_DAMAGED;
    }
}

static void take_digit(Reply *reply, uint8_t character)
{
    const unsigned digit = (unsigned)(character & SEVEN_BITS) - CHAR_DIGIT;
    if (digit >= 1U << DIGIT_BITS) {
        return;
    }
    reply->bits = (reply->bits & 0xFFU) << DIGIT_BITS | digit;
    reply->bit_count += DIGIT_BITS;
    if (reply->bit_count >= 8) {
        reply->bit_count -= 8;
        take_byte(reply, (uint8_t)(reply->bits >> reply->bit_count));
    }
}

void reply_feed(Reply *reply, uint8_t character)
{
    if (reply->state == REPLY_WAITING) {
        const uint8_t ascii = character & SEVEN_BITS;
        reply->state = ascii == CHAR_START                  ? REPLY_FLOWING
                       : ascii == CHAR_DAMAGED              ? REPLY_REFUSED
                       : ++reply->strays > STRAY_CHARACTERS ? REPLY_DAMAGED
                                                            : REPLY_WAITING;
        return;
    }
    if (reply->seven_bit) {
        take_digit(reply, character);
    } else {
        take_byte(reply, character);
    }
    if (--reply->allowance == 0 && !reply_is_over(reply)) {
        reply->state = REPLY_DAMAGED;
    }
}
