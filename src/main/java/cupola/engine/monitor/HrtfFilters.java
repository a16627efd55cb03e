package cupola.engine.monitor;

import cupola.dsp.Fft;
import cupola.dsp.Simd;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.report.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Makes time-aligned filters for the {@link cupola.dsp.Convolver} from a head's cues, at the engine's rate.
 *
 * <p>A source plays from several speakers at once. If their sounds reached an ear at different times, as they do in
 * measured responses, they would cancel like a comb filter. So the time difference between the ears is kept only in the
 * low frequencies, which is where the ear uses it. Above those, all directions have the same phase and can only add.
 * The exception is the far ear for the treble of a speaker well to the side: it lies in the head's shadow, where all
 * directions share one later time, so that onsets still reach it late.
 *
 * <p>It allocates, so it is for control threads, one at a time.
 */
final class HrtfFilters {
    /** The delay that all filters share, in seconds. It leaves room for what comes before a filter's peak. */
    private static final double LEAD_SECONDS = 1 / 750.0;

    /** A filter lasts this many times as long as the lead. */
    private static final int LEADS = 3;

    /** The time difference is whole up to this frequency. */
    private static final double TIMED_HERTZ = 500;

    /** From this frequency on, all directions are aligned. */
    private static final double ALIGNED_HERTZ = 1800;

    /** The far ear gets its later time between these angles from the median plane, in degrees. */
    private static final double SHADOW_BEGINS = 35;

    private static final double SHADOW_IS_DEEP = 45;

    /** The far ear's delay in the shadow is the head's time difference for a distant sound at this azimuth. */
    private static final double SHADOW_AZIMUTH = 55;

    /** The length of every filter, in blocks. */
    final int partitions;

    private final EqualisedHead head;
    private final int rate;
    private final int leadFrames;
    private final double shadowSeconds;
    private final Fft fft = new Fft();
    private final DoubleFFT_1D synthesis;
    private final double[] spectrum;

    /** Each bin's place among the bands of {@link EarCues}. */
    private final double[] bands;

    /** Fades each filter in and out. */
    private final double[] window;

    /** Creates the filters' source for a measured HRTF, or for the built-in one if {@code measured} is null. */
    HrtfFilters(@Nullable Hrtf measured, int rate) {
        this.rate = rate;
        head = EqualisedHead.of(measured);
        shadowSeconds = Math.abs(head.cuesAt(Vec3.polar(SHADOW_AZIMUTH, 0, Limits.METRES)).lag);
        leadFrames = (int) Math.round(LEAD_SECONDS * rate);
        partitions = Math.ceilDiv(LEADS * leadFrames, Simd.BLOCK);
        window = new double[LEADS * leadFrames];
        Arrays.setAll(window, i -> rise(Math.min(i + 1, window.length - i), 0, leadFrames / 2.0));
        spectrum = new double[4 * Integer.highestOneBit(window.length)];
        synthesis = new DoubleFFT_1D(spectrum.length);
        bands = new double[spectrum.length / 2 + 1];
        Arrays.setAll(bands, bin -> EarCues.bandOf(hertzOf(bin)));
    }

    /** Returns the left and the right ear's filters for a place in metres, as seen from the head. */
    float[][] filtersAt(Vec3 place) {
        return Arrays.stream(responsesAt(place)).map(fft::partitions).toArray(float[][]::new);
    }

    /** Returns a filter that has the others' delay and a gain, but no direction. */
    float[] plainFilter(float gain) {
        float[] taps = new float[window.length];
        taps[leadFrames] = gain;
        return fft.partitions(taps);
    }

    /** Returns the left and the right ear's impulse responses for a place as seen from the head. */
    float[][] responsesAt(Vec3 place) {
        Vec3 direction = place.unit();
        EarCues cues = head.cuesAt(place);
        double sideways = Math.toDegrees(Math.asin(Math.min(1, Math.abs(direction.x()))));
        double late = shadowSeconds * rise(sideways, SHADOW_BEGINS, SHADOW_IS_DEEP);
        return new float[][] {
            response(cues, 0, -cues.lag / 2, direction.x() > 0 ? late : 0),
            response(cues, 1, cues.lag / 2, direction.x() < 0 ? late : 0)
        };
    }

    /** Returns an ear's impulse response, with one delay in seconds for low frequencies and another for high ones. */
    private float[] response(EarCues cues, int ear, double lowDelay, double highDelay) {
        for (int bin = 0; bin < bands.length; bin++) {
            double hertz = hertzOf(bin);
            double delay = (double) leadFrames / rate + lowDelay * (1 - rise(hertz, TIMED_HERTZ, ALIGNED_HERTZ));
            // Leaving out the first whole cycle of the high delay keeps the frequencies below that aligned.
            double phase = -2 * Math.PI * (hertz * delay + Math.max(0, hertz * highDelay - 1));
            double gain = cues.gain(ear, bands[bin]);
            // The transform keeps the real Nyquist term in place of the first imaginary part.
            if (bin == bands.length - 1) {
                spectrum[1] = gain * Math.cos(phase);
            } else {
                spectrum[2 * bin] = gain * Math.cos(phase);
                spectrum[2 * bin + 1] = gain * Math.sin(phase);
            }
        }
        synthesis.realInverse(spectrum, true);
        float[] taps = new float[window.length];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (spectrum[i] * window[i]);
        }
        return taps;
    }

    private double hertzOf(int bin) {
        return (double) bin * rate / spectrum.length;
    }

    /** Returns 0 for a value up to {@code from}, 1 from {@code to} on, and a smooth step between them. */
    private static double rise(double value, double from, double to) {
        double share = Math.clamp((value - from) / (to - from), 0, 1);
        return share * share * (3 - 2 * share);
    }
}
