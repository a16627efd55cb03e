package cupola.engine.output;

import cupola.engine.monitor.MonitorTap;
import cupola.layout.Hrtf;
import cupola.layout.Routing;
import cupola.mix.MonitorMode;
import org.jspecify.annotations.Nullable;

/**
 * What a plan's device channels carry.
 *
 * @param channels what the device has; with {@link MonitorMode#SPEAKERS} it must cover every route and the phones
 * @param phones the first of two outputs, from 0, that carry a binaural mix beside the speakers; or -1
 * @param hrtf null for the built-in one
 * @param tap takes the monitor mix, or is null
 */
public record OutputConfig(
        Routing routing,
        MonitorMode monitor,
        int channels,
        int phones,
        @Nullable Hrtf hrtf,
        @Nullable MonitorTap tap) {
    public OutputConfig(Routing routing, MonitorMode monitor, int channels) {
        this(routing, monitor, channels, -1, null, null);
    }
}
