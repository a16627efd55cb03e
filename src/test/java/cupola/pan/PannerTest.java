package cupola.pan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.SpeakerEdits;
import cupola.engine.warmup.SyntheticScene;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.format.layout.LayoutReader;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.scene.Pose;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PannerTest {
    private static final PanSettings SETTINGS = Mix.DEFAULT.panSettings();

    private static float[] gains(
            Panners panners, Spatializer panner, PanSettings settings, Vec3 direction, double width) {
        panners.prepare(panner.ordinal());
        Pose pose = new Pose();
        pose.direction.set(direction);
        pose.width = width;
        float[] gains = panners.of(0).newGains();
        panners.of(panner.ordinal()).pan(pose, -1, settings, gains);
        panners.of(0).finish();
        return gains;
    }

    private static Vec3 anywhere(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    /** Scattered, on a few rings, in a plane, on a line, or on a coarse grid with repeats. */
    private static Layout anyLayout(int seed) {
        Random random = new Random(seed);
        return new Layout(
                "seed " + seed,
                IntStream.range(0, 1 + random.nextInt(seed % 2 == 0 ? 5 : 40))
                        .mapToObj(i -> new Speaker(
                                i,
                                switch (seed % 5) {
                                    case 0 -> anywhere(random).times(random.nextDouble(1, 5));
                                    case 1 -> Vec3.polar(15 * random.nextInt(24), 30 * random.nextInt(4), 3);
                                    case 2 -> Vec3.polar(5 * random.nextInt(72), 0, 2);
                                    case 3 -> new Vec3(0.2 * i - 1, seed % 3, 0);
                                    default ->
                                        new Vec3(random.nextInt(3) - 1, random.nextInt(3) - 1, random.nextInt(3) - 1);
                                }))
                        .toList(),
                List.of());
    }

    static void check(Layout layout) {
        Panners panners = new Panners(layout);
        panners.prepareHull();
        PanSettings settings = Mix.DEFAULT.with(Parameter.HULL_PROJECTION, 1).panSettings();
        Random random = new Random(1);
        for (Spatializer panner : List.of(
                Spatializer.DBAP, Spatializer.VBAP, Spatializer.LBAP, Spatializer.AMBISONICS, Spatializer.AUTO)) {
            for (Vec3 axis : List.of(Vec3.FRONT, Vec3.UP, anywhere(random))) {
                Vec3 start = axis.cross(new Vec3(1, 0, 0)).unit();
                DoubleFunction<float[]> along =
                        degrees -> gains(panners, panner, settings, start.rotated(axis, degrees), 0);
                for (int degrees = 0; degrees < 360; degrees += 2) {
                    double power = Signals.power(along.apply(degrees));
                    String where = layout.name() + ", " + panner + ", " + start.rotated(axis, degrees);
                    assertTrue(
                            panner == Spatializer.AMBISONICS ? power > 0.01 && power < 100 : Math.abs(power - 1) < 1e-4,
                            where + ": " + power);
                    assertTrue(jump(along, degrees, degrees + 2) < 0.01, where);
                }
            }
        }
        WfsArray array = panners.prepareArray();
        double[] delays = new double[layout.busCount()];
        DoubleFunction<float[]> across = metres -> {
            float[] gains = new float[delays.length];
            array.drive(0.3 * metres + 0.01, metres, gains, delays);
            return gains;
        };
        for (double metres = -8; metres < 8; metres += 0.1) {
            assertEquals(1, Signals.power(across.apply(metres)), 1e-4, layout.name());
            assertTrue(
                    DoubleStream.of(delays).allMatch(Double::isFinite) && jump(across, metres, metres + 0.1) < 0.01,
                    layout.name() + " at " + metres);
        }
    }

    /** The change that is left once its largest part has been narrowed down to nothing. */
    private static double jump(DoubleFunction<float[]> gains, double from, double to) {
        double middle = (from + to) / 2;
        double change = apart(gains.apply(from), gains.apply(to));
        if (change < 0.01 || to - from < 1e-6) {
            return change;
        }
        return apart(gains.apply(from), gains.apply(middle)) > change / 2
                ? jump(gains, from, middle)
                : jump(gains, middle, to);
    }

    private static double apart(float[] a, float[] b) {
        return Signals.peak(Signals.of(a.length, i -> a[i] - b[i]));
    }

    @Test
    void onAnyLayoutGainsAreFiniteContinuousAndNowhereSilent() throws IOException {
        IntStream.range(0, 50).mapToObj(PannerTest::anyLayout).forEach(PannerTest::check);
        for (String name : LayoutReader.BUILT_IN) {
            check(Fixtures.room(name).layout());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VBAP", "LBAP"})
    void aRingIsPannedInPairsAndItsPoleIsShared(Spatializer panner) throws IOException {
        Panners quad = new Panners(Fixtures.room("quad").layout());
        assertArrayEquals(
                new float[] {0.7071f, 0.7071f, 0, 0},
                Arrays.copyOf(gains(quad, panner, SETTINGS, Vec3.FRONT, 0), 4),
                1e-4f);
        assertArrayEquals(
                new float[] {0, 0, 1, 0},
                Arrays.copyOf(gains(quad, panner, SETTINGS, Vec3.polar(135, 0, 1), 0), 4),
                1e-4f);
        assertArrayEquals(
                new float[] {0.5f, 0.5f, 0.5f, 0.5f},
                Arrays.copyOf(gains(quad, panner, SETTINGS, Vec3.UP, 0), 4),
                1e-4f);
        assertTrue(gains(quad, panner, SETTINGS, Vec3.FRONT, 200)[2] > 0.1);
    }

    @Test
    void vbapsGainVectorPointsAtTheSourceAndAFlatFaceIsSymmetrical() throws IOException {
        Layout dome = new Layout("", SyntheticScene.dome(30).speakers(), List.of());
        Vec3 direction = Vec3.polar(33, 21, 1);
        float[] gains = gains(new Panners(dome), Spatializer.VBAP, SETTINGS, direction, 0);
        assertEquals(
                1,
                IntStream.range(0, 30)
                        .mapToObj(i -> dome.bus(i).position().times(gains[i]))
                        .reduce(Vec3.ORIGIN, Vec3::plus)
                        .unit()
                        .dot(direction),
                1e-9);
        Layout cube = new Layout(
                "",
                IntStream.range(0, 8)
                        .mapToObj(i -> new Speaker(i, new Vec3(i % 2 * 2 - 1, i / 4 * -2 + 1, (i & 2) - 1)))
                        .toList(),
                List.of());
        assertArrayEquals(
                new float[] {0.5f, 0.5f, 0.5f, 0.5f, 0},
                Arrays.copyOf(gains(new Panners(cube), Spatializer.VBAP, SETTINGS, Vec3.FRONT, 0), 5),
                1e-5f);
    }

    @Test
    void lbapDispersesFromItsThresholdOn() throws IOException {
        Panners quad = new Panners(Fixtures.room("quad").layout());
        assertEquals(0, gains(quad, Spatializer.LBAP, SETTINGS, Vec3.polar(0, 40, 1), 0)[2]);
        assertTrue(gains(
                        quad,
                        Spatializer.LBAP,
                        Mix.DEFAULT.with(Parameter.LBAP_DISPERSION, 0).panSettings(),
                        Vec3.polar(0, 40, 1),
                        0)[2]
                > 0.2);
    }

    @Test
    void dbapTakesWeightsAndBringsOutsideSourcesToTheHull() throws IOException {
        Layout quad = Fixtures.room("quad").layout();
        float[] weighted = gains(
                new Panners(SpeakerEdits.change(quad, List.of(0), one -> one.weighted(0.5))),
                Spatializer.DBAP,
                SETTINGS,
                Vec3.FRONT,
                0);
        assertEquals(0.5, weighted[0] / weighted[1], 1e-5);
        Point place = new Point();
        place.set(1, 9, 4);
        assertEquals(
                0,
                new HullProjection(quad)
                        .nearest(place)
                        .toVec3()
                        .minus(new Vec3(1, 2.5 / Math.sqrt(2), 0))
                        .length(),
                0.002);
        place.set(1, 1, 0);
        assertEquals(place.toVec3(), new HullProjection(quad).nearest(place).toVec3());
    }

    @Test
    void harmonicsMatchTheirClosedFormsAndAreOrthogonal() {
        double a = Math.toRadians(37);
        double sin = Math.sin(0.4);
        double cos = Math.cos(0.4);
        Point direction = new Point();
        direction.setDirection(37, Math.toDegrees(0.4));
        double[] all = new double[64];
        Harmonics.of(direction, 7, all);
        double half = Math.sqrt(3) / 2;
        assertArrayEquals(
                new double[] {
                    1,
                    Math.sin(a) * cos,
                    sin,
                    Math.cos(a) * cos,
                    half * Math.sin(2 * a) * cos * cos,
                    half * Math.sin(a) * 2 * sin * cos,
                    1.5 * sin * sin - 0.5,
                    half * Math.cos(a) * 2 * sin * cos,
                    half * Math.cos(2 * a) * cos * cos,
                    Math.sqrt(5 / 8.0) * Math.sin(3 * a) * cos * cos * cos
                },
                Arrays.copyOf(all, 10),
                1e-12);
        assertEquals(
                (429 * Math.pow(sin, 7) - 693 * Math.pow(sin, 5) + 315 * Math.pow(sin, 3) - 35 * sin) / 16,
                all[56],
                1e-12);
        assertEquals(Math.sqrt(429) / 32 * Math.cos(7 * a) * Math.pow(cos, 7), all[63], 1e-12);
        FieldRotation none = new FieldRotation(7);
        none.setAngles(0, 0, 0);
        IntStream.range(0, 64 * 64)
                .forEach(i -> assertEquals(i / 64 == i % 64 ? 1 : 0, none.coefficient(i / 64, i % 64), 1e-9));
    }

    @Test
    void theMapShowsFocusSharpenAndAMovedListenerHearTheNearSide() throws IOException {
        Coverage coverage = new Coverage(Fixtures.room("dome-24").layout());
        List<Vec3> left = List.of(Vec3.polar(90, 20, 1));
        Coverage.Reading usual = coverage.of(left, 0, SETTINGS, Vec3.ORIGIN).getFirst();
        assertEquals(0, usual.loudness(), 0.01);
        assertTrue(coverage.of(left, 0, Mix.DEFAULT.with(Parameter.FOCUS, 4).panSettings(), Vec3.ORIGIN)
                        .getFirst()
                        .blur()
                < usual.blur() - 20);
        assertTrue(coverage.of(left, 0, SETTINGS, new Vec3(-2, 0, 0)).getFirst().loudness() > 2);
        assertEquals(
                0,
                coverage.of(left, Spatializer.AMBISONICS.ordinal(), SETTINGS, Vec3.ORIGIN)
                        .getFirst()
                        .error(),
                6);
    }
}
