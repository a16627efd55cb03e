package cupola.workspace.tap;

import cupola.engine.Engine;
import cupola.mix.EngineReadout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shares the engine's snapshots among readers, so that none of them misses a peak. Any thread. */
public final class MeterFeed {
    private final List<Tap> taps = new ArrayList<>();
    private @Nullable Engine engine;

    /** One reader's view; one thread. */
    public final class Tap {
        private final EngineReadout pending = new EngineReadout();
        private final EngineReadout view = new EngineReadout();

        private Tap() {}

        /** The latest state, with the levels since the last call. It is valid until the next call. */
        public EngineReadout read() {
            synchronized (MeterFeed.this) {
                EngineReadout fresh = engine == null ? null : engine.takeReadout();
                if (fresh != null) {
                    taps.forEach(tap -> tap.pending.absorb(fresh));
                }
                view.clearLevels();
                view.absorb(pending);
                pending.clearLevels();
                return view;
            }
        }
    }

    public synchronized Tap tap() {
        Tap tap = new Tap();
        taps.add(tap);
        return tap;
    }

    public synchronized void follow(Engine other) {
        engine = other;
    }
}
