/* The EF9366 boards. A PBM file's body is a dump with bit 7 leftmost and 1 for an unlit dot. */
#include "tests/support/pictures.h"

#define GDP "--board gdp9366 "

/* Four pictures N.pbm, their dumps N.bin with bit 0 leftmost, and those joined as `all`. */
static int make_pages(void **state)
{
    const int failed = scratch_enter(state);
    for (unsigned page = 0; !failed && page < 4; page++) {
        Buffer noise = put_noise("noise", 16384, page);
        uint8_t dump[16384] = {0};
        for (size_t dot = 0; dot < 8 * sizeof dump; dot++) {
            dump[dot / 8] |= (uint8_t)((noise.data[dot / 8] >> (7 - dot % 8) & 1) << dot % 8);
        }
        put_file("dump", dump, sizeof dump);
        run_ok("{ echo P4 512 256; cat noise; } > %u.pbm; tee %u.bin < dump >> all", page, page);
        buffer_free(&noise);
    }
    return failed;
}

static void each_board_has_its_bit_order(void **state)
{
    (void)state;
    run_ok("tail -c 16384 0.pbm > msb; pnminvert 0.pbm | tail -c 16384 > picture-file");
    require_picture("0.pbm", "--board crt3 0.bin");
    require_picture("0.pbm", GDP "0.bin");
    require_picture("0.pbm", "--board nkc-gdp64hs msb");
    require_picture("0.pbm", "--board nkc-gdp64hs --bit-order lsb 0.bin");
    require_picture("0.pbm", "--board crt3 --bit-order msb --invert picture-file");
    run_ok("pamflip -tb 0.pbm > want");
    require_picture("want", "--board crt3 --bottom-up 0.bin");
    run_ok("pgmtoppm '#ffb000' 0.pbm > want");
    require_picture("want", "--board crt3 --palette amber 0.bin");
}

static void pages_by_number(void **state)
{
    (void)state;
    require_text(require_picture("0.pbm", GDP "all").err, "--page all gives the others, up to 3");
    require_picture("3.pbm", GDP "--page 3 all");
    run_ok("cat 0.bin 1.bin 2.bin > three; pamflip -tb 1.pbm > want");
    require_picture("2.pbm", GDP "--page 2 three");
    require_picture("want", "--board nkc-gdp64hs --bit-order lsb --page 1 --bottom-up three");
    require_refusal(1, "three: has no page 3, only 0 to 2", GDP "--page 3 three");
    require_refusal(2, "give 0 to 3", GDP "--page 4 all");
    require_refusal(1, "the size fits --board gdp9366 or nkc-gdp64hs", "--board crt3 three");
}

static void all_pages_at_once(void **state)
{
    (void)state;
    run_says(0, "wrote out-3.png", "hardcopy convert " GDP "--page all all -o out.png");
    run_ok("hardcopy convert " GDP "--page all all -o out.tif");
    run_ok("for n in 0 1 2 3; do { echo P4; echo 512 256; tail -c 16384 $n.pbm; } | tee -a pages | "
           "ppmtoppm | cmp - <(pngtopam out-$n.png | ppmtoppm) || exit; done");
    run_ok("tifftopnm out.tif | cmp - pages && test ! -e out.png");
    run_says(1, "has 4 pages", "hardcopy convert " GDP "--page all all -o -");
    run_says(1, "has 4 pages",
             "ln -s /dev/null sink.png; hardcopy convert " GDP "--page all all -o sink.png");
    run_says(1, "out-1.png",
             "cp all out-1.png; hardcopy convert " GDP "--page all out-1.png -o out.png");
    run_ok("cmp all out-1.png");
}

static void scrolling_moves_the_picture_down(void **state)
{
    (void)state;
    static const unsigned steps[] = {1, 50, 127};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const unsigned kept = 256 - 2 * steps[i];
        run_ok("pnmcat -tb <(pamcut -top %u 2.pbm) <(pamcut -height %u 2.pbm) > want", kept, kept);
        require_picture("want", GDP "--page 2 --scroll %u all", steps[i]);
        require_picture("want", GDP "--scroll %u 2.bin", steps[i]);
    }
    run_ok("hardcopy convert " GDP "--page all --scroll 127 all -o pages.tif");
    require_picture("want", "--page 2 pages.tif");
    require_picture("1.pbm", "--page 1 pages.tif");
    run_ok("pamflip -tb 2.pbm | tail -c 16384 > upwards");
    require_picture("want", GDP "--bit-order msb --bottom-up --scroll 127 upwards");
    require_refusal(2, "only pages 2 and 3", GDP "--page 1 --scroll 1 all");
    require_refusal(2, "give 0 to 127", GDP "--scroll 128 2.bin");
    require_refusal(2, "does not apply to crt3", "--board crt3 --scroll 1 2.bin");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(each_board_has_its_bit_order, make_pages, scratch_leave),
        cmocka_unit_test_setup_teardown(pages_by_number, make_pages, scratch_leave),
        cmocka_unit_test_setup_teardown(all_pages_at_once, make_pages, scratch_leave),
        cmocka_unit_test_setup_teardown(scrolling_moves_the_picture_down, make_pages,
                                        scratch_leave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
