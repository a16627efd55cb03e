package cupola.device.pipewire;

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
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A PipeWire filter node, {@code cupola}, with the ports {@code out_1} and {@code in_1} and up. PipeWire's real-time
 * thread calls {@link #process}, which does not allocate. One control thread calls the rest.
 *
 * <p>The rate and the period are only requests, and the real ones are known once the node runs. So it runs from the
 * moment that it is opened, and plays silence until it is started.
 */
final class PipeWireOutput extends GatedOutput {
    private static final int INPUT = 0;
    private static final int OUTPUT = 1;
    private static final int MAP_BUFFERS = 1;
    private static final int RT_PROCESS = 4;
    private static final int PROCESS_EVENT = 56;
    // These are byte offsets in struct spa_io_position.
    private static final long CLOCK_ID = 4;
    private static final long RATE = 84;
    private static final long POSITION = 88;
    private static final long DURATION = 96;

    private static final int START_MILLIS = 5000;
    /** The node counts as running after this many periods in a row on one clock at one rate. */
    private static final int STEADY_PERIODS = 4;

    private static final FunctionDescriptor PROCESS = FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG);

    private final Connection connection;
    private final NativeLibrary library;
    private final MemorySegment portBuffer;
    private final long[] outputPorts;
    private final long[] inputPorts;
    /** The address of each port's samples in the present period, or 0 for a port that has none. */
    private final long[] outputBuffers;

    private final long[] inputBuffers;
    private DeviceInfo info;
    private long filter;
    private @Nullable Wiring wiring;

    private volatile int rate;
    private volatile int period;
    private volatile int steadyPeriods;
    private int clockId;
    private long nextPosition;

    private PipeWireOutput(Connection connection, DeviceInfo card, int outputCount, int inputCount) {
        super(outputCount, inputCount, Limits.MAX_BUFFER);
        this.connection = connection;
        library = connection.loop.library;
        portBuffer = library.symbol("pw_filter_get_dsp_buffer");
        info = card;
        outputPorts = new long[outputCount];
        inputPorts = new long[inputCount];
        outputBuffers = new long[outputCount];
        inputBuffers = new long[inputCount];
    }

    /** Opens a node and links it to the card, unless the request says not to. It returns once the sound can flow. */
    static PipeWireOutput open(Opening opening) throws BadInputException {
        boolean linked = opening.request().connect();
        PipeWireOutput output = new PipeWireOutput(
                Connection.open(),
                linked ? opening.card() : unconnected(opening.card()),
                linked ? opening.outputs() : opening.ports().outputs(),
                linked ? opening.inputs() : opening.ports().inputs());
        try {
            output.run(opening);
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
    public String inputProblem() {
        return wiring == null ? "" : wiring.inputProblem();
    }

    @Override
    public void start(AudioCallback callback) {
        xruns.set(0);
        gate.open(callback);
    }

    @Override
    protected String deviceFault() {
        if (connection.isLost()) {
            return "the server has stopped";
        }
        String fault = wiring == null ? "" : wiring.check();
        return fault.isEmpty() && rate != sampleRate() ? "its sample rate changed" : fault;
    }

    @Override
    protected void release() {
        Patience.drain(2 * info.latency());
        if (filter != 0) {
            // This waits until the real-time thread has left the node.
            connection.loop.locked(() -> {
                library.callVoid("pw_filter_destroy", filter);
                return true;
            });
        }
        connection.close();
    }

    private static DeviceInfo unconnected(DeviceInfo card) {
        return new DeviceInfo(card.backend(), card.id(), "unconnected ports", 0, 0, card.rates(), 0, "", Set.of());
    }

    private void run(Opening opening) throws BadInputException {
        MemorySegment process =
                NativeLibrary.callback(MethodHandles.lookup(), this, "process", PROCESS, connection.arena);
        if (!connection.loop.locked(() -> makeNode(opening, process))) {
            throw new BadInputException("PipeWire", "it refused Cupola's node with " + outputPorts.length + " ports");
        }
        warmUp(process);
        boolean announced =
                connection.loop.locked(() -> library.callInt("pw_filter_connect", filter, RT_PROCESS, 0L, 0)) >= 0
                        && Patience.await(START_MILLIS, () -> connection.isLost() || hasAllPorts());
        if (announced && !connection.isLost() && opening.request().connect()) {
            wiring = new Wiring(connection, nodeId(), opening.card(), opening.source());
            wiring.connect();
            steadyPeriods = 0;
        }
        if (!announced || !Patience.await(START_MILLIS, () -> steadyPeriods >= STEADY_PERIODS)) {
            throw new BadInputException(
                    opening.card().title(), "it does not ask for audio; another program may hold it");
        }
        info = info.opened(outputPorts.length, Limits.sampleRate(info.title(), rate), (double) period / rate);
    }

    /** Makes the node and its ports. It leaves out node.autoconnect, so that the session manager never links them. */
    private boolean makeNode(Opening opening, MemorySegment process) {
        Map<String, String> properties = Map.of(
                "media.type", "Audio",
                "media.role", "DSP",
                "node.name", "cupola",
                "node.latency", opening.request().bufferSize() + "/" + opening.rate(),
                "node.rate", "1/" + opening.rate(),
                "node.lock-quantum", "true",
                "node.lock-rate", "true",
                "node.always-process", String.valueOf(!opening.request().connect()));
        Arena arena = connection.arena;
        filter = library.callPointer(
                "pw_filter_new", connection.core, arena.allocateFrom("cupola"), connection.loop.properties(properties));
        if (filter == 0) {
            return false;
        }
        library.callVoid(
                "pw_filter_add_listener",
                filter,
                PipeWireLoop.hook(arena),
                PipeWireLoop.events(arena, Map.of(PROCESS_EVENT, process)),
                0L);
        Arrays.setAll(outputPorts, i -> addPort(OUTPUT, "out_" + (i + 1)));
        Arrays.setAll(inputPorts, i -> addPort(INPUT, "in_" + (i + 1)));
        return Arrays.stream(outputPorts).allMatch(port -> port != 0)
                && Arrays.stream(inputPorts).allMatch(port -> port != 0);
    }

    private long addPort(int direction, String name) {
        long properties = connection.loop.properties(Map.of("port.name", name, "format.dsp", Graph.AUDIO));
        return library.callPointer("pw_filter_add_port", filter, direction, MAP_BUFFERS, 8L, properties, 0L, 0);
    }

    private int nodeId() {
        return connection.loop.locked(() -> library.callInt("pw_filter_get_node_id", filter));
    }

    private boolean hasAllPorts() {
        Graph graph = connection.graph();
        int node = nodeId();
        return graph.ports(node, "out").size() == outputPorts.length
                && graph.ports(node, "in").size() == inputPorts.length;
    }

    /** Runs the audio thread's code on this thread. The node is not yet connected, so its ports have no buffers. */
    private void warmUp(MemorySegment process) {
        MemorySegment position = connection.arena.allocate(JAVA_LONG, 16);
        NativeLibrary.warmUp(process, PROCESS, () -> {
            follow(position.address());
            bufferOf(outputPorts[0], 0);
            NativeLibrary.copy(samples[0], position.address(), 0, true);
            NativeLibrary.copy(samples[0], position.address(), 0, false);
        });
        steadyPeriods = 0;
    }

    /** Renders one period. It is the filter's process event, which {@link #run} binds by name. */
    void process(long unused, long position) {
        try {
            if (position != 0) {
                render(follow(position));
            }
        } catch (Throwable cause) {
            gate.fail(cause);
        }
    }

    /** Reads the graph's clock, and returns the frames in this period. A jump in its position is a dropout. */
    private int follow(long position) {
        int frames = (int) NativeLibrary.longAt(position + DURATION);
        int id = NativeLibrary.intAt(position + CLOCK_ID);
        int hertz = NativeLibrary.intAt(position + RATE);
        long at = NativeLibrary.longAt(position + POSITION);
        boolean steady = id == clockId && hertz == rate;
        if (steady && frames == period && at != nextPosition) {
            xruns.incrementAndGet();
        }
        clockId = id;
        nextPosition = at + frames;
        rate = hertz;
        period = frames;
        int before = steadyPeriods;
        steadyPeriods = steady ? Math.min(STEADY_PERIODS, before + 1) : 0;
        return frames;
    }

    private void render(int frames) {
        // Each port hands out its buffer once in a period.
        for (int port = 0; port < inputPorts.length; port++) {
            inputBuffers[port] = bufferOf(inputPorts[port], frames);
        }
        for (int port = 0; port < outputPorts.length; port++) {
            outputBuffers[port] = bufferOf(outputPorts[port], frames);
        }
        for (int done = 0; done < frames; done += Limits.MAX_BUFFER) {
            int count = Math.min(Limits.MAX_BUFFER, frames - done);
            long offset = (long) done * Float.BYTES;
            for (int port = 0; port < inputs.length; port++) {
                if (inputBuffers[port] == 0) {
                    Arrays.fill(inputs[port], 0, count, 0);
                } else {
                    NativeLibrary.copy(inputs[port], inputBuffers[port] + offset, count, false);
                }
            }
            gate.render(samples, count);
            for (int port = 0; port < samples.length; port++) {
                if (outputBuffers[port] != 0) {
                    NativeLibrary.copy(samples[port], outputBuffers[port] + offset, count, true);
                }
            }
        }
    }

    private long bufferOf(long port, int frames) {
        return AudioThreadCall.call(portBuffer, port, frames, 0);
    }
}
