package cupola.device;

import org.jspecify.annotations.Nullable;

/**
 * The device that the user asks for.
 *
 * @param backend null for the first that works
 * @param name empty for the default; for JACK, the server's name
 * @param sampleRate 0 for the scene's
 * @param connect whether JACK ports are connected to the playback ports
 */
public record DeviceRequest(@Nullable Backend backend, String name, int sampleRate, int bufferSize, boolean connect) {
    public static final DeviceRequest AUTOMATIC = new DeviceRequest(null, "", 0, 512, true);

    public DeviceRequest on(@Nullable Backend otherBackend, String otherName) {
        return new DeviceRequest(otherBackend, otherName, sampleRate, bufferSize, connect);
    }

    public boolean isAutomatic() {
        return backend == null && name.isEmpty();
    }
}
