package cupola.workspace.room;

import cupola.net.Addresses;
import cupola.net.StreamFormat;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import cupola.scene.Source;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;

/**
 * How nodes are reached.
 *
 * @param address for NetJACK2, where its manager listens; for netjuce, the targets, parted by commas
 * @param local for netjuce, the {@code HOST:PORT} to send from; the host may be 0.0.0.0
 * @param channels for netjuce; 0 for as many as there are sources
 * @param stock whether it sends what stock netjuce nodes are built for
 * @param syncTest whether the first channel carries the sawtooth instead of a source
 * @param latency for NetJACK2, frames by which the local outputs are delayed; -1 for one period
 */
public record NetSettings(
        Protocol protocol,
        String address,
        String local,
        int channels,
        int frames,
        boolean stock,
        boolean syncTest,
        int latency) {
    public static final NetSettings OFF = of(Protocol.OFF, "");
    static final int SOURCE_PORT = 14_840;

    /** With its usual address and port. */
    public enum Protocol {
        OFF("Off", "", 0),
        NETJACK("NetJACK2", "225.3.19.154", 19_000),
        NETJUCE("netjuce", "224.4.224.4", 6664);
        private final String title;
        private final String host;
        private final int port;

        Protocol(String title, String host, int port) {
            this.title = title;
            this.host = host;
            this.port = port;
        }

        public String title() {
            return title;
        }

        public String usualAddress() {
            return this == OFF ? "" : host + ":" + port;
        }

        /** Empty text is the usual address. It may look a host name up. */
        public InetSocketAddress address(String text) throws BadInputException {
            return Addresses.of(text.isBlank() ? host : text, port);
        }
    }

    public static NetSettings of(Protocol protocol, String address) {
        return new NetSettings(protocol, address, "", 0, StreamFormat.STOCK.frames(), false, false, -1);
    }

    /** What netjuce would send of a scene at a rate. */
    public StreamFormat format(Scene scene, int rate) {
        int placed = (int) scene.sources().stream().filter(Source::isPlaced).count();
        if (stock) {
            return new StreamFormat(StreamFormat.STOCK.frames(), rate, StreamFormat.STOCK.channels());
        }
        return new StreamFormat(frames, rate, channels > 0 ? channels : Math.max(1, placed));
    }

    /** Refuses what can be seen to be wrong before any device is open. */
    public void check(Scene scene, int rate) throws BadInputException {
        if (protocol == Protocol.NETJUCE) {
            format(scene, rate).check();
            source();
        }
        if (protocol != Protocol.OFF) {
            targets();
        }
    }

    public List<InetSocketAddress> targets() throws BadInputException {
        List<InetSocketAddress> all = new ArrayList<>();
        for (String one : address.split(",", -1)) {
            all.add(protocol.address(one));
        }
        return all;
    }

    public InetSocketAddress source() throws BadInputException {
        return Addresses.of(local.isBlank() ? "0.0.0.0" : local, SOURCE_PORT);
    }

    /** Sources that have ports; they come in steps, so that one more seldom means opening the device again. */
    public int sources(Scene scene) {
        return Math.ceilDiv(Math.max(1, scene.sources().size()), 12) * 12;
    }
}
