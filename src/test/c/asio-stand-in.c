/*
 * A stand-in for a card's ASIO driver, which is built as a DLL and run under Wine. It declares the interface anew, and
 * has no part of Steinberg's SDK. The last byte of the class id chooses the card.
 */
#include <objbase.h>
#include <stdint.h>
#include <windows.h>

#include "stand-in.h"

enum { HALL = 1, EVERY_TYPE, UNPLUGGED, BIG_ENDIAN_CARD };
enum { NOT_PRESENT = -1000, BAD_PARAMETER = -998, BAD_MODE = -997 };
enum { IS_SUPPORTED = 1, RESET = 3, WANTS_TIME_INFO = 7, OVERLOAD = 15 };

typedef struct { long is_input, channel; unsigned char *half[2]; } Buffer;
typedef struct { long channel, is_input, is_active, group, type; char name[32]; } Channel;
typedef struct {
    void (*swap)(long half, long direct);
    void (*rate_changed)(double rate);
    long (*message)(long selector, long value, void *, double *);
    void *(*timed_swap)(void *time, long half, long direct);
} Callbacks;

typedef struct {
    void **methods;
    int card, count, timed, more_references;
    long frames;
    DWORD owner;
    HWND window;
    HANDLE thread;
    volatile int running, ready;
    Callbacks *host;
    Buffer buffers[2 * MOST_CHANNELS];
} Driver;

static const int TYPES[] = {16, 17, 18, 19, 20, 24, 25, 26, 27};
static const char *NAMES[] = {"", "hall", "types", "unplugged", "big-endian"};
static volatile long preferred = 512, loaded[5];
static volatile double rate = 48000;

static int outputs(Driver *d) { return d->card == HALL ? 64 : d->card == EVERY_TYPE ? 9 : 2; }
static int inputs(Driver *d) { return d->card == EVERY_TYPE ? 9 : 0; }
static int type_of(Driver *d, int channel) { return d->card == EVERY_TYPE ? TYPES[channel] : d->card == HALL ? 18 : 2; }
static int size_of(int type) { return type == 16 ? 2 : type == 17 ? 3 : type == 20 ? 8 : 4; }
static double full_scale(int type) {
    return type == 16 || type == 24 ? 0x1p15 : type == 25 ? 0x1p17 : type == 26 ? 0x1p19 : type == 18 ? 0x1p31 : 0x1p23;
}

static double decode(int type, unsigned char *at) {
    if (type == 19) return *(float *) at;
    if (type == 20) return *(double *) at;
    if (type == 16) return *(int16_t *) at / full_scale(type);
    if (type == 17) return (at[0] + 256 * at[1] + 65536 * (signed char) at[2]) / full_scale(type);
    return *(int32_t *) at / full_scale(type);
}

static void encode(int type, unsigned char *at, double value) {
    int32_t whole = (int32_t) (value * full_scale(type));
    float single = (float) value;
    memcpy(at, type == 19 ? (void *) &single : type == 20 ? (void *) &value : (void *) &whole, size_of(type));
}

/* A host must make every call but outputReady on the thread that made the driver. */
static long on_owner(Driver *d) {
    if (GetCurrentThreadId() != d->owner) event("WRONG: a call on another thread");
    return 0;
}

/* A reset goes through a window, so it reaches only a host that passes on messages. */
static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
    if (message != WM_APP) return DefWindowProcW(window, message, w, l);
    Driver *d = (Driver *) l;
    event("reset answered with %ld", d->host->message(IS_SUPPORTED, RESET, 0, 0) * d->host->message(RESET, 0, 0, 0));
    return 0;
}

static void obey(Driver *d) {
    char word[32];
    take_command(word);
    if (!strcmp(word, "reset")) {
        preferred = preferred == 512 ? MOST_FRAMES : 512;
        PostMessageW(d->window, WM_APP, 0, (LPARAM) d);
    } else if (!strcmp(word, "rate")) {
        d->host->rate_changed(rate = 44100);
    } else if (!strcmp(word, "overload")) {
        d->host->message(OVERLOAD, 0, 0, 0);
    }
}

static DWORD WINAPI run(void *driver) {
    static double heard[MOST_CHANNELS][MOST_FRAMES];
    Driver *d = driver;
    char time[256] = {0};
    for (long half = 1; d->running; Sleep(1000 * d->frames / rate)) {
        /* A card that is pulled out just stops. */
        if (exists("unplugged")) continue;
        memset(heard, 0, sizeof heard);
        for (Buffer *b = d->buffers; b < d->buffers + d->count; b++) {
            int type = type_of(d, b->channel);
            for (int i = 0; i < d->frames; i++) {
                if (b->is_input) encode(type, b->half[!half] + i * size_of(type), input_level(b->channel));
                else heard[b->channel][i] = decode(type, b->half[half] + i * size_of(type));
            }
            /* What is left in a half that the host fails to fill is then heard as unsteady. */
            if (!b->is_input) b->half[half][size_of(type) - 1] ^= 0x10;
        }
        hear(NAMES[d->card], heard, outputs(d), d->frames);
        half = !half;
        d->ready = 0;
        if (d->timed) d->host->timed_swap(time, half, 1);
        else d->host->swap(half, 1);
        if (!d->ready) event("WRONG: no outputReady");
        obey(d);
    }
    return 0;
}

static HRESULT query(void *self, REFIID id, void **result) { *result = self; return S_OK; }
static ULONG keep(void *self) { return 1; }
static long unused(Driver *d) { return NOT_PRESENT; }

static ULONG add_reference(Driver *d) { return 1 + ++d->more_references; }

static ULONG release(Driver *d) {
    if (d->more_references) return d->more_references--;
    on_owner(d);
    if (d->running || d->count) event("WRONG: released while open");
    DestroyWindow(d->window);
    InterlockedDecrement(&loaded[d->card]);
    free(d);
    return 0;
}

static long init(Driver *d, HWND window) {
    WNDCLASSW type = {.lpfnWndProc = on_message, .lpszClassName = L"stand-in"};
    RegisterClassW(&type);
    d->window = CreateWindowW(L"stand-in", 0, 0, 0, 0, 0, 0, HWND_MESSAGE, 0, 0, 0);
    return !on_owner(d) && window && d->card != UNPLUGGED && !exists("unplugged");
}

static void error_message(Driver *d, char *text) { strcpy(text, "Is it plugged in?"); }
static long channels(Driver *d, long *in, long *out) { *in = inputs(d); *out = outputs(d); return on_owner(d); }
static long latencies(Driver *d, long *in, long *out) { *in = *out = preferred + 32; return on_owner(d); }
static long can_rate(Driver *d, double wanted) { return wanted == 44100 || wanted == 48000 ? on_owner(d) : -995; }
static long get_rate(Driver *d, double *now) { *now = rate; return on_owner(d); }
static long set_rate(Driver *d, double wanted) { event("rate set to %.0f", rate = wanted); return on_owner(d); }
static long channel_info(Driver *d, Channel *c) { c->type = type_of(d, c->channel); return on_owner(d); }
static long output_ready(Driver *d) { d->ready = 1; return 0; }

static long buffer_size(Driver *d, long *least, long *most, long *usual, long *step) {
    *least = *most = *usual = preferred;
    *step = 0;
    return on_owner(d);
}

static long create_buffers(Driver *d, Buffer *buffers, long count, long frames, Callbacks *host) {
    if (frames != preferred) return BAD_MODE;
    for (Buffer *b = buffers; b < buffers + count; b++) {
        if (b->channel >= (b->is_input ? inputs(d) : outputs(d))) return BAD_PARAMETER;
        for (int half = 0; half < 2; half++) b->half[half] = memset(malloc(8 * frames), 0x33, 8 * frames);
    }
    memcpy(d->buffers, buffers, count * sizeof *buffers);
    d->count = count;
    d->frames = frames;
    d->host = host;
    d->timed = d->card == HALL && host->message(WANTS_TIME_INFO, 0, 0, 0);
    return on_owner(d);
}

static long dispose_buffers(Driver *d) {
    if (d->running) event("WRONG: disposed while running");
    for (; d->count; d->count--) for (int half = 0; half < 2; half++) free(d->buffers[d->count - 1].half[half]);
    return on_owner(d);
}

static long start(Driver *d) {
    event("start with %ld frames", d->frames);
    last_heard[0] = 0;
    d->running = 1;
    d->thread = CreateThread(0, 0, run, d, 0, 0);
    return on_owner(d);
}

static long stop(Driver *d) {
    d->running = 0;
    WaitForSingleObject(d->thread, INFINITE);
    CloseHandle(d->thread);
    return on_owner(d);
}

/* The panel is modal, and in it the user chooses a smaller buffer. */
static long control_panel(Driver *d) {
    event("panel open");
    preferred = 256;
    if (d->running) d->host->message(RESET, 0, 0, 0);
    while (!exists("panel-closed")) Sleep(20);
    return on_owner(d);
}

static void *METHODS[24] = {unused, add_reference, release, init, unused, unused, error_message, start, stop, channels,
    latencies, buffer_size, can_rate, get_rate, set_rate, unused, unused, unused, channel_info, create_buffers,
    dispose_buffers, control_panel, unused, output_ready};

/* An ASIO driver's interface has the id of its class, so that tells the card. */
static HRESULT create(void *factory, void *outer, REFIID id, void **result) {
    Driver *d = *result = calloc(1, sizeof *d);
    d->methods = METHODS;
    d->card = id->Data4[7];
    d->owner = GetCurrentThreadId();
    if (InterlockedIncrement(&loaded[d->card]) > 1) event("WRONG: loaded twice");
    return S_OK;
}

__declspec(dllexport) HRESULT WINAPI DllGetClassObject(REFCLSID class, REFIID id, void **result) {
    static void *methods[] = {query, keep, keep, create, keep}, **factory = methods;
    *result = &factory;
    return S_OK;
}
