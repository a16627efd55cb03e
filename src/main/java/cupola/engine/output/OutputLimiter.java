package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.Ramp;
import cupola.engine.block.Smoothing;

/**
 * An engine's limiter: the ceiling, and a {@link Limiter} each for the main speakers, the subwoofers and the monitor
 * mix. It outlasts changes of plan. Only the audio thread uses it.
 */
public final class OutputLimiter {
    /** The gains for the block before the one that was last given to {@link #lookAhead}. */
    public final LimiterGains gains = new LimiterGains();

    private final Limiter mains;
    private final Limiter subs;
    private final Limiter monitor;
    private final Ramp ceiling;
    private double ceilingDb;

    public OutputLimiter(double ceilingDb, int rate) {
        this.ceilingDb = ceilingDb;
        mains = new Limiter(rate);
        subs = new Limiter(rate);
        monitor = new Limiter(rate);
        ceiling = new Ramp(Smoothing.FADER, rate);
        ceiling.jumpTo(Limiter.ceiling(ceilingDb));
    }

    /** Ramps the ceiling towards a level in dBFS for a block of {@code frames}, and returns its linear value there. */
    public float advanceCeiling(double wantedDb, int frames) {
        if (wantedDb != ceilingDb) {
            ceilingDb = wantedDb;
            ceiling.setTarget(Limiter.ceiling(wantedDb));
        }
        ceiling.advance(frames);
        return Math.min(ceiling.from(), ceiling.to());
    }

    /** Looks at the block that has just been rendered, and sets {@link #gains} for the one before it. */
    public void lookAhead(OutputBlock next) {
        SpeakerFeeds feeds = next.feeds;
        advance(mains, feeds.mainsPeak, next.ceiling, gains.mains);
        advance(subs, feeds.subsPeak, next.ceiling, gains.subs);
        // The monitor mix is lowered at least as far as the mains, so that it tells what the room would play.
        advance(monitor, Math.max(next.monitorPeak, feeds.mainsPeak), next.ceiling, gains.monitor);
    }

    private static void advance(Limiter limiter, float peak, float ceiling, LimiterGains.Span gain) {
        limiter.lookAhead(peak, ceiling);
        gain.from = limiter.from();
        gain.to = limiter.to();
    }
}
