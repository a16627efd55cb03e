package cupola.engine.node;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.dsp.Simd;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ExternalLinks;
import cupola.engine.ShowState;
import cupola.engine.SyncState;
import cupola.engine.cue.CueClip;
import cupola.engine.output.ClipSequence;
import cupola.engine.output.TestSignal;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.layout.Band;
import cupola.layout.Equaliser;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.pan.Spatializer;
import cupola.scene.Harmonic;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.workspace.room.Room;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A relay and its nodes, joined in memory. */
class RelayTest {
    private static final int FRAMES = 256;
    private final float[][] sends = new float[RelayFormat.portCount(RelayFormat.CUE_ROWS + 4)][FRAMES];

    private static EngineHarness desk(String layout) throws IOException {
        Source field = new Source(
                "", "", SourceKind.HOA, 1, "", Trajectory.fixed(Position.FRONT), null, new Harmonic("", 1, 1, "N3D"));
        return new EngineHarness(
                layout,
                List.of(
                        EngineHarness.along(
                                new Keyframe(0, Position.polar(70, 0, 1.8)),
                                new Keyframe(2, Position.polar(-90, 40, 0.4))),
                        EngineHarness.of(SourceKind.BED, "M+030", 30),
                        EngineHarness.of(SourceKind.LFE, "LFE", 0),
                        field),
                IntStream.range(0, 4).mapToObj(i -> Signals.noise(96_000, i)).toArray(float[][]::new));
    }

    /** Plays a buffer, and gives what the node made of it. */
    private float[][] heardAt(NodeOutput node) {
        float[][] out = new float[node.rows.length][FRAMES];
        for (int at = 0; at < FRAMES; at += Simd.BLOCK) {
            node.render(sends, at);
            for (int i = 0; i < out.length; i++) {
                System.arraycopy(node.rows[i], 0, out[i], at, Simd.BLOCK);
            }
        }
        return out;
    }

    private static NodeOutput node(Room room, int first, int count) {
        NodeOutput node = new NodeOutput(count, Signals.RATE);
        node.play(new NetJackRenderer(room.layout(), room.routing(), 7, first, count, 4, Signals.RATE));
        return node;
    }

    @ParameterizedTest
    @ValueSource(strings = {"7.1.4", "line-16"})
    void nodesTogetherEqualOneMachineThroughEveryChangeAndOneMayJoinLate(String layout) throws IOException {
        List<EngineHarness> desks = List.of(desk(layout), desk(layout));
        desks.getFirst().links = new ExternalLinks(null, new Relay(4, sends, null));
        for (EngineHarness harness : desks) {
            harness.room = harness.room.withCalibration(
                    7, old -> old.withGainAndDelay(-3, 2).withSwitches(true, false, false));
            harness.cues = List.of(new CueClip(
                    Cue.of(Path.of("cue"), "").with(Cue.Setting.AT, 0.5).with(Cue.Setting.TURN, 90),
                    Signals.noise(30_000, 9),
                    Signals.RATE));
            harness.set(Parameter.LFE_TO_MAINS, 1).set(Parameter.GAIN_DB, -6);
        }
        Room room = desks.getFirst().room;
        int width = room.routing().width();
        List<NodeOutput> nodes = List.of(node(room, 0, 5), node(room, 5, width - 5));
        for (int buffer = 0; buffer < 360; buffer++) {
            for (EngineHarness harness : desks) {
                int step = buffer / 30;
                harness.set(Parameter.SPATIALIZER, step % Spatializer.values().length)
                        .set(Parameter.FOCUS, 1 + step % 3)
                        .set(Parameter.DBAP_LAW, step / 6)
                        .set(Parameter.FIELD_YAW, 20 * step)
                        .set(Parameter.BASS_MANAGEMENT, step / 4)
                        .voice(1, old -> old.withSpread(step == 7 ? 40 : 0));
            }
            desks.getFirst().play(FRAMES);
            float[][] single = desks.getLast().play(FRAMES);
            float[][] early = heardAt(nodes.getFirst());
            float[][] late = buffer < 20 ? null : heardAt(nodes.getLast());
            for (int output = 0; output < width && buffer > 28; output++) {
                assertArrayEquals(
                        single[output],
                        output < 5 ? early[output] : late[output - 5],
                        1e-6f,
                        "buffer " + buffer + ", output " + output);
            }
        }
    }

    /** Plays some buffers on the workstation and on a node with the room's last outputs, and compares the last. */
    private void assertNodeFollows(EngineHarness harness, NodeOutput node, int first) {
        for (int buffer = 0; buffer < 20; buffer++) {
            float[][] local = harness.play(FRAMES);
            float[][] remote = heardAt(node);
            for (int output = 0; output < remote.length && buffer > 15; output++) {
                assertArrayEquals(local[first + output], remote[output], 1e-6f);
            }
        }
    }

    @Test
    void aNodeLimitsAsTheWorkstationDoesEvenForAnOverOnAnotherNode() throws IOException {
        EngineHarness harness = desk("7.1.4").set(Parameter.GAIN_DB, 12).set(Parameter.SUB_MIX, 6);
        harness.room = harness.room.withOutputs(6, List.of(5)).withCeiling(-12);
        harness.links = new ExternalLinks(null, new Relay(4, sends, null));
        assertNodeFollows(harness, node(harness.room, 3, 9), 3);
        EngineReadout readout = harness.engine.takeReadout();
        assertTrue(readout.mainsReductionDb > 6 && readout.subsReductionDb > 6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNodeFollowsFromPieceToPieceAndNeverLiftsTheEndOfTheLast(boolean byGo) throws IOException {
        List<Source> sources = List.of(EngineHarness.at(30, 0));
        EngineHarness loud = new EngineHarness("7.1.4", sources, Signals.steady(byGo ? 96_000 : 8000, 0.5));
        EngineHarness quiet = new EngineHarness("7.1.4", sources, Signals.steady(96_000, 0.01));
        loud.room = loud.room.withCalibration(0, old -> old.withGainAndDelay(0, 60));
        loud.links = new ExternalLinks(null, new Relay(4, sends, null));
        quiet.room = loud.room;
        quiet.links = loud.links;
        EngineState next = quiet.state().with(new ShowState(5, 0, 0, null, -1), SyncState.NONE);
        EngineState first = loud.state().with(new ShowState(0.1, 0, -1, next, 0), SyncState.NONE);
        Engine engine = new Engine(first, Signals.RATE);
        NodeOutput node = node(loud.room, 0, 1);
        float[][] local = new float[12][FRAMES];
        float[] remote = new float[0];
        for (int buffer = 0; buffer < 80; buffer++) {
            engine.set(byGo && buffer > 30 ? next : first);
            engine.render(local, FRAMES);
            remote = heardAt(node)[0];
            assertTrue(Signals.peak(remote) <= 0.0501, "buffer " + buffer);
        }
        assertEquals(quiet.plan.id(), engine.planId());
        assertTrue(local[0][0] > 0.03);
        assertArrayEquals(local[0], remote, 1e-6f);
    }

    @Test
    void aNodePlaysTheEqAndTheSweepsAsTheWorkstationDoes() throws IOException {
        EngineHarness harness = desk("7.1.4");
        harness.links = new ExternalLinks(null, new Relay(4, sends, null));
        List<Band> bands = Collections.nCopies(Equaliser.MAX_BANDS, new Band(Band.Type.PEAK, 2000, -0.7, 1.3));
        NodeOutput node = node(harness.room, 3, 9);
        for (Equaliser equaliser :
                List.of(new Equaliser(900, true, bands), Equaliser.FLAT.withBands(bands), Equaliser.FLAT)) {
            harness.room = harness.room.withCalibration(7, old -> old.with(equaliser));
            assertNodeFollows(harness, node, 3);
        }
        harness.sweeps = new ClipSequence(List.of(new ClipSequence.Clip(7, 1000, Signals.noise(9600, 5))));
        assertNodeFollows(harness, node, 3);
        assertEquals(
                1,
                Stream.of(heardAt(node))
                        .filter(output -> Signals.peak(output) > 0)
                        .count());
    }

    @Test
    void aNodeWithALowerCeilingOfItsOwnPlaysThatMuchQuieter() throws IOException {
        EngineHarness harness = desk("7.1.4").set(Parameter.GAIN_DB, 12);
        harness.room = harness.room.withCeiling(-6);
        harness.links = new ExternalLinks(null, new Relay(4, sends, null));
        NetJackRenderer renderer =
                new NetJackRenderer(harness.room.layout(), harness.room.routing(), 7, 0, 1, 4, Signals.RATE);
        renderer.setCeiling(-26);
        NodeOutput node = new NodeOutput(1, Signals.RATE);
        node.play(renderer);
        for (int buffer = 0; buffer < 20; buffer++) {
            float[] local = harness.play(FRAMES)[0];
            float[] remote = heardAt(node)[0];
            assertTrue(Signals.peak(remote) <= Decibels.toGain(-26));
            if (buffer > 15) {
                assertArrayEquals(Signals.of(FRAMES, i -> local[i] / 10), remote, 1e-6f);
            }
        }
    }

    @Test
    void aNodeFollowsSpeakersThatAreMarkedDeadAndAliveAgain() throws IOException {
        EngineHarness harness = desk("7.1.4").set(Parameter.LFE_TO_MAINS, 1);
        harness.links = new ExternalLinks(null, new Relay(4, sends, null));
        Room room = harness.room;
        NodeOutput node = new NodeOutput(11, Signals.RATE);
        NetJackRenderer renderer = new NetJackRenderer(room.layout(), room.routing(), 7, 1, 11, 4, Signals.RATE);
        node.play(renderer);
        assertNodeFollows(harness, node, 1);
        for (Set<Integer> dead : List.of(Set.of(1, 11), Set.of(0), Set.<Integer>of())) {
            harness.room = room.withDead(dead);
            harness.plan = null;
            for (int buffer = 0; buffer < 6; buffer++) {
                harness.play(FRAMES);
                heardAt(node);
            }
            assertEquals(0, Signals.power(Signals.last(heardAt(node))));
            assertEquals(RelayFormat.Fault.OTHER_SPEAKERS, renderer.fault());
            assertEquals(dead, renderer.wantedLeftOut());
            renderer = new NetJackRenderer(room.layout(), room.routing(), dead, 7, 1, 11, 4, Signals.RATE);
            node.play(renderer);
            assertNodeFollows(harness, node, 1);
        }
    }

    @Test
    void theChannelTestReachesANodeAndOneWithAnotherRoomStaysSilent() throws IOException {
        EngineHarness harness = desk("7.1.4");
        harness.links = new ExternalLinks(null, new Relay(4, sends, null));
        harness.transport = Transport.STOPPED;
        harness.test = new TestSignal(6, Signals.steady(100, 0.25), 1, true);
        NodeOutput right = node(harness.room, 0, 12);
        NodeOutput mirrored = node(harness.room.mirrored(), 0, 12);
        for (int buffer = 0; buffer < 9; buffer++) {
            harness.play(FRAMES);
            heardAt(right);
            assertEquals(0, Signals.power(Signals.last(heardAt(mirrored))));
        }
        assertArrayEquals(Signals.last(harness.play(FRAMES)), Signals.last(heardAt(right)));
        assertEquals(0.0625, Signals.power(Signals.last(harness.heard())));
    }
}
