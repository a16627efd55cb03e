package cupola.pan.bs2127;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Signals;
import cupola.scene.Pose;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected gains are worked out from the standard's formulas, for cases that are simple enough for that. */
class ObjectRendererTest {
    private static final float HALF = (float) Math.sqrt(0.5);
    private final Pose pose = new Pose();

    private Pose polar(double azimuth, double elevation) {
        pose.cartesian = false;
        pose.direction.setDirection(azimuth, elevation);
        return pose;
    }

    private Pose cube(double x, double y, double z) {
        pose.cartesian = true;
        pose.cube.set(x, y, z);
        return pose;
    }

    /** On 0+5+0 the speakers are L, R, C, Ls and Rs. */
    private static float[] gains(String layout, Pose pose, int excluded) {
        StandardRoom room = StandardRoom.nominal(layout);
        ObjectRenderer renderer = new ObjectRenderer(room);
        float[] gains = new float[room.size()];
        renderer.pan(pose, renderer.lockedSpeaker(pose, excluded), excluded, gains);
        return gains;
    }

    private static void assertGains(float[] got, float... wanted) {
        assertArrayEquals(wanted, got, 1e-5f);
    }

    @Test
    void aPolarPointIsPannedBetweenItsNeighboursAndTheZenithIsShared() {
        double left = Math.sin(Math.toRadians(10));
        double centre = Math.sin(Math.toRadians(20));
        double length = Math.hypot(left, centre);
        assertGains(gains("0+5+0", polar(10, 0), 0), (float) (left / length), 0, (float) (centre / length), 0, 0);
        assertGains(gains("0+5+0", polar(180, 0), 0), 0, 0, 0, HALF, HALF);
        assertGains(gains("0+5+0", polar(0, 90), 0), Signals.steady(5, Math.sqrt(0.2)));
        assertGains(gains("0+2+0", polar(180, 0), 0), 0.5f, 0.5f);
    }

    @Test
    void aCartesianPointIsPannedAlongEachAxis() {
        assertGains(gains("0+5+0", cube(-1, 0, 0), 0), HALF, 0, 0, HALF, 0);
        assertGains(gains("0+5+0", cube(0, 0, 1), 0), 0, 0, HALF, 0.5f, 0.5f);
        assertGains(gains("2+5+0", cube(1, 1, 0.5), 0), 0, HALF, 0, 0, 0, 0, HALF);
    }

    @Test
    void divergenceSharesThePowerWithACopyOnEachSide() {
        pose.divergence = 0.5;
        pose.divergenceRange = 30;
        pose.positionRange = 1;
        float third = (float) Math.sqrt(1 / 3.0);
        assertGains(gains("0+5+0", polar(0, 0), 0), third, third, third, 0, 0);
        assertGains(gains("0+5+0", cube(0, 1, 0), 0), third, third, third, 0, 0);
    }

    @Test
    void channelLockHasAReachAndPrefersTheRight() {
        pose.lockDistance = 9;
        assertGains(gains("0+5+0", polar(180, 0), 0), 0, 0, 0, 0, 1);
        assertGains(gains("0+5+0", cube(-0.9, 0.1, 0), 0), 1, 0, 0, 0, 0);
        assertGains(gains("0+5+0", cube(-0.9, 0.1, 0), 1), 0, 0, 1, 0, 0);
        pose.lockDistance = 0.1;
        assertGains(gains("0+5+0", polar(180, 0), 0), 0, 0, 0, HALF, HALF);
    }

    @Test
    void anExcludedSpeakersPowerGoesToOthers() {
        assertGains(gains("0+5+0", polar(0, 0), 0b100), HALF, HALF, 0, 0, 0);
        assertGains(gains("0+5+0", cube(-1, -1, 0), 0b11000), 1, 0, 0, 0, 0);
        // A Cartesian source that loses one side speaker loses the other too.
        assertGains(gains("0+7+0", cube(1, 0, 0), 0b1000), 0, HALF, 0, 0, 0, 0, HALF);
    }

    @Test
    void aSourceAtTheCentreIsAsWideAsOneCanBe() {
        polar(70, 20).distance = 0;
        float[] central = gains("4+7+0", pose, 0);
        pose.distance = 1;
        pose.width = 360;
        pose.height = 360;
        assertGains(central, gains("4+7+0", pose, 0));
        assertTrue(IntStream.range(0, central.length).allMatch(i -> central[i] > 0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0+5+0", "2+5+0", "4+5+0", "4+5+1", "3+7+0", "4+9+0", "9+10+3", "0+7+0", "4+7+0"})
    void anySourceHasUnitPowerAndItsMirrorImageHasMirroredGains(String name) {
        StandardRoom room = StandardRoom.nominal(name);
        assertTrue(PolarExtent.isCoveredBy(new PolarPointPanner(room)));
        ObjectRenderer renderer = new ObjectRenderer(room);
        Random random = new Random(1);
        float[] gains = new float[room.size()];
        float[] mirrored = new float[room.size()];
        for (int i = 0; i < 200; i++) {
            randomise(random, i % 4 / 2);
            pose.cartesian = i % 2 == 0;
            renderer.pan(pose, -1, 0, gains);
            pose.direction.x *= -1;
            pose.cube.x *= -1;
            renderer.pan(pose, -1, 0, mirrored);
            assertEquals(1, Signals.power(gains), 1e-5);
            for (int speaker = 0; speaker < gains.length; speaker++) {
                int twin = room.indexOf(flipped(room, speaker));
                assertEquals(gains[speaker], mirrored[twin < 0 ? speaker : twin], 1e-5);
            }
            int excluded = random.nextInt(1 << (room.size() - 1));
            renderer.pan(pose, -1, excluded, gains);
            assertEquals(1, Signals.power(gains), 1e-5);
        }
    }

    private static String flipped(StandardRoom room, int speaker) {
        String label = room.labels().get(speaker);
        return label.contains("+") ? label.replace('+', '-') : label.replace('-', '+');
    }

    private void randomise(Random random, double size) {
        pose.direction.setDirection(random.nextDouble(360), random.nextDouble(-90, 90));
        pose.cube.set(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        pose.distance = 1 + size * random.nextDouble(-1, 1);
        pose.width = size * random.nextDouble(360);
        pose.height = size * random.nextDouble(90);
        pose.depth = size * random.nextDouble();
        pose.cubeWidth = size * random.nextDouble();
        pose.cubeHeight = size * random.nextDouble();
        pose.cubeDepth = size * random.nextDouble();
    }
}
