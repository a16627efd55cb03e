package cupola.workspace.offline;

import cupola.dsp.Simd;
import cupola.dsp.loudness.GatedLoudness;
import cupola.dsp.loudness.KWeighting;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ShowState;
import cupola.engine.SyncState;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.BassMode;
import cupola.mix.Decibels;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.workspace.concert.Check;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures a piece on the speaker feeds that its room gets, by rendering it. The loudness is ITU-R BS.1770's, with that
 * standard's weight for each speaker's direction. The standard leaves the LFE out, so subwoofers count only if bass
 * management gives them a part of the mains' signal.
 */
final class FeedLoudness {
    /** The piece is rendered this much lower, so that the limiter leaves it alone. A power of two loses nothing. */
    private static final float LOWERED = 1f / 256;

    /** The weight of a speaker at the listener's side, which is +1.5 dB. */
    private static final double SIDE_WEIGHT = 1.41;

    /** The steps of 100 ms after the end, whose peaks count, since sound is still in the delays. */
    private static final int STEPS_AFTER_END = 3;

    /** The standard measures whole blocks of 400 ms, so a piece that is shorter is filled up to one. */
    private static final int LEAST_STEPS = 4;

    private FeedLoudness() {}

    /** Returns the level of a set-up that plays on the speakers, and adds what went wrong in reading to a list. */
    static Check.Level of(Setup setup, List<Warning> warnings, DoubleConsumer progress) throws BadInputException {
        int rate = setup.sampleRate();
        int stepFrames = rate / 10;
        long steps = Math.ceilDiv(setup.scene().framesAt(rate), stepFrames) + STEPS_AFTER_END;
        long measuredSteps = Math.max(LEAST_STEPS, setup.scene().framesAt(rate) / stepFrames);
        double[] weights = weights(setup);
        KWeighting[] filters = Stream.generate(() -> new KWeighting(rate))
                .limit(weights.length)
                .toArray(KWeighting[]::new);
        float[][] feeds = new float[weights.length][Math.ceilDiv(stepFrames, Simd.BLOCK) * Simd.BLOCK];
        float[] peaks = new float[weights.length];
        GatedLoudness loudness = new GatedLoudness();
        try (OfflinePiece piece = new OfflinePiece(setup)) {
            EngineState state = piece.stateFrom(0);
            Engine engine = new Engine(state.with(new ShowState(LOWERED, 0, -1, null, -1), SyncState.NONE), rate);
            for (long step = 0; step < steps; step++) {
                engine.render(feeds, stepFrames);
                piece.requireIntact();
                double power = 0;
                for (int output = 0; output < feeds.length; output++) {
                    float peak = RenderFile.peak(feeds[output], stepFrames);
                    peaks[output] = Math.max(peaks[output], peak);
                    boolean counts = peak > 0 && weights[output] > 0;
                    power += counts ? weights[output] * meanSquare(filters[output], feeds[output], stepFrames) : 0;
                }
                if (step < measuredSteps) {
                    loudness.addStep(power / (LOWERED * LOWERED));
                }
                progress.accept((double) step / (double) steps);
            }
            warnings.addAll(piece.warnings());
        }
        double peak = IntStream.range(0, peaks.length)
                .mapToDouble(output -> peaks[output])
                .max()
                .orElse(0);
        return new Check.Level(rounded(loudness.integrated()), rounded(Decibels.of(peak / LOWERED)));
    }

    private static double meanSquare(KWeighting filter, float[] samples, int frames) {
        double sum = 0;
        for (int i = 0; i < frames; i++) {
            sum += filter.square(samples[i]);
        }
        return sum / frames;
    }

    /** Returns each output's weight. A speaker on several outputs counts on the first of them only. */
    private static double[] weights(Setup setup) {
        Layout layout = setup.layout();
        double[] weights = new double[setup.room().routing().width()];
        for (int bus = 0; bus < layout.busCount(); bus++) {
            int output = setup.room().routing().firstOutput(bus, -1);
            Vec3 place = layout.bus(bus).position();
            double side = Math.abs(Math.rint(place.azimuth()));
            boolean atSide = !layout.isSubwoofer(bus)
                    && Math.abs(Math.rint(place.elevation())) < 30
                    && side >= 60
                    && side <= 120;
            if (output >= 0 && (!layout.isSubwoofer(bus) || setup.mix().bassMode() != BassMode.OFF)) {
                weights[output] = Math.max(weights[output], atSide ? SIDE_WEIGHT : 1);
            }
        }
        return weights;
    }

    private static double rounded(double decibels) {
        return Math.max(Decibels.OFF, Math.rint(100 * decibels) / 100);
    }
}
