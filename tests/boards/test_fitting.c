/* Dumps that are too long, too short, elsewhere or full of holes, and writing them as bytes. */
#include "tests/support/abs_model.h"

#define CRT3 "--board crt3 "
#define ZEROS "head -c %zu /dev/zero"

static const struct {
    const char *board;
    size_t bytes;
} boards[] = {{"crt3", 16384},        {"gdp9366", 32768}, {"k7029", 8192}, {"k7029", 4096},
              {"mirogdc-p1", 131072}, {"dmv", 98304},     {"qx10", 32768}};

/* Noise as `dump`, and its picture as `want`. */
static void put_screen(const char *board, size_t bytes)
{
    make_noise("dump", bytes, bytes);
    run_ok("hardcopy convert --board %s dump -o - | pngtopam > want", board);
}

static void padding_is_dropped(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        put_screen(boards[i].board, boards[i].bytes);
        run_ok("{ cat dump; " ZEROS " | tr '\\0' '\\032'; } > padded", (size_t)128 << i % 4);
        require_picture("want", "--board %s padded", boards[i].board);
        run_ok("hardcopy convert --board %s padded -o out.bin && cmp out.bin dump",
               boards[i].board);
    }
    put_screen("crt3", 16384);
    require_refusal(1, "holds 16390 bytes, but a dump of crt3 has 16384",
                    CRT3 "<(cat dump; echo extra)");
}

static void base_finds_the_screen_in_memory(void **state)
{
    (void)state;
    put_screen("crt3", 16384);
    make_noise("other", 49152, 1);
    run_ok("cat dump other > low; cat other dump > high; xxd -o 0x100 high > listing");
    require_picture("want", CRT3 "--base 0 low");
    require_picture("want", CRT3 "--base C000h high");
    require_picture("want", "--board gdp9366 --base '$C000' high");
    require_picture("want", CRT3 "--base 0xC100 listing");
    require_picture("want", CRT3 "--base 40h dump");
    require_refusal(1, "give the address with --base", CRT3 "high");
    require_refusal(1, "--base 1C000h lies past its end", CRT3 "--base 1C000h high");
    require_refusal(1, "cut short", CRT3 "--base F000h high");
}

static void wrong_sizes_name_the_right_one(void **state)
{
    (void)state;
    static const struct {
        const char *board;
        size_t bytes;
        const char *expected, *remedy;
    } cases[] = {
        {"crt3", 9000, "has 16384", "--partial"},
        {"crt3", 131072, "has 16384", "fits --board mirogdc-p4, mirogdc-p2"},
        {"gdp9366", 20000, "has 16384, 32768, 49152 or 65536", "--partial"},
        {"mirogdc-p4", 8192, "has 131072 or 524288", "fits --board k7029"},
        {"mirogdc-p4", 81920, "has 131072", "fits --board mec-gdc"},
        {"mirogdc-p4", 262144, "has 131072", "--memory"},
        {"qx10", 65536, "has 32768", "--memory"},
        {"dmv", 32768, "has 98304", "qx10"},
        {"k7029", 16384, "has 8192 or 4096", "crt3"},
        {"k7029", 5000, "has 8192 or 4096", "--partial"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_noise("dump", cases[i].bytes, i);
        const Run result = require_refusal(1, cases[i].expected, "--board %s dump", cases[i].board);
        require_text(result.err, "dump: holds ");
        require_text(result.err, cases[i].remedy);
    }
    require_refusal(1, "nothing: the file is empty", CRT3 "$(: > nothing; echo nothing)");
    require_refusal(1, "absent: cannot open", CRT3 "absent");
}

static void a_dump_may_end_with_its_picture(void **state)
{
    (void)state;
    put_screen("mec-gdc", 131072);
    run_ok("head -c 81600 dump > tight; head -c 100000 dump > loose; head -c 81599 dump > short");
    assert_string_equal(require_picture("want", "--board mec-gdc tight").err, "");
    require_text(require_picture("want", "--board mec-gdc loose").err, "warning: holds 100000");
    require_refusal(1, "cut short at 13EBFh", "--board mec-gdc short");
    require_refusal(1, "--partial", "--board mec-gdc --start 1 tight");
}

static void lost_lines_are_holes(void **state)
{
    (void)state;
    static const struct {
        unsigned address;
        const char *lost, *hole;
    } cases[] = {
        {0, "1d", "0000h to 000Fh"},         {0x100, "1d", "0100h to 010Fh"},
        {0x4000, "1,20d", "4000h to 413Fh"}, {0x4000, "1,32d", "4000h to 41FFh"},
        {0x4300, "1,2d", "4300h to 431Fh"},  {0x4000, "9d", "4080h to 408Fh"},
    };
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        const char *board = boards[i].board;
        put_screen(board, boards[i].bytes);
        for (size_t k = 0; k < COUNT_OF(cases); k++) {
            run_ok("xxd -o %u dump | sed %s > log", cases[k].address, cases[k].lost);
            require_refusal(1, cases[k].hole, "--board %s log", board);
            run_says(0, "are missing",
                     "hardcopy convert --board %s --partial log -o - | pngtopam | "
                     "pamcut -top -100 | ppmtoppm | cmp - <(pamcut -top -100 want | ppmtoppm)",
                     board);
        }
    }
    put_screen("crt3", 16384);
    require_refusal(1, "cut short at 7FF0h", CRT3 "<(xxd -o 0x4000 dump | sed '$d')");
}

static void partial_marks_exactly_what_is_missing(void **state)
{
    (void)state;
    put_screen("crt3", 16384);
    run_ok("ppmmake '#ff8040' 128 1 | pnmpaste - 128 2 <(ppmtoppm < want) > hole; "
           "ppmmake '#ff8040' 512 56 | pnmpaste - 0 200 <(ppmtoppm < want) > cut; "
           "xxd dump | sed 10d > log; head -c 12800 dump > short");
    require_text(require_picture("hole", CRT3 "--partial log").err, "from 0090h on are missing");
    require_picture("cut", CRT3 "--partial short");
    run_ok("hardcopy convert " CRT3 "--partial log -o kept.hcap");
    require_picture("hole", "--partial kept.hcap");
    require_refusal(1, "from 0090h on", "kept.hcap");

    put_screen("mirogdc-p4", 131072);
    run_ok("ppmmake '#ff8040' 32 1 | pnmpaste - 32 1 want > hole; xxd dump | sed 21d > log");
    require_picture("hole", "--board mirogdc-p4 --partial log");
}

static void without_a_board_only_one_may_fit(void **state)
{
    (void)state;
    put_screen("dmv", 98304);
    require_text(require_picture("want", "dump").err, "taken as --board dmv");
    put_screen("k7029", 8192);
    require_picture("want", "dump");
    put_screen("crt3", 16384);
    require_refusal(1, "name one with --board: gdp9366, crt3 or nkc-gdp64hs", "dump");
    require_picture("want", "--scroll 0 dump");
    require_refusal(1, "does not tell its board", "<(head -c 777 dump)");
}

static void bytes_go_out_as_they_came(void **state)
{
    (void)state;
    AbsModel model = abs_model(64, 1);
    abs_put(&model);
    run_ok("cat <(head -c 16384 /dev/zero) ram ram > image; xxd -o 0xC000 ram | sed 3d > log");
    run_ok("hardcopy convert --board k7029 --base 4000h image -o out.bin && cmp out.bin ram");
    run_ok("hardcopy convert --board k7029 --base 4000h image -o out.hex && "
           "srec_cmp out.hex -intel ram -binary -offset 0x4000");
    run_ok("hardcopy convert --base 1FF00h ram -o out.hex && "
           "srec_cmp out.hex -intel ram -binary -offset 0x1FF00");
    run_ok("hardcopy convert log -o out.hex && "
           "srec_cmp out.hex -intel ram -binary -offset 0xC000 -exclude 0xC020 0xC030");
    run_says(1, "C020h to C02Fh", "hardcopy convert log -o out.bin");
    run_says(0, "written as FFh",
             "hardcopy convert --partial log -o out.bin && "
             "srec_cmp out.bin -binary ram -binary -exclude 0x20 0x30 -fill 0xFF 0x20 0x30");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(padding_is_dropped),
        scratch_test(base_finds_the_screen_in_memory),
        scratch_test(wrong_sizes_name_the_right_one),
        scratch_test(a_dump_may_end_with_its_picture),
        scratch_test(lost_lines_are_holes),
        scratch_test(partial_marks_exactly_what_is_missing),
        scratch_test(without_a_board_only_one_may_fit),
        scratch_test(bytes_go_out_as_they_came),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
