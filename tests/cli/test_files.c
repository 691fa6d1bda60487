/* Batches, limits, and never losing a file. */
#include "tests/support/pictures.h"

#define CRT3 "hardcopy convert --board crt3 "

static void a_batch_goes_on_past_bad_inputs(void **state)
{
    (void)state;
    make_noise("a.bin", 16384, 1);
    make_noise("bad.bin", 100, 2);
    make_noise("z.dump.bin", 16384, 3);
    const Run result = run_says(1, "2 of 4 inputs were not converted",
                                CRT3 "a.bin bad.bin absent z.dump.bin -o out/");
    require_text(result.err, "bad.bin: holds 100 bytes");
    require_text(result.err, "absent: cannot open");
    assert_string_equal(run_ok("ls -A out").out, "a.png\nz.dump.png\n");
    run_ok("for f in a z.dump; do " CRT3 "$f.bin -o - | cmp - out/$f.png || exit; done");
    run_ok(CRT3 "--to tiff --scale 2 a.bin -o out && " CRT3
                "--scale 2 a.bin --to tif -o - | cmp - out/a.tif");
    run_says(1, "cannot create the folder", CRT3 "a.bin -o no/such/");
}

static void a_batch_never_shares_a_name(void **state)
{
    (void)state;
    make_noise("a.bin", 16384, 1);
    make_noise("A.raw", 16384, 2);
    make_noise("b.bin", 32768, 3);
    make_noise("b-1.bin", 16384, 4);
    run_ok("mkdir sub && cp A.raw sub/a.bin");
    const Run result = run_says(1, "2 of 3", CRT3 "a.bin A.raw sub/a.bin -o out/");
    require_text(result.err, "sub/a.bin: skipped, because out/a.png is the output of a.bin");
    run_ok(CRT3 "a.bin -o - | cmp - out/a.png && test ! -e out/A.png");
    run_says(1, "out/b-1.png: page 1",
             "hardcopy convert --board gdp9366 --page all b.bin b-1.bin -o out/");
    run_ok("hardcopy convert --board gdp9366 b-1.bin -o - | cmp - out/b-1.png");
    run_says(1, "is an input", "cp out/a.png kept; hardcopy convert --scale 2 out/a.png -o out/");
    run_ok("cmp kept out/a.png");
}

static void an_input_is_never_the_output(void **state)
{
    (void)state;
    static const char *const commands[] = {
        CRT3 "in --to png -o in",
        CRT3 "in --to png -o ./symbolic",
        CRT3 "hard --to png -o in",
        CRT3 "- --to png -o in < in",
        CRT3 "kept in --to tif -o in",
        CRT3 "--palette own.gpl in --to png -o own.gpl",
        "hardcopy convert --board k7029 kept --with in --to png -o in",
    };
    make_noise("in", 16384, 1);
    put_text("own.gpl", "GIMP Palette\n0 0 0\n1 1 1\n");
    run_ok("cp in kept; ln -s in symbolic; ln in hard");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        run_says(1, "is an input and would be lost", "%s", commands[i]);
    }
    run_ok("cmp in kept && grep GIMP own.gpl");
}

static void a_failure_keeps_the_old_output(void **state)
{
    (void)state;
    static const char *const kinds[] = {"png", "tif", "hcap", "bin", "hex"};
    make_noise("good", 16384, 1);
    make_noise("bad", 100, 2);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        put_text("old", "old");
        run_says(1, "bad: holds", CRT3 "bad --to %s -o old", kinds[i]);
        run_says(1, "old: cannot write", "ulimit -f 8; " CRT3 "good --to %s -o old", kinds[i]);
        assert_string_equal(run_ok("cat old; ls -A").out, "oldbad\ngood\nold\n");
    }
    run_says(1, "bad: holds", CRT3 "good bad --to tif -o old");
    assert_string_equal(run_ok("cat old").out, "old");
    run_says(1, "standard output: cannot write", CRT3 "good -o - > /dev/full");
    run_says(1, "create its folder first", CRT3 "good -o absent/out.png");
}

static void require_limits(const char *shell)
{
    static const char *const cases[][2] = {
        {"truncate -s 65M big; " CRT3 "big", "limit of 64 MiB"},
        {CRT3 "- < /dev/zero", "limit of 64 MiB"},
        {CRT3 "far.hex", "16384"},
        {CRT3 "--partial --scale 64 page", "100 megapixels"},
        {CRT3 "--dot-shape 1x65535 --aspect page", "65535 pixels a side"},
        {"hardcopy convert --board mirogdc-p4 --size 65535x65535 card", "100 megapixels"},
        {"hardcopy convert wide.png", "65535 pixels a side"},
        {"hardcopy convert huge.tif", "100 megapixels"},
        {"hardcopy convert --board gdp9366 --page all --scale 20 <(head -c 65536 card)",
         "100 megapixels an input"},
    };
    make_noise("page", 16384, 1);
    make_noise("card", 131072, 2);
    put_text("far.hex", ":0100000041BE\n:02000004FFFFFC\n:01FFF0000010\n:00000001FF\n");
    run_ok("pbmmake 70000 1 | pnmtopng > wide.png; pbmmake -g 20000 9 | pamtotiff -g4 "
           "-rowsperstrip 60000 > huge.tif; "
           "tiffset -s ImageLength 20000 huge.tif");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_says(1, cases[i][1], "%s %s -o out.png", shell, cases[i][0]);
    }
    assert_string_equal(run_ok("find . -name 'out*'").out, "");
}

static void limits_give_a_clear_refusal(void **state)
{
    (void)state;
    require_limits("");
}

static void limits_hold_in_256_mib(void **state)
{
    (void)state;
#define CAPPED "ulimit -v 262144; "
    if (run(CAPPED "hardcopy --version").status != 0) {
        require_text(run_ok("ASAN_OPTIONS=help=1 hardcopy --version").err, "AddressSanitizer");
        skip(); /* which reserves terabytes */
    }
    require_limits(CAPPED);
    run_ok(CAPPED CRT3 "--scale 27 page -o large.png");
    assert_string_equal(run_ok("od -An -j16 -N8 -tu4 --endian=big large.png | xargs").out,
                        "13824 6912\n");
    run_says(1, "out of memory",
             CAPPED "ulimit -v 131072; hardcopy convert --rotate cw large.png -o out.png");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_batch_goes_on_past_bad_inputs), scratch_test(a_batch_never_shares_a_name),
        scratch_test(an_input_is_never_the_output),    scratch_test(a_failure_keeps_the_old_output),
        scratch_test(limits_give_a_clear_refusal),     scratch_test(limits_hold_in_256_mib),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
