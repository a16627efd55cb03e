/*
 * A stand-in for the frameworks CoreAudio, AudioToolbox and CoreFoundation, with those of their functions and structs
 * that Cupola uses. It has a stereo card, which is the default, and one with 64 outputs and 8 inputs. The large card
 * gets a new object id each time that it returns, and a unit whose card has gone moves to the default one.
 */
#include <pthread.h>
#include <stdint.h>
#include <unistd.h>

#include "stand-in.h"

typedef struct { uint32_t selector, scope, element; } Address;
typedef struct { uint32_t channels, bytes; float *data; } Buffer;
typedef struct { uint32_t count; Buffer buffers[MOST_CHANNELS]; } BufferList;
typedef struct { double rate; uint32_t id, flags, packet_bytes, packet_frames, frame_bytes, channels, bits, spare; } Format;
typedef int Listen(uint32_t object, uint32_t count, const Address *addresses, void *data);
typedef int Render(void *data, uint32_t *flags, const void *time, uint32_t bus, uint32_t frames, BufferList *list);
typedef struct {
    uint32_t device, captures;
    Format formats[2];
    int32_t map[MOST_CHANNELS];
    struct { Render *function; void *data; } callback;
    volatile int running;
    pthread_t thread;
} Unit;

enum { SYSTEM = 1, SMALL = 40, BAD_OBJECT = '!obj', UNKNOWN_PROPERTY = 'who?', BAD_VALUE = -10851 };

static volatile uint32_t large = 50, last_large = 50, frames = 512;
static volatile double rate = 48000;
static struct { uint32_t object; Address address; Listen *function; } listeners[32];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void tell(uint32_t object, uint32_t selector) {
    pthread_mutex_lock(&lock);
    for (int i = 0; i < 32; i++) {
        if (listeners[i].object == object && listeners[i].address.selector == selector) {
            listeners[i].function(object, 1, &listeners[i].address, 0);
        }
    }
    pthread_mutex_unlock(&lock);
}

static void *obey(void *unused) {
    for (char word[32];; usleep(10000)) {
        take_command(word);
        uint32_t card = large;
        if (!strcmp(word, "unplug")) {
            tell(card, 'livn');
            large = 0;
        } else if (!strcmp(word, "plug")) {
            large = ++last_large;
        } else if (!strcmp(word, "rate")) {
            rate = 44100;
            tell(card, 'nsrt');
        } else if (!strcmp(word, "overload")) {
            tell(card, 'over');
        } else if (!strcmp(word, "restart")) {
            tell(SYSTEM, 'srst');
        }
    }
}

/* Writes a property to "data", and returns its size, or -1. */
static int property(uint32_t object, const Address *address, void *data) {
    uint32_t *numbers = data;
    double *reals = data;
    int is_large = object == large;
    if (object == SYSTEM) {
        numbers[0] = address->selector == 'dIn ' ? large : SMALL;
        numbers[1] = large;
        return address->selector == 'dev#' && large ? 8 : 4;
    } else if (object != SMALL && !is_large) {
        return -1;
    }
    switch (address->selector) {
    case 'livn': return numbers[0] = 1, 4;
    case 'fsiz': return numbers[0] = frames, 4;
    case 'ltnc': case 'saft': return numbers[0] = 24, 4;
    case 'nsrt': return reals[0] = rate, 8;
    case 'nsr#': return reals[0] = reals[1] = 44100, reals[2] = 48000, reals[3] = 96000, 32;
    case 'lnam': return *(char **) data = strdup(is_large ? "Salle à MADI" : "Speakers"), 8;
    case 'uid ': return *(char **) data = strdup(is_large ? "uid:hall" : "uid:built-in"), 8;
    case 'slay': {
        BufferList *list = data;
        int output = address->scope == 'outp';
        list->count = is_large ? (output ? 4 : 1) : output;
        for (uint32_t i = 0; i < list->count; i++) list->buffers[i].channels = is_large ? (output ? 16 : 8) : 2;
        return 8 + 16 * list->count;
    }
    default: return -1;
    }
}

int AudioObjectGetPropertyDataSize(uint32_t object, const Address *address, uint32_t n, void *qualifier, uint32_t *size) {
    BufferList scratch;
    *size = property(object, address, &scratch);
    return (int) *size < 0 ? BAD_OBJECT : 0;
}

int AudioObjectGetPropertyData(uint32_t object, const Address *address, uint32_t n, void *q, uint32_t *size, void *data) {
    BufferList scratch = {0};
    int found = property(object, address, &scratch);
    if (found < 0) return BAD_OBJECT;
    memcpy(data, &scratch, *size = (uint32_t) found < *size ? found : *size);
    return 0;
}

int AudioObjectSetPropertyData(uint32_t object, const Address *address, uint32_t n, void *q, uint32_t size, void *data) {
    pthread_t thread;
    /* Nothing is told before the client has said that it runs no loop of its own. */
    if (address->selector == 'rnlp' && size == 8 && !*(void **) data) return pthread_create(&thread, 0, obey, 0);
    if (address->selector == 'fsiz' && size == 4) return frames = *(uint32_t *) data, 0;
    if (address->selector == 'nsrt' && size == 8) return event("rate set to %.0f", rate = *(double *) data), 0;
    return UNKNOWN_PROPERTY;
}

static int change_listener(uint32_t from, uint32_t to, const Address *address, Listen *function) {
    pthread_mutex_lock(&lock);
    int i = 0;
    while (i < 32 && !(listeners[i].object == from && (!from || listeners[i].address.selector == address->selector))) i++;
    if (i < 32) listeners[i].object = to, listeners[i].address = *address, listeners[i].function = function;
    else event("WRONG: listeners are not added and removed in pairs");
    pthread_mutex_unlock(&lock);
    return 0;
}

int AudioObjectAddPropertyListener(uint32_t object, const Address *address, Listen *function, void *data) {
    return change_listener(0, object, address, function);
}

int AudioObjectRemovePropertyListener(uint32_t object, const Address *address, Listen *function, void *data) {
    return change_listener(object, 0, address, function);
}

/* A Boolean is one byte, and the rest of the register may hold anything. */
int CFStringGetCString(const char *string, char *text, long size, uint32_t encoding) {
    return 0x5500 | (encoding == 0x08000100 && snprintf(text, size, "%s", string) < size);
}

void CFRelease(void *string) { free(string); }

void *AudioComponentFindNext(void *after, const uint32_t *wanted) {
    return wanted[0] == 'auou' && wanted[1] == 'ahal' && wanted[2] == 'appl' ? &lock : 0;
}

int AudioComponentInstanceNew(void *component, Unit **unit) {
    if (!component) return BAD_VALUE;
    *unit = calloc(1, sizeof **unit);
    (*unit)->device = SMALL;
    /* Until it is given a map, it plays its first channel everywhere. */
    return 0;
}

int AudioUnitSetProperty(Unit *unit, uint32_t id, uint32_t scope, uint32_t element, void *data, uint32_t size) {
    uint32_t channels = unit->device == SMALL ? 2 : 64;
    if (id == 2003 && scope == 1 && element == 1 && unit->device == SMALL) return unit->captures = *(uint32_t *) data, 0;
    if (id == 2000 && scope == 0 && size == 4) return unit->device = *(uint32_t *) data, 0;
    if (id == 14 && scope == 0 && size == 4) return 0;
    if (id == 8 && scope == element + 1 && size == sizeof(Format)) return unit->formats[element] = *(Format *) data, 0;
    if (id == 2002 && scope == 2 && element == 0 && size == 4 * channels) return memcpy(unit->map, data, size), 0;
    if (id == 2002 && scope == 2 && element == 1 && size == 4 * unit->formats[1].channels) return 0;
    if (id == 23 && scope == 1 && size == 16) return memcpy(&unit->callback, data, size), 0;
    return BAD_VALUE;
}

int AudioUnitInitialize(Unit *unit) {
    for (Format *f = unit->formats; f <= unit->formats + unit->captures; f++) {
        if (f->rate != rate || f->id != 'lpcm' || f->flags != 0x29 || f->bits != 32) return BAD_VALUE;
        if (f->packet_bytes != 4 || f->packet_frames != 1 || f->frame_bytes != 4) return BAD_VALUE;
    }
    return unit->callback.function ? 0 : BAD_VALUE;
}

int AudioUnitRender(Unit *unit, uint32_t *flags, const void *time, uint32_t bus, uint32_t count, BufferList *list) {
    if (!unit->captures || bus != 1 || !time || list->count != unit->formats[1].channels) return BAD_VALUE;
    for (uint32_t channel = 0; channel < list->count; channel++) {
        if (list->buffers[channel].bytes != 4 * count) return BAD_VALUE;
        for (uint32_t i = 0; i < count; i++) list->buffers[channel].data[i] = input_level(channel);
    }
    return 0;
}

static void *run(void *argument) {
    static float rendered[MOST_CHANNELS][MOST_FRAMES];
    static double heard[MOST_CHANNELS][MOST_FRAMES];
    Unit *unit = argument;
    for (uint32_t count = frames, flags = 0; unit->running; usleep(1e6 * count / rate)) {
        int on_large = unit->device == large;
        BufferList list = {unit->formats[0].channels};
        for (uint32_t i = 0; i < list.count; i++) list.buffers[i] = (Buffer) {1, 4 * count, rendered[i]};
        unit->callback.function(unit->callback.data, &flags, heard, 0, count, &list);
        for (int channel = 0; channel < MOST_CHANNELS; channel++) {
            int from = unit->map[channel];
            for (uint32_t i = 0; i < count; i++) heard[channel][i] = from < 0 ? 0 : rendered[from][i];
        }
        hear(on_large ? "hall" : "built-in", heard, on_large ? 64 : 2, count);
    }
    return 0;
}

int AudioOutputUnitStart(Unit *unit) {
    event("start with %u frames", frames);
    last_heard[0] = 0;
    unit->running = 1;
    return pthread_create(&unit->thread, 0, run, unit);
}

int AudioOutputUnitStop(Unit *unit) {
    return unit->running ? unit->running = 0, pthread_join(unit->thread, 0) : 0;
}

int AudioUnitUninitialize(Unit *unit) { return 0; }

int AudioComponentInstanceDispose(Unit *unit) {
    if (unit->running) event("WRONG: disposed while running");
    free(unit);
    return 0;
}
