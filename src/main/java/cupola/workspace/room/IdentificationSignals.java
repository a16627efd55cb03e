package cupola.workspace.room;

import cupola.dsp.Crossover;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Generates the channel test's signals as mono clips to be looped. Each has an RMS level of 1 while it sounds, and its
 * bursts fade in and out so that they do not click. It allocates, so the audio thread must not call it.
 */
public final class IdentificationSignals {
    private static final double EDGE_SECONDS = 0.01;
    private static final double SUB_HERTZ = 100;
    /** The peak at which pink noise is clipped, so that it stays below the limiter at the test's highest level. */
    private static final float PEAK = 3.5f;

    private IdentificationSignals() {}

    /**
     * Returns one cycle of a signal at a sample rate.
     *
     * @param sub whether it is for a subwoofer, which gets a low tone or low-passed noise
     * @param number the output's number, counted from 1, which only the beeps use
     */
    public static float[] make(ChannelIdentification.Signal signal, boolean sub, int number, int rate) {
        double[] pattern = pattern(signal, number);
        int length = (int) (seconds(signal, number) * rate);
        float[] clip = signal == ChannelIdentification.Signal.PINK ? pink(length, sub, rate) : new float[length];
        for (int i = 0; signal != ChannelIdentification.Signal.PINK && i < length; i++) {
            clip[i] = (float) (Math.sqrt(2) * Math.sin(2 * Math.PI * (sub ? 60 : 1000) * i / rate));
        }
        double edge = sub ? 3 * EDGE_SECONDS : EDGE_SECONDS;
        double start = 0;
        for (int part = 0, i = 0; part < pattern.length; start += pattern[part++]) {
            for (; i < length && i < (start + pattern[part]) * rate; i++) {
                double within = Math.min((double) i / rate - start, start + pattern[part] - (double) i / rate);
                clip[i] *= part % 2 == 1 ? 0 : (float) (0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, within / edge)));
            }
        }
        return clip;
    }

    /** Returns the length of one cycle of a signal, with its closing silence. */
    public static double seconds(ChannelIdentification.Signal signal, int number) {
        return Arrays.stream(pattern(signal, number)).sum();
    }

    /** Returns the lengths in seconds of a cycle's parts, which are sound and silence in turn. */
    private static double[] pattern(ChannelIdentification.Signal signal, int number) {
        if (signal != ChannelIdentification.Signal.BEEPS) {
            return signal == ChannelIdentification.Signal.PINK ? new double[] {0.35, 0.15} : new double[] {0.9, 0.1};
        }
        DoubleStream.Builder parts = DoubleStream.builder();
        IntStream.range(0, number / 100).forEach(_ -> parts.add(1).add(0.3));
        IntStream.range(0, number / 10 % 10).forEach(_ -> parts.add(0.4).add(0.2));
        IntStream.range(0, number % 10).forEach(_ -> parts.add(0.1).add(0.15));
        return parts.add(0).add(0.8).build().toArray();
    }

    /** Returns pink noise, made by passing white noise through Paul Kellet's three-pole filter. */
    private static float[] pink(int length, boolean sub, int rate) {
        Random random = new Random(1);
        float[] noise = new float[length];
        double[] poles = new double[3];
        for (int i = 0; i < length; i++) {
            double white = random.nextGaussian();
            poles[0] = 0.99765 * poles[0] + white * 0.0990460;
            poles[1] = 0.96300 * poles[1] + white * 0.2965164;
            poles[2] = 0.57000 * poles[2] + white * 1.0526913;
            noise[i] = (float) (poles[0] + poles[1] + poles[2] + white * 0.1848);
        }
        new Crossover(true).process(noise, 0, length, Crossover.tuning(25, rate), noise);
        if (sub) {
            new Crossover(false).process(noise, 0, length, Crossover.tuning(SUB_HERTZ, rate), noise);
        }
        double rms = Math.sqrt(IntStream.range(0, length)
                .mapToDouble(i -> noise[i] * noise[i])
                .average()
                .orElse(1));
        for (int i = 0; i < length; i++) {
            noise[i] = Math.clamp((float) (noise[i] / rms), -PEAK, PEAK);
        }
        return noise;
    }
}
