package cupola.engine.output;

import cupola.engine.monitor.MonitorTap;
import cupola.layout.Head;
import cupola.layout.Routing;
import cupola.mix.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * What a plan's device channels carry.
 *
 * @param channels what the device has; with {@link Monitor#SPEAKERS} it must cover every route and the phones
 * @param phones the first of two outputs, from 0, that carry a binaural mix beside the speakers; or -1
 * @param head null for the built-in one
 * @param tap takes the monitor mix, or is null
 */
public record Outputs(
        Routing routing,
        Monitor monitor,
        int channels,
        int phones,
        @Nullable Head head,
        @Nullable MonitorTap tap) {
    public Outputs(Routing routing, Monitor monitor, int channels) {
        this(routing, monitor, channels, -1, null, null);
    }
}
