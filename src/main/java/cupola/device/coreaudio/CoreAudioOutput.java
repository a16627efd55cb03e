package cupola.device.coreaudio;

import static cupola.device.driver.NativeLibrary.MEMORY;
import static cupola.device.driver.NativeLibrary.intAt;
import static cupola.device.driver.NativeLibrary.longAt;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.device.driver.AudioThreadCall;
import cupola.device.driver.GatedOutput;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Opening;
import cupola.device.driver.Patience;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An open Core Audio device, played through the output unit AUHAL. Core Audio's thread calls {@link #render}, which
 * does not allocate. The device keeps its own rate unless the user names one, since other equipment may be clocked from
 * it.
 */
final class CoreAudioOutput extends GatedOutput {
    // These are properties of an audio unit, its scopes and its elements.
    private static final int STREAM_FORMAT = 8;
    private static final int MOST_FRAMES = 14;
    private static final int RENDER_CALLBACK = 23;
    private static final int CURRENT_DEVICE = 2000;
    private static final int CHANNEL_MAP = 2002;
    private static final int ENABLE_IO = 2003;
    private static final int GLOBAL_SCOPE = 0;
    private static final int INPUT_SCOPE = 1;
    private static final int OUTPUT_SCOPE = 2;
    private static final int PLAYBACK = 0;
    private static final int CAPTURE = 1;
    /** The format's flags: floats, packed, and not interleaved. */
    private static final int PLANAR_FLOATS = 0x29;
    // An AudioBufferList has a count, and then buffers with their channels, their size in bytes and their address.
    private static final long FIRST_BUFFER = 8;
    private static final long BUFFER = 16;
    private static final long BUFFER_SIZE = 4;
    private static final long BUFFER_DATA = 8;

    private static final int RATE_CHANGE_MILLIS = 3000;
    private static final FunctionDescriptor RENDER =
            FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_LONG);

    private final CoreAudio system;
    private final DeviceListener listener = DeviceListener.INSTANCE;
    private final int device;
    private final int cardChannels;
    private final Arena arena;
    private final long captured;
    private final long lossesBefore = listener.losses.get();
    private final long dropoutsBefore = listener.dropouts.get();

    private MemorySegment pullInputs = AudioThreadCall.HARMLESS;
    private DeviceInfo info;
    private long unit;
    private long seenChanges = -1;
    private int period;

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed with this object.
    private CoreAudioOutput(CoreAudio system, int device, Opening opening) {
        super(opening.outputs(), opening.inputs(), Limits.MAX_BUFFER);
        this.system = system;
        this.device = device;
        info = opening.card();
        cardChannels = info.channels();
        arena = Arena.ofShared();
        captured = bufferList(inputs.length);
    }

    static CoreAudioOutput open(CoreAudio system, int device, Opening opening) throws BadInputException {
        CoreAudioOutput output = new CoreAudioOutput(system, device, opening);
        try {
            output.listener.listen(system, device, true);
            output.setClock(opening);
            output.makeUnit();
            return output;
        } catch (BadInputException | RuntimeException | Error fault) {
            output.close();
            throw fault;
        }
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return period;
    }

    @Override
    public long xruns() {
        return listener.dropouts.get() - dropoutsBefore;
    }

    @Override
    public void start(AudioCallback callback) throws BadInputException {
        gate.open(callback);
        check("it does not start", "AudioOutputUnitStart", unit);
    }

    @Override
    protected String deviceFault() {
        if (isLost()) {
            return "it is gone";
        }
        long changes = listener.changes.get();
        if (changes != seenChanges) {
            if (system.rate(device) != sampleRate()) {
                return "its sample rate changed";
            } else if (system.channels(device, CoreAudio.OUTPUT) != cardChannels) {
                return "its channels have changed";
            }
            period = system.integer(device, "fsiz", CoreAudio.GLOBAL);
            seenChanges = changes;
        }
        return "";
    }

    @Override
    protected void release() {
        Patience.drain(info.latency());
        listener.listen(system, device, false);
        if (unit != 0) {
            // Stopping waits until the audio thread has left the callback.
            system.toolbox().callInt("AudioOutputUnitStop", unit);
            system.toolbox().callInt("AudioUnitUninitialize", unit);
            system.toolbox().callInt("AudioComponentInstanceDispose", unit);
        }
        arena.close();
    }

    private boolean isLost() {
        return listener.losses.get() != lossesBefore;
    }

    private void setClock(Opening opening) throws BadInputException {
        int wanted = opening.request().sampleRate();
        if (info.rates().contains(wanted) && system.rate(device) != wanted) {
            system.set(device, "nsrt", arena.allocateFrom(JAVA_DOUBLE, wanted));
            Patience.await(RATE_CHANGE_MILLIS, () -> system.rate(device) == wanted);
        }
        system.set(
                device, "fsiz", arena.allocateFrom(JAVA_INT, opening.request().bufferSize()));
        period = system.integer(device, "fsiz", CoreAudio.GLOBAL);
        int rate = Limits.sampleRate(info.title(), system.rate(device));
        int latency =
                system.integer(device, "ltnc", CoreAudio.OUTPUT) + system.integer(device, "saft", CoreAudio.OUTPUT);
        info = info.opened(samples.length, rate, (double) (period + latency) / rate);
    }

    private void makeUnit() throws BadInputException {
        MemorySegment description = arena.allocateFrom(
                JAVA_INT, CoreAudio.code("auou"), CoreAudio.code("ahal"), CoreAudio.code("appl"), 0, 0);
        MemorySegment made = arena.allocate(JAVA_LONG);
        check(
                "its output unit cannot be made",
                "AudioComponentInstanceNew",
                system.toolbox().callPointer("AudioComponentFindNext", 0L, description),
                made);
        unit = made.get(JAVA_LONG, 0);
        if (inputs.length > 0) {
            // This must come before the device is set.
            set(ENABLE_IO, INPUT_SCOPE, CAPTURE, integers(1));
        }
        set(CURRENT_DEVICE, GLOBAL_SCOPE, PLAYBACK, integers(device));
        set(MOST_FRAMES, GLOBAL_SCOPE, PLAYBACK, integers(Limits.MAX_BUFFER));
        set(STREAM_FORMAT, INPUT_SCOPE, PLAYBACK, format(samples.length));
        // Without a map, the unit would put a stereo pair wherever the system prefers it.
        set(
                CHANNEL_MAP,
                OUTPUT_SCOPE,
                PLAYBACK,
                integers(IntStream.range(0, cardChannels)
                        .map(i -> i < samples.length ? i : -1)
                        .toArray()));
        if (inputs.length > 0) {
            set(STREAM_FORMAT, OUTPUT_SCOPE, CAPTURE, format(inputs.length));
            set(
                    CHANNEL_MAP,
                    OUTPUT_SCOPE,
                    CAPTURE,
                    integers(IntStream.range(0, inputs.length).toArray()));
        }
        MemorySegment render = NativeLibrary.callback(MethodHandles.lookup(), this, "render", RENDER, arena);
        long rehearsal = bufferList(1);
        NativeLibrary.warmUp(render, RENDER, () -> AudioThreadCall.call(render, 0, 0, 0, 0, 1, rehearsal));
        pullInputs = system.toolbox().symbol("AudioUnitRender");
        set(RENDER_CALLBACK, INPUT_SCOPE, PLAYBACK, arena.allocateFrom(JAVA_LONG, render.address(), 0));
        check("it cannot be opened", "AudioUnitInitialize", unit);
    }

    /** Returns an AudioStreamBasicDescription. */
    private MemorySegment format(int channels) {
        MemorySegment format = arena.allocate(JAVA_LONG, 5)
                .copyFrom(integers(
                        0,
                        0,
                        CoreAudio.code("lpcm"),
                        PLANAR_FLOATS,
                        Float.BYTES,
                        1,
                        Float.BYTES,
                        channels,
                        Float.SIZE,
                        0));
        format.set(JAVA_DOUBLE, 0, sampleRate());
        return format;
    }

    /** Returns the address of a new AudioBufferList, with room for the longest period in each buffer. */
    private long bufferList(int count) {
        MemorySegment list = arena.allocate(FIRST_BUFFER + BUFFER * count, Long.BYTES);
        list.set(JAVA_INT, 0, count);
        for (long at = FIRST_BUFFER; at < list.byteSize(); at += BUFFER) {
            list.set(JAVA_INT, at, 1);
            list.set(ADDRESS, at + BUFFER_DATA, arena.allocate(JAVA_FLOAT, Limits.MAX_BUFFER));
        }
        return list.address();
    }

    private MemorySegment integers(int... values) {
        return arena.allocateFrom(JAVA_INT, values);
    }

    private void set(int property, int scope, int element, MemorySegment value) throws BadInputException {
        check("it refuses the setting " + property, "AudioUnitSetProperty", unit, property, scope, element, value, (int)
                value.byteSize());
    }

    private void check(String failure, String function, Object... arguments) throws BadInputException {
        int status = system.toolbox().callInt(function, arguments);
        if (status != 0) {
            throw new BadInputException(info.title(), failure + " (error " + status + ")");
        }
    }

    /** Renders one period. It is the unit's callback, which {@link #makeUnit} binds by name. */
    int render(long unused, long flags, long time, int element, int frames, long list) {
        try {
            int count = Math.min(frames, Limits.MAX_BUFFER);
            if (inputs.length > 0) {
                capture(flags, time, count);
            }
            gate.render(samples, count);
            // A unit whose device has gone may move to the default one, which must not hear the piece.
            boolean lost = isLost();
            for (int channel = 0; list != 0 && channel < Math.min(samples.length, intAt(list)); channel++) {
                if (lost) {
                    Arrays.fill(samples[channel], 0, count, 0);
                }
                NativeLibrary.copy(
                        samples[channel], longAt(list + FIRST_BUFFER + BUFFER * channel + BUFFER_DATA), count, true);
            }
        } catch (Throwable cause) {
            gate.fail(cause);
        }
        return 0;
    }

    private void capture(long flags, long time, int frames) {
        for (int channel = 0; channel < inputs.length; channel++) {
            MEMORY.set(JAVA_INT, captured + FIRST_BUFFER + BUFFER * channel + BUFFER_SIZE, frames * Float.BYTES);
        }
        boolean heard = (int) AudioThreadCall.call(pullInputs, unit, flags, time, CAPTURE, frames, captured) == 0;
        for (int channel = 0; channel < inputs.length; channel++) {
            if (heard) {
                NativeLibrary.copy(
                        inputs[channel],
                        longAt(captured + FIRST_BUFFER + BUFFER * channel + BUFFER_DATA),
                        frames,
                        false);
            } else {
                Arrays.fill(inputs[channel], 0, frames, 0);
            }
        }
    }
}
