/*
 * The baseline for CohortComponent.advance: one year, with migrants at its end, as plain loops.
 *
 *     step REGIONS AGES INPUT OUTPUT
 *
 * INPUT holds doubles: the population, survival ratios and migrants by region, sex and age, then fertility by region
 * and age. OUTPUT gets the closing population, then births, deaths and migrants by region and sex. It prints the mean
 * microseconds of a step.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define SEX_RATIO_AT_BIRTH 1.05

/* Returns whether a cell went negative. Not inlined, so that repeated calls cannot be merged. */
__attribute__((noinline)) int step(int regions, int ages, const double *before, const double *survival,
                                   const double *migrants, const double *fertility, double *after, double *births,
                                   double *deaths, double *net) {
    double girls = 1 / (1 + SEX_RATIO_AT_BIRTH);
    int negative = 0;
    for (int row = 0; row < 2 * regions; row++) {
        int from = row * ages, open = from + ages - 1;
        double dead = 0;
        for (int i = from + 1; i < open; i++) {
            double survivors = before[i - 1] * survival[i];
            after[i] = survivors;
            dead += before[i - 1] - survivors;
        }
        double oldest = before[open - 1] + before[open];
        after[open] = oldest * survival[open];
        deaths[row] = dead + (oldest - after[open]);
    }
    for (int region = 0; region < regions; region++) {
        int from = 2 * region * ages;
        const double *rates = fertility + region * ages;
        double twice = 0;
        for (int age = 1; age < ages; age++) {
            if (rates[age] != 0) {
                twice += rates[age] * (before[from + age] + (after[from + age] > 0 ? after[from + age] : 0));
            }
        }
        for (int row = 2 * region; row < 2 * region + 2; row++) {
            births[row] = 0.5 * twice * (row % 2 == 0 ? girls : 1 - girls);
            after[row * ages] = births[row] * survival[row * ages];
            deaths[row] += births[row] - after[row * ages];
        }
    }
    for (int row = 0; row < 2 * regions; row++) {
        double sum = 0;
        for (int i = row * ages; i < (row + 1) * ages; i++) {
            after[i] += migrants[i];
            sum += migrants[i];
            negative |= after[i] < 0;
        }
        net[row] = sum;
    }
    return negative;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 5) {
        return 2;
    }
    int regions = atoi(argv[1]), ages = atoi(argv[2]);
    size_t rows = 2 * (size_t) regions, cells = rows * ages, read = 3 * cells + cells / 2, written = cells + 3 * rows;
    double *in = malloc(read * sizeof(double)), *out = malloc(written * sizeof(double));
    FILE *input = fopen(argv[3], "rb"), *output = fopen(argv[4], "wb");
    if (!in || !out || !input || !output || fread(in, sizeof(double), read, input) != read) {
        return 1;
    }
    double mean = 0;
    /* One second to warm up, and then three that count. */
    for (int seconds = 1; seconds <= 3; seconds += 2) {
        long steps = 0;
        double start = now();
        while (now() - start < seconds) {
            for (int i = 0; i < 20; i++, steps++) {
                if (step(regions, ages, in, in + cells, in + 2 * cells, in + 3 * cells, out, out + cells,
                         out + cells + rows, out + cells + 2 * rows)) {
                    return 1;
                }
            }
        }
        mean = (now() - start) / steps;
    }
    printf("%f\n", 1e6 * mean);
    return fwrite(out, sizeof(double), written, output) != written || fclose(output) != 0;
}
