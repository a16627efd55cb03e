package cupola.cli.option;

import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that make a workstation feed network render nodes, over either NetJACK2 ({@code --netjack}) or the netjuce
 * protocol ({@code --send}). Without one of those two flags, networking is off.
 */
public final class NetOptions {
    @Option(
            names = "--netjack",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "HOST:PORT",
            description = "Feed NetJACK2 nodes, which call here (225.3.19.154:19000).")
    @Nullable
    String netjack;

    @Option(names = "--node-latency", paramLabel = "FRAMES", description = "Delay the local outputs so (one period).")
    int latency = NetSettings.OFF.latency();

    @Option(
            names = "--send",
            paramLabel = "HOST:PORT",
            description = "Feed netjuce nodes: a group, or each node in turn.")
    List<String> targets = new ArrayList<>();

    @Option(
            names = {"--send-from", "--interface"},
            paramLabel = "HOST:PORT",
            description = "The local address to send from (0.0.0.0:14840).")
    String local = "";

    @Option(names = "--send-channels", paramLabel = "N", description = "By default, one for each source.")
    int channels;

    @Option(names = "--send-frames", paramLabel = "N", description = "Frames in a packet (32).")
    int frames = NetSettings.OFF.frames();

    @Option(names = "--stock", description = "Send what stock nodes take: 8 channels of 32 frames at 44.1 kHz.")
    boolean stock;

    @Option(names = "--sync-test", description = "Send the measuring sawtooth on the first channel.")
    boolean syncTest;

    @Option(names = "--assign", paramLabel = "NODE=OUTPUT", description = "Have a node play from this output on.")
    Map<String, Integer> assignments = new LinkedHashMap<>();

    /** Checks the flags and returns their settings, or {@link NetSettings#OFF} if no protocol was chosen. */
    public NetSettings settings() {
        if (netjack != null && !targets.isEmpty()) {
            throw new UsageException("give --netjack or --send, not both");
        }
        UsageException.within("--node-latency", latency, -1, 48_000);
        UsageException.within("--send-channels", channels, 0, 255);
        assignments.values().forEach(output -> UsageException.within("--assign", output, 1, Limits.OUTPUTS));
        if (netjack == null && targets.isEmpty()) {
            return NetSettings.OFF;
        }
        return new NetSettings(
                netjack != null ? NetSettings.Protocol.NETJACK : NetSettings.Protocol.NETJUCE,
                netjack != null ? netjack : String.join(",", targets),
                local,
                channels,
                frames,
                stock,
                syncTest,
                latency);
    }

    /** Returns the set-up with these network settings, or throws if they cannot work with its scene and sample rate. */
    public Setup applyTo(Setup setup) throws BadInputException {
        Setup fed = setup.with(settings());
        fed.net().check(fed.scene(), fed.sampleRate());
        return fed;
    }

    /** Returns the first output, counted from 0, of each node that {@code --assign} names. */
    public Map<String, Integer> assignments() {
        return assignments.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue() - 1));
    }
}
