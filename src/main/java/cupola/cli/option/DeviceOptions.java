package cupola.cli.option;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.report.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that choose the audio device and its live inputs, as well as its sample rate and buffer size. Giving either
 * {@code --backend} or {@code --device} replaces both the backend and the device name of the base request.
 */
public final class DeviceOptions extends ClockOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "jack, portaudio, javasound or silent; by default, the first that works.")
    public @Nullable Backend backend;

    @Option(names = "--device", paramLabel = "NAME", description = "As \"devices\" lists it; for JACK, the server.")
    public @Nullable String name;

    @Option(names = "--no-connect", description = "Leave the JACK ports unconnected.")
    boolean unconnected;

    @Option(names = "--inputs", paramLabel = "N", description = "Add a live source for each of the first N inputs.")
    int inputs;

    /** Returns the number of live inputs to add as sources, after checking its range. */
    public int inputs() {
        return (int) UsageException.within("--inputs", inputs, 0, Limits.SOURCES);
    }

    @Override
    public DeviceRequest applyTo(DeviceRequest base) {
        DeviceRequest timed = super.applyTo(base);
        boolean chosen = backend != null || name != null;
        return new DeviceRequest(
                chosen ? backend : base.backend(),
                chosen ? Objects.requireNonNullElse(name, "") : base.name(),
                timed.sampleRate(),
                timed.bufferSize(),
                base.connect() && !unconnected,
                timed.dither());
    }
}
