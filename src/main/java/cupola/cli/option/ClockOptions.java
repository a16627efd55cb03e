package cupola.cli.option;

import cupola.device.DeviceRequest;
import cupola.report.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags for the sample rate, the buffer size and dither. An offline render takes these alone, and
 * {@link DeviceOptions} extends them for the commands that open a device.
 */
public class ClockOptions {
    @Option(
            names = {"--sample-rate", "--samplerate"},
            paramLabel = "HZ",
            description = "By default, the scene's.")
    @Nullable
    Integer sampleRate;

    @Option(
            names = {"--buffer-size", "--buffersize"},
            paramLabel = "FRAMES",
            description = "16 to 4096 (512).")
    @Nullable
    Integer bufferSize;

    @Option(names = "--no-dither", description = "Round to 16 bits without dither.")
    boolean undithered;

    /** Returns a copy of the request with the given flags applied. A value out of range is a {@link UsageException}. */
    public DeviceRequest applyTo(DeviceRequest base) {
        return new DeviceRequest(
                base.backend(),
                base.name(),
                base.input(),
                sampleRate == null
                        ? base.sampleRate()
                        : (int) UsageException.within(
                                "--sample-rate", sampleRate, Limits.MIN_SAMPLE_RATE, Limits.MAX_SAMPLE_RATE),
                bufferSize == null
                        ? base.bufferSize()
                        : (int) UsageException.within(
                                "--buffer-size", bufferSize, Limits.MIN_BUFFER, Limits.MAX_BUFFER),
                base.connect(),
                base.dither() && !undithered);
    }
}
