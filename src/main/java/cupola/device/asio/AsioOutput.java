package cupola.device.asio;

import static cupola.device.driver.NativeLibrary.MEMORY;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.device.driver.AudioThreadCall;
import cupola.device.driver.GatedOutput;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Opening;
import cupola.device.driver.Patience;
import cupola.device.driver.SampleFormat;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An open ASIO card. The driver's threads call the four methods that are bound by name, and none of those allocates.
 * The card keeps its own buffer size, and its own rate unless the user names one, since other equipment may be clocked
 * from it. A request for a reset is a fault, after which the card is opened anew like any that was lost.
 */
final class AsioOutput extends GatedOutput {
    // These are the selectors of the driver's messages.
    private static final int IS_SUPPORTED = 1;
    private static final int HOST_VERSION = 2;
    private static final int RESET = 3;
    private static final int OUT_OF_SYNC = 5;
    private static final int LATENCIES_CHANGED = 6;
    private static final int WANTS_TIME_INFO = 7;
    private static final int OVERLOAD = 15;

    /** The size of the struct that names a channel, and in which the driver puts the addresses of its two halves. */
    private static final long BUFFER_INFO = 24;

    private static final long STALL_NANOS = 1_000_000_000;
    private static final FunctionDescriptor SWITCH = FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT);
    private static final FunctionDescriptor TIMED_SWITCH =
            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT);
    private static final FunctionDescriptor MESSAGE =
            FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG);

    private final AsioCard card;
    private final Arena arena;
    /** The outputs' formats, and then the inputs'. */
    private final SampleFormat[] formats;
    /** The address of each half of each channel's buffer, in the same order. */
    private final long[][] halves;

    private volatile DeviceInfo info;
    private @Nullable Asio asio;
    private long driverAddress;
    private MemorySegment outputReady = AudioThreadCall.HARMLESS;
    private int frames;

    private volatile boolean resetWanted;
    private volatile boolean rateChanged;
    private volatile boolean latencyChanged;
    /** The {@link System#nanoTime} of the start or of the last callback. */
    private volatile long calledAt;

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed by free().
    AsioOutput(AsioCard card, Opening opening) {
        super(opening.outputs(), opening.inputs(), Limits.MAX_BUFFER);
        this.card = card;
        info = opening.card();
        formats = new SampleFormat[samples.length + inputs.length];
        halves = new long[2][formats.length];
        arena = Arena.ofShared();
    }

    /** Makes the driver's buffers. It runs on the card's thread. */
    void prepare(Asio loaded, Opening opening) throws BadInputException {
        asio = loaded;
        int rate = loaded.rate(opening.request().sampleRate());
        int size = loaded.preferredFrames();
        MemorySegment buffers = arena.allocate(BUFFER_INFO * formats.length, Long.BYTES);
        for (int i = 0; i < formats.length; i++) {
            boolean input = i >= samples.length;
            int channel = input ? i - samples.length : i;
            formats[i] = loaded.format(channel, input);
            buffers.set(JAVA_INT, i * BUFFER_INFO, input ? 1 : 0);
            buffers.set(JAVA_INT, i * BUFFER_INFO + 4, channel);
        }
        loaded.createBuffers(buffers, formats.length, size, warmCallbacks());
        for (int i = 0; i < formats.length; i++) {
            for (int half = 0; half < 2; half++) {
                halves[half][i] = buffers.get(JAVA_LONG, i * BUFFER_INFO + 8 + 8L * half);
                // The second half may sound at once, before any callback.
                MEMORY.asSlice(halves[half][i], (long) size * formats[i].bytes).fill((byte) 0);
            }
        }
        frames = size;
        driverAddress = loaded.driver.address();
        if (loaded.driver.call(Asio.OUTPUT_READY) == 0) {
            outputReady = loaded.driver.method(Asio.OUTPUT_READY);
        }
        info = info.opened(samples.length, rate, (double) loaded.latency() / rate);
    }

    /** Frees the callbacks, once the driver has been unloaded. */
    void free() {
        arena.close();
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return frames;
    }

    @Override
    public int bits() {
        return Arrays.stream(formats, 0, samples.length)
                .mapToInt(format -> format.bits)
                .min()
                .orElse(32);
    }

    @Override
    public void start(AudioCallback callback) throws BadInputException {
        gate.open(callback);
        card.call(() -> {
            Objects.requireNonNull(asio).start();
            return true;
        });
        calledAt = System.nanoTime();
    }

    @Override
    protected String deviceFault() {
        if (latencyChanged) {
            latencyChanged = false;
            card.post(() -> info = info.opened(
                    samples.length,
                    sampleRate(),
                    (double) Objects.requireNonNull(asio).latency() / sampleRate()));
        }
        if (rateChanged) {
            return "its clock has changed";
        } else if (resetWanted) {
            return "its driver asked for a reset";
        }
        return gate.isOpen() && System.nanoTime() - calledAt > STALL_NANOS ? "it has stopped asking for audio" : "";
    }

    @Override
    protected void release() {
        Patience.drain(2 * info.latency());
        card.release(this);
    }

    /** Returns the table of callbacks, after running them on one frame of memory of our own. */
    private MemorySegment warmCallbacks() {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MemorySegment plain = NativeLibrary.callback(lookup, this, "bufferSwitch", SWITCH, arena);
        MemorySegment timed = NativeLibrary.callback(lookup, this, "timedBufferSwitch", TIMED_SWITCH, arena);
        MemorySegment message = NativeLibrary.callback(lookup, this, "message", MESSAGE, arena);
        MemorySegment rate =
                NativeLibrary.callback(lookup, this, "rateDidChange", FunctionDescriptor.ofVoid(JAVA_DOUBLE), arena);
        Arrays.fill(halves[0], arena.allocate(JAVA_LONG).address());
        frames = 1;
        NativeLibrary.warmUp(timed, TIMED_SWITCH, () -> {
            AudioThreadCall.call(plain, 0, 0, 0);
            AudioThreadCall.call(message, 0, 0, 0);
        });
        frames = 0;
        return arena.allocateFrom(JAVA_LONG, plain.address(), rate.address(), message.address(), timed.address());
    }

    void bufferSwitch(int half, int unused) {
        try {
            calledAt = System.nanoTime();
            long[] buffers = halves[half & 1];
            for (int done = 0; done < frames; done += Limits.MAX_BUFFER) {
                int count = Math.min(Limits.MAX_BUFFER, frames - done);
                for (int i = samples.length; i < formats.length; i++) {
                    formats[i].read(buffers[i] + (long) done * formats[i].bytes, count, inputs[i - samples.length]);
                }
                gate.render(samples, count);
                for (int i = 0; i < samples.length; i++) {
                    // At another rate the piece would play at the wrong pitch until the reset.
                    if (rateChanged) {
                        Arrays.fill(samples[i], 0, count, 0);
                    }
                    formats[i].write(samples[i], count, buffers[i] + (long) done * formats[i].bytes, formats[i].bytes);
                }
            }
            AudioThreadCall.call(outputReady, driverAddress, 0, 0);
        } catch (Throwable cause) {
            gate.fail(cause);
        }
    }

    long timedBufferSwitch(long time, int half, int direct) {
        bufferSwitch(half, direct);
        return 0;
    }

    /** Some drivers call this with the rate that they already have, as they start. A lost clock is a rate of 0. */
    void rateDidChange(double rate) {
        if (frames > 0 && Math.rint(rate) != sampleRate()) {
            rateChanged = true;
        }
    }

    /** Answers a message. A change of the buffer size gets 0, so that the driver asks for a reset instead. */
    int message(int selector, int value, long unused, long alsoUnused) {
        if (selector == RESET) {
            resetWanted = true;
        } else if (selector == OUT_OF_SYNC || selector == OVERLOAD) {
            xruns.incrementAndGet();
        } else if (selector == LATENCIES_CHANGED) {
            latencyChanged = true;
        }
        return switch (selector == IS_SUPPORTED ? value : selector) {
            case HOST_VERSION -> selector == IS_SUPPORTED ? 1 : 2;
            case RESET, OUT_OF_SYNC, LATENCIES_CHANGED, WANTS_TIME_INFO, OVERLOAD -> 1;
            default -> 0;
        };
    }
}
