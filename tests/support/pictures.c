#include "tests/support/pictures.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "tests/support/random.h"

#define AS_PPM " | pamdepth 255 | ppmtoppm"

enum { PNG_SIGNATURE_SIZE = 8, CHUNK_FRAME = 12, ARGUMENTS_SIZE = 768 };

Buffer put_noise(const char *path, size_t size, uint64_t seed)
{
    Buffer noise = {0};
    require(buffer_extend(&noise, size) != NULL);
    random_fill(&(Random){seed}, noise.data, size);
    put_file(path, noise.data, size);
    return noise;
}

void make_noise(const char *path, size_t size, uint64_t seed)
{
    Buffer noise = put_noise(path, size, seed);
    buffer_free(&noise);
}

Image picture_blank(uint32_t width, uint32_t height)
{
    Report report = {0};
    Image picture;
    require_ok(image_create(&picture, width, height, &report), &report);
    return picture;
}

Image picture_random(uint32_t width, uint32_t height, unsigned colours, uint64_t seed)
{
    Random random = {seed};
    const Image picture = picture_blank(width, height);
    for (size_t i = 0; i < (size_t)width * height; i++) {
        picture.pixels[i] = (uint8_t)random_below(&random, colours);
    }
    return picture;
}

void put_picture(const char *path, const Image *picture, const uint32_t *colours)
{
    const size_t count = (size_t)picture->width * picture->height;
    Buffer file = {0};
    buffer_printf(&file, "P6\n%u %u\n255\n", picture->width, picture->height);
    uint8_t *samples = buffer_extend(&file, 3 * count);
    require(samples != NULL);
    for (size_t i = 0; i < 3 * count; i++) {
        samples[i] = (uint8_t)(colours[picture->pixels[i / 3]] >> (16 - i % 3 * 8));
    }
    put_file(path, file.data, file.size);
    buffer_free(&file);
}

static void require_decoded(const char *decoder, const char *expected, const char *origin)
{
    const Run result = run("%s" AS_PPM " | cmp - <(cat %s" AS_PPM ")", decoder, expected);
    if (result.status != 0) {
        test_fail(__FILE__, __LINE__, "%s: '%s' is not %s: %s%s", origin, decoder, expected,
                  result.out, result.err);
    }
}

Run require_picture(const char *expected, const char *arguments, ...)
{
    char text[ARGUMENTS_SIZE];
    va_list values;
    va_start(values, arguments);
    require(vsnprintf(text, sizeof text, arguments, values) < ARGUMENTS_SIZE);
    va_end(values);
    run_ok("rm -f got.png got.tif && hardcopy convert %s -o got.tif", text);
    const Run result = run_ok("hardcopy convert %s -o got.png", text);
    require_decoded("pngtopam got.png", expected, text);
    require_decoded("tifftopnm got.tif", expected, text);
    return result;
}

Run require_refusal(int status, const char *text, const char *arguments, ...)
{
    char line[ARGUMENTS_SIZE];
    va_list values;
    va_start(values, arguments);
    require(vsnprintf(line, sizeof line, arguments, values) < ARGUMENTS_SIZE);
    va_end(values);
    const Run result = run_says(status, text, "hardcopy convert %s -o refused.png", line);
    require(!file_exists("refused.png"));
    return result;
}

Bytes png_chunk(const Buffer *file, const char *name, size_t nth)
{
    for (size_t at = PNG_SIGNATURE_SIZE; at < file->size;) {
        const uint8_t *chunk = file->data + at;
        require(file->size - at >= CHUNK_FRAME);
        const size_t size = read_be32(chunk);
        require(size <= file->size - at - CHUNK_FRAME);
        require(crc32_z(0, chunk + 4, 4 + size) == read_be32(chunk + 8 + size));
        if (memcmp(chunk + 4, name, 4) == 0 && nth-- == 0) {
            return (Bytes){chunk + 8, size};
        }
        at += CHUNK_FRAME + size;
    }
    return (Bytes){0};
}

static void append_be32(Buffer *out, uint32_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8) {
        buffer_append_byte(out, (uint8_t)(value >> shift));
    }
}

static void append_chunk(Buffer *out, const char *name, Bytes data)
{
    append_be32(out, (uint32_t)data.size);
    buffer_append(out, name, 4);
    buffer_append(out, data.data, data.size);
    append_be32(out, (uint32_t)crc32_z(0, out->data + out->size - data.size - 4, data.size + 4));
}

void require_animation(const char *path, const char *first, const char *second, unsigned ms)
{
    Buffer file = get_file(path);
    const Bytes header = png_chunk(&file, "IHDR", 0);
    const Bytes animation = png_chunk(&file, "acTL", 0);
    const Bytes image = png_chunk(&file, "IDAT", 0);
    const Bytes frame = png_chunk(&file, "fdAT", 0);
    require(header.size == 13 && animation.size == 8 && image.size > 0 && frame.size > 4);
    require(animation.data < image.data && read_be32(frame.data) == 2);
    assert_memory_equal(animation.data, "\0\0\0\2\0\0\0\0", 8);
    for (uint32_t i = 0; i < 2; i++) {
        const Bytes control = png_chunk(&file, "fcTL", i);
        require(control.size == 26 && read_be32(control.data) == i);
        require(i == 0 ? control.data < image.data
                       : control.data > image.data && control.data < frame.data);
        assert_memory_equal(control.data + 4, header.data, 8);
        assert_memory_equal(control.data + 12, "\0\0\0\0\0\0\0\0", 8);
        const uint32_t delay = read_be32(control.data + 20);
        assert_int_equal((delay >> 16) * 1000, (delay & 0xFFFF) * ms);
    }
    /* netpbm knows only still pictures, so the second frame becomes one. */
    Buffer still = {0};
    buffer_append(&still, file.data, PNG_SIGNATURE_SIZE);
    append_chunk(&still, "IHDR", header);
    append_chunk(&still, "PLTE", png_chunk(&file, "PLTE", 0));
    append_chunk(&still, "IDAT", (Bytes){frame.data + 4, frame.size - 4});
    append_chunk(&still, "IEND", (Bytes){0});
    put_file("frame-0.png", file.data, file.size);
    put_file("frame-1.png", still.data, still.size);
    require_decoded("pngtopam frame-0.png", first, path);
    require_decoded("pngtopam frame-1.png", second, path);
    buffer_free(&still);
    buffer_free(&file);
}
