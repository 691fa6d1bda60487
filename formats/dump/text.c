#include "formats/dump/text.h"

#include <ctype.h>
#include <string.h>

#include "formats/base/number.h"

enum {
    END = -1,
    BELL = 0x07,
    XON = 0x11,
    XOFF = 0x13,
    ESCAPE = 0x1B,
    RECORD_SEPARATOR = 0x1E, /* the line end of some Robotron systems */
    DELETE = 0x7F,
    PARITY_BIT = 0x80,
    NEXT_LINE = 0x85,
    NO_BREAK_SPACE = 0xA0,
    ZERO_WIDTH_SPACE = 0x200B,
    LINE_SEPARATOR = 0x2028,
    BYTE_ORDER_MARK = 0xFEFF,
    NOT_UNICODE = 0xFFFD,
};

enum {
    TAB_WIDTH = 8,
    PARITY_SAMPLE = 4096,
    QUALITY_SAMPLE = 64 * 1024,
    NOISE_ALLOWANCE = 512, /* such as a few seconds at the wrong baud rate */
};

static bool is_padding(int character)
{
    return character == 0 || character == CPM_END_OF_TEXT;
}

/* Even, odd or mark parity, on nearly every byte. */
static bool has_parity(Bytes file)
{
    size_t total = 0;
    size_t high = 0;
    size_t odd = 0;
    for (size_t i = 0; i < MIN(file.size, PARITY_SAMPLE); i++) {
        if (!is_padding(file.data[i])) {
            total++;
            high += file.data[i] >= PARITY_BIT;
            odd += (size_t)__builtin_parity(file.data[i]);
        }
    }
    return high > total / 64 && MAX(high, MAX(odd, total - odd)) >= total - total / 16;
}

/* CP/M files are whole records, and the last may hold stale text after its ^Z. */
static size_t size_without_stale_text(Bytes file)
{
    size_t end = file.size;
    if (end % CPM_RECORD_SIZE != 0) {
        return end;
    }
    while (end > 0 && is_padding(file.data[end - 1])) {
        end--;
    }
    for (size_t i = end > 0 ? (end - 1) / CPM_RECORD_SIZE * CPM_RECORD_SIZE : 0; i < end; i++) {
        if (i > 0 && file.data[i] == CPM_END_OF_TEXT && iscntrl(file.data[i - 1])) {
            return i;
        }
    }
    return end;
}

/* UTF-16 without a mark needs no detection: it is ASCII with NULs between. */
TextReader text_open(Bytes file)
{
    TextReader reader = {.file = file, .number = 1};
    if (file.size >= 2 && read_le16(file.data) == BYTE_ORDER_MARK) {
        reader.encoding = TEXT_UTF16_LOW_FIRST;
    } else if (file.size >= 2 && (file.data[0] << 8 | file.data[1]) == BYTE_ORDER_MARK) {
        reader.encoding = TEXT_UTF16_HIGH_FIRST;
    } else {
        reader.encoding = has_parity(file) ? TEXT_PARITY : TEXT_BYTES;
        reader.file.size = size_without_stale_text(file);
    }
    return reader;
}

/* A byte that starts no UTF-8 sequence is a character of some code page. */
static int take_utf8(TextReader *reader, uint8_t first)
{
    const size_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    if (first >= 0xFE && reader->at <= 4) {
        return BYTE_ORDER_MARK; /* of UTF-32 */
    }
    if (first < 0xC2 || first > 0xF4 || more > reader->file.size - reader->at) {
        return first == NO_BREAK_SPACE ? NO_BREAK_SPACE : NOT_UNICODE;
    }
    int code = first & 0x3F >> more;
    for (size_t i = 0; i < more; i++) {
        const uint8_t next = reader->file.data[reader->at + i];
        if ((next & 0xC0) != 0x80) {
            return NOT_UNICODE;
        }
        code = code << 6 | (next & 0x3F);
    }
    reader->at += more;
    return code;
}

static int take(TextReader *reader)
{
    if (reader->at >= reader->file.size) {
        return END;
    }
    const uint8_t first = reader->file.data[reader->at++];
    if (reader->encoding == TEXT_BYTES) {
        return first < PARITY_BIT ? first : take_utf8(reader, first);
    }
    if (reader->encoding == TEXT_PARITY) {
        return first & ~PARITY_BIT;
    }
    const uint8_t second = reader->at < reader->file.size ? reader->file.data[reader->at++] : 0;
    if (first == CPM_END_OF_TEXT && second == CPM_END_OF_TEXT) {
        return CPM_END_OF_TEXT;
    }
    return reader->encoding == TEXT_UTF16_LOW_FIRST ? second << 8 | first : first << 8 | second;
}

/* Takes the next character other than NUL if it lies in the range; otherwise gives END. */
static int take_between(TextReader *reader, int least, int most)
{
    int character = 0;
    size_t before = 0;
    while (character == 0) {
        before = reader->at;
        character = take(reader);
    }
    if (character < least || character > most) {
        reader->at = before;
        return END;
    }
    return character;
}

static int take_printable(TextReader *reader)
{
    return take_between(reader, ' ', '~');
}

/* Skips what follows ESC. True if the sequence moves the cursor to another line. */
static bool skip_escape(TextReader *reader)
{
    const bool after_mode_change = reader->after_mode_change;
    int last = take_printable(reader);
    reader->after_mode_change = false;
    if (last == '[') { /* ECMA-48 control sequence: parameters, then a final letter */
        while (take_between(reader, ' ', '?') != END) {
        }
        last = take_printable(reader);
        reader->after_mode_change = last == 'h';
        return last == 'H' || last == 'f' || last == 'E';
    }
    /* Row and column for a VT52 or an ADM-3A. On a VT100, ESC = is a keypad mode, which programs
     * set straight after the cursor keys' mode. */
    if (last == 'Y' || (last == '=' && !after_mode_change)) {
        (void)take_printable(reader);
        (void)take_printable(reader);
        return true;
    }
    if (last == ']' || last == 'P') { /* a string, such as a window title, up to BEL or ESC \ */
        while (take_between(reader, ' ', NOT_UNICODE) != END) {
        }
        (void)take_between(reader, BELL, BELL);
    }
    while (last >= ' ' && last <= '/') { /* intermediates, as in a character set choice */
        last = take_printable(reader);
    }
    return false;
}

/* CR LF, CR CR LF and LF CR each end one line. */
static void count_returns(TextReader *reader)
{
    uint32_t returns = reader->after_line_feed && reader->line.size == 0 ? 0 : 1;
    while (take_between(reader, '\r', '\r') != END) {
        returns++;
    }
    reader->after_line_feed = take_between(reader, '\n', '\n') != END;
    reader->number += reader->after_line_feed ? 1 : returns;
}

/* Adds a character to the line as a terminal would. True if it ends the line. */
static bool put(TextReader *reader, int character)
{
    Buffer *line = &reader->line;
    switch (character) {
    case '\r':
        count_returns(reader);
        return true;
    case '\n':
    case RECORD_SEPARATOR:
    case NEXT_LINE:
    case LINE_SEPARATOR:
        reader->number++;
        reader->after_line_feed = true;
        return true;
    case END:
    case '\f':
    case '\v':
        return true;
    case ESCAPE:
        return skip_escape(reader);
    case '\b':
        buffer_truncate(line, line->size - (line->size > 0));
        return false;
    case '\t':
        buffer_append_repeated(line, ' ', TAB_WIDTH - line->size % TAB_WIDTH);
        return false;
    case NO_BREAK_SPACE:
        buffer_append_byte(line, ' ');
        return false;
    case DELETE:
    case ZERO_WIDTH_SPACE:
    case BYTE_ORDER_MARK:
        return false;
    default:
        if (character >= ' ') {
            buffer_append_byte(line, (uint8_t)MIN(character, TEXT_FOREIGN));
        }
        return false;
    }
}

/* Most text is plain ASCII, which is copied in runs. */
static void put_plain_run(TextReader *reader)
{
    size_t end = reader->at;
    while (end < reader->file.size && reader->file.data[end] >= ' ' &&
           reader->file.data[end] < DELETE) {
        end++;
    }
    if (end > reader->at) {
        buffer_append(&reader->line, reader->file.data + reader->at, end - reader->at);
        reader->at = end;
    }
}

bool text_next_line(TextReader *reader, TextLine *line)
{
    while (reader->at < reader->file.size) {
        const uint32_t number = reader->number;
        buffer_truncate(&reader->line, 0);
        do {
            if (reader->encoding == TEXT_BYTES) {
                put_plain_run(reader);
            }
        } while (!put(reader, take_between(reader, END, INT32_MAX)));
        if (reader->line.failed) {
            return false;
        }
        *line = text_skip((TextLine){buffer_text(&reader->line), reader->line.size, number}, 0);
        while (line->length > 0 && line->text[line->length - 1] == ' ') {
            line->length--;
        }
        if (line->length > 0) {
            return true;
        }
    }
    return false;
}

size_t text_indent(const TextReader *reader, TextLine line)
{
    return (size_t)(line.text - buffer_text(&reader->line));
}

TextLine text_with_last_spaces(const TextReader *reader, TextLine line)
{
    line.length = reader->line.size - text_indent(reader, line);
    return line;
}

bool text_check(const TextReader *reader, Report *report)
{
    return buffer_check(&reader->line, report);
}

void text_close(TextReader *reader)
{
    buffer_free(&reader->line);
}

static bool is_noise(int character)
{
    if (character >= ' ') {
        return character == DELETE || character == NOT_UNICODE;
    }
    return (character < '\b' || character > '\r') && character != ESCAPE && character != XON &&
           character != XOFF && character != RECORD_SEPARATOR;
}

TextQuality text_quality(Bytes file)
{
    TextReader reader = text_open(file);
    reader.file.size = MIN(reader.file.size, QUALITY_SAMPLE);
    size_t total = 0;
    size_t noise = 0;
    for (int character = take(&reader); character != END; character = take(&reader)) {
        if (!is_padding(character)) {
            total++;
            noise += is_noise(character);
            if (noise > NOISE_ALLOWANCE + total / 4) {
                return TEXT_BINARY;
            }
        }
    }
    return noise > 0 ? TEXT_NOISY : TEXT_CLEAN;
}

TextLine text_skip(TextLine line, size_t count)
{
    while (count < line.length && line.text[count] == ' ') {
        count++;
    }
    return (TextLine){line.text + count, line.length - count, line.number};
}

size_t text_word_length(TextLine line)
{
    size_t length = 0;
    while (length < line.length && line.text[length] != ' ') {
        length++;
    }
    return length;
}

size_t text_hex_length(TextLine line)
{
    size_t length = 0;
    while (length < line.length && hex_digit(line.text[length]) >= 0) {
        length++;
    }
    return length;
}

TextLine text_skip_prompt(TextLine line)
{
    enum { STAMP_MOST = 40, DRIVE_PROMPT_MOST = 4 }; /* "A15>" */
    const char *end = line.length > 0 && line.text[0] == '['
                          ? memchr(line.text, ']', MIN(line.length, STAMP_MOST))
                          : NULL;
    if (end != NULL) {
        line = text_skip(line, (size_t)(end + 1 - line.text));
    }
    end = memchr(line.text, '>', MIN(line.length, DRIVE_PROMPT_MOST));
    if (end != NULL) {
        return text_skip(line, (size_t)(end + 1 - line.text));
    }
    return text_skip(line, line.length > 1 && (line.text[0] == '-' || line.text[0] == '#'));
}
