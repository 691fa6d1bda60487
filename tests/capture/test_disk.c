/* The agent that saves to a CP/M disk, and reading its file. */
#include "tests/support/capturing.h"

#include <string.h>

static void run_program(Machine *machine, const char *argument)
{
    Buffer program = get_file("HCDISK.COM");
    buffer_truncate(&machine->cpm.printed, 0);
    machine_load(machine, buffer_bytes(&program), 0x100, argument);
    for (int seconds = 0; seconds < 300 && !machine->returned; seconds++) {
        machine_run(machine, MILLISECONDS(1000));
    }
    const char *verdict = machine_verdict(machine);
    assert_string_equal(verdict != NULL ? verdict : "clean", "clean");
    require(machine->returned);
    buffer_free(&program);
}

static Machine *prepare(const char *board, size_t cards, size_t bytes, const char *options)
{
    Buffer screen = random_screen(bytes, bytes);
    Machine *machine = machine_create(board, cards, buffer_bytes(&screen), 1);
    require(machine != NULL);
    put_file("screen.bin", screen.data, screen.size);
    buffer_free(&screen);
    run_ok("hardcopy agent --to-disk %s -o HCDISK.COM", options);
    return machine;
}

static void copy_off(const Machine *machine, size_t index)
{
    const CpmFile *file = &machine->cpm.files[index];
    require(file->closed && file->contents.size % 128 == 0);
    put_file("SCREEN.HCD", file->contents.data, file->contents.size);
}

static void every_family_is_saved_exactly(void **state)
{
    (void)state;
    static const struct {
        const char *board, *options;
        size_t cards, bytes;
    } cases[] = {
        {"mirogdc-p4", "--board mirogdc-p4", 1, 131072},
        {"mirogdc-p1", "--board mirogdc-p1 --cards 4 --memory 16 --size 512x256", 4, 65536},
        {"crt3", "--board crt3", 1, 16384},
        {"gdp9366", "--board gdp9366 --page all --shown-page 0", 1, 65536},
        {"k7029", "--board k7029 --crossing", 1, 8192},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Machine *machine =
            prepare(cases[i].board, cases[i].cards, cases[i].bytes, cases[i].options);
        run_program(machine, "");
        assert_string_equal(buffer_text(&machine->cpm.printed), "Saved SCREEN00.HCD");
        copy_off(machine, 0);
        run_ok("hardcopy convert SCREEN.HCD -o - --to bin | cmp - screen.bin");
        machine_free(machine);
    }
    run_ok("hardcopy convert SCREEN.HCD -o a.png && hardcopy convert --board k7029 --crossing "
           "screen.bin -o - | cmp - a.png");
}

static void no_file_is_overwritten(void **state)
{
    (void)state;
    Machine *machine = prepare("k7029", 1, 4096, "--board k7029 --window 4k");
    const Buffer *printed = &machine->cpm.printed;
    memcpy(machine->cpm.files[0].name, "SCREEN00HCD", sizeof "SCREEN00HCD");
    run_program(machine, "");
    assert_string_equal(buffer_text(printed), "Saved SCREEN01.HCD");
    run_program(machine, "PLOT    PIC");
    assert_string_equal(buffer_text(printed), "Saved PLOT.PIC");
    run_program(machine, "PLOT    PIC");
    require_text(buffer_text(printed), "does not exist yet");
    run_program(machine, "PLOT????PIC");
    require_text(buffer_text(printed), "does not exist yet");
    run_program(machine, "");
    run_program(machine, "");
    require_text(buffer_text(printed), "Directory full");
    require(machine->cpm.files[0].contents.size == 0);
    copy_off(machine, 2);
    run_ok("hardcopy convert SCREEN.HCD -o - --to bin | cmp - screen.bin");
    machine_free(machine);
}

static void failures_give_a_message_and_no_file(void **state)
{
    (void)state;
    Machine *machine = prepare("qx10", 1, 32768, "--board qx10");
    for (size_t records = 0; records < 30; records += 29) {
        machine->cpm.free_records = records;
        run_program(machine, "");
        require_text(buffer_text(&machine->cpm.printed), "Disk full");
        require(machine->cpm.files[0].name[0] == '\0' && machine->cpm.free_records == records);
    }
    run_ok("hardcopy agent --to-disk --board crt3 -o HCDISK.COM");
    run_program(machine, "");
    require_text(buffer_text(&machine->cpm.printed), "The board does not answer");
    require(machine->cpm.files[0].name[0] == '\0');
    machine_free(machine);
}

static void a_dead_read_path_is_not_saved(void **state)
{
    (void)state;
    Machine *machine = prepare("crt3", 1, 16384, "--board crt3");
    machine->board.gdp.no_read_back = true;
    run_program(machine, "");
    require_text(buffer_text(&machine->cpm.printed), "reads as blank");
    require(machine->cpm.files[0].name[0] == '\0');
    run_ok("hardcopy agent --to-disk --board crt3 --allow-blank -o HCDISK.COM");
    run_program(machine, "");
    copy_off(machine, 0);
    run_says(0, "blank", "hardcopy convert SCREEN.HCD -o a.png");
    machine_free(machine);
}

static void damage_is_refused_or_marked(void **state)
{
    (void)state;
    Machine *machine = prepare("crt3", 1, 16384, "--board crt3");
    run_program(machine, "");
    copy_off(machine, 0);
    run_ok("head -c 1024 /dev/zero | cat SCREEN.HCD - | hardcopy convert - -o padded.png");
    run_says(1, "cut off", "head -c 3000 SCREEN.HCD | hardcopy convert - -o a.png");
    run_says(1, "as a binary file", "head -c 7 SCREEN.HCD | hardcopy convert - -o a.png");
    run_says(0, "marked in orange",
             "head -c 3000 SCREEN.HCD | hardcopy convert --partial - -o part.png");
    machine->cpm.files[0].contents.data[2000] ^= 4;
    copy_off(machine, 0);
    run_says(1, "damaged", "hardcopy convert SCREEN.HCD -o a.png");
    require(!file_exists("a.png"));
    machine_free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_family_is_saved_exactly),
        scratch_test(no_file_is_overwritten),
        scratch_test(failures_give_a_message_and_no_file),
        scratch_test(a_dead_read_path_is_not_saved),
        scratch_test(damage_is_refused_or_marked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
