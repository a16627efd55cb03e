package cupola.device.jack;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.device.Output;
import cupola.device.Ports;
import cupola.report.BadInputException;
import java.util.List;

/**
 * An {@link Output} that is a JACK client, and so can also inspect and change its server's graph of connections. The
 * NetJACK2 link to render nodes needs that. Only control threads call its methods.
 */
public interface JackClient extends Output {
    /**
     * Returns one array for each of the ports {@code send_1} and up. The audio callback fills them, and they are copied
     * to the ports after each of its calls.
     */
    float[][] sends();

    /** Returns the client's name, as it stands before the colon in its ports' names. */
    String name();

    /** Returns the full name of every audio port on the server. */
    List<String> ports();

    /** Connects two ports by their full names. Returns false if that failed or they were connected already. */
    boolean connect(String from, String to);

    /** Loads one of the server's internal clients, such as {@code netmanager}. Returns true if it was loaded. */
    boolean load(String client, String arguments);

    /** Opens a client whose ports are not connected to anything. An empty server name means the default server. */
    static JackClient open(String server, String name, Ports ports) throws BadInputException {
        return JackDriver.open(new DeviceRequest(Backend.JACK, server, 0, 0, false), "", name, ports);
    }
}
