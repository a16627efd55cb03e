package cupola.osc;

import cupola.geometry.Vec3;
import cupola.mix.RemoteOverride;
import cupola.report.Warning;
import cupola.scene.Pose;
import cupola.scene.Source;
import cupola.workspace.Workspace;
import cupola.workspace.setup.RemoteSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Owns a workspace's OSC ports: the control, ADM-OSC and SpatGRIS listeners, and the ADM-OSC sender. A port that cannot
 * be opened gives a warning, and everything else goes on without it. Any thread may use it.
 */
public final class RemoteControl implements AutoCloseable {
    private static final Pattern TARGET = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");

    private final Workspace workspace;
    private final ControlAddresses control;
    private final OscMonitor monitor = new OscMonitor();
    private final List<OscPort> ports = new ArrayList<>();
    private @Nullable AdmSender sender;
    private volatile RemoteSettings settings = RemoteSettings.OFF;
    private volatile boolean controlListening;

    public RemoteControl(Workspace workspace) {
        this.workspace = workspace;
        control = new ControlAddresses(workspace);
    }

    public OscMonitor monitor() {
        return monitor;
    }

    public RemoteSettings settings() {
        return settings;
    }

    public boolean isControlListening() {
        return controlListening;
    }

    /** Closes all the ports, and opens those that the settings ask for. It may block to look up a host name. */
    public synchronized void apply(RemoteSettings wanted) {
        close();
        settings = wanted;
        List<Warning> warnings = new ArrayList<>();
        controlListening = listen("OSC", wanted.controlPort(), control, warnings);
        listen(
                "ADM-OSC",
                wanted.admPort(),
                new AdmAddresses(workspace, wanted.admReplyPort(), wanted.admCube()),
                warnings);
        listen("SpatGRIS", wanted.spatGrisPort(), new SpatGrisAddress(workspace), warnings);
        if (!wanted.admSend().isEmpty()) {
            try {
                sender = new AdmSender(workspace, target(wanted), wanted.admCube());
                sender.start();
            } catch (IOException fault) {
                warnings.add(
                        new Warning("osc-send", "ADM-OSC to " + wanted.admSend() + " is off: " + fault.getMessage()));
            }
        }
        workspace.warn("osc", warnings);
    }

    @Override
    public synchronized void close() {
        controlListening = false;
        ports.forEach(OscPort::close);
        ports.clear();
        if (sender != null) {
            sender.close();
        }
        sender = null;
    }

    /**
     * Returns a source's remote override with its present position and size filled in. Whichever of them it does not
     * override comes from the trajectory at the given time. The result always overrides the position.
     */
    static RemoteOverride withPresentPosition(Source source, RemoteOverride remoteOverride, DoubleSupplier seconds) {
        if (remoteOverride.placed() && remoteOverride.shaped()) {
            return remoteOverride;
        }
        Pose pose = source.trajectory().at(seconds.getAsDouble());
        Vec3 direction = pose.direction.toVec3();
        RemoteOverride at = remoteOverride.placed()
                ? remoteOverride
                : remoteOverride.at(direction.azimuth(), direction.elevation(), pose.distance);
        return remoteOverride.shaped()
                ? at
                : new RemoteOverride(
                        true, at.azimuth(), at.elevation(), at.distance(), false, pose.width, pose.height, at.gain());
    }

    /** Opens a listening port and returns true. Returns false if its number is 0 or it cannot be opened. */
    private boolean listen(String name, int number, Consumer<IncomingMessage> handler, List<Warning> warnings) {
        if (number == 0) {
            return false;
        }
        String where = name + " port " + number + " on " + settings.bind();
        try {
            OscPort port = new OscPort(new InetSocketAddress(InetAddress.getByName(settings.bind()), number));
            ports.add(port);
            port.listen(name, handler, workspace::changeAtomically, monitor);
            workspace.log().add("Listening: " + where);
            return true;
        } catch (IOException fault) {
            warnings.add(new Warning(
                    "osc-port", where + " cannot be opened (" + fault.getMessage() + "); playback goes on without it"));
            return false;
        }
    }

    private static InetSocketAddress target(RemoteSettings wanted) throws IOException {
        Matcher parts = TARGET.matcher(wanted.admSend().strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > RemoteSettings.MAX_PORT) {
            throw new IOException("write it as HOST:PORT");
        }
        InetAddress host = InetAddress.getByName(parts.group(1));
        if (host.isLoopbackAddress() && port == wanted.admPort()) {
            throw new IOException("that is Cupola's own ADM-OSC port");
        }
        return new InetSocketAddress(host, port);
    }
}
