/**
 * What every audio back end has in common: a {@link cupola.device.DeviceInfo} describes a card, and an open one is an
 * {@link cupola.device.Output}. The back ends are in the packages below this one, and {@code choice} picks among them.
 *
 * <p>Control threads open, poll and close devices. Each open device calls an {@link cupola.device.AudioCallback} on its
 * audio thread, where nothing may allocate. These packages use only {@code report}.
 */
@NullMarked
package cupola.device;

import org.jspecify.annotations.NullMarked;
