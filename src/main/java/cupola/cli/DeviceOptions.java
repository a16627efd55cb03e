package cupola.cli;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the device. */
final class DeviceOptions extends ClockOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "jack, portaudio, javasound or silent; by default, the first that works.")
    @Nullable Backend backend;

    @Option(names = "--device", paramLabel = "NAME", description = "As \"devices\" lists it; for JACK, the server.")
    @Nullable String name;

    @Option(names = "--no-connect", description = "Leave the JACK ports unconnected.")
    boolean unconnected;

    @Override
    DeviceRequest applyTo(DeviceRequest base) {
        DeviceRequest timed = super.applyTo(base);
        boolean chosen = backend != null || name != null;
        return new DeviceRequest(
                chosen ? backend : base.backend(),
                chosen ? Objects.requireNonNullElse(name, "") : base.name(),
                timed.sampleRate(),
                timed.bufferSize(),
                base.connect() && !unconnected);
    }
}
