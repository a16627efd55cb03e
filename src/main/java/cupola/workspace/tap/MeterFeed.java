package cupola.workspace.tap;

import cupola.engine.Engine;
import cupola.mix.EngineReadout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shares the engine's readouts (levels, positions and the playhead) among several readers. Taking a readout from the
 * engine consumes its peaks, so each one is merged into every reader's {@link Tap}, and no reader misses a peak. It
 * locks, so any thread but the audio thread may use it.
 */
public final class MeterFeed {
    private final List<Tap> taps = new ArrayList<>();
    private @Nullable Engine engine;

    /** One reader's view of the engine. It reuses its readout, so only one thread at a time may use it. */
    public final class Tap {
        private final EngineReadout pending = new EngineReadout();
        private final EngineReadout view = new EngineReadout();

        private Tap() {}

        /** Returns the engine's latest state, with the levels since the last call. It is valid until the next call. */
        public EngineReadout read() {
            synchronized (MeterFeed.this) {
                EngineReadout fresh = engine == null ? null : engine.takeReadout();
                if (fresh != null) {
                    taps.forEach(tap -> tap.pending.merge(fresh));
                }
                view.clearLevels();
                view.merge(pending);
                pending.clearLevels();
                return view;
            }
        }
    }

    /** Adds a reader. Readers are never removed, so keep the tap rather than asking for another. */
    public synchronized Tap tap() {
        Tap tap = new Tap();
        taps.add(tap);
        return tap;
    }

    /** Makes every tap read from another engine, as is needed whenever a device is opened. */
    public synchronized void setEngine(Engine other) {
        engine = other;
    }
}
