package cupola.engine;

import org.jspecify.annotations.Nullable;

/**
 * The part of an {@link EngineState} that runs a concert: the piece's level, its fade, and the piece after it.
 *
 * @param level a linear gain beside the master
 * @param stopSeconds the time over which to fade to silence and stay there, or 0 for no such fade
 * @param cuedFrame for a plan that was loaded ahead, the frame at which its stream waits; otherwise -1. The engine goes
 *     over to such a plan at once, while the piece before it dies away.
 * @param next the state of the piece that is loaded ahead, or null
 * @param pauseFrames the silence after which {@code next} follows by itself, or -1 if it waits
 */
public record ShowState(
        double level,
        double stopSeconds,
        long cuedFrame,
        @Nullable EngineState next,
        long pauseFrames) {
    public static final ShowState NONE = new ShowState(1, 0, -1, null, -1);
}
