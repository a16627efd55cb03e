/*
 * What the stand-in sound drivers share. A test steers one through the folder that STAND_IN_FOLDER names: it writes a
 * word to the file "command", and reads what happened from the file "events".
 */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_CHANNELS 64
#define MOST_FRAMES 8192

static const char *path_of(const char *name, char *path) {
    snprintf(path, 1024, "%s/%s", getenv("STAND_IN_FOLDER"), name);
    return path;
}

static int exists(const char *name) {
    char path[1024];
    FILE *file = fopen(path_of(name, path), "rb");
    return file && !fclose(file);
}

static void event(const char *format, ...) {
    char path[1024], line[2048];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    FILE *file = fopen(path_of("events", path), "ab");
    fprintf(file, "%s\n", line);
    fclose(file);
}

/* Takes the next command, or gives an empty one. */
static void take_command(char word[32]) {
    char path[1024];
    FILE *file = fopen(path_of("command", path), "rb");
    word[0] = 0;
    if (file) {
        int found = fscanf(file, "%31s", word);
        fclose(file);
        if (found == 1) remove(path);
    }
}

/* The level on input N, counted from 0. The tests expect it. */
static double input_level(int channel) {
    return (channel % 2 ? 1 : -1) * (channel + 1) / 16.0;
}

static char last_heard[1024];

/* Tells a period's levels in 128ths, unless the last period had the same. A channel that is not steady is an "x". */
static void hear(const char *card, double samples[][MOST_FRAMES], int channels, int frames) {
    char line[1024];
    int at = sprintf(line, "%s hears", card);
    for (int channel = 0; channel < channels; channel++) {
        int steady = 1;
        for (int i = 1; i < frames; i++) steady &= samples[channel][i] == samples[channel][0];
        double level = samples[channel][0] * 128;
        long whole = (long) (level + (level < 0 ? -0.5 : 0.5));
        at += steady && level - whole < 0.01 && whole - level < 0.01 ? sprintf(line + at, " %ld", whole)
                                                                     : sprintf(line + at, " x");
    }
    if (strcmp(line, last_heard)) event("%s", strcpy(last_heard, line));
}
