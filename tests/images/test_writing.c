/* The PNG and TIFF files that are written: depth, compression, metadata and geometry. */
#include <string.h>

#include "tests/support/gdc_packing.h"

#define CRT3 "--board crt3 "
#define BOARD(id) "hardcopy convert --board " id

static void depth_and_metadata_suit_the_board(void **state)
{
    (void)state;
    static const struct {
        const char *options;
        size_t bytes;
        unsigned depth, colours;
        uint32_t across, down; /* dots in the same length */
        const char *settings;
    } cases[] = {
        {"crt3", 16384, 1, 2, 19, 10, "board=crt3 page=0"},
        {"crt3 --dot-shape 2x6 --invert", 16384, 1, 2, 3, 1, "board=crt3 invert"},
        {"qx10", 32768, 1, 2, 6, 5, "board=qx10 size=640x400 pitch=40 start=0"},
        {"mirogdc-p2 --start 9", 131072, 2, 4, 3, 2, "size=1024x512 pitch=128 start=9"},
        {"mirogdc-p4 --monitor ttl", 131072, 4, 16, 353, 333, "monitor=ttl"},
        {"k7029 --crossing", 4096, 4, 8, 7, 6, "grid=64x32 window=4k crossing"},
        {"mirogdc-p4 --cards 2", 262144, 8, 256, 353, 333, "cards=2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_noise("dump", cases[i].bytes, i);
        run_ok("for f in a.png a.tif; do " BOARD("%s") " dump -o $f || exit; done",
               cases[i].options);
        Buffer png = get_file("a.png");
        const Bytes header = png_chunk(&png, "IHDR", 0);
        const Bytes shape = png_chunk(&png, "pHYs", 0);
        require(header.size == 13 && header.data[8] == cases[i].depth && header.data[9] == 3);
        assert_int_equal(png_chunk(&png, "PLTE", 0).size, 3 * cases[i].colours);
        require(shape.size == 9 && shape.data[8] == 0);
        assert_int_equal(read_be32(shape.data), cases[i].across);
        assert_int_equal(read_be32(shape.data + 4), cases[i].down);
        require(png_chunk(&png, "tIME", 0).data == NULL);
        buffer_free(&png);
        require_text(run_ok("pngtopam -text=text a.png > a.ppm && cat text").out,
                     cases[i].settings);

        const Run tiff = run_ok("tiffinfo -D a.tif");
        assert_string_equal(tiff.err, "");
        require_text(tiff.out, cases[i].settings);
        require_text(tiff.out, cases[i].depth == 1 ? "CCITT Group 4" : "LZW");
        require(strstr(tiff.out, "DateTime") == NULL);
        run_ok("tiffinfo a.tif | grep -c -e 'Bits/Sample: %u$' -e 'Resolution: %u, %u (unitless)' "
               "| grep -x 2",
               cases[i].depth, cases[i].across, cases[i].down);

        /* The same bytes again, under other names and through pipes and the other format. */
        run_ok(BOARD("%s") " - -o - < dump | cmp - a.png", cases[i].options);
        run_ok("cat dump | " BOARD("%s") " - --to tiff -o - | cmp - a.tif", cases[i].options);
        run_ok("hardcopy convert a.png -o b.TIFF && cmp a.tif b.TIFF");
        run_ok("hardcopy convert a.tif -o - | pngtopam | cmp - a.ppm");
    }
}

static void indexes_of_equal_colours_stay_apart(void **state)
{
    (void)state;
    Image picture = picture_random(40, 30, 16, 1);
    put_gdc_dump("dump", &picture, (GdcLayout){4, .bytes = 0x20000, .pitch = 10});
    uint8_t packed[40 * 30 / 2];
    for (size_t i = 0; i < sizeof packed; i++) {
        packed[i] = (uint8_t)(picture.pixels[2 * i] << 4 | picture.pixels[2 * i + 1]);
    }
    put_file("indexes", packed, sizeof packed);
    image_free(&picture);
    run_ok(BOARD("mirogdc-p4") " --size 40x30 dump -o a.png && hardcopy convert a.png -o a.tif");
    run_ok("tiffcp -c none a.tif plain.tif && cmp -n 600 -i 8:0 plain.tif indexes");
}

static void several_inputs_make_one_tiff(void **state)
{
    (void)state;
    make_noise("one", 16384, 1);
    make_noise("two", 16384, 2);
    run_ok("for f in one two one; do " BOARD(
        "crt3") " $f --to tif -o - > $f.tif; tifftopnm $f.tif; done > want");
    run_ok(BOARD("crt3") " one two one -o all.tif && tifftopnm all.tif | cmp - want");
    run_ok("hardcopy convert all.tif -o copy.tif && cmp all.tif copy.tif");
    run_ok("hardcopy convert one.tif two.tif one.tif -o copy.tif && cmp all.tif copy.tif");
    require_refusal(1, "has no page 3, only 0 to 2", "--page 3 all.tif");
    require_refusal(2, "need a folder", CRT3 "one two");
}

static void geometry_agrees_with_netpbm(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--rotate none", "cat"},
        {"--rotate cw", "pamflip -cw"},
        {"--rotate ccw", "pamflip -ccw"},
        {"--rotate 180", "pamflip -r180"},
        {"--scale 3", "pamenlarge 3"},
        {"--crop 101x33+7+9", "pamcut 7 9 101 33"},
        {"--crop 0x10x5", "pamcut 0 0 16 5"},
        {"--crop 1x1+511+255", "pamcut 511 255 1 1"},
        {"--dot-shape 1x2 --aspect", "pamenlarge -yscale 2"},
        {"--dot-shape 3x1 --aspect --scale 2", "pamenlarge -xscale 6 -yscale 2"},
        {"--dot-shape 1x2 --scale 2 --aspect --rotate cw --crop 9x8+1+2",
         "pamcut 1 2 9 8 | pamenlarge -xscale 2 -yscale 4 | pamflip -cw"},
    };
    make_noise("dump", 16384, 3);
    run_ok(BOARD("crt3") " dump -o whole.png");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_ok("pngtopam whole.png | %s > want", cases[i][1]);
        require_picture("want", CRT3 "dump %s", cases[i][0]);
    }
    /* A picture file remembers the dot's shape, also when it is turned. */
    require_text(
        run_ok("hardcopy convert --aspect whole.png -o - | pngtopam | pamfile -size -allimages")
            .out,
        "512 486");
    require_text(run_ok("hardcopy convert --rotate cw whole.png --to tif -o - | hardcopy convert "
                        "--aspect - -o - | hardcopy convert --aspect - -o - | pngtopam | pamfile "
                        "-size -allimages")
                     .out,
                 "486 512");
    require_refusal(1, "does not lie inside the picture's 512x256", "--crop 2x1+511+0 whole.png");
    require_refusal(2, "like 320x200+16+8", "--crop 2x1+5 whole.png");
    require_refusal(2, "--scale", "--scale 0 whole.png");
}

static void trimming_cuts_the_border(void **state)
{
    (void)state;
    run_ok("ppmmake red 9 4 > want; ppmmake blue 40 30 > ground; pnmtopng ground > blank.png");
    run_ok("pnmpaste want 5 20 ground | pnmtopng > inside.png; pnmpaste want 0 0 ground | pnmtopng "
           "> corner.png");
    require_picture("want", "--trim inside.png");
    require_picture("want", "--trim corner.png");
    require_text(require_picture("ground", "--trim blank.png").err, "blank");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(depth_and_metadata_suit_the_board),
        scratch_test(indexes_of_equal_colours_stay_apart),
        scratch_test(several_inputs_make_one_tiff),
        scratch_test(geometry_agrees_with_netpbm),
        scratch_test(trimming_cuts_the_border),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
