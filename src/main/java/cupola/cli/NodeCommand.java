package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.RoomOptions;
import cupola.cli.option.UsageException;
import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.net.ControlMessages;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.nodes.NetJackNode;
import cupola.workspace.nodes.NetjuceNode;
import cupola.workspace.nodes.RenderNode;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import cupola.workspace.store.Loader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code cupola node} command, which makes this computer a network render node that plays some of a room's speakers
 * for a workstation. It joins over NetJACK2 or, with {@code --listen}, receives the netjuce protocol. It polls the node
 * and prints its state until Ctrl-C.
 */
@Command(
        name = "node",
        description = "Play some of a room's speakers for a workstation: on NetJACK2, or with --listen by netjuce.")
final class NodeCommand implements Callable<Integer> {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,3})(?:-([1-9]\\d{0,3}))?");

    @Option(
            names = "--outputs",
            paramLabel = "FIRST-LAST",
            description = "Its outputs; for netjuce, its speakers of the 16, or by default a module's.")
    @Nullable
    String outputs;

    @Option(names = "--netjack", paramLabel = "HOST:PORT", description = "The workstation (225.3.19.154:19000).")
    String manager = "";

    @Option(names = "--sources", paramLabel = "N", description = "NetJACK2: the most sources that it takes (128).")
    int sources = 128;

    @Option(names = "--return", description = "NetJACK2: send its outputs back too, as from_slave_2 and up.")
    boolean sendBack;

    @Option(
            names = "--listen",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "HOST:PORT",
            description = "Take netjuce, from a group or on an address of its own (224.4.224.4:6664).")
    @Nullable
    String listen;

    @Option(names = "--interface", paramLabel = "ADDRESS", description = "netjuce: the interface for a group.")
    String onInterface = "0.0.0.0";

    @Option(
            names = "--spatializer",
            paramLabel = "NAME",
            description = "netjuce: wfs-light (as stock nodes), wfs or dbap.")
    String spatializer = "wfs-light";

    @Option(
            names = "--latency",
            paramLabel = "MS",
            description = "netjuce: its jitter buffer; the same on all nodes (20).")
    double latency = 20;

    @Option(names = "--record", paramLabel = "WAV", description = "netjuce: record its outputs to this file.")
    @Nullable
    Path recording;

    @Mixin
    RoomOptions room = new RoomOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    private final Console console;

    NodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        Matcher range = RANGE.matcher(Objects.requireNonNullElse(outputs, listen == null ? "" : "1-2"));
        if (!range.matches() || Integer.parseInt(range.group(1)) > last(range)) {
            throw new UsageException("give --outputs as FIRST-LAST, such as 17-32");
        }
        int first = Integer.parseInt(range.group(1)) - 1;
        int count = last(range) - first;
        try (InterruptHandler interrupt = new InterruptHandler()) {
            RenderNode node = listen == null ? openNetJackNode(first, count) : openNetjuceNode(listen, first, count);
            try (node) {
                reportUntilInterrupted(node, interrupt);
            }
            return interrupt.exitWith(node.recordingFault().isEmpty() ? 0 : console.fail(node.recordingFault()));
        }
    }

    private void reportUntilInterrupted(RenderNode node, InterruptHandler interrupt) throws BadInputException {
        for (String shown = ""; !interrupt.isRequested(); LockSupport.parkNanos(5_000_000)) {
            String state = node.poll();
            if (!state.equals(shown)) {
                console.note(state);
            }
            shown = state;
            console.warn(node.warnings());
            console.status(node::summary);
        }
        console.note("Stopped: " + node.summary());
    }

    private RenderNode openNetJackNode(int first, int count) throws BadInputException {
        UsageException.within("--sources", sources, 1, 480);
        if (device.name != null && !device.name.matches("\\S+")) {
            throw new UsageException("JACK's audioadapter takes no space in --device; name the card as hw:N");
        }
        Room loaded = room.applyTo(Loader.room(room.request()));
        UsageException.within("--outputs", first + count, 1, loaded.routing().width());
        console.warn(loaded.warnings());
        return new NetJackNode(
                loaded,
                new NetJackNode.Request(
                        NetSettings.Protocol.NETJACK.address(manager),
                        first,
                        count,
                        sources,
                        device.backend == Backend.SILENT ? null : Objects.requireNonNullElse(device.name, ""),
                        sendBack));
    }

    private RenderNode openNetjuceNode(String address, int first, int count) throws BadInputException {
        UsageException.within("--outputs", first + count, 1, ControlMessages.SPEAKERS);
        UsageException.within("--latency", latency, 1, 150);
        Spatializer panner = Stream.of(Spatializer.WFS_LIGHT, Spatializer.WFS, Spatializer.DBAP)
                .filter(one -> Words.of(one).equals(spatializer))
                .findFirst()
                .orElseThrow(() -> new UsageException("--spatializer must be wfs-light, wfs or dbap"));

        if (room.isGiven()) {
            console.note("note: the layout is ignored: netjuce knows only a row of 16, whose spacing the sender gives");
        }
        return new NetjuceNode(new NetjuceNode.Request(
                NetSettings.Protocol.NETJUCE.address(address),
                NetSettings.Protocol.NETJUCE.address(onInterface).getAddress(),
                outputs == null ? -1 : first,
                count,
                panner,
                latency / 1000,
                device.applyTo(new DeviceRequest(null, "", 0, 128, true)),
                recording,
                room.ceiling(0)));
    }

    private static int last(Matcher range) {
        return Integer.parseInt(Objects.requireNonNullElse(range.group(2), range.group(1)));
    }
}
