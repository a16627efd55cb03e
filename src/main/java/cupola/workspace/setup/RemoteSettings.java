package cupola.workspace.setup;

/**
 * Where OSC is listened for and sent. A port of 0 is off.
 *
 * @param bind the local address to listen on
 * @param admSend {@code HOST:PORT} of a renderer to drive with ADM-OSC, or empty
 */
public record RemoteSettings(
        String bind, int controlPort, int admPort, int admReplyPort, int spatGrisPort, String admSend) {
    public static final RemoteSettings DEFAULT = new RemoteSettings("127.0.0.1", 9009, 4001, 4002, 18_032, "");
    public static final RemoteSettings OFF = new RemoteSettings("127.0.0.1", 0, 0, 0, 0, "");
    public static final int MAX_PORT = 65_535;
}
