package cupola.engine.output;

import cupola.engine.monitor.MonitorTap;
import cupola.layout.Hrtf;
import cupola.layout.Routing;
import cupola.mix.MonitorMode;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says what a plan sends to each of its device's channels. It is fixed for the life of the plan.
 *
 * @param monitor whether the device plays the speakers' feeds, or a stereo or binaural downmix of them
 * @param channels the device's number of outputs; with {@link MonitorMode#SPEAKERS} it must cover the headphones
 * @param phones the first of two outputs, counted from 0, that carry a binaural mix beside the speakers; or -1
 * @param hrtf the HRTF for a binaural mix, or null for the built-in one
 * @param tap receives the monitor mix for loudness metering, or is null
 * @param leftOut the buses that are dead or out of the device's reach, which the panners go round
 */
public record OutputConfig(
        Routing routing,
        MonitorMode monitor,
        int channels,
        int phones,
        @Nullable Hrtf hrtf,
        @Nullable MonitorTap tap,
        Set<Integer> leftOut) {
    /** Creates a configuration that leaves no speaker out. */
    public OutputConfig(
            Routing routing,
            MonitorMode monitor,
            int channels,
            int phones,
            @Nullable Hrtf hrtf,
            @Nullable MonitorTap tap) {
        this(routing, monitor, channels, phones, hrtf, tap, Set.of());
    }

    /** Creates a configuration with the built-in HRTF, and with no separate headphone outputs and no tap. */
    public OutputConfig(Routing routing, MonitorMode monitor, int channels) {
        this(routing, monitor, channels, -1, null, null);
    }
}
