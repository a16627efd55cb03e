package cupola.device;

import cupola.report.BadInputException;
import java.util.List;

/** Lists and opens the devices of one {@link Backend}. A driver keeps no state, and only control threads call it. */
interface Driver {
    /** Returns the back end's output devices, or throws with the reason if the back end cannot be used. */
    List<DeviceInfo> devices() throws BadInputException;

    /**
     * Opens a device, without starting it. It gets the ports that are asked for, or fewer if it lacks them, and runs at
     * {@code rate} hertz if it can.
     */
    Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException;
}
