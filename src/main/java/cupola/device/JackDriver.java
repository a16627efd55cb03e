package cupola.device;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The driver for JACK and for PipeWire's JACK layer, which calls the functions of {@code jack/jack.h}. A device is a
 * running server. The driver never starts a server, and lists only the default one.
 */
final class JackDriver implements Driver {
    /** The libjack library, or null if it is not installed. */
    static final @Nullable NativeLibrary LIBRARY = NativeLibrary.load(
            "libjack.so.0",
            "libjack.0.dylib",
            "/opt/homebrew/lib/libjack.0.dylib",
            "/usr/local/lib/libjack.0.dylib",
            "libjack64.dll");

    static final String AUDIO_TYPE = "32 bit float mono audio";
    private static final int NO_START_SERVER = 0x01;
    private static final int SERVER_NAME = 0x04;
    /** JackPortIsInput | JackPortIsPhysical, which selects the sound card's playback ports. */
    private static final int PHYSICAL_INPUT = 0x1 | 0x4;
    /** JackPortIsOutput | JackPortIsPhysical, which selects the sound card's capture ports. */
    private static final int PHYSICAL_OUTPUT = 0x2 | 0x4;

    private static final int PLAYBACK_LATENCY = 1;

    @Override
    public List<DeviceInfo> devices() throws BadInputException {
        NativeLibrary jack = library();
        String server = defaultServer();
        long client = connect(jack, server, "cupola-probe");
        try {
            List<String> playback = ports(jack, client, PHYSICAL_INPUT);
            return List.of(describe(jack, client, server, playback.size(), playback));
        } finally {
            jack.callInt("jack_client_close", client);
        }
    }

    @Override
    public Output open(DeviceRequest request, Ports wanted, int rate) throws BadInputException {
        return open(request, "cupola", wanted);
    }

    /** Opens a client with a given name on the requested server, and registers its ports. */
    static JackOutput open(DeviceRequest request, String name, Ports wanted) throws BadInputException {
        NativeLibrary jack = library();
        String server = request.name().isEmpty() ? defaultServer() : request.name();
        long client = connect(jack, server, name);
        try {
            List<String> playback = ports(jack, client, PHYSICAL_INPUT);
            int ports = outputCount(request, wanted, playback.size());
            return new JackOutput(
                    jack,
                    client,
                    describe(jack, client, server, ports, playback),
                    wanted,
                    request.connect() ? playback : List.of(),
                    request.connect() ? ports(jack, client, PHYSICAL_OUTPUT) : List.of());
        } catch (BadInputException | RuntimeException | Error fault) {
            jack.callInt("jack_client_close", client);
            throw fault;
        }
    }

    /** Returns how many output ports to register: those wanted, but no more than a connected sound card can play. */
    private static int outputCount(DeviceRequest request, Ports wanted, int playbackPorts) {
        return request.connect() && playbackPorts > 0 ? Math.min(wanted.outputs(), playbackPorts) : wanted.outputs();
    }

    private static NativeLibrary library() throws BadInputException {
        if (LIBRARY == null) {
            throw new BadInputException("JACK", "its library is not installed");
        }
        NativeLogSilencer.silence();
        JackOutput.awaitOrphans();
        return LIBRARY;
    }

    private static String defaultServer() {
        return Objects.requireNonNullElse(System.getenv("JACK_DEFAULT_SERVER"), "default");
    }

    private static long connect(NativeLibrary jack, String server, String name) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            // PipeWire takes "default" for the name of a remote, so the default server goes unnamed.
            int options = NO_START_SERVER | (server.equals(defaultServer()) ? 0 : SERVER_NAME);
            long client = (long) Objects.requireNonNull(jack.call(
                    "jack_client_open",
                    ValueLayout.JAVA_LONG,
                    3,
                    arena.allocateFrom(name),
                    options,
                    arena.allocate(ValueLayout.JAVA_INT),
                    arena.allocateFrom(server)));
            if (client == 0) {
                throw new BadInputException("JACK", "no server named " + Words.quote(server) + " is running");
            }
            return client;
        }
    }

    /** Returns the full names of the server's audio ports that have all of the given flags. */
    static List<String> ports(NativeLibrary jack, long client, int flags) {
        try (Arena arena = Arena.ofConfined()) {
            long array = jack.callPointer(
                    "jack_get_ports", client, 0L, arena.allocateFrom(AUDIO_TYPE), NativeLibrary.unsignedLong(flags));
            List<String> names = new ArrayList<>();
            if (array != 0) {
                for (long at = array; NativeLibrary.MEMORY.get(ValueLayout.JAVA_LONG, at) != 0; at += Long.BYTES) {
                    names.add(NativeLibrary.string(NativeLibrary.MEMORY.get(ValueLayout.JAVA_LONG, at)));
                }
                jack.callVoid("jack_free", array);
            }
            return names;
        }
    }

    private static DeviceInfo describe(
            NativeLibrary jack, long client, String server, int channels, List<String> playback) {
        int rate = jack.callInt("jack_get_sample_rate", client);
        int latency = jack.callInt("jack_get_buffer_size", client);
        try (Arena arena = Arena.ofConfined()) {
            long port = playback.isEmpty()
                    ? 0
                    : jack.callPointer("jack_port_by_name", client, arena.allocateFrom(playback.getFirst()));
            if (port != 0) {
                MemorySegment range = arena.allocate(ValueLayout.JAVA_INT, 2);
                jack.callVoid("jack_port_get_latency_range", port, PLAYBACK_LATENCY, range);
                latency = Math.max(latency, range.getAtIndex(ValueLayout.JAVA_INT, 1));
            }
        }
        return new DeviceInfo(Backend.JACK, server, channels, List.of(rate), (double) latency / rate);
    }
}
