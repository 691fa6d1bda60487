#include "boards/upd7220/cepstrum.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ARRAYS = 5, FLOOR_DEPTH = 500 };

/* The factors for a span of n points lie at n / 2 to n - 1, so that each pass reads them in order.
 */
static void fill_factors(const Cepstrum *cepstrum)
{
    const size_t half = cepstrum->size / 2;
    const double step_cosine = cos(M_PI / (double)half);
    const double step_sine = sin(M_PI / (double)half);
    double cosine = 1;
    double sine = 0;
    for (size_t i = half; i < cepstrum->size; i++) {
        cepstrum->cosine[i] = (float)cosine;
        cepstrum->sine[i] = (float)sine;
        const double next = cosine * step_cosine - sine * step_sine;
        sine = sine * step_cosine + cosine * step_sine;
        cosine = next;
    }
    for (size_t i = half - 1; i > 0; i--) {
        cepstrum->cosine[i] = cepstrum->cosine[2 * i];
        cepstrum->sine[i] = cepstrum->sine[2 * i];
    }
}

bool cepstrum_create(Cepstrum *cepstrum, size_t size, Report *report)
{
    float *all = calloc(size, ARRAYS * sizeof *all);
    if (all == NULL) {
        return FAIL_MEMORY(report);
    }
    *cepstrum = (Cepstrum){size, all, all + size, all + 2 * size, all + 3 * size, all + 4 * size};
    fill_factors(cepstrum);
    return true;
}

/* A fast Fourier transform that leaves its results in bit-reversed order. */
static void transform(const Cepstrum *cepstrum)
{
    float *real = cepstrum->real;
    float *imaginary = cepstrum->imaginary;
    for (size_t half = cepstrum->size / 2; half > 0; half /= 2) {
        for (size_t start = 0; start < cepstrum->size; start += 2 * half) {
            for (size_t i = 0; i < half; i++) {
                const size_t low = start + i;
                const size_t high = low + half;
                const float cosine = cepstrum->cosine[half + i];
                const float sine = cepstrum->sine[half + i];
                const float x = real[low] - real[high];
                const float y = imaginary[low] - imaginary[high];
                real[low] += real[high];
                imaginary[low] += imaginary[high];
                real[high] = x * cosine - y * sine;
                imaginary[high] = x * sine + y * cosine;
            }
        }
    }
}

/* Counts upwards in bit-reversed order. */
static size_t next_reversed(size_t index, size_t size)
{
    size_t bit = size / 2;
    for (; (index & bit) != 0; bit /= 2) {
        index ^= bit;
    }
    return index | bit;
}

/* With one series as the real and one as the imaginary part, the powers at a frequency and at its
 * negative add up to those of both series. */
void cepstrum_add(Cepstrum *cepstrum)
{
    const size_t size = cepstrum->size;
    transform(cepstrum);
    for (size_t frequency = 0, at = 0; frequency < size;
         frequency++, at = next_reversed(at, size)) {
        cepstrum->power[MIN(frequency, size - frequency)] +=
            cepstrum->real[at] * cepstrum->real[at] +
            cepstrum->imaginary[at] * cepstrum->imaginary[at];
    }
    memset(cepstrum->real, 0, size * sizeof *cepstrum->real);
    memset(cepstrum->imaginary, 0, size * sizeof *cepstrum->imaginary);
}

const float *cepstrum_finish(Cepstrum *cepstrum)
{
    const size_t size = cepstrum->size;
    double total = 1;
    for (size_t i = 0; i <= size / 2; i++) {
        total += cepstrum->power[i];
    }
    /* Keeps the logarithm from making much of the gaps in a spectrum. */
    const float least = (float)(total / (double)size / FLOOR_DEPTH);
    for (size_t i = 0; i <= size / 2; i++) {
        cepstrum->real[i] = cepstrum->real[(size - i) % size] = logf(cepstrum->power[i] + least);
    }
    transform(cepstrum);
    const float scale = 1 / sqrtf((float)size);
    for (size_t delay = 0, at = 0; delay < size; delay++, at = next_reversed(at, size)) {
        cepstrum->power[delay] = cepstrum->real[at] * scale;
    }
    return cepstrum->power;
}

void cepstrum_free(Cepstrum *cepstrum)
{
    free(cepstrum->real);
    *cepstrum = (Cepstrum){0};
}
