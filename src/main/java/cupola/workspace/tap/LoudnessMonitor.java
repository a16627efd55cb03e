package cupola.workspace.tap;

import cupola.dsp.LoudnessMeter;
import cupola.engine.monitor.MonitorTap;
import org.jspecify.annotations.Nullable;

/**
 * Measures the loudness and true peak of the monitor mix since the last reset. The control thread feeds it from a
 * {@link MonitorTap}, so the audio thread does none of the measuring. Any thread may read or reset it.
 */
public final class LoudnessMonitor {
    private volatile Reading reading = Reading.SILENCE;
    private volatile boolean enabled;
    private volatile boolean stale;
    private @Nullable LoudnessMeter meter;
    private int rate;

    /** The three loudness values in LUFS, and the true peak in dBTP. Negative infinity stands for silence. */
    public record Reading(double momentary, double shortTerm, double integrated, double truePeak) {
        static final Reading SILENCE = new Reading(
                Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** Turns measuring on. Call it before the workspace starts, since the tap is made when a device opens. */
    public void enable() {
        enabled = true;
    }

    public Reading reading() {
        return reading;
    }

    public synchronized void reset() {
        meter = null;
        reading = Reading.SILENCE;
        stale = false;
    }

    /** Notes that the mix has changed, so that what has been measured no longer describes it. */
    public synchronized void markStale() {
        stale = reading.truePeak() > Double.NEGATIVE_INFINITY;
    }

    /** Returns true if the integrated loudness and the true peak include sound from before a change of the mix. */
    public boolean isStale() {
        return stale;
    }

    public boolean isEnabled() {
        return enabled;
    }

    /** Drains the tap into the meter and updates the reading. A new sample rate restarts the measurement. */
    public synchronized void measure(MonitorTap tap, int sampleRate) {
        if (meter == null || rate != sampleRate) {
            rate = sampleRate;
            meter = new LoudnessMeter(rate);
        }
        if (tap.drain(meter)) {
            reading = new Reading(meter.momentary(), meter.shortTerm(), meter.integrated(), meter.truePeak());
        }
    }
}
