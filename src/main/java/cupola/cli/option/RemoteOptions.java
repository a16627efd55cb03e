package cupola.cli.option;

import cupola.workspace.setup.RemoteSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags for OSC remote control: the address to listen on, the ports for Cupola's own addresses, ADM-OSC and
 * SpatGRIS, and a renderer to send ADM-OSC to. They become {@link RemoteSettings}; no socket is opened here.
 */
public final class RemoteOptions {
    @Option(
            names = {"--osc-port", "--osc_port"},
            paramLabel = "PORT",
            description = "Control (9009); 0 is off.")
    @Nullable
    Integer control;

    @Option(names = "--adm-osc-port", paramLabel = "PORT", description = "ADM-OSC input (4001).")
    @Nullable
    Integer adm;

    @Option(names = "--adm-osc-reply-port", paramLabel = "PORT", description = "Where its queries are answered (4002).")
    @Nullable
    Integer admReply;

    @Option(names = "--adm-osc-send", paramLabel = "HOST:PORT", description = "Drive another renderer.")
    @Nullable
    String admSend;

    @Option(names = "--adm-osc-cube", description = "Read ADM-OSC's x, y and z as an ADM file's are read.")
    boolean admCube;

    @Option(names = "--spatgris-port", paramLabel = "PORT", description = "SpatGRIS input (18032).")
    @Nullable
    Integer spatGris;

    @Option(names = "--osc-bind", paramLabel = "ADDRESS", description = "The address to listen on (127.0.0.1).")
    @Nullable
    String bind;

    /** Returns a copy of the settings with the given flags applied. A port out of range is a {@link UsageException}. */
    public RemoteSettings applyTo(RemoteSettings base) {
        return new RemoteSettings(
                Objects.requireNonNullElse(bind, base.bind()),
                port(control, base.controlPort()),
                port(adm, base.admPort()),
                port(admReply, base.admReplyPort()),
                port(spatGris, base.spatGrisPort()),
                Objects.requireNonNullElse(admSend, base.admSend()),
                admCube || base.admCube());
    }

    private static int port(@Nullable Integer given, int otherwise) {
        return given == null ? otherwise : (int) UsageException.within("a port", given, 0, RemoteSettings.MAX_PORT);
    }
}
