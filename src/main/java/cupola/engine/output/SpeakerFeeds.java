package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.mix.EngineReadout;
import java.util.Arrays;

/**
 * One block of the signals for the speakers, as {@link OutputRouter} numbers them. Once {@link BusChain} has finished
 * the buses, call {@link #sumAndMeasure}, then {@link #limit}, and then {@link #copy} for each output. Only the audio
 * thread uses it.
 */
public final class SpeakerFeeds {
    /** A row for each feed. The buses come first, and are rendered in place. */
    public final float[] rows;

    /**
     * A row for each bus as a monitor mix takes it; empty if there is no such mix. {@link OutputStage} starts each with
     * its correction, and {@link BusChain} adds the bus.
     */
    final float[] monitorRows;

    /** Each feed's peak before the limiter. */
    final float[] peaks;

    /** The highest peak that the mains' gain must bring under the ceiling. */
    float mainsPeak;

    /** The highest peak that the subwoofers' gain must bring under the ceiling. */
    float subsPeak;

    private final OutputRouter router;

    /** Creates feeds from which no monitor mix is made. */
    public SpeakerFeeds(OutputRouter router) {
        this(router, false, 0);
    }

    /** Creates feeds with at least {@code mixedRows} rows. The sums take the place of any that follow the buses. */
    SpeakerFeeds(OutputRouter router, boolean monitored, int mixedRows) {
        this.router = router;
        monitorRows = new float[monitored ? router.buses * Simd.BLOCK : 0];
        rows = new float[Math.max(router.feeds, mixedRows) * Simd.BLOCK];
        peaks = new float[router.feeds];
    }

    /** Adds the signal at the index {@code at} to a bus that {@link BusChain} has finished. Bus -1 is ignored. */
    public void addToFinished(int bus, float[] signal, int at, Block block) {
        if (bus >= 0) {
            RowKernel.add(signal, at, 1, 1, block.ramp, rows, bus * Simd.BLOCK);
            peaks[bus] = Limiter.finitePeak(rows, bus * Simd.BLOCK);
        }
    }

    /** Makes the sums of the outputs that share buses, and finds the peaks of the limiter's groups. */
    public void sumAndMeasure(Block block) {
        router.sum(block, rows);
        for (int feed = router.buses; feed < peaks.length; feed++) {
            peaks[feed] = Limiter.finitePeak(rows, feed * Simd.BLOCK);
        }
        float mains = 0;
        float subs = 0;
        for (int feed = 0; feed < peaks.length; feed++) {
            float peak = router.isHeard(feed) ? peaks[feed] : 0;
            if (router.isSubwoofer(feed)) {
                subs = EngineReadout.higherPeak(subs, peak);
            } else {
                mains = EngineReadout.higherPeak(mains, peak);
            }
        }
        mainsPeak = mains;
        subsPeak = subs;
    }

    /**
     * Applies the limiter's gains, and returns false if there was nothing to do. A node's feeds can differ for a moment
     * from those that the gains were made for, so whatever still passes the linear ceiling is clipped.
     */
    public boolean limit(Block block, LimiterGains gains, float ceiling) {
        if (gains.mains.lowest() == 1 && gains.subs.lowest() == 1 && Math.max(mainsPeak, subsPeak) <= ceiling) {
            return false;
        }
        for (int feed = 0; feed < peaks.length; feed++) {
            LimiterGains.Span gain = router.isSubwoofer(feed) ? gains.subs : gains.mains;
            if (peaks[feed] > 0) {
                RowKernel.scaleWithin(rows, feed * Simd.BLOCK, gain.from, gain.to, block.ramp, ceiling);
            }
        }
        return true;
    }

    /** Returns true if any bus is routed to an output. */
    boolean reaches(int output) {
        return router.feedOf(output) >= 0;
    }

    /** Returns the one of some gains that applies to an output. */
    LimiterGains.Span gainOf(int output, LimiterGains gains) {
        int feed = router.feedOf(output);
        return feed >= 0 && router.isSubwoofer(feed) ? gains.subs : gains.mains;
    }

    /**
     * Copies one output's frames from the index {@code from} of the block to the index {@code at} of {@code out}. An
     * output with no route gets silence.
     */
    public void copy(int output, int from, float[] out, int at, int frames) {
        int feed = router.feedOf(output);
        if (feed >= 0) {
            System.arraycopy(rows, feed * Simd.BLOCK + from, out, at, frames);
        } else {
            Arrays.fill(out, at, at + frames, 0);
        }
    }
}
