package cupola.device.driver;

import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Ports;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Driver} is asked to open. Output N goes to the card's channel N, and input N comes from the source's.
 *
 * @param source the device that the inputs come from, which may be the card itself, or null for none
 * @param ports the channels that are wanted, which may be more than there are
 * @param rate the sample rate that would spare resampling, in hertz
 */
public record Opening(DeviceInfo card, @Nullable DeviceInfo source, DeviceRequest request, Ports ports, int rate) {
    /** Returns how many outputs to open: those wanted, but no more than the card has. */
    public int outputs() {
        return Math.min(ports.outputs(), card.channels());
    }

    /** Returns how many inputs to open: those wanted, but no more than the source has. */
    public int inputs() {
        return source == null ? 0 : Math.min(ports.inputs(), source.inputs());
    }
}
