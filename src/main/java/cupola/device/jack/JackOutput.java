package cupola.device.jack;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.device.Ports;
import cupola.device.driver.CallbackGate;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Patience;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A JACK client with the ports {@code out_1}, {@code in_1} and {@code send_1} and up. JACK's audio thread calls
 * {@link #process}, which copies between the ports and Java arrays without allocating. Control threads call the rest.
 *
 * <p>No other thread of JACK's enters Java where that can be avoided: xruns and shutdowns are counted by a
 * {@link NativeCounter}. {@link #close} gives the reason.
 */
@SuppressWarnings("restricted")
final class JackOutput implements JackClient {
    private static final int IS_INPUT = 0x1;
    private static final int IS_OUTPUT = 0x2;
    private static final int ROLLING = 1;
    private static final int CAPTURE_LATENCY = 0;
    private static final int PLAYBACK_LATENCY = 1;
    /** The longest wait for JACK's audio thread to end, or for a stopped server's clients to be closed. */
    private static final int TIMEOUT_MILLIS = 1000;
    /** The time allowed for a last period to begin or end, and for an ended thread to detach from the JVM. */
    private static final int GRACE_MILLIS = 20;
    /** The options for loading an internal client: JackUseExactName | JackLoadName | JackLoadInit. */
    private static final int LOAD_OPTIONS = 0x02 | 0x08 | 0x10;

    /** Calls {@code jack_port_get_buffer}, whose address is its first argument, without boxing anything. */
    private static final MethodHandle PORT_BUFFER = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT));

    /** Every client of this process that has not been closed, for {@link #awaitOrphans}. */
    private static final Set<JackOutput> OPEN = ConcurrentHashMap.newKeySet();

    private final NativeLibrary jack;
    private final long client;
    private final DeviceInfo info;
    private final List<String> playback;
    private final long[] ports;
    private final float[][] samples;
    private final List<String> capture;
    private final long[] inputPorts;
    private final float[][] inputs;
    private final long[] sendPorts;
    private final float[][] sends;
    private final MemorySegment portBuffer;
    /** Holds the native callbacks, which keep this object alive until {@link #close} frees them. */
    private final Arena arena;

    private final NativeCounter xruns;
    private final NativeCounter shutdowns;
    private final CallbackGate gate;
    private volatile String fault = "";
    private volatile int bufferSize;
    private volatile boolean closing;
    private volatile boolean processing;
    /** JACK's audio thread, once {@link #process} has told it to end; null until then. */
    private volatile @Nullable Thread endingThread;

    private boolean activated;

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed with this object.
    JackOutput(
            NativeLibrary jack, long client, DeviceInfo info, Ports wanted, List<String> playback, List<String> capture)
            throws BadInputException {
        this.capture = capture;
        this.jack = jack;
        this.client = client;
        this.info = info;
        this.playback = playback;
        Limits.sampleRate("JACK", info.rates().getFirst());
        bufferSize = jack.callInt("jack_get_buffer_size", client);
        portBuffer = jack.symbol("jack_port_get_buffer");
        samples = new float[info.channels()][Limits.MAX_BUFFER];
        ports = register("out_", info.channels(), IS_OUTPUT);
        inputs = new float[wanted.inputs()][Limits.MAX_BUFFER];
        inputPorts = register("in_", wanted.inputs(), IS_INPUT);
        sends = new float[wanted.sends()][Limits.MAX_BUFFER];
        sendPorts = register("send_", wanted.sends(), IS_OUTPUT);
        gate = new CallbackGate(info.channels());
        arena = Arena.ofShared();
        xruns = new NativeCounter(arena);
        shutdowns = new NativeCounter(arena);
        jack.callInt("jack_set_xrun_callback", client, xruns.function, xruns.argument);
        jack.callVoid("jack_on_shutdown", client, shutdowns.function, shutdowns.argument);
        OPEN.add(this);
    }

    /**
     * Waits until the clients of a stopped server (orphans) have been closed, and throws if that takes too long.
     * Otherwise libjack would free them, while their owners still hold them, as soon as another client is opened.
     * PortAudio and ALSA may open one too.
     */
    static void awaitOrphans() throws BadInputException {
        if (!Patience.await(TIMEOUT_MILLIS, () -> OPEN.stream().noneMatch(JackOutput::isOrphan))) {
            throw new BadInputException("JACK", "its server has just stopped");
        }
    }

    @Override
    public float[][] sends() {
        return sends;
    }

    @Override
    public String name() {
        return closing ? "" : NativeLibrary.string(jack.callPointer("jack_get_client_name", client));
    }

    @Override
    public List<String> ports() {
        return closing ? List.of() : JackDriver.ports(jack, client, 0);
    }

    @Override
    public boolean connect(String from, String to) {
        return !closing && connectPorts(from, to) == 0;
    }

    @Override
    public boolean load(String internal, String arguments) {
        try (Arena call = Arena.ofConfined()) {
            return !closing
                    && !Objects.equals(
                            0L,
                            jack.call(
                                    "jack_internal_client_load",
                                    ValueLayout.JAVA_LONG,
                                    4,
                                    client,
                                    call.allocateFrom(internal),
                                    LOAD_OPTIONS,
                                    call.allocate(ValueLayout.JAVA_INT),
                                    call.allocateFrom(internal),
                                    call.allocateFrom(arguments)));
        }
    }

    @Override
    public float[][] inputs() {
        return inputs;
    }

    @Override
    public @Nullable SharedTransport sharedTransport() {
        return closing || isOrphan()
                ? null
                : new SharedTransport(
                        jack.callInt("jack_transport_query", client, 0L) == ROLLING,
                        (double) Integer.toUnsignedLong(jack.callInt("jack_get_current_transport_frame", client))
                                / sampleRate());
    }

    @Override
    public Latency latency() {
        return closing || isOrphan()
                ? new Latency(0, 0)
                : new Latency(longest(inputPorts, CAPTURE_LATENCY), longest(ports, PLAYBACK_LATENCY));
    }

    /** Returns the longest latency that the server states for any of some ports, which depends on their connections. */
    private int longest(long[] some, int mode) {
        int most = 0;
        try (Arena call = Arena.ofConfined()) {
            MemorySegment range = call.allocate(ValueLayout.JAVA_INT, 2);
            for (long port : some) {
                jack.callVoid("jack_port_get_latency_range", port, mode, range);
                most = Math.max(most, range.getAtIndex(ValueLayout.JAVA_INT, 1));
            }
        }
        return most;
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
        FunctionDescriptor counted =
                FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG);
        MemorySegment process = NativeLibrary.callback(MethodHandles.lookup(), this, "process", counted, arena);
        NativeLibrary.warmUp(process, counted, () -> {
            copy(ports[0], samples[0], 0, 0, bufferSize, true);
            copy(ports[0], samples[0], 0, 0, bufferSize, false);
        });
        jack.callInt("jack_set_process_callback", client, process, 0L);
        if (jack.callInt("jack_activate", client) != 0) {
            throw new BadInputException("JACK", "the server refused to run Cupola's client");
        }
        activated = true;
        for (int i = 0; i < Math.min(ports.length, playback.size()); i++) {
            if (connectPorts(portName(ports[i]), playback.get(i)) < 0) {
                throw new BadInputException(
                        "JACK",
                        "out_" + (i + 1) + " cannot be connected to " + playback.get(i)
                                + "; --no-connect leaves connections to you");
            }
        }
        for (int i = 0; i < Math.min(inputPorts.length, capture.size()); i++) {
            connectPorts(capture.get(i), portName(inputPorts[i]));
        }
        // The gate opens only now, so that the start of the piece is not played into unconnected ports.
        gate.open(callback);
    }

    @Override
    public String fault() {
        if (isOrphan()) {
            return "the server has stopped";
        } else if (gate.hasFailed()) {
            return gate.fault();
        } else if (hasLostItsCard()) {
            return "it is gone";
        }
        return !closing && jack.callInt("jack_get_sample_rate", client) != sampleRate()
                ? "its sample rate changed"
                : fault;
    }

    @Override
    public boolean hasCallbackFailed() {
        return gate.hasFailed();
    }

    @Override
    public long xruns() {
        return xruns.count();
    }

    /**
     * Lets JACK's audio thread end, and then closes the client. On closing, libjack cancels its threads wherever they
     * are, and one that dies in Java hangs or crashes the JVM later. Only its audio thread enters Java, so that thread
     * must first have ended by itself, or have no server to wake it.
     */
    @Override
    public synchronized void close() {
        if (closing) {
            return;
        }
        gate.close();
        closing = true;
        if (activated) {
            Patience.await(TIMEOUT_MILLIS, () -> hasEnded() || isOrphan());
            Patience.await(GRACE_MILLIS, () -> false);
            Patience.await(TIMEOUT_MILLIS, () -> !processing);
        }
        jack.callInt("jack_client_close", client);
        OPEN.remove(this);
        xruns.freeze();
        shutdowns.freeze();
        // A thread that hangs in the callback would crash if it came back to freed code.
        if (!processing) {
            arena.close();
        }
    }

    /** Returns true if the card that this client is connected to has left PipeWire, which runs on without it. */
    private boolean hasLostItsCard() {
        if (closing || info.hardware().isEmpty() || playback.isEmpty()) {
            return false;
        }
        try (Arena call = Arena.ofConfined()) {
            return jack.callPointer("jack_port_by_name", client, call.allocateFrom(playback.getFirst())) == 0;
        }
    }

    /** Returns true if this client's server has stopped. */
    private boolean isOrphan() {
        return shutdowns.count() > 0;
    }

    private boolean hasEnded() {
        Thread thread = endingThread;
        return thread != null && !thread.isAlive();
    }

    /**
     * Renders one period. It is JACK's process callback, which {@link #start} binds by name. Returns 0 to go on, or 1
     * to make JACK end its audio thread.
     */
    int process(int frames, long unused) {
        processing = true;
        bufferSize = frames > 0 ? frames : bufferSize;
        for (int done = 0; done < frames; done += Limits.MAX_BUFFER) {
            int count = Math.min(Limits.MAX_BUFFER, frames - done);
            for (int port = 0; port < inputPorts.length; port++) {
                copy(inputPorts[port], inputs[port], done, count, frames, false);
            }
            gate.render(samples, count);
            for (int port = 0; port < ports.length; port++) {
                copy(ports[port], samples[port], done, count, frames, true);
            }
            for (int port = 0; port < sendPorts.length; port++) {
                if (!gate.isOpen()) {
                    Arrays.fill(sends[port], 0, count, 0);
                }
                copy(sendPorts[port], sends[port], done, count, frames, true);
            }
        }
        processing = false;
        if (closing) {
            endingThread = Thread.currentThread();
            return 1;
        }
        return 0;
    }

    /** Connects two ports. Returns 0 if it did, above 0 if they were connected already, and below 0 on a failure. */
    private int connectPorts(String from, String to) {
        try (Arena call = Arena.ofConfined()) {
            return jack.callInt("jack_connect", client, call.allocateFrom(from), call.allocateFrom(to));
        }
    }

    private String portName(long port) {
        return NativeLibrary.string(jack.callPointer("jack_port_name", port));
    }

    private long[] register(String prefix, int count, int flags) throws BadInputException {
        long[] registered = new long[count];
        for (int i = 0; i < count; i++) {
            try (Arena call = Arena.ofConfined()) {
                registered[i] = jack.callPointer(
                        "jack_port_register",
                        client,
                        call.allocateFrom(prefix + (i + 1)),
                        call.allocateFrom(JackDriver.AUDIO_TYPE),
                        NativeLibrary.unsignedLong(flags),
                        NativeLibrary.unsignedLong(0));
            }
            if (registered[i] == 0) {
                throw new BadInputException(
                        "JACK",
                        "the server refused the port " + prefix + (i + 1) + "; start it with a higher --port-max");
            }
        }
        return registered;
    }

    /**
     * Copies {@code count} samples between the start of an array and a port's buffer, from frame {@code at} of a period
     * of {@code frames}. It does not allocate.
     */
    private void copy(long port, float[] array, int at, int count, int frames, boolean toPort) {
        try {
            long address = (long) PORT_BUFFER.invokeExact(portBuffer, port, frames);
            if (address != 0) {
                NativeLibrary.copy(array, address + (long) at * Float.BYTES, count, toPort);
            }
        } catch (Throwable impossible) {
            fault = "its port buffers cannot be reached";
        }
    }
}
