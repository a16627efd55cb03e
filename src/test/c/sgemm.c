/* A row of bin/measure: the median time of one 54x256x64 product in OpenBLAS. */
#include <cblas.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SPEAKERS = 54, ROWS = 256, FRAMES = 64, RUNS = 100000 };
static _Alignas(64) float gains[SPEAKERS * ROWS], signals[ROWS * FRAMES], out[SPEAKERS * FRAMES];
static long nanos[RUNS];

static long now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

static int rising(const void *a, const void *b) {
    return (*(const long *) a > *(const long *) b) - (*(const long *) a < *(const long *) b);
}

int main(void) {
    for (int i = 0; i < SPEAKERS * ROWS; i++) gains[i] = 0.1f;
    for (int i = 0; i < ROWS * FRAMES; i++) signals[i] = 0.01f;
    for (int i = 0; i < RUNS; i++) {
        long start = now();
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, SPEAKERS, FRAMES, ROWS, 1, gains, ROWS, signals, FRAMES,
                    0, out, FRAMES);
        nanos[i] = now() - start;
    }
    qsort(nanos, RUNS, sizeof *nanos, rising);
    printf("sgemm on %s: %.1f us\n", openblas_get_corename(), nanos[RUNS / 2] / 1000.0);
}
