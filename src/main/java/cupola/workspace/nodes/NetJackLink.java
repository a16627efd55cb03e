package cupola.workspace.nodes;

import cupola.device.Ports;
import cupola.device.jack.JackClient;
import cupola.dsp.Simd;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.workspace.setup.Setup;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The workstation's end of NetJACK2. It loads JACK's network manager, connects the engine's send ports to each node
 * that appears, and reads the status block, called an answer, that each node sends back. The thread of {@link Nodes}
 * polls it, and a JACK callback of its own copies the answers.
 */
public final class NetJackLink implements NodeLink {
    private static final int MOST_NODES = 32;
    private static final long SCAN_NANOS = 300_000_000;
    private static final Pattern NODE = Pattern.compile("(cupola-node-(\\d{1,4})-(\\d{1,4})[\\w.-]*):to_slave_1");
    private final JackClient engineClient;
    private final Relay relay;
    /** Receives the answers. If they came back to the engine's client, they would close a loop in JACK's graph. */
    private final JackClient answerClient;
    /**
     * The latest answer of each node and, in the last row, the header that was being sent meanwhile, whose sequence
     * number gives the round trip. It is read without a lock, since a stale value is only shown late.
     */
    private final float[][] answers = new float[MOST_NODES + 1][Simd.BLOCK];

    /** The nodes seen so far. A node's index here is its row of {@link #answers}. */
    private final List<String> known = new ArrayList<>();
    /** For each node, a number that encodes which ports were in use when it was last connected. */
    private final Map<String, Integer> connected = new HashMap<>();

    private Set<String> ports = Set.of();
    private List<NodeStatus> latest = List.of();
    private long scannedAt = System.nanoTime() - SCAN_NANOS;
    private final boolean managerLoaded;

    public NetJackLink(JackClient engineClient, Relay relay, InetSocketAddress manager) throws BadInputException {
        this.engineClient = engineClient;
        this.relay = relay;
        if (engineClient.bufferSize() % Simd.BLOCK != 0) {
            throw new BadInputException("NetJACK2", "JACK's period must be a multiple of " + Simd.BLOCK + " frames");
        }
        answerClient = JackClient.open(engineClient.info().name(), "cupola-answers", new Ports(1, answers.length, 0));
        float[][] inputs = answerClient.inputs();
        try {
            answerClient.start((_, frames) -> {
                for (int i = 0; i < answers.length && frames >= Simd.BLOCK; i++) {
                    System.arraycopy(inputs[i], frames - Simd.BLOCK, answers[i], 0, Simd.BLOCK);
                }
            });
        } catch (BadInputException fault) {
            answerClient.close();
            throw fault;
        }
        answerClient.connect(engineClient.name() + ":send_1", answerClient.name() + ":in_" + answers.length);
        managerLoaded = answerClient.load(
                "netmanager", "-a " + manager.getAddress().getHostAddress() + " -p " + manager.getPort());
    }

    /** Returns the JACK name of a node that plays {@code count} outputs from {@code first}, which counts from 0. */
    static String nameOf(int first, int count) {
        return "cupola-node-" + (first + 1) + "-" + (first + count);
    }

    /** Returns the number by which the relay's header addresses a node. It is small enough to be exact in a float. */
    static int idOf(String name) {
        return Math.floorMod(name.hashCode(), RelayFormat.COUNTER_WRAP);
    }

    @Override
    public List<NodeStatus> poll(Setup setup, Map<String, Integer> assignments, Warnings warnings) {
        if (System.nanoTime() - scannedAt > SCAN_NANOS && answerClient.fault().isEmpty()) {
            scannedAt = System.nanoTime();
            ports = new TreeSet<>(answerClient.ports());
            ports.stream()
                    .map(NODE::matcher)
                    .filter(Matcher::matches)
                    .map(found -> found.group(1))
                    .forEach(node -> connect(node, setup));
            relay.assign(known.stream()
                    .filter(assignments::containsKey)
                    .flatMapToInt(node -> IntStream.of(idOf(node), assignments.getOrDefault(node, 0)))
                    .toArray());
            latest = IntStream.range(0, known.size())
                    .mapToObj(i -> status(i, setup))
                    .toList();
        }
        int localOutputs = engineClient.info().channels() > 2 || setup.channels() <= 2
                ? engineClient.info().channels()
                : 0;
        List<Integer> unplayed = setup.room().routing().routes().stream()
                .map(Routing.Route::output)
                .filter(output -> output >= localOutputs
                        && latest.stream()
                                .noneMatch(node -> output >= node.first() && output < node.first() + node.count()))
                .distinct()
                .sorted()
                .map(output -> output + 1)
                .toList();
        if (!unplayed.isEmpty()) {
            warnings.add("node-absent", "no node plays the outputs " + Words.some(unplayed));
        }
        if (relay.hasDroppedZones()) {
            warnings.add(
                    "node-zones",
                    "the piece has more sets of excluded zones at once than the nodes can be sent, so they play some"
                            + " sources without their zones");
        }
        if (!managerLoaded && known.isEmpty()) {
            warnings.add(
                    "node-manager",
                    "the server did not load netmanager: it has it already, with its own address, or it is not JACK 2");
        }
        return latest;
    }

    @Override
    public void close() {
        answerClient.close();
    }

    /**
     * Connects a node to the send ports that are in use, and to no others, since each connected port costs bandwidth. A
     * node that comes back has new ports, and so is connected again.
     */
    private void connect(String node, Setup setup) {
        if (!known.contains(node) && known.size() < MOST_NODES) {
            known.add(node);
        }
        int cues = setup.rehearsal().cues().isEmpty() ? 0 : 1;
        int end = Math.min(
                engineClient.sends().length,
                RelayFormat.portCount(
                        RelayFormat.CUE_ROWS + setup.scene().sources().size()));
        boolean newlyConnected = known.contains(node)
                && answerClient.connect(
                        node + ":from_slave_1", answerClient.name() + ":in_" + (known.indexOf(node) + 1));
        int portsInUse = 2 * end + cues;
        if (!Objects.equals(connected.put(node, portsInUse), portsInUse) || newlyConnected) {
            // The header's port is connected last, because it starts the node, which then needs all the others.
            for (int port = end; port > 0; port--) {
                boolean isCuePort =
                        port > RelayFormat.portCount(0) && port <= RelayFormat.portCount(RelayFormat.CUE_ROWS);
                if ((cues > 0 || !isCuePort) && ports.contains(node + ":to_slave_" + port)) {
                    answerClient.connect(engineClient.name() + ":send_" + port, node + ":to_slave_" + port);
                }
            }
        }
    }

    private NodeStatus status(int index, Setup setup) {
        String node = known.get(index);
        float[] answer = answers[index].clone();
        boolean present = ports.contains(node + ":to_slave_1");
        boolean answering = present && RelayFormat.hasMark(answer);
        Matcher name = NODE.matcher(node + ":to_slave_1");
        int firstInName = name.matches() ? Integer.parseInt(name.group(2)) - 1 : 0;
        int lastKnownFirst = index < latest.size() ? latest.get(index).first() : firstInName;
        int first = answering ? (int) answer[RelayFormat.FIRST_OUTPUT] : lastKnownFirst;
        int count = Math.max(0, Integer.parseInt(name.group(3)) - firstInName);
        RelayFormat.Fault[] faults = RelayFormat.Fault.values();
        RelayFormat.Fault fault = answering
                ? faults[Math.clamp((int) answer[RelayFormat.FAULT], 0, faults.length - 1)]
                : RelayFormat.Fault.NO_SIGNAL;
        boolean playing = fault == RelayFormat.Fault.NONE || fault == RelayFormat.Fault.TOO_FEW_PORTS;
        double roundTripBlocks = Math.floorMod(
                (int) (answers[MOST_NODES][RelayFormat.SEQUENCE] - answer[RelayFormat.SEQUENCE]),
                RelayFormat.COUNTER_WRAP);
        return new NodeStatus(
                node,
                first,
                count,
                setup.room().routing().routes().stream()
                        .filter(route -> route.output() >= first && route.output() < first + count)
                        .map(Routing.Route::bus)
                        .toList(),
                playing ? 1000 * roundTripBlocks * Simd.BLOCK / engineClient.sampleRate() : Double.NaN,
                playing ? 0 : Double.NaN,
                playing
                        ? 100
                                * answer[RelayFormat.LOST_BLOCKS]
                                / Math.max(1, answer[RelayFormat.LOST_BLOCKS] + answer[RelayFormat.RECEIVED_BLOCKS])
                        : Double.NaN,
                present ? NetJackNode.describe(fault) : NodeStatus.LOST);
    }
}
