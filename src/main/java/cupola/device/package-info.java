/**
 * The audio back ends, behind one {@link cupola.device.Output} interface: JACK and PortAudio through the
 * foreign-function API, Java Sound, and a silent clock. {@link cupola.device.Devices} lists and opens them.
 *
 * <p>Control threads open, poll and close devices. Each open device calls an {@link cupola.device.AudioCallback} on its
 * audio thread, where nothing may allocate. This package uses only {@code report}.
 */
@NullMarked
package cupola.device;

import org.jspecify.annotations.NullMarked;
