package cupola.device.portaudio;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.driver.GatedOutput;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Patience;
import cupola.report.BadInputException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;

/**
 * An open PortAudio stream of non-interleaved floats, with inputs if they were asked for and are available. PortAudio's
 * audio thread calls {@link #process}, which does not allocate. One control thread calls the rest.
 */
final class PortAudioOutput extends GatedOutput {
    /**
     * The flag paDitherOff. PortAudio does not tell what kind of samples a card takes, so the dither for one that takes
     * integers is left to it. That dither is below one step and is truncated, so silence stays silent. Its clipping
     * stays on, because without that a sample of 1 can wrap round to -1.
     */
    private static final int DITHER_OFF = 0x2;

    private static final int OUTPUT_UNDERFLOW = 0x4;
    /** The byte offset of the output latency in PaStreamInfo. */
    private static final long OUTPUT_LATENCY = 16;
    /**
     * The signature of PaStreamCallback. Its two unsigned longs are read by their low halves, which is right whether
     * they have 32 or 64 bits.
     */
    private static final FunctionDescriptor PROCESS = FunctionDescriptor.of(
            ValueLayout.JAVA_INT,
            ValueLayout.JAVA_LONG,
            ValueLayout.JAVA_LONG,
            ValueLayout.JAVA_INT,
            ValueLayout.JAVA_LONG,
            ValueLayout.JAVA_INT,
            ValueLayout.JAVA_LONG);

    private final NativeLibrary library;
    private final DeviceInfo info;
    private final int bufferSize;
    private final long stream;
    private final MemorySegment processPointer;
    /** Holds the native callback, which keeps this object alive until {@link #close} frees it. */
    private final Arena arena;

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed with this object.
    PortAudioOutput(
            NativeLibrary library,
            MemorySegment capture,
            int inputCount,
            MemorySegment parameters,
            DeviceInfo wanted,
            DeviceRequest request)
            throws BadInputException {
        super(wanted.channels(), inputCount, request.bufferSize());
        this.library = library;
        bufferSize = request.bufferSize();
        arena = Arena.ofShared();
        try {
            processPointer = NativeLibrary.callback(MethodHandles.lookup(), this, "process", PROCESS, arena);
            MemorySegment handle = arena.allocate(ValueLayout.JAVA_LONG);
            PortAudioDriver.check(
                    library,
                    wanted.title(),
                    library.callInt(
                            "Pa_OpenStream",
                            handle,
                            capture,
                            parameters,
                            (double) wanted.rates().getFirst(),
                            NativeLibrary.unsignedLong(bufferSize),
                            NativeLibrary.unsignedLong(request.dither() ? 0 : DITHER_OFF),
                            processPointer,
                            0L));
            stream = handle.get(ValueLayout.JAVA_LONG, 0);
        } catch (BadInputException | RuntimeException | Error fault) {
            arena.close();
            throw fault;
        }
        try {
            info = wanted.opened(
                    wanted.channels(),
                    wanted.rates().getFirst(),
                    NativeLibrary.MEMORY.get(
                            ValueLayout.JAVA_DOUBLE, library.callPointer("Pa_GetStreamInfo", stream) + OUTPUT_LATENCY));
        } catch (RuntimeException | Error fault) {
            closeStream();
            throw fault;
        }
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return bufferSize;
    }

    @Override
    public void start(AudioCallback callback) throws BadInputException {
        MemorySegment pointers = arena.allocate(ValueLayout.JAVA_LONG);
        pointers.set(ValueLayout.JAVA_LONG, 0, pointers.address());
        NativeLibrary.warmUp(processPointer, PROCESS, () -> {
            copy(pointers.address(), samples, 0, 0, 0, true);
            copy(pointers.address(), samples, 0, 0, 0, false);
        });
        gate.open(callback);
        PortAudioDriver.check(library, info.title(), library.callInt("Pa_StartStream", stream));
    }

    @Override
    protected String deviceFault() {
        return library.callInt("Pa_IsStreamActive", stream) == 1 ? "" : "the stream has stopped";
    }

    @Override
    protected void release() {
        Patience.drain(info.latency());
        synchronized (PortAudioDriver.LOCK) {
            closeStream();
            library.callInt("Pa_Terminate");
        }
    }

    /** Closes the stream, and frees the callback if PortAudio has surely stopped calling it. */
    private void closeStream() {
        if (library.callInt("Pa_CloseStream", stream) == 0) {
            arena.close();
        }
    }

    /**
     * Renders one buffer. It is PortAudio's stream callback, which the constructor binds by name. {@code input} and
     * {@code output} are the addresses of arrays that hold a pointer for each channel.
     */
    int process(long input, long output, int frames, long times, int status, long unused) {
        if ((status & OUTPUT_UNDERFLOW) != 0) {
            xruns.incrementAndGet();
        }
        for (int done = 0; done < frames; done += bufferSize) {
            int count = Math.min(bufferSize, frames - done);
            for (int channel = 0; channel < inputs.length && input != 0; channel++) {
                copy(input, inputs, channel, done, count, false);
            }
            gate.render(samples, count);
            for (int channel = 0; channel < samples.length; channel++) {
                copy(output, samples, channel, done, count, true);
            }
        }
        return 0;
    }

    private static void copy(long pointers, float[][] arrays, int channel, int at, int count, boolean toDevice) {
        long address = NativeLibrary.MEMORY.get(ValueLayout.JAVA_LONG, pointers + (long) channel * Long.BYTES);
        NativeLibrary.copy(arrays[channel], address + (long) at * Float.BYTES, count, toDevice);
    }
}
