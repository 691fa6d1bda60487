/* Finding the pitch in generated pictures. */
#include <string.h>

#include "boards/upd7220/pitch.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"
#include "tests/support/testing.h"

enum { MEMORY_WORDS = 0x10000 };

static PitchGuess guess_of(Bytes memory, unsigned planes)
{
    Report report = {0};
    PitchGuess guess;
    require_ok(pitch_guess(memory, planes, &guess, &report), &report);
    return guess;
}

static void require_pitch(Scene scene, unsigned planes, uint32_t pitch, Confidence least)
{
    Buffer memory = {0};
    scene_pack(scene, planes, pitch, MIN(200, MEMORY_WORDS / 2 / pitch), pitch, &memory);
    const PitchGuess guess = guess_of(buffer_bytes(&memory), planes);
    if (guess.pitch != pitch || guess.confidence < least) {
        test_fail(__FILE__, __LINE__, "scene %d, %u planes: %u, not %u, with confidence %d", scene,
                  planes, guess.pitch, pitch, guess.confidence);
    }
    buffer_free(&memory);
}

static void finds_every_even_pitch(void **state)
{
    (void)state;
    for (uint32_t i = 4; i <= 256; i++) {
        require_pitch((Scene)(i % SCENES), 1U << i % 3, 2 * i, GUESS_UNSURE);
    }
}

static void is_sure_of_ordinary_pictures(void **state)
{
    (void)state;
    require_pitch(SCENE_PLOT, 4, 152, GUESS_SURE);
    require_pitch(SCENE_TEXT, 1, 40, GUESS_SURE);
    require_pitch(SCENE_PHOTO, 4, 128, GUESS_SURE);
    require_pitch(SCENE_PHOTO_ORDERED, 1, 64, GUESS_SURE);
    require_pitch(SCENE_PHOTO, 2, 45, GUESS_SURE);
    require_pitch(SCENE_TEXT, 4, 151, GUESS_SURE);
}

static void finds_a_picture_amid_noise_or_blank_memory(void **state)
{
    (void)state;
    enum { BEFORE = 2 * 12345, AFTER = 2 * 20000 };
    Buffer memory = {0};
    buffer_append_repeated(&memory, 0, BEFORE);
    scene_pack(SCENE_TEXT, 4, 136, 100, 1, &memory);
    buffer_append_le16(&memory, 1);
    const size_t used = memory.size;
    buffer_append_repeated(&memory, 0, AFTER);
    const PitchGuess guess = guess_of(buffer_bytes(&memory), 4);
    assert_int_equal(guess.pitch, 136);
    assert_int_equal(guess.used_words, used / 2);
    random_fill(&(Random){2}, memory.data + used, AFTER);
    assert_int_equal(guess_of(buffer_bytes(&memory), 4).pitch, 136);
    buffer_free(&memory);
}

static void finds_nothing_in_noise_or_blank_memory(void **state)
{
    (void)state;
    Buffer memory = {0};
    Random random = {3};
    uint8_t *bytes = buffer_extend(&memory, (size_t)2 * MEMORY_WORDS);
    for (size_t size = memory.size, trial = 0; size > 0; size = size * 2 / 3, trial++) {
        const unsigned planes = 1U << trial % 3;
        random_fill(&random, bytes, size);
        assert_int_equal(guess_of((Bytes){bytes, size}, planes).confidence, GUESS_NONE);
        memset(bytes, trial % 2 == 0 ? 0 : 0xFF, size);
        assert_int_equal(guess_of((Bytes){bytes, size}, planes).confidence, GUESS_NONE);
    }
    buffer_free(&memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_every_even_pitch),
        cmocka_unit_test(is_sure_of_ordinary_pictures),
        cmocka_unit_test(finds_a_picture_amid_noise_or_blank_memory),
        cmocka_unit_test(finds_nothing_in_noise_or_blank_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
