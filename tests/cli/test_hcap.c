/* The capture file: its settings can be corrected later, and damage is noticed. */
#include <zlib.h>

#include "tests/support/pictures.h"

#define P4 "--board mirogdc-p4 "

static void require_same(const char *from_capture, const char *from_dump)
{
    run_ok("hardcopy convert %s -o - | cmp - <(hardcopy convert %s -o -)", from_capture, from_dump);
}

static void settings_are_kept_and_can_be_changed(void **state)
{
    (void)state;
    make_noise("dump", 131072, 1);
    put_text("own.gpl", "GIMP Palette\n0 0 9\n0 9 0\n9 0 0\n9 9 9\n");
    run_ok("hardcopy convert " P4
           "--sync $'16 06 00 00\\n00 00 20 00' --start 7 --monitor ttl --invert dump -o a.hcap");
    run_ok("hardcopy convert a.hcap -o b.hcap && cmp a.hcap b.hcap");
    run_ok("hardcopy convert a.hcap -o b.bin && cmp dump b.bin");
    require_same("a.hcap", P4 "--size 64x32 --start 7 --monitor ttl --invert dump");
    require_same("a.hcap --size 9x9 --palette green --forget invert",
                 P4 "--size 9x9 --start 7 --palette green dump");
    require_same("a.hcap --board mec-gdc --pram 01000000",
                 "--board mec-gdc --size 128x32 --start 1 --invert dump");
    run_ok("hardcopy convert a.hcap --board mirogdc-p2 --palette own.gpl -o b.hcap && rm own.gpl");
    require_same("b.hcap", "--board mirogdc-p2 --size 128x32 --start 7 --invert --palette "
                           "'#000009,#000900,#090000,#090909' dump");
    require_refusal(2, "was captured from mirogdc-p4", "a.hcap --board crt3");
    require_refusal(2, "--page does not apply", "a.hcap --page 1");
    require_refusal(2, "invert", "a.hcap --forget invrt");
}

static void damage_is_refused_or_marked(void **state)
{
    (void)state;
    make_noise("dump", 16384, 1);
    run_ok("hardcopy convert --board crt3 dump -o a.hcap && hardcopy convert a.hcap -o - | "
           "pngtopam | ppmtoppm > want");
    require_picture("want", "<(cat a.hcap; head -c 100 /dev/zero | tr '\\0' '\\032')");
    require_refusal(1, "copy it again, as binary", "<(tr -d '\\r' < a.hcap)");
    Buffer file = get_file("a.hcap");
    for (size_t at = 5; at < file.size;
         at += at < 50 || at > file.size - 700 ? 1 + at % 97 / 30 * 9 : 601) {
        put_file("cut", file.data, at);
        require_refusal(1, "cut: ", "cut");
        file.data[at] ^= 0x20;
        put_file("spoilt", file.data, file.size);
        require_refusal(1, "spoilt: ", "spoilt");
        file.data[at] ^= 0x20;
    }
    file.data[6000] ^= 1;
    put_file("spoilt", file.data, file.size);
    run_ok("ppmmake '#ff8040' 512 64 | pnmpaste - 0 64 want > marked");
    require_picture("marked", "--partial spoilt");
    file.data[8] = 2;
    put_file("newer", file.data, file.size);
    require_refusal(1, "format 2 is unknown here; use a newer hardcopy", "newer");
    buffer_free(&file);
}

static void only_lower_case_chunks_may_be_unknown(void **state)
{
    (void)state;
    enum { LAST_CHUNK_SIZE = 12 };
    static const char *const chunks[] = {"note\1\0\0\0x", "NOTE\1\0\0\0x"};
    make_noise("dump", 16384, 1);
    run_ok("hardcopy convert --board crt3 dump -o a.hcap");
    for (size_t i = 0; i < COUNT_OF(chunks); i++) {
        Buffer chunk = {0};
        buffer_append(&chunk, chunks[i], 9);
        buffer_append_le32(&chunk, (uint32_t)crc32_z(0, chunk.data, chunk.size));
        put_file("chunk", chunk.data, chunk.size);
        buffer_free(&chunk);
        run_says((int)i, i == 0 ? "" : "damaged",
                 "{ head -c -%d a.hcap; cat chunk; tail -c %d a.hcap; } | hardcopy convert - -o "
                 "b.bin && cmp b.bin dump",
                 LAST_CHUNK_SIZE, LAST_CHUNK_SIZE);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(settings_are_kept_and_can_be_changed),
        scratch_test(damage_is_refused_or_marked),
        scratch_test(only_lower_case_chunks_may_be_unknown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
