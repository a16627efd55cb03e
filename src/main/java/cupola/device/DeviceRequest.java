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
 * @param dither whether a device or a render of 16 bits is dithered
 */
public record DeviceRequest(
        @Nullable Backend backend, String name, int sampleRate, int bufferSize, boolean connect, boolean dither) {
    public static final DeviceRequest AUTOMATIC = new DeviceRequest(null, "", 0, 512, true);

    /** Creates a request with dither switched on. */
    public DeviceRequest(@Nullable Backend backend, String name, int sampleRate, int bufferSize, boolean connect) {
        this(backend, name, sampleRate, bufferSize, connect, true);
    }

    public DeviceRequest withDither(boolean on) {
        return new DeviceRequest(backend, name, sampleRate, bufferSize, connect, on);
    }

    public DeviceRequest on(@Nullable Backend otherBackend, String otherName) {
        return new DeviceRequest(otherBackend, otherName, sampleRate, bufferSize, connect, dither);
    }

    /** Returns true if this request, being automatic, got only the silent clock because no sound device was found. */
    public boolean fellBackTo(DeviceInfo opened) {
        return isAutomatic() && opened.backend() == Backend.SILENT;
    }

    /** Returns true if the user has named neither a back end nor a device. */
    public boolean isAutomatic() {
        return backend == null && name.isEmpty();
    }
}
