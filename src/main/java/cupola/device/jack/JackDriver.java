package cupola.device.jack;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.DeviceRequest;
import cupola.device.Output;
import cupola.device.Ports;
import cupola.device.driver.Driver;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.NativeLogSilencer;
import cupola.device.driver.Opening;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The driver for JACK, which calls the functions of {@code jack/jack.h}. A device is a running server. The driver never
 * starts a server, and lists only the default one.
 *
 * <p>PipeWire's own libjack shows the ports of all cards as those of one server. There a device is one card: the ports
 * whose names have the same text before the colon.
 */
public final class JackDriver implements Driver {
    private static final @Nullable NativeLibrary LIBRARY = NativeLogSilencer.loadJack();

    static final String AUDIO_TYPE = "32 bit float mono audio";
    private static final int NO_START_SERVER = 0x01;
    private static final int SERVER_NAME = 0x04;
    /** JackPortIsInput | JackPortIsPhysical, which selects the sound card's playback ports. */
    private static final int PHYSICAL_INPUT = 0x1 | 0x4;
    /** JackPortIsOutput | JackPortIsPhysical, which selects the sound card's capture ports. */
    private static final int PHYSICAL_OUTPUT = 0x2 | 0x4;

    private static final int PLAYBACK_LATENCY = 1;

    /** Returns true if the library that was loaded is PipeWire's stand-in for JACK's. */
    public static boolean isPipeWires() {
        return LIBRARY != null
                && LIBRARY.has("jack_get_version_string")
                && NativeLibrary.string(LIBRARY.callPointer("jack_get_version_string"))
                        .contains("PipeWire");
    }

    /** Waits as {@link JackOutput#awaitOrphans} does. PortAudio and ALSA may use JACK too, so call it before them. */
    public static void awaitOrphans() throws BadInputException {
        JackOutput.awaitOrphans();
    }

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        return devicesOf(defaultServer());
    }

    @Override
    public List<DeviceInfo> devicesFor(String name) throws BadInputException {
        if (isPipeWires()) {
            List<DeviceInfo> cards = devicesOf(defaultServer());
            if (namesEveryCard(name)
                    || cards.stream().anyMatch(card -> card.id().equals(name))) {
                return cards;
            }
        }
        return devicesOf(name);
    }

    @Override
    public boolean namesEveryCard(String name) {
        return isPipeWires() && name.equals(defaultServer());
    }

    @Override
    public String whyOnlyByName() {
        return isPipeWires() ? "its library is PipeWire's, so the PipeWire back end is used unless JACK is named" : "";
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        DeviceInfo device = opening.card();
        return device.hardware().isEmpty()
                ? open(opening.request().on(Backend.JACK, device.id()), "", "cupola", opening.ports())
                : open(opening.request().on(Backend.JACK, ""), device.hardware(), "cupola", opening.ports());
    }

    /**
     * Opens a client with a given name on the requested server, and registers its ports.
     *
     * @param card the card whose ports it is connected to, or empty for all of the server's
     */
    static JackOutput open(DeviceRequest request, String card, String name, Ports wanted) throws BadInputException {
        NativeLibrary jack = library();
        String server = request.name().isEmpty() ? defaultServer() : request.name();
        long client = connect(jack, server, name);
        try {
            List<String> playback = portsOf(card, ports(jack, client, PHYSICAL_INPUT));
            DeviceInfo device = describe(jack, client, server, card);
            return new JackOutput(
                    jack,
                    client,
                    device.opened(
                            outputCount(request, wanted, playback.size()),
                            device.rates().getFirst(),
                            device.latency()),
                    wanted,
                    request.connect() ? playback : List.of(),
                    request.connect() ? portsOf(card, ports(jack, client, PHYSICAL_OUTPUT)) : List.of());
        } catch (BadInputException | RuntimeException | Error fault) {
            jack.callInt("jack_client_close", client);
            throw fault;
        }
    }

    private static List<DeviceInfo> devicesOf(String server) throws BadInputException {
        NativeLibrary jack = library();
        long client = connect(jack, server, "cupola-probe");
        try {
            if (!isPipeWires() || !server.equals(defaultServer())) {
                return List.of(describe(jack, client, server, ""));
            }
            return ports(jack, client, PHYSICAL_INPUT).stream()
                    .map(JackDriver::cardOf)
                    .distinct()
                    .map(card -> describe(jack, client, server, card))
                    .toList();
        } finally {
            jack.callInt("jack_client_close", client);
        }
    }

    /** Returns the text before a port's last colon. A card's description may itself hold one. */
    private static String cardOf(String port) {
        return port.substring(0, Math.max(0, port.lastIndexOf(':')));
    }

    private static List<String> portsOf(String card, List<String> ports) {
        return ports.stream()
                .filter(port -> card.isEmpty() || cardOf(port).equals(card))
                .toList();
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

    /** Describes one card of PipeWire's or, if {@code card} is empty, a whole server. */
    private static DeviceInfo describe(NativeLibrary jack, long client, String server, String card) {
        List<String> all = ports(jack, client, PHYSICAL_INPUT);
        List<String> playback = portsOf(card, all);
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
        String name = card.isEmpty() ? server : card;
        // PipeWire lists the default card's ports first.
        boolean first = all.isEmpty() || playback.contains(all.getFirst());
        return new DeviceInfo(
                Backend.JACK,
                name,
                name,
                playback.size(),
                portsOf(card, ports(jack, client, PHYSICAL_OUTPUT)).size(),
                List.of(rate),
                (double) latency / rate,
                card,
                first ? Set.of(Trait.DEFAULT_OUTPUT) : Set.of());
    }
}
