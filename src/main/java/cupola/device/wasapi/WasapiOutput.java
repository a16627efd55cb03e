package cupola.device.wasapi;

import static cupola.device.driver.NativeLibrary.intAt;
import static cupola.device.driver.NativeLibrary.longAt;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.device.driver.AudioThreadCall;
import cupola.device.driver.Opening;
import cupola.device.driver.Patience;
import cupola.device.driver.SampleFormat;
import cupola.device.driver.ThreadedOutput;
import cupola.device.windows.ComObject;
import cupola.device.windows.ComThread;
import cupola.device.windows.Windows;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * An open WASAPI endpoint. It is fed in the mixer's own format, so Windows neither resamples the sound nor spreads it
 * over other channels. Cupola's audio thread waits on the endpoint's event, and does not allocate.
 */
final class WasapiOutput extends ThreadedOutput {
    private static final String RENDER_CLIENT = "{F294ACFC-3146-4483-A7BF-ADDCA7C260E2}";
    private static final int SHARED = 0;
    private static final int EVENT_DRIVEN = 0x40000;
    private static final int SILENT = 2;
    // These are slots in the tables of IAudioClient and IAudioRenderClient.
    private static final int INITIALIZE = 3;
    private static final int GET_BUFFER_SIZE = 4;
    private static final int GET_PADDING = 6;
    private static final int START = 10;
    private static final int STOP = 11;
    private static final int SET_EVENT = 13;
    private static final int GET_SERVICE = 14;
    private static final int GET_BUFFER = 3;
    private static final int RELEASE_BUFFER = 4;

    /** The mixer takes 10 ms at a time, so the buffer holds twice that beside two of Cupola's. */
    private static final double SPARE_SECONDS = 0.02;

    private static final double TICKS_PER_SECOND = 1e7;
    private static final int WAIT_MILLIS = 100;
    private static final int MOST_WAITS = 20;
    private static final int WARM_UP_CALLS = 20_000;

    private final ComThread com;
    private final ComObject client;
    private final ComObject renderer;
    private final SampleFormat format;
    private final int cardChannels;
    private final int capacity;
    private final long event;
    private final float[] silence;
    /** Takes the results that the audio thread's calls give through a pointer. */
    private final MemorySegment answer = Arena.ofAuto().allocate(JAVA_LONG);

    private final MemorySegment getPadding;
    private final MemorySegment getBuffer;
    private final MemorySegment releaseBuffer;
    private final MemorySegment wait = Windows.library("kernel32").symbol("WaitForSingleObject");
    private long priority;

    private WasapiOutput(ComThread com, ComObject client, MixFormat mix, DeviceInfo info, int frames)
            throws BadInputException {
        super(info, frames);
        this.com = com;
        this.client = client;
        format = mix.samples();
        cardChannels = mix.channels();
        silence = new float[frames];
        client.check(
                INITIALIZE, SHARED, EVENT_DRIVEN, Math.round(info.latency() * TICKS_PER_SECOND), 0L, mix.address(), 0L);
        capacity = (int) client.get(GET_BUFFER_SIZE);
        try (Arena arena = Arena.ofConfined()) {
            renderer = client.object(GET_SERVICE, ComObject.guid(arena, RENDER_CLIENT));
        }
        event = Windows.newEvent();
        getPadding = client.method(GET_PADDING);
        getBuffer = renderer.method(GET_BUFFER);
        releaseBuffer = renderer.method(RELEASE_BUFFER);
    }

    /** Opens an audio client, which is released if that fails. It runs on the COM thread. */
    static WasapiOutput open(ComThread com, ComObject client, Opening opening) throws BadInputException {
        try (MixFormat mix = MixFormat.of(client)) {
            int frames = opening.request().bufferSize();
            int rate = Limits.sampleRate(client.subject(), mix.rate());
            int outputs = Math.min(opening.outputs(), mix.channels());
            DeviceInfo info = opening.card().opened(outputs, rate, 2.0 * frames / rate + SPARE_SECONDS);
            return new WasapiOutput(com, client, mix, info, frames);
        } catch (BadInputException | RuntimeException | Error fault) {
            client.close();
            throw fault;
        }
    }

    @Override
    public int bits() {
        return format.bits;
    }

    @Override
    public void start(AudioCallback callback) throws BadInputException {
        com.call(info.title(), () -> {
            for (int i = 0; i < WARM_UP_CALLS; i++) {
                padding();
                format.write(silence, 1, answer.address(), 0);
                longAt(answer.address());
            }
            client.check(SET_EVENT, event);
            renderer.get(GET_BUFFER, capacity);
            renderer.check(RELEASE_BUFFER, capacity, SILENT);
            client.check(START);
            return true;
        });
        super.start(callback);
    }

    @Override
    protected void enterThread() {
        ComThread.Apartment.MULTITHREADED.enter();
        try (Arena arena = Arena.ofConfined()) {
            priority = Windows.library("avrt")
                    .callPointer(
                            "AvSetMmThreadCharacteristicsW",
                            Windows.wide(arena, "Pro Audio"),
                            arena.allocate(JAVA_INT));
        }
    }

    @Override
    protected void leaveThread() {
        if (priority != 0) {
            Windows.library("avrt").callInt("AvRevertMmThreadCharacteristics", priority);
        }
        ComThread.Apartment.MULTITHREADED.leave();
    }

    @Override
    protected void deliver() {
        int queued = padding();
        if (queued == 0) {
            xruns.incrementAndGet();
        }
        for (int waits = 0; queued > capacity - frames && !isClosed(); queued = padding()) {
            if ((int) AudioThreadCall.call(wait, event, WAIT_MILLIS, 0) != 0 && ++waits == MOST_WAITS) {
                fault = "it has stopped asking for audio";
                return;
            }
        }
        if (queued < 0 || (int) AudioThreadCall.call(getBuffer, renderer.address(), frames, answer.address()) < 0) {
            fault = "it is gone, or its settings have changed";
            return;
        }
        long buffer = longAt(answer.address());
        for (int channel = 0; channel < cardChannels; channel++) {
            float[] from = channel < samples.length ? samples[channel] : silence;
            format.write(from, frames, buffer + (long) channel * format.bytes, cardChannels * format.bytes);
        }
        AudioThreadCall.call(releaseBuffer, renderer.address(), frames, 0);
    }

    @Override
    protected void free() {
        Patience.drain(info.latency());
        com.post(() -> {
            client.call(STOP);
            renderer.close();
            client.close();
            Windows.library("kernel32").callInt("CloseHandle", event);
        });
    }

    /** Returns the frames that wait to be played, or -1 if the endpoint is lost. */
    private int padding() {
        return (int) AudioThreadCall.call(getPadding, client.address(), answer.address(), 0) < 0
                ? -1
                : intAt(answer.address());
    }
}
