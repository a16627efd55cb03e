package cupola.samples;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The sample scenes' synthesisers. StrictMath and fixed seeds give the same bytes on every machine. */
final class Instruments {
    static final int RATE = 48_000;

    private Instruments() {}

    static double hertz(double midiNote) {
        return 440 * StrictMath.pow(2, (midiNote - 69) / 12);
    }

    /** Adds a note, given as a function of seconds, with its ends rounded off. */
    static void add(
            float[] track, double start, double length, double attack, double release, DoubleUnaryOperator wave) {
        int first = (int) (start * RATE);
        for (int i = 0; i < length * RATE && first + i < track.length; i++) {
            double t = (double) i / RATE;
            track[first + i] += (float) (smooth(t / attack) * smooth((length - t) / release) * wave.applyAsDouble(t));
        }
    }

    /** Two slowly beating voices with soft overtones. */
    static DoubleUnaryOperator pad(double note, double detune) {
        double f = hertz(note);
        return t -> {
            double sum = 0;
            for (int k = 1; k <= 6; k++) {
                double breath = 0.7 + 0.3 * sine(0.11 * k * t + detune * 90);
                sum += breath
                        * (sine(k * f * (1 + detune) * t) + 0.6 * sine(k * f * (1 - 1.3 * detune) * t + 0.3 * k))
                        / StrictMath.pow(k, 1.7);
            }
            return sum;
        };
    }

    /** A kalimba's tine. */
    static DoubleUnaryOperator tine(double note, double level) {
        double f = hertz(note);
        return t -> level
                * (sine(f * t) * decay(t, 0.38)
                        + 0.35 * sine(2 * f * t) * decay(t, 0.14)
                        + 0.22 * sine(5.4 * f * t) * decay(t, 0.035)
                        + 0.1 * sine(8.9 * f * t) * decay(t, 0.015));
    }

    /** A bell, by frequency modulation. */
    static DoubleUnaryOperator bell(double note) {
        double f = hertz(note);
        return t -> decay(t, 0.9)
                * (sine(f * t + 0.22 * decay(t, 0.5) * sine(3.5 * f * t)) + 0.3 * sine(2.005 * f * t) * decay(t, 0.6));
    }

    /** A breathy flute whose vibrato comes in late. */
    static DoubleUnaryOperator flute(double note, Random random) {
        double f = hertz(note);
        double[] air = {0};
        return t -> {
            double phase = f * t + 0.00014 * f * smooth(t / 0.9) * sine(5.1 * t);
            air[0] += 0.25 * (random.nextGaussian() - air[0]);
            return sine(phase)
                    + 0.28 * sine(2 * phase)
                    + 0.11 * sine(3 * phase)
                    + 0.04 * sine(4 * phase)
                    + 0.09 * air[0] * (0.4 + decay(t, 0.1)) * sine(2 * phase + 0.25);
        };
    }

    static DoubleUnaryOperator shaker(double level, Random random) {
        double[] held = {0, 0};
        return t -> {
            held[0] += 0.55 * (random.nextGaussian() - held[0]);
            held[1] += 0.45 * (held[0] - held[1]);
            return level * (held[0] - held[1]) * decay(t, 0.035);
        };
    }

    /** A soft, low drum that settles on a pitch. */
    static DoubleUnaryOperator drum(double note) {
        double f = hertz(note);
        return t -> decay(t, 0.7) * sine(f * (t + 0.02 * (1 - decay(t, 0.05))));
    }

    /** Adds a fading echo. */
    static void echo(float[] track, double seconds, double feedback) {
        int delay = (int) (seconds * RATE);
        double dull = 0;
        for (int i = delay; i < track.length; i++) {
            dull += 0.3 * (track[i - delay] - dull);
            track[i] += (float) (feedback * dull);
        }
    }

    /** Scales a track to a peak, and fades its end. */
    static float[] finish(float[] track, double peak) {
        double largest = IntStream.range(0, track.length)
                .mapToDouble(i -> Math.abs(track[i]))
                .max()
                .orElseThrow();
        for (int i = 0; i < track.length; i++) {
            track[i] *= (float) (peak / largest * smooth((track.length - 1 - i) / (0.8 * RATE)));
        }
        return track;
    }

    static double sine(double turns) {
        return StrictMath.sin(2 * Math.PI * (turns - Math.floor(turns)));
    }

    static double smooth(double x) {
        double within = Math.clamp(x, 0, 1);
        return within * within * (3 - 2 * within);
    }

    private static double decay(double t, double constant) {
        return StrictMath.exp(-t / constant);
    }
}
