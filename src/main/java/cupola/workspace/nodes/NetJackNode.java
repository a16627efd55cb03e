package cupola.workspace.nodes;

import cupola.device.Ports;
import cupola.device.choice.Devices;
import cupola.device.jack.JackClient;
import cupola.dsp.Simd;
import cupola.engine.node.NetJackRenderer;
import cupola.engine.node.NodeOutput;
import cupola.engine.relay.RelayFormat;
import cupola.engine.warmup.StringConstants;
import cupola.engine.warmup.WarmUp;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.room.Room;
import cupola.workspace.tap.AllocationWatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A render node that is fed over NetJACK2. It is a client of a local JACK server whose net driver follows the
 * workstation's clock. It starts that server itself, unless one is left over from an earlier run. One control thread
 * polls and closes it, and JACK's audio thread renders.
 */
public final class NetJackNode implements RenderNode {
    private static final long CHECK_NANOS = 300_000_000;
    private final Room room;
    private final Request request;
    private final String name;
    private @Nullable Process server;
    private @Nullable JackClient client;
    private @Nullable NodeOutput output;
    private volatile @Nullable NetJackRenderer renderer;
    private int first;
    private long checkedAt = System.nanoTime() - CHECK_NANOS;
    private final AllocationWatch allocation = new AllocationWatch();

    /**
     * The outputs that a node plays, and where it gets and sends its audio.
     *
     * @param manager where the workstation's network manager listens
     * @param first the node's first output, counted from 0
     * @param count how many consecutive outputs it plays
     * @param sources how many sources it has ports for
     * @param card the sound card as ALSA or PortAudio names it; empty for the default card, or null for none
     * @param returned whether its outputs also go back to the workstation
     */
    public record Request(
            InetSocketAddress manager,
            int first,
            int count,
            int sources,
            @Nullable String card,
            boolean returned) {}

    /** Warms the engine up, which takes some seconds. The node connects to nothing until it is polled. */
    public NetJackNode(Room room, Request request) {
        this.room = room;
        this.request = request;
        first = request.first;
        name = NetJackLink.nameOf(first, request.count);
        StringConstants.intern(Devices.class, NetJackNode.class);
        WarmUp.ensureRelay();
    }

    /** Returns a fault in words for the user, or an empty string if there is no fault. */
    static String describe(RelayFormat.Fault fault) {
        return switch (fault) {
            case NONE -> "";
            case NO_SIGNAL -> "waiting for the workstation";
            case OTHER_ROOM -> "silent, since its layout or routing is not the workstation's";
            case TOO_FEW_PORTS -> "it lacks the last sources; start it with a higher --sources";
            case OTHER_SPEAKERS -> "following a change of the dead speakers";
        };
    }

    @Override
    public String poll() throws BadInputException {
        if (System.nanoTime() - checkedAt > CHECK_NANOS) {
            checkedAt = System.nanoTime();
            maintainConnection();
        }
        maintainRenderer();
        NetJackRenderer playing = renderer;
        String trouble = describe(playing == null ? RelayFormat.Fault.NO_SIGNAL : playing.fault());
        return "Outputs " + (first + 1) + "-" + (first + request.count) + ": "
                + (trouble.isEmpty() ? "playing" : trouble) + (WarmUp.warnings().isEmpty() ? "" : " (not warmed up)");
    }

    @Override
    public String summary() {
        return (client == null ? 0 : client.xruns()) + " xruns, " + allocation.bytes()
                + " bytes allocated on the audio thread";
    }

    @Override
    public void close() {
        if (output != null) {
            output.play(null);
            LockSupport.parkNanos(100_000_000);
        }
        closeClient();
        if (server != null) {
            server.destroy();
            server.onExit()
                    .completeOnTimeout(server, 3, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }

    /** Reopens a lost client, and restores the port connections. */
    private void maintainConnection() throws BadInputException {
        if (client != null && !client.fault().isEmpty()) {
            closeClient();
        }
        JackClient jack = client != null ? client : openClient();
        // The net driver makes new ports whenever it finds the workstation. If this connection is new, so are they.
        if (jack != null && jack.connect(jack.name() + ":send_1", "system:playback_1")) {
            connect(jack);
        }
    }

    /**
     * Builds a renderer if there is none, or if the workstation has assigned other outputs or left other speakers out.
     */
    private void maintainRenderer() {
        if (client == null || output == null) {
            return;
        }
        NetJackRenderer playing = renderer;
        int wantedFirst = playing == null || playing.assignedOutput() < 0 ? first : playing.assignedOutput();
        Set<Integer> leftOut = playing == null ? Set.of() : playing.wantedLeftOut();
        if (playing == null || wantedFirst != first || !leftOut.equals(playing.leftOut())) {
            NetJackRenderer fresh = new NetJackRenderer(
                    room.layout(),
                    room.routing(),
                    leftOut,
                    NetJackLink.idOf(name),
                    wantedFirst,
                    request.count,
                    request.sources,
                    client.sampleRate());
            fresh.setCeiling(room.ceilingDb());
            renderer = fresh;
            first = wantedFirst;
            output.play(fresh);
        }
    }

    /** Opens and starts the JACK client. If the server is not up yet, it starts the server and returns null. */
    private @Nullable JackClient openClient() throws BadInputException {
        JackClient jack;
        try {
            jack = JackClient.open(name, "cupola", new Ports(request.count, ports(), 1));
        } catch (BadInputException absent) {
            if (server != null && !server.isAlive()) {
                throw new BadInputException(
                        "jackd", "its net driver ended; to see why, run: " + String.join(" ", serverCommand()));
            }
            server = server != null ? server : startServer();
            return null;
        }
        NodeOutput nodeOutput = new NodeOutput(request.count, jack.sampleRate());
        float[][] inputs = jack.inputs();
        float[] answers = jack.sends()[0];
        client = jack;
        output = nodeOutput;
        jack.start((out, frames) -> {
            NetJackRenderer playing = renderer;
            for (int at = 0; at + Simd.BLOCK <= frames; at += Simd.BLOCK) {
                nodeOutput.render(inputs, at);
                for (int channel = 0; channel < out.length; channel++) {
                    System.arraycopy(nodeOutput.rows[channel], 0, out[channel], at, Simd.BLOCK);
                }
                if (playing != null) {
                    playing.writeAnswer(answers, at);
                }
            }
            allocation.count();
        });
        return jack;
    }

    private void connect(JackClient jack) throws BadInputException {
        for (int port = ports(); port > 0; port--) {
            jack.connect("system:capture_" + port, jack.name() + ":in_" + port);
        }
        if (request.card != null
                && !jack.ports().contains("audioadapter:playback_1")
                && !jack.load(
                        "audioadapter",
                        "-i 0 -o " + request.count + (request.card.isEmpty() ? "" : " -d " + request.card))) {
            throw new BadInputException(
                    request.card.isEmpty() ? "the default sound card" : "the sound card " + request.card,
                    "JACK's audioadapter cannot open " + Words.count(request.count, "output")
                            + " on it; name another with --device");
        }
        for (int i = 1; i <= request.count; i++) {
            if (request.card != null) {
                jack.connect(jack.name() + ":out_" + i, "audioadapter:playback_" + i);
            }
            if (request.returned) {
                jack.connect(jack.name() + ":out_" + i, "system:playback_" + (i + 1));
            }
        }
    }

    private Process startServer() throws BadInputException {
        try {
            return new ProcessBuilder(serverCommand())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException missing) {
            throw new BadInputException(
                    "jackd", "it cannot be started; a NetJACK2 node needs JACK 2 (on Debian, the package jackd2)");
        }
    }

    /** Returns jackd's command line. It asks for two cycles of network latency, which is one period each way. */
    private List<String> serverCommand() {
        return List.of(
                "jackd",
                "-n",
                name,
                "-S",
                "--port-max",
                String.valueOf(Math.max(2048, 3 * ports())),
                "-d",
                "net",
                "-a",
                request.manager.getAddress().getHostAddress(),
                "-p",
                String.valueOf(request.manager.getPort()),
                "-n",
                name,
                "-C",
                String.valueOf(ports()),
                "-P",
                String.valueOf(1 + (request.returned ? request.count : 0)),
                "-i",
                "0",
                "-o",
                "0",
                "-l",
                "2");
    }

    private int ports() {
        return RelayFormat.portCount(RelayFormat.CUE_ROWS + request.sources);
    }

    private void closeClient() {
        if (client != null) {
            client.close();
        }
        client = null;
        renderer = null;
        allocation.reset();
    }
}
