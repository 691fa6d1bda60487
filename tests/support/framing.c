#include "tests/support/framing.h"

#include <zlib.h>

#include "capture/protocol.h"

static void append_digits(const Buffer *bytes, Buffer *out)
{
    for (size_t bit = 0; bit < 8 * bytes->size; bit += DIGIT_BITS) {
        const unsigned pair = (unsigned)bytes->data[bit / 8] << 8 | bytes->data[bit / 8 + 1];
        const unsigned digit = pair >> (16 - DIGIT_BITS - bit % 8) & ((1U << DIGIT_BITS) - 1);
        buffer_append_byte(out, (uint8_t)(CHAR_DIGIT + digit));
    }
}

void frame_reply(Bytes payload, uint32_t crc, size_t interval, bool seven_bit, Buffer *out)
{
    Buffer bytes = {0};
    for (size_t at = 0; at <= payload.size; at += interval) {
        const size_t count = MIN(interval, payload.size - at);
        if (count > 0) {
            crc = (uint32_t)crc32_z(crc, payload.data + at, count);
            buffer_append(&bytes, payload.data + at, count);
        }
        buffer_append_le32(&bytes, count < interval ? crc ^ CLOSING_MARK : crc);
    }
    buffer_append_byte(out, CHAR_START);
    if (seven_bit) {
        append_digits(&bytes, out);
    } else {
        buffer_append(out, bytes.data, bytes.size);
    }
    buffer_free(&bytes);
}
