package cupola.engine.monitor;

import cupola.layout.Hrtf;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * What the ears hear of a sound from one direction: each ear's gain in bands of a twelfth of an octave, and the
 * interaural time difference. Unlike impulse responses, these can be averaged without anything cancelling.
 */
final class EarCues {
    /** The number of bands, which reach 18 kHz. */
    static final int BANDS = 76;

    /** The middle of the lowest band. The loudspeakers that heads are measured with seldom play much lower. */
    private static final double LOWEST_HERTZ = 240;

    private static final int BANDS_PER_OCTAVE = 12;

    /** The time difference is measured up to this frequency, where the ear is most sensitive to it. */
    private static final double TIMING_HERTZ = 1000;

    /** No head has a longer time difference than this, in seconds. */
    private static final double LONGEST_LAG = 0.001;

    /** The linear gains, by ear (left first) and then by band. */
    final float[][] gains = new float[2][BANDS];

    /** The seconds by which the right ear hears the sound after the left; negative for a sound from the right. */
    double lag;

    /** Returns where a frequency lies among the bands, as an index with a fraction. */
    static double bandOf(double hertz) {
        return Math.clamp(BANDS_PER_OCTAVE * Math.log(hertz / LOWEST_HERTZ) / Math.log(2), 0, BANDS - 1);
    }

    /** Returns an ear's gain at a place that {@link #bandOf} has returned. */
    double gain(int ear, double band) {
        int below = Math.min((int) band, BANDS - 2);
        return gains[ear][below] + (band - below) * (gains[ear][below + 1] - gains[ear][below]);
    }

    /** Returns the mean of the two ears' powers in a band. */
    double power(int band) {
        return ((double) gains[0][band] * gains[0][band] + (double) gains[1][band] * gains[1][band]) / 2;
    }

    /** Multiplies both ears' gains in a band. */
    void scale(int band, double factor) {
        gains[0][band] *= (float) factor;
        gains[1][band] *= (float) factor;
    }

    /** Adds a share of other cues to these. */
    void add(EarCues other, double share) {
        for (int ear = 0; ear < 2; ear++) {
            for (int band = 0; band < BANDS; band++) {
                gains[ear][band] += (float) (share * other.gains[ear][band]);
            }
        }
        lag += share * other.lag;
    }

    /** Measures the cues in the impulse responses of one HRTF. An instance belongs to one thread. */
    static final class Analyser {
        /** Keeps a silent band's gain above zero, so that it can be divided by. */
        private static final double FLOOR = 1e-20;

        private final int size;
        private final double hertzPerBin;
        private final DoubleFFT_1D fft;
        private final double[][] spectra;

        /** The first and the last bin of each band. Neighbouring bands overlap by half, which smooths the result. */
        private final int[] firstBins = new int[BANDS];

        private final int[] lastBins = new int[BANDS];

        Analyser(Hrtf hrtf) {
            int taps = hrtf.responses().getFirst().left().length;
            size = 2 * Integer.highestOneBit(Math.max(taps, hrtf.rate() / 50) - 1);
            hertzPerBin = (double) hrtf.rate() / size;
            fft = new DoubleFFT_1D(size);
            spectra = new double[2][size];
            // Bands beyond the measurement's own range repeat its top.
            double top = 0.42 * hrtf.rate();
            double step = Math.pow(2, 1.0 / BANDS_PER_OCTAVE);
            for (int band = 0; band < BANDS; band++) {
                double hertz = Math.min(top, LOWEST_HERTZ * Math.pow(step, band));
                firstBins[band] = (int) Math.round(hertz / step / hertzPerBin);
                lastBins[band] = (int) Math.round(hertz * step / hertzPerBin);
            }
        }

        EarCues cuesOf(Hrtf.Response response) {
            EarCues cues = new EarCues();
            for (int ear = 0; ear < 2; ear++) {
                double[] spectrum = transform(ear == 0 ? response.left() : response.right(), spectra[ear]);
                for (int band = 0; band < BANDS; band++) {
                    double power = FLOOR;
                    for (int at = 2 * firstBins[band]; at <= 2 * lastBins[band] + 1; at++) {
                        power += spectrum[at] * spectrum[at];
                    }
                    cues.gains[ear][band] = (float) Math.sqrt(power / (lastBins[band] - firstBins[band] + 1));
                }
            }
            cues.lag = lag();
            return cues;
        }

        private double[] transform(float[] taps, double[] spectrum) {
            Arrays.setAll(spectrum, i -> i < taps.length ? taps[i] : 0);
            fft.realForward(spectrum);
            return spectrum;
        }

        /**
         * Fits a delay to the phase between the ears. It goes up in frequency, and takes each phase to be the one
         * nearest to what the fit so far predicts.
         */
        private double lag() {
            double[] left = spectra[0];
            double[] right = spectra[1];
            double lag = 0;
            double weights = 0;
            for (int bin = firstBins[0]; bin * hertzPerBin <= TIMING_HERTZ; bin++) {
                int at = 2 * bin;
                double phase = Math.atan2(
                        left[at + 1] * right[at] - left[at] * right[at + 1],
                        left[at] * right[at] + left[at + 1] * right[at + 1]);
                double omega = 2 * Math.PI * bin * hertzPerBin;
                weights += omega * omega;
                lag += omega * Math.IEEEremainder(phase - omega * lag, 2 * Math.PI) / weights;
            }
            return Math.clamp(lag, -LONGEST_LAG, LONGEST_LAG);
        }
    }
}
