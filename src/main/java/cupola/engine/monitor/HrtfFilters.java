package cupola.engine.monitor;

import cupola.dsp.Fft;
import cupola.dsp.Resampler;
import cupola.dsp.Simd;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns an HRTF's impulse responses into filters for the {@link cupola.dsp.Convolver}: resampled to the engine's rate,
 * scaled so that a source in front has unit power over both ears, and transformed to spectra. It allocates and locks,
 * so only control threads use it.
 */
final class HrtfFilters {
    /** The built-in HRTF for each sample rate that has been asked for. */
    private static final Map<Integer, Hrtf> BUILT_IN = new ConcurrentHashMap<>();

    private static final int BANDS = 48;

    /** The length of every filter, in blocks. */
    final int partitions;

    private final Hrtf hrtf;
    private final @Nullable Resampler resampler;
    private final int rate;

    /** The frames that are kept before the first tap, for the resampler's pre-ringing. */
    private final int leadFrames;

    private final float gain;
    private final Fft fft = new Fft();

    /** The left and right filters of each response that has been used so far. */
    private final IdentityHashMap<Hrtf.Response, float[][]> spectra = new IdentityHashMap<>();

    /** Creates the filters' source for a measured HRTF, or for the built-in one if {@code measured} is null. */
    HrtfFilters(@Nullable Hrtf measured, int rate) {
        this.rate = rate;
        hrtf = measured != null ? measured : BUILT_IN.computeIfAbsent(rate, SphericalHead::at);
        resampler = hrtf.rate() == rate ? null : new Resampler(hrtf.rate(), rate);
        leadFrames = resampler == null ? 0 : 8;
        Hrtf.Response front = nearest(Vec3.FRONT);
        partitions = Math.ceilDiv(resampled(front.left()).length, Simd.BLOCK);
        gain = (float) (1
                / Math.sqrt(Math.max(1e-20, power(resampled(front.left())) + power(resampled(front.right())))));
    }

    /**
     * Returns the filters of the response nearest to each unit vector, indexed by ear (left first) and then by
     * direction. The filters are shared, and must not be changed.
     */
    synchronized float[][][] filtersFor(List<Vec3> directions) {
        float[][][] filters = new float[2][directions.size()][];
        for (int i = 0; i < directions.size(); i++) {
            float[][] ears = spectra.computeIfAbsent(
                    nearest(directions.get(i)), one -> new float[][] {spectrum(one.left()), spectrum(one.right())});
            filters[0][i] = ears[0];
            filters[1][i] = ears[1];
        }
        return filters;
    }

    /** Returns the response at the smallest angle from a direction. Responses are not interpolated. */
    private Hrtf.Response nearest(Vec3 direction) {
        Hrtf.Response best = hrtf.responses().getFirst();
        for (Hrtf.Response one : hrtf.responses()) {
            best = one.direction().dot(direction) > best.direction().dot(direction) ? one : best;
        }
        return best;
    }

    /** Returns an impulse response as a filter: resampled, partitioned, transformed and scaled. */
    private float[] spectrum(float[] taps) {
        float[] parts = fft.partitions(resampled(taps));
        for (int i = 0; i < parts.length; i++) {
            parts[i] *= gain;
        }
        return parts;
    }

    /** Returns an impulse response at the engine's rate, which is the same array if the rates agree. */
    private float[] resampled(float[] taps) {
        if (resampler == null) {
            return taps;
        }
        float[] out = new float[(int) Math.ceilDiv((long) (taps.length + leadFrames) * rate, hrtf.rate())];
        float[] in = new float[resampler.inputFrames(out.length)];
        System.arraycopy(taps, 0, in, leadFrames - (int) resampler.firstInput(0), taps.length);
        resampler.process(in, 0, out);
        return out;
    }

    /** Returns an impulse response's mean power gain from 200 Hz to 3.2 kHz, with equal weight for each octave. */
    private double power(float[] taps) {
        return IntStream.range(0, BANDS)
                .mapToDouble(band -> {
                    double step = 2 * Math.PI * 200 * Math.pow(16, (double) band / BANDS) / rate;
                    double real = IntStream.range(0, taps.length)
                            .mapToDouble(i -> taps[i] * Math.cos(step * i))
                            .sum();
                    double imaginary = IntStream.range(0, taps.length)
                            .mapToDouble(i -> taps[i] * Math.sin(step * i))
                            .sum();
                    return real * real + imaginary * imaginary;
                })
                .average()
                .orElseThrow();
    }
}
