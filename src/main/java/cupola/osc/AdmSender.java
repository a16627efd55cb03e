package cupola.osc;

import com.illposed.osc.OSCBundle;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCPacket;
import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.RemoteOverride;
import cupola.report.Faults;
import cupola.scene.Source;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Sends each source's position, width, gain and mute as ADM-OSC, so that Cupola can drive another renderer. Its own
 * thread sends the changed values every 20 ms.
 */
final class AdmSender implements AutoCloseable {
    private static final long PERIOD_NANOS = 20_000_000;
    /** How many periods pass before every value is sent again, for a receiver that starts late. */
    private static final int PERIODS_PER_REFRESH = 50;
    /** The most messages in one bundle, which keeps a bundle within one Ethernet frame. */
    private static final int BUNDLE_MESSAGES = 28;

    /** The pause after a fault, which keeps a lasting one from being reported in every period. */
    private static final long FAULT_PAUSE_NANOS = 1_000_000_000;

    private final Workspace workspace;
    private final InetSocketAddress target;
    private final boolean cube;
    private final OscPort port = new OscPort(null);
    private final Map<String, List<Object>> sent = new HashMap<>();
    private volatile boolean closed;

    /** Creates a sender of positions as {@code aed} or, if {@code cube} is true, as {@code xyz} in the room's cube. */
    AdmSender(Workspace workspace, InetSocketAddress target, boolean cube) throws IOException {
        this.cube = cube;
        this.workspace = workspace;
        this.target = target;
    }

    void start() {
        Faults.start("cupola-adm-osc-out", () -> {
            for (int period = 0; !closed; period++) {
                if (period % PERIODS_PER_REFRESH == 0) {
                    sent.clear();
                }
                boolean well = Faults.survive("Sending ADM-OSC", this::sendChanges);
                LockSupport.parkNanos(well ? PERIOD_NANOS : FAULT_PAUSE_NANOS);
            }
        });
    }

    @Override
    public void close() {
        closed = true;
        port.close();
    }

    private void sendChanges() {
        Setup setup = workspace.setup();
        double seconds = workspace.seconds();
        List<Source> sources = setup.scene().sources();
        boolean solo = IntStream.range(0, sources.size()).anyMatch(setup.mix()::isSoloed);
        List<OSCPacket> changes = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            ChannelStrip strip = setup.mix().strip(i);
            if (source.isPlaced()) {
                RemoteOverride at = RemoteControl.withPresentPosition(source, strip.remoteOverride(), () -> seconds);
                String object = "/adm/obj/" + (i + 1);
                if (cube) {
                    Vec3 place = AdmAddresses.inCube(at);
                    addIfChanged(changes, object + "/xyz", (float) place.x(), (float) place.y(), (float) place.z());
                } else {
                    addIfChanged(changes, object + "/aed", (float) at.azimuth(), (float) at.elevation(), (float)
                            Math.min(1, at.distance()));
                }
                addIfChanged(changes, object + "/w", (float) (at.width() / 360));
                addIfChanged(changes, object + "/gain", (float)
                        (Math.abs(source.trajectory().at(seconds).gain)
                                * setup.mix().gainOf(i, false)));
                addIfChanged(changes, object + "/mute", setup.mix().gainOf(i, solo) == 0 ? 1 : 0);
            }
        }
        for (int from = 0; from < changes.size(); from += BUNDLE_MESSAGES) {
            port.send(target, new OSCBundle(changes.subList(from, Math.min(changes.size(), from + BUNDLE_MESSAGES))));
        }
    }

    private void addIfChanged(List<OSCPacket> changes, String address, Object... arguments) {
        List<Object> values = List.of(arguments);
        if (!values.equals(sent.put(address, values))) {
            changes.add(new OSCMessage(address, values));
        }
    }
}
