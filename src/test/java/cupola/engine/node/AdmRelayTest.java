package cupola.engine.node;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.dsp.Simd;
import cupola.engine.ExternalLinks;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.AdmOrigin;
import cupola.scene.CubeExtent;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Zone;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only ADM has, played by a node. */
class AdmRelayTest {
    private static final int FRAMES = 256;

    private static List<Source> sources() {
        List<Zone> back = List.of(new Zone("", List.of(-1.0, 1.0, -1.0, -0.3, -1.0, 1.0)));
        List<Zone> left = List.of(new Zone("", List.of(10.0, 100.0, -90.0, 90.0)));
        Shape sized = new Shape(50, 30, 0.4, 20, 0, new CubeExtent(0.3, 0.1, 0.2, 0.4), 0, 0.5, back);
        Shape deep = new Shape(20, 0, 0, 0, 0.6, null, 0.5, 1, left);
        AdmOrigin.CommonPack pack = new AdmOrigin.CommonPack("AP_00010009", "", 24);
        return List.of(
                EngineHarness.along(
                        new Keyframe(0, Position.cube(-1, 1, 0)), new Keyframe(1, Position.cube(0.6, -1, 1), 1, sized)),
                EngineHarness.along(
                        new Keyframe(0, Position.polar(0, 0, 1), 1, deep),
                        new Keyframe(1, Position.polar(120, 30, 0.6), 1, deep)),
                EngineHarness.of(SourceKind.BED, "T+000", 0)
                        .withAdm(new AdmOrigin(pack, List.of("T+000"), null, List.of(), 0)),
                EngineHarness.of(SourceKind.LFE, "LFER", 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"7.1.4", "22.2", "allosphere"})
    void aNodePlaysWhatTheWorkstationDoes(String layout) throws IOException {
        float[][] sends = new float[RelayFormat.portCount(RelayFormat.CUE_ROWS + 4)][FRAMES];
        EngineHarness desk = new EngineHarness(
                layout,
                sources(),
                IntStream.range(0, 4).mapToObj(i -> Signals.noise(48_000, i)).toArray(float[][]::new));
        desk.links = new ExternalLinks(null, new Relay(4, sends, null));
        int count = desk.room.routing().width() - 2;
        NodeOutput node = new NodeOutput(count, Signals.RATE);
        node.play(new NetJackRenderer(desk.room.layout(), desk.room.routing(), 1, 2, count, 4, Signals.RATE));
        for (int buffer = 0; buffer < 150; buffer++) {
            Spatializer panner = buffer / 30 == 2 ? Spatializer.DBAP : Spatializer.AUTO;
            float[][] local = desk.set(Parameter.GAIN_DB, -12)
                    .set(Parameter.SPATIALIZER, panner.ordinal())
                    .play(FRAMES);
            for (int at = 0; at < FRAMES; at += Simd.BLOCK) {
                node.render(sends, at);
                for (int output = 0; output < count && buffer > 15; output++) {
                    assertArrayEquals(
                            Arrays.copyOfRange(local[2 + output], at, at + Simd.BLOCK),
                            node.rows[output],
                            1e-6f,
                            "buffer " + buffer + ", output " + output);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"21, false", "40, true"})
    void zonesForWhichABlockHasNoRoomAreReported(int count, boolean dropped) throws IOException {
        List<Source> sources = IntStream.range(0, count)
                .mapToObj(i -> List.of(new Zone("", List.of(-150.0, -135.0 + 7 * i, -90.0, 90.0))))
                .map(zones -> new Shape(0, 0, 0, 0, 0, null, 0, 0, zones))
                .map(shape -> EngineHarness.along(new Keyframe(0, Position.polar(0, 0, 1), 1, shape)))
                .toList();
        EngineHarness desk = new EngineHarness(
                "allosphere",
                sources,
                IntStream.range(0, count).mapToObj(i -> Signals.noise(4800, i)).toArray(float[][]::new));
        Relay relay = new Relay(count, new float[0][], null);
        desk.links = new ExternalLinks(null, relay);
        desk.set(Parameter.SPATIALIZER, Spatializer.AUTO.ordinal()).play(FRAMES);
        assertEquals(dropped, relay.hasDroppedZones());
    }
}
