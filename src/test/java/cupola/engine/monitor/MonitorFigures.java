package cupola.engine.monitor;

import cupola.fixture.EngineHarness;
import cupola.geometry.Vec3;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.scene.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Measures the monitor mixes with a click from each of many directions. {@link #main} prints the manual's table. */
public final class MonitorFigures {
    /** The frames that each click has to itself, which outlast the delays of wave field synthesis and of any seat. */
    static final int SLOT = 4096;

    /** The number of bands: sixths of an octave from 100 Hz to 12.8 kHz. */
    static final int BANDS = 43;

    private static final float CLICK = 0.05f;

    private MonitorFigures() {}

    /** The response of the two channels to a click of 1. */
    record Heard(float[][] ears) {
        /** Returns the level in each band, in decibels, of one channel or of the sum of several channels' powers. */
        double[] bands(int... channels) {
            double[] power = new double[SLOT / 2];
            for (int channel : channels) {
                double[] spectrum = new double[SLOT];
                Arrays.setAll(spectrum, i -> ears[channel][i]);
                new DoubleFFT_1D(SLOT).realForward(spectrum);
                Arrays.setAll(power, i -> power[i] + Math.pow(Math.hypot(spectrum[2 * i], spectrum[2 * i + 1]), 2));
            }
            double[] bands = new double[BANDS];
            Arrays.setAll(bands, band -> {
                int first = (int) Math.round(100 * Math.pow(2, (band - 0.5) / 6) * SLOT / 48_000);
                int last = (int) Math.round(100 * Math.pow(2, (band + 0.5) / 6) * SLOT / 48_000);
                return 10
                        * Math.log10(
                                Arrays.stream(power, first, last + 1).average().orElseThrow());
            });
            return bands;
        }

        /** Returns the level of pink noise in decibels, in one channel or summed over several. */
        double level(int... channels) {
            return 10
                    * Math.log10(Arrays.stream(bands(channels))
                            .map(db -> Math.pow(10, db / 10))
                            .average()
                            .orElseThrow());
        }

        /** Returns the most that any band of the two channels together differs from 100 Hz, in decibels. */
        double colour() {
            double[] bands = bands(0, 1);
            return Arrays.stream(bands).map(db -> Math.abs(db - bands[0])).max().orElseThrow();
        }

        /** Returns the frame of a channel's largest sample. */
        int arrival(int channel) {
            return IntStream.range(0, SLOT)
                    .reduce((a, b) -> Math.abs(ears[channel][b]) > Math.abs(ears[channel][a]) ? b : a)
                    .orElseThrow();
        }
    }

    /** Returns directions that are spread evenly from the horizon up to an elevation. */
    static List<Vec3> spiral(int count, double highest) {
        double top = Math.sin(Math.toRadians(highest));
        return IntStream.range(0, count)
                .mapToObj(i -> Vec3.polar(137.508 * i, Math.toDegrees(Math.asin(top * i / (count - 1))), 1))
                .toList();
    }

    /** Plays a click from each direction in turn, after {@code setUp} has had its say. */
    static List<Heard> hear(String layout, MonitorMode monitor, List<Vec3> directions, Consumer<EngineHarness> setUp)
            throws IOException {
        List<Source> sources = directions.stream()
                .map(one -> EngineHarness.at(one.azimuth(), one.elevation()))
                .toList();
        float[][] tracks = new float[sources.size()][SLOT * sources.size()];
        IntStream.range(0, tracks.length).forEach(i -> tracks[i][SLOT * i] = CLICK);
        EngineHarness harness = new EngineHarness(layout, sources, tracks);
        harness.monitor = monitor;
        setUp.accept(harness);
        List<Heard> heard = new ArrayList<>();
        for (int i = 0; i < tracks.length; i++) {
            float[][] ears = harness.play(SLOT);
            for (float[] ear : ears) {
                IntStream.range(0, SLOT).forEach(at -> ear[at] /= CLICK);
            }
            heard.add(new Heard(ears));
        }
        return heard;
    }

    /** Prints, for each layout that is named and each panner, the range of levels and the colour. */
    public static void main(String[] layouts) throws IOException {
        for (String layout : layouts) {
            boolean flat = new EngineHarness(layout, List.of(), new float[1])
                    .room.layout().speakers().stream()
                            .allMatch(one -> one.position().elevation() < 20);
            for (Spatializer panner : Spatializer.values()) {
                System.out.print(Words.format("%-11s %-11s", layout, Words.of(panner)));
                List<Vec3> directions = spiral(60, flat || panner.isWaveField() ? 0 : 90);
                for (MonitorMode monitor : List.of(MonitorMode.BINAURAL, MonitorMode.STEREO)) {
                    List<Heard> heard =
                            hear(layout, monitor, directions, one -> one.set(Parameter.SPATIALIZER, panner.ordinal()));
                    DoubleSummaryStatistics levels =
                            heard.stream().mapToDouble(one -> one.level(0, 1)).summaryStatistics();
                    DoubleSummaryStatistics colours =
                            heard.stream().mapToDouble(Heard::colour).summaryStatistics();
                    System.out.print(Words.format(
                            "  %s: level %+5.1f to %+5.1f dB, colour %4.1f dB (worst %4.1f)",
                            Words.of(monitor),
                            levels.getMin(),
                            levels.getMax(),
                            colours.getAverage(),
                            colours.getMax()));
                }
                System.out.println();
            }
        }
    }
}
