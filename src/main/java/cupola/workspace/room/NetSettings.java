package cupola.workspace.room;

import cupola.net.Addresses;
import cupola.net.StreamFormat;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;

/**
 * The settings for feeding render nodes over the network, by NetJACK2 or netjuce. It is immutable. A stock node is a
 * netjuce node that runs that project's own firmware, which accepts one fixed stream format.
 *
 * @param address for NetJACK2, where its manager listens; for netjuce, the targets, separated by commas
 * @param local for netjuce, the {@code HOST:PORT} to send from; the host may be 0.0.0.0
 * @param channels for netjuce, how many channels to send, or 0 for one for each source that has a position
 * @param frames for netjuce, the frames in each packet
 * @param stock whether to send the format that stock nodes are built for
 * @param syncTest whether the first channel carries the sawtooth that measures round trips, instead of a source
 * @param latency for NetJACK2, the frames by which the local outputs are delayed, or -1 for one period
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

    /** A network protocol for render nodes, with its default multicast address and port. */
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

        /** Parses an address; blank text gives the protocol's default. It may block to look up a host name. */
        public InetSocketAddress address(String text) throws BadInputException {
            return Addresses.of(text.isBlank() ? host : text, port);
        }
    }

    public static NetSettings of(Protocol protocol, String address) {
        return new NetSettings(protocol, address, "", 0, StreamFormat.STOCK.frames(), false, false, -1);
    }

    /** Returns the format of the netjuce stream for a number of sources with a position, at a sample rate. */
    public StreamFormat format(int placed, int rate) {
        if (stock) {
            return new StreamFormat(StreamFormat.STOCK.frames(), rate, StreamFormat.STOCK.channels());
        }
        return new StreamFormat(frames, rate, channels > 0 ? channels : Math.max(1, placed));
    }

    /** Throws if the stream format or an address is invalid, so that the user learns of it before a device opens. */
    public void check(Scene scene, int rate) throws BadInputException {
        if (protocol == Protocol.NETJUCE) {
            format(scene.placedIndices().length, rate).check();
            localAddress();
        }
        if (protocol != Protocol.OFF) {
            targets();
        }
    }

    /** Returns each of the comma-separated addresses. It may block to look up host names. */
    public List<InetSocketAddress> targets() throws BadInputException {
        List<InetSocketAddress> all = new ArrayList<>();
        for (String one : address.split(",", -1)) {
            all.add(protocol.address(one));
        }
        return all;
    }

    /** Returns the local address that netjuce packets are sent from. */
    public InetSocketAddress localAddress() throws BadInputException {
        return Addresses.of(local.isBlank() ? "0.0.0.0" : local, SOURCE_PORT);
    }

    /**
     * Returns how many sources to reserve ports for. Their count is rounded up to a multiple of twelve, so that
     * adding a source seldom means reopening the device.
     */
    public int reservedSources(int sources) {
        return Math.ceilDiv(Math.max(1, sources), 12) * 12;
    }
}
