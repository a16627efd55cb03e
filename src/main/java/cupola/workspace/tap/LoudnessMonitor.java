package cupola.workspace.tap;

import cupola.dsp.LoudnessMeter;
import cupola.engine.monitor.MonitorTap;
import org.jspecify.annotations.Nullable;

/** The monitor mix's loudness in LUFS and its true peak in dBTP, since the last reset. Any thread. */
public final class LoudnessMonitor {
    private volatile Reading reading = Reading.SILENCE;
    private volatile boolean enabled;
    private @Nullable LoudnessMeter meter;
    private int rate;

    /** Minus infinity stands for silence. */
    public record Reading(double momentary, double shortTerm, double integrated, double truePeak) {
        static final Reading SILENCE = new Reading(
                Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** Call it before the workspace starts. */
    public void enable() {
        enabled = true;
    }

    public Reading reading() {
        return reading;
    }

    public synchronized void reset() {
        meter = null;
        reading = Reading.SILENCE;
    }

    public boolean isEnabled() {
        return enabled;
    }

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
