package cupola.engine;

import cupola.engine.relay.Relay;
import cupola.engine.source.LiveInputs;
import org.jspecify.annotations.Nullable;

/**
 * A plan's connections other than its device's outputs. They belong to the open device, so each new plan for that
 * device is given the same ones.
 *
 * @param inputs the device's live inputs, or null if it has none
 * @param relay the feed to render nodes, or null if there are no nodes
 */
public record ExternalLinks(
        @Nullable LiveInputs inputs, @Nullable Relay relay) {
    public static final ExternalLinks NONE = new ExternalLinks(null, null);
}
