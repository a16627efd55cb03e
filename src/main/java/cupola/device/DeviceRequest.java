package cupola.device;

import org.jspecify.annotations.Nullable;

/**
 * The device and the settings that the user asks for. It is immutable. What was really opened may differ, and is in
 * {@link Output#info}.
 *
 * @param backend the sound system, or null for the first that works
 * @param name the device's name, or empty for the default; for JACK, the server's name
 * @param sampleRate the rate in hertz, or 0 for the scene's
 * @param bufferSize the frames in each callback; JACK uses its server's size instead
 * @param connect whether JACK ports are connected to the sound card's ports
 */
public record DeviceRequest(@Nullable Backend backend, String name, int sampleRate, int bufferSize, boolean connect) {
    public static final DeviceRequest AUTOMATIC = new DeviceRequest(null, "", 0, 512, true);

    public DeviceRequest on(@Nullable Backend otherBackend, String otherName) {
        return new DeviceRequest(otherBackend, otherName, sampleRate, bufferSize, connect);
    }

    /** Returns true if the user has named neither a back end nor a device. */
    public boolean isAutomatic() {
        return backend == null && name.isEmpty();
    }
}
