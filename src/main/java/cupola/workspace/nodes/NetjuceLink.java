package cupola.workspace.nodes;

import cupola.engine.relay.SourceFeed;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.EngineReadout;
import cupola.net.ControlMessages;
import cupola.net.ReturnStream;
import cupola.net.Sender;
import cupola.net.StreamFormat;
import cupola.pan.WfsArray;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The workstation's end of the netjuce protocol. It streams the sources' audio to the nodes, sends their positions by
 * OSC when they change, and gives each node a module, which is a pair of speakers in the row. Only the thread of
 * {@link Nodes} polls it.
 */
public final class NetjuceLink implements NodeLink {
    /** How often every control value is sent again, since the protocol does not resend a lost packet. */
    private static final long REPEAT_NANOS = 1_000_000_000;

    private final Sender sender;
    private final StreamFormat format;
    private final NetSettings settings;
    private final MeterFeed.Tap tap;
    private final Map<String, Object> lastSent = new HashMap<>();
    private final Map<String, Integer> modules = new TreeMap<>();
    /** The module assignments and the nodes' appearances at the last full resend. Any change causes another. */
    private List<Object> lastMembership = List.of();

    private long repeatedAt = System.nanoTime();
    private @Nullable Layout layout;
    private Row row = Row.USUAL;

    /**
     * Where the protocol's straight row of speakers lies in the room.
     *
     * @param start the position of the first speaker
     * @param along the unit vector along the row
     * @param behind the unit vector that points behind the row, away from the listener
     * @param spacing the metres between neighbouring speakers
     */
    private record Row(Vec3 start, Vec3 along, Vec3 behind, double spacing) {
        static final Row USUAL =
                new Row(new Vec3(-1.5, 2, 0), new Vec3(1, 0, 0), Vec3.FRONT, ControlMessages.USUAL_SPACING);

        /** Returns the row that a layout's speakers form, or {@link #USUAL} if they do not form one. */
        static Row of(Layout layout) {
            WfsArray array = new WfsArray(layout);
            if (!array.isLine() || array.size() < Math.max(3, layout.speakers().size())) {
                return USUAL;
            }
            Vec3 start = layout.bus(0).position();
            Vec3 along = layout.speakers().getLast().position().minus(start).unit();
            Vec3 across = along.cross(Vec3.UP);
            return new Row(start, along, across.times(across.dot(start) < 0 ? -1 : 1), array.spacing());
        }
    }

    /** Opens the sockets and starts sending. The device writes {@code burst} frames to the feed at a time. */
    public NetjuceLink(NetSettings settings, StreamFormat format, SourceFeed feed, int burst, MeterFeed.Tap tap)
            throws BadInputException {
        this.settings = settings;
        this.format = format;
        this.tap = tap;
        sender = new Sender(format, settings.targets(), settings.localAddress());
        sender.sendControl(ControlMessages.SYNC_TEST, settings.syncTest() ? 1 : 0);
        sender.start(feed.ring(), feed::originNanos, burst, settings.syncTest());
    }

    @Override
    public List<NodeStatus> poll(Setup setup, Map<String, Integer> assignments, Warnings warnings) {
        if (layout != setup.layout()) {
            layout = setup.layout();
            row = Row.of(layout);
        }
        Map<String, ReturnStream.Report> reports = new TreeMap<>();
        sender.nodes().forEach((address, stream) -> reports.put(address, stream.report(System.nanoTime() / 1e9)));
        reports.forEach((address, report) -> assignModule(address, report, assignments));
        List<Object> membership = List.of(
                Map.copyOf(modules),
                reports.values().stream()
                        .map(report -> report.present() ? report.appearances() : 0)
                        .toList());
        if (!membership.equals(lastMembership) || System.nanoTime() - repeatedAt > REPEAT_NANOS) {
            lastMembership = membership;
            repeatedAt = System.nanoTime();
            lastSent.clear();
            modules.forEach((address, module) -> sender.sendControl(ControlMessages.MODULE + module, address));
        }
        sendControls(setup);
        addWarnings(setup, warnings);
        return reports.entrySet().stream()
                .map(node -> status(node.getKey(), node.getValue(), setup.layout()))
                .toList();
    }

    @Override
    public void close() {
        sender.close();
    }

    /**
     * Gives a node the module that the user assigned it. Otherwise, a node that was not started with speakers of its
     * own gets the first free module.
     */
    private void assignModule(String address, ReturnStream.Report report, Map<String, Integer> assignments) {
        int moduleCount = ControlMessages.SPEAKERS / ControlMessages.PER_MODULE;
        if (assignments.containsKey(address)) {
            modules.put(
                    address,
                    Math.min(moduleCount - 1, assignments.getOrDefault(address, 0) / ControlMessages.PER_MODULE));
        } else if (!report.pinned()) {
            IntStream.range(0, moduleCount)
                    .filter(module -> !modules.containsValue(module)
                            && !assignments.containsValue(module * ControlMessages.PER_MODULE))
                    .findFirst()
                    .ifPresent(free -> modules.putIfAbsent(address, free));
        }
    }

    /** Sends the changed control values. Positions are sent as fractions of the row's length and of its depth. */
    private void sendControls(Setup setup) {
        EngineReadout latest = tap.read();
        ChannelIdentification test = setup.identification();
        sendIfChanged(ControlMessages.SPACING, (float) Math.clamp(row.spacing, 0.05, 0.45));
        sendIfChanged(ControlMessages.SYNC_TEST, settings.syncTest() ? 1 : 0);
        sendIfChanged(ControlMessages.IDENTIFY, test.running() ? test.bus() : -1);
        int[] placed = setup.scene().placedIndices();
        for (int channel = 0; channel < Math.min(format.channels(), Math.max(1, placed.length)); channel++) {
            int at = channel < placed.length ? 3 * placed[channel] : 0;
            Vec3 place = new Vec3(latest.places[at], latest.places[at + 1], latest.places[at + 2]).minus(row.start);
            boolean tested = channel == 0 && test.running();
            sendIfChanged(ControlMessages.source(channel, 'x'), (float) Math.clamp(
                    (tested ? test.bus() : place.dot(row.along) / row.spacing) / (ControlMessages.SPEAKERS - 1), 0, 1));
            sendIfChanged(ControlMessages.source(channel, 'y'), (float)
                    Math.clamp(tested ? 0 : place.dot(row.behind) / ControlMessages.DEPTH, 0, 1));
        }
    }

    private void sendIfChanged(String address, Object value) {
        if (!value.equals(lastSent.put(address, value))) {
            sender.sendControl(address, value);
        }
    }

    private void addWarnings(Setup setup, Warnings warnings) {
        int unsent = setup.scene().sources().size()
                - Math.min(format.channels(), setup.scene().placedIndices().length)
                + setup.rehearsal().cues().size();
        if (unsent > 0) {
            warnings.add(
                    "node-unsent",
                    "its nodes lack " + unsent + " of the sources and cues: it carries the first "
                            + Words.count(format.channels(), "placed source") + ", and no LFE, Ambisonic track or cue");
        }
        if (row == Row.USUAL) {
            warnings.add(
                    "node-row", setup.layout().name() + " is no straight row, so the nodes are taken to be line-16");
        }
        if (settings.stock() && format.rate() != StreamFormat.STOCK.rate()) {
            warnings.add("node-rate", "stock nodes run at 44100 Hz, and the device at " + format.rate());
        }
        if (!sender.fault().isEmpty()) {
            warnings.add("node-unreachable", sender.fault());
        }
    }

    private NodeStatus status(String address, ReturnStream.Report report, Layout room) {
        int first =
                report.first() >= 0 ? report.first() : modules.getOrDefault(address, 0) * ControlMessages.PER_MODULE;
        int count = report.first() >= 0
                ? Math.clamp(report.count(), 0, ControlMessages.SPEAKERS)
                : ControlMessages.PER_MODULE;
        return new NodeStatus(
                address,
                first,
                count,
                IntStream.range(first, Math.min(first + count, room.speakers().size()))
                        .boxed()
                        .toList(),
                1000 * report.roundTrip(),
                report.drift(),
                100 * report.loss(),
                report.present() ? "" : NodeStatus.LOST);
    }
}
