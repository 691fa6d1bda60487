/* Reading the memory window. Nothing is ever written to it. The agent first copies the window to
 * its own RAM, so that characters and colours belong to the same moment. */
#include "boards/k7029/k7029.h"

#include "boards/k7029/registers.h"

enum { ROW_BYTES = 256, ADDRESS_SPACE = 0x10000 };

static bool plan(const ReadTarget *target, ReadPlan *plan, Report *report)
{
    const uint32_t base = target->settings->base;
    const uint32_t window = k7029_window(target->settings);
    *plan =
        (ReadPlan){.regions = 1, .region_bytes = window, .row_bytes = ROW_BYTES, .in_memory = true};
    return (base < ADDRESS_SPACE && base % window == 0) ||
           FAIL_USAGE(report, "--base: a window of %u KiB starts at a multiple of %Xh below 10000h",
                      window / 1024, window);
}

static void peek_rows(uint32_t address, uint16_t row_bytes, Script *script)
{
    script->counter = address;
    script_end(script);
    script_peek(script, row_bytes);
    script_add(script, row_bytes);
    script_end(script);
    script_end(script);
}

static void script(const ReadTarget *target, uint32_t region, uint32_t row, bool first,
                   Script *script)
{
    const uint16_t base = (uint16_t)target->settings->base;
    (void)region;
    if (first && target->snapshot != 0) {
        script_copy(script, base, (uint16_t)k7029_window(target->settings));
    }
    peek_rows((target->snapshot != 0 ? target->snapshot : base) + row * ROW_BYTES, ROW_BYTES,
              script);
}

static bool sample(const ReadTarget *target, Script *script)
{
    peek_rows(target->settings->base + REGISTERS, READER_SAMPLE_BYTES, script);
    return k7029_window(target->settings) == K7029_LARGE_WINDOW;
}

static bool judge_sample(const uint8_t *sample, Report *report)
{
    return registers_running(sample) ||
           FAIL(report, "its registers are not at +0C00h (a 4 KiB window hides them: give "
                        "--window 4k; a jumper can also block reads)");
}

static const char *presence_doubt(const ReadTarget *target)
{
    return k7029_window(target->settings) == K7029_LARGE_WINDOW
               ? NULL
               : "a 4 KiB window cannot be told from ordinary RAM, so --base must be right";
}

/* The firmware counts in its registers, and blinks a cursor by changing its cell. */
static bool is_live(const Memory *memory, size_t offset)
{
    if (memory->size < K7029_LARGE_WINDOW) {
        return false;
    }
    bool live = offset >= REGISTERS && offset < REGISTERS_END;
    for (size_t i = 0; i < MIN(memory->bytes[CUKON], MOST_CURSORS); i++) {
        const uint16_t address =
            read_le16(memory->bytes + CURSOR + i * CURSOR_SIZE + CURSOR_ADDRESS);
        live = live || (address & ADDRESS_MASK) == (offset & ADDRESS_MASK);
    }
    return live;
}

const Reader k7029_reader = {
    .plan = plan,
    .script = script,
    .sample = sample,
    .judge_sample = judge_sample,
    .blank_doubt = "no board is at that address, or a jumper blocks reads",
    .presence_doubt = presence_doubt,
    .is_live = is_live,
};
