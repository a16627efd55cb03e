package cupola.cli.option;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.report.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that choose the audio device and its live inputs, as well as its sample rate and buffer size. Giving either
 * {@code --backend} or {@code --device} replaces the backend and both device names of the base request.
 */
public final class DeviceOptions extends ClockOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "jack, pipewire, asio, wasapi, coreaudio, portaudio, javasound or silent.")
    public @Nullable Backend backend;

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description =
                    "A card's name or id, as \"devices\" lists it, or a JACK server; by default, one that is large"
                            + " enough.")
    public @Nullable String name;

    @Option(
            names = "--input-device",
            paramLabel = "NAME",
            description = "Where live inputs come from; by default, the card.")
    @Nullable
    String input;

    @Option(names = "--no-connect", description = "Leave the JACK or PipeWire ports unconnected.")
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
                Objects.requireNonNullElse(input, chosen ? "" : base.input()),
                timed.sampleRate(),
                timed.bufferSize(),
                base.connect() && !unconnected,
                timed.dither());
    }
}
