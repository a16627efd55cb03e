package cupola.workspace.setup;

/**
 * The UDP ports on which Cupola listens for OSC, and where it sends ADM-OSC. A port of 0 turns that function off.
 *
 * @param bind the local address to listen on
 * @param controlPort the port for the {@code /cupola} and {@code /realtime} addresses
 * @param admReplyPort the port, on the asking host, to which ADM-OSC queries are answered
 * @param admSend the {@code HOST:PORT} of another renderer to drive with ADM-OSC, or empty for none
 * @param admCube whether ADM-OSC's x, y and z lie in the room's cube, as in an ADM file, rather than in plain space
 */
public record RemoteSettings(
        String bind,
        int controlPort,
        int admPort,
        int admReplyPort,
        int spatGrisPort,
        String admSend,
        boolean admCube) {
    public static final RemoteSettings DEFAULT = new RemoteSettings("127.0.0.1", 9009, 4001, 4002, 18_032, "");
    public static final RemoteSettings OFF = new RemoteSettings("127.0.0.1", 0, 0, 0, 0, "");
    public static final int MAX_PORT = 65_535;

    /** Creates settings in which ADM-OSC's x, y and z lie in plain space. */
    public RemoteSettings(
            String bind, int controlPort, int admPort, int admReplyPort, int spatGrisPort, String admSend) {
        this(bind, controlPort, admPort, admReplyPort, spatGrisPort, admSend, false);
    }
}
