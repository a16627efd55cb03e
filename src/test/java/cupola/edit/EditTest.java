package cupola.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Fixtures;
import cupola.format.layout.PastedSpeakers;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Pose;
import cupola.scene.Position;
import cupola.scene.Trajectory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditTest {
    private static Keyframe key(double time, double azimuth) {
        return new Keyframe(time, Position.polar(azimuth, 0, 1));
    }

    private static double degrees(Pose a, Pose b) {
        return Math.toDegrees(a.direction.toVec3().minus(b.direction.toVec3()).length());
    }

    @Test
    void segmentsHoldRunStraightOrEaseAndLanesAreIndependent() {
        Trajectory path = Trajectory.fixed(Position.FRONT)
                .with(
                        Lane.POSITION,
                        new Trajectory(List.of(
                                key(0, 0).with(Ease.HOLD),
                                key(1, 40),
                                key(2, 80).with(Ease.EASED),
                                key(3, 160))))
                .with(Lane.GAIN, new Trajectory(List.of(key(0.5, 0), key(2.5, 0).withGain(0))));
        Trajectory flat = new Trajectory(path.keys());
        for (double[] point : new double[][] {{0.9, 0, 0.8}, {1.5, 60, 0.5}, {2.25, 92.5, 0.125}}) {
            for (Trajectory one : List.of(path, flat)) {
                assertEquals(point[1], one.at(point[0]).direction.toVec3().azimuth(), 0.1);
                assertEquals(point[2], one.at(point[0]).gain, 1e-9);
            }
        }
    }

    @Test
    void anyImportedPathKeepsItsCourseAsALane() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            Position.Space space = Position.Space.values()[round % 3];
            Trajectory path = new Trajectory(IntStream.range(0, 6)
                    .mapToObj(i -> new Keyframe(
                            i,
                            Position.polar(random.nextDouble(360), random.nextDouble(-90, 90), 1)
                                    .in(space)))
                    .toList());
            Trajectory lane = path.lane(Lane.POSITION);
            for (double time = 0; time < 6; time += 0.013) {
                assertEquals(0, degrees(path.at(time), lane.at(time)) * Math.min(1, path.at(time).distance), 0.3);
            }
        }
    }

    @Test
    void aGestureIsThinnedToFewKeysWithinHalfADegree() {
        List<Keyframe> samples = IntStream.rangeClosed(0, 6000)
                .mapToObj(i -> new Keyframe(i / 60.0, Position.polar(i * 0.4, 40 + 30 * Math.sin(i / 200.0), 1)))
                .toList();
        Trajectory thinned = new Trajectory(KeyframeThinner.thin(samples, Lane.POSITION));
        Trajectory whole = new Trajectory(samples);
        assertTrue(thinned.size() < 150, thinned.size() + " keys");
        samples.forEach(sample -> assertEquals(0, degrees(whole.at(sample.time()), thinned.at(sample.time())), 0.5));
    }

    @ParameterizedTest
    @EnumSource(PathGenerator.class)
    void aFigureReplacesOnlyItsRangeAndIsTheSameEachTime(PathGenerator generator) {
        Trajectory before =
                new Trajectory(List.of(key(0, 0).with(Ease.EASED), key(5, 90).with(Ease.HOLD), key(10, -90)));
        Trajectory after = generator.apply(before, new Span(3, 7), generator.defaultValues());
        assertEquals(
                after.keys(),
                generator
                        .apply(before, new Span(3, 7), generator.defaultValues())
                        .keys());
        for (double time : new double[] {0, 1, 2.9, 7.1, 9.9, 11}) {
            assertEquals(0, degrees(before.at(time), after.at(time)), 0.25);
        }
        assertTrue(IntStream.range(30, 70).anyMatch(i -> degrees(before.at(i / 10.0), after.at(i / 10.0)) > 30));
    }

    @Test
    void figuresGoWhereTheySay() {
        Trajectory front = new Trajectory(List.of(key(0, 0)));
        Span span = new Span(0, 8);
        assertEquals(
                90,
                PathGenerator.ORBIT
                        .apply(front, span, List.of(1.0, 20.0))
                        .keyAt(2)
                        .position()
                        .a(),
                0.5);
        assertEquals(
                40,
                PathGenerator.SPIRAL
                        .apply(front, span, List.of(3.0, 0.0, 80.0))
                        .keyAt(4)
                        .position()
                        .b(),
                0.5);
        assertEquals(
                -60,
                PathGenerator.PENDULUM
                        .apply(front, span, List.of(1.0, 60.0))
                        .keyAt(6)
                        .position()
                        .a(),
                0.5);
        assertEquals(
                90,
                PathGenerator.FLY_OVER
                        .apply(front, span, List.of(0.0, 90.0))
                        .keyAt(4)
                        .position()
                        .b(),
                0.5);
        assertNotEquals(
                PathGenerator.RANDOM_WALK
                        .apply(front, span, List.of(1.0, 45.0, 0.0))
                        .keys(),
                PathGenerator.RANDOM_WALK
                        .apply(front, span, List.of(2.0, 45.0, 0.0))
                        .keys());
    }

    @Test
    void keysAreStretchedPastedAndKeptInOrder() {
        Trajectory lane = new Trajectory(List.of(key(0, 0), key(1, 10), key(2, 20), key(2.5, 25), key(9, 90)));
        assertEquals(
                List.of(key(0, 0), key(1, 10), key(3, 20), key(9, 90)),
                KeyframeEdits.stretch(lane, new Span(1, 2), 2).keys());
        assertEquals(
                20,
                KeyframeEdits.paste(lane, KeyframeEdits.within(lane, new Span(1, 2)), 5)
                        .keyAt(6)
                        .position()
                        .a());
        assertEquals(0.5, KeyframeEdits.freeShift(lane, new Span(1, 2), 4), 0.01);
        assertEquals(1, KeyframeEdits.remove(lane, Span.ALL).size());
    }

    @ParameterizedTest
    @CsvSource({"RING,8", "STACKED_RINGS,28", "GEODESIC_DOME,26", "GRID,16", "LINE,16"})
    void buildersMakeSoundLayouts(SpeakerArrayBuilder builder, int count) throws IOException {
        Layout layout = SpeakerEdits.of(
                "",
                builder.places(builder.defaultValues()).stream()
                        .map(place -> new Speaker(-1, place))
                        .toList(),
                List.of());
        assertEquals(count, layout.busCount());
        assertEquals(Map.of(), SpeakerEdits.faults(layout));
        assertEquals(
                Set.of(0, 1),
                SpeakerEdits.faults(SpeakerEdits.number(layout, List.of(1), 0)).keySet());
        assertEquals(
                Set.of(0, 2),
                SpeakerEdits.faults(SpeakerEdits.change(
                                layout, List.of(2), one -> one.at(layout.bus(0).position())))
                        .keySet());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "90\t0\t2",
                "=Left\t7\t90°\t0\t2,0 m\r\n",
                "Name;X (m);Y (m);Z (m);Output\n=Left;−2,0;0;0;7",
                "az,el,radius\n\n90,0,2",
                "90 0 2"
            })
    void rowsFromASpreadsheetBecomeSpeakers(String text) throws IOException {
        Speaker speaker = PastedSpeakers.read(text, false).getFirst();
        assertEquals(0, speaker.position().minus(new Vec3(-2, 0, 0)).length(), 1e-9);
        assertEquals(
                text.contains("Left") ? List.of("=Left", 6) : List.of("", -1),
                List.of(speaker.name(), speaker.channel()));
    }

    @Test
    void aBadRowIsNamed() {
        Fixtures.assertSays(
                "line 2",
                assertThrows(BadInputException.class, () -> PastedSpeakers.read("1\t2\t3\n1\tx", true))
                        .getMessage());
    }
}
