package cupola.engine;

import cupola.engine.relay.Relay;
import cupola.engine.source.LiveInputs;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is joined to beside its device's outputs.
 *
 * @param inputs null if the device has none
 * @param relay null if there are no nodes
 */
public record ExternalLinks(
        @Nullable LiveInputs inputs, @Nullable Relay relay) {
    public static final ExternalLinks NONE = new ExternalLinks(null, null);
}
