package cupola.device;

import cupola.report.BadInputException;
import java.util.List;

/** A JACK client, which can also see and change its server's graph. Control threads. */
public interface JackClient extends Output {
    /** One array for each port {@code send_1} and up, taken after each call of the renderer. */
    float[][] sends();

    /** The client's name, as it stands before the colon in its ports' names. */
    String name();

    /** Every audio port of the server. */
    List<String> ports();

    /** Tells whether that made a new connection. */
    boolean connect(String from, String to);

    /** Loads one of the server's internal clients, and tells whether it could. */
    boolean load(String client, String arguments);

    /** Opens a client with unconnected ports. An empty server is the default one. */
    static JackClient open(String server, String name, Ports ports) throws BadInputException {
        return JackDriver.open(new DeviceRequest(Backend.JACK, server, 0, 0, false), name, ports);
    }
}
