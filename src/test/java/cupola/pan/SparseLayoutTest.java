package cupola.pan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ambisonic tracks where there are few speakers, and the light wave field where they surround the room. */
class SparseLayoutTest {
    @ParameterizedTest
    @CsvSource({"stereo,1", "quad,3", "5.1,3", "7.1.4,5", "octagon,7", "line-16,3"})
    void aTrackIsAsLoudFromEveryDirectionAsOnADome(String name, int order) throws IOException {
        Panners sparse = new Panners(Fixtures.room(name).layout());
        Panners dome = new Panners(Fixtures.room("dome-24").layout());
        for (int i = 0; i <= 90; i += 3) {
            Vec3 direction = Vec3.polar(137.5 * i, i, 1);
            assertEquals(
                    decibels(dome, order, direction), decibels(sparse, order, direction), 1.5, direction.toString());
        }
    }

    private static double decibels(Panners panners, int order, Vec3 direction) {
        Point point = new Point();
        point.set(direction);
        double[] field = new double[Harmonics.count(order)];
        Harmonics.of(point, order, field);
        float[] track = panners.of(0).newGains();
        float[] sum = panners.of(0).newGains();
        for (int acn = 0; acn < field.length; acn++) {
            panners.prepareDecoder(order).decode(acn, field[acn], new PanSettings(), track);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += track[i];
            }
        }
        return 10 * Math.log10(Signals.power(sum));
    }

    @ParameterizedTest
    @ValueSource(strings = {"square-64", "octagon"})
    void theLightWaveFieldPlaysASourceOnlyFromItsOwnSide(String name) throws IOException {
        Layout layout = Fixtures.room(name).layout();
        WfsArray array = new WfsArray(layout);
        float[] gains = new float[layout.speakers().size()];
        for (int azimuth = 0; azimuth < 360; azimuth += 15) {
            for (double distance : new double[] {0.5, 1, 3}) {
                Vec3 place = Vec3.polar(azimuth, 0, distance * layout.radius());
                array.driveLight(place.x(), place.y(), gains, new double[gains.length]);
                Coverage.Reading reading = new Coverage(layout).of(gains, place, Vec3.ORIGIN);
                assertTrue(reading.error() < 25 && reading.energyVector().length() > 0.6, place + ": " + reading);
            }
        }
    }

    @Test
    void theLightWaveFieldDoesNotJumpAsASourceCrossesTheRoom() throws IOException {
        WfsArray array = new WfsArray(Fixtures.room("square-64").layout());
        float[] before = new float[64];
        for (int step = -4000; step <= 4000; step++) {
            float[] now = new float[64];
            array.driveLight(0.0003 * step, 0.001 * step, now, new double[64]);
            assertArrayEquals(step == -4000 ? now : before, now, 0.02f);
            before = now;
        }
    }
}
