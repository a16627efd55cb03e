package cupola.device;

import cupola.report.BadInputException;
import java.util.List;

/** One back end's devices. */
interface Driver {
    /** Fails, saying why, if the back end cannot be used. */
    List<DeviceInfo> devices() throws BadInputException;

    /** Opens the ports, or as many as the device has, at {@code rate} if it can. */
    Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException;
}
