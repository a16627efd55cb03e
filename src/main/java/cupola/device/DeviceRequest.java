package cupola.device;

import org.jspecify.annotations.Nullable;

/**
 * The device and the settings that the user asks for. It is immutable. What was really opened may differ, and is in
 * {@link Output#info}.
 *
 * @param backend the sound system, or null for the first that suits
 * @param name the card's id or name, or empty for the card that suits the room; for JACK, the server's name
 * @param input the id or name of the device that live inputs come from, or empty for the one that suits
 * @param sampleRate the rate in hertz, or 0 for the scene's
 * @param bufferSize the frames in each callback; JACK, ASIO and WASAPI use their own size instead
 * @param connect whether JACK's and PipeWire's ports are connected to the sound card's ports
 * @param dither whether a device or a render of 16 bits is dithered
 */
public record DeviceRequest(
        @Nullable Backend backend,
        String name,
        String input,
        int sampleRate,
        int bufferSize,
        boolean connect,
        boolean dither) {
    public static final DeviceRequest AUTOMATIC = new DeviceRequest(null, "", 0, 512, true);

    /** Creates a request with dither switched on, which names no input device. */
    public DeviceRequest(@Nullable Backend backend, String name, int sampleRate, int bufferSize, boolean connect) {
        this(backend, name, "", sampleRate, bufferSize, connect, true);
    }

    public DeviceRequest withDither(boolean on) {
        return new DeviceRequest(backend, name, input, sampleRate, bufferSize, connect, on);
    }

    public DeviceRequest withInput(String device) {
        return new DeviceRequest(backend, name, device, sampleRate, bufferSize, connect, dither);
    }

    public DeviceRequest on(@Nullable Backend otherBackend, String otherName) {
        return new DeviceRequest(otherBackend, otherName, input, sampleRate, bufferSize, connect, dither);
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
