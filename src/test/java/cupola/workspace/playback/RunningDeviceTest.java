package cupola.workspace.playback;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.AudioCallback;
import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.Output;
import cupola.fixture.Await;
import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.layout.Routing;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.Scene;
import cupola.scene.Stem;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A running device on a card that the test turns by hand, with no control thread. */
class RunningDeviceTest {
    @TempDir
    Path folder;

    private Card card;
    private RunningDevice device;

    private static final class Card implements Output {
        @Override
        public boolean hasCallbackFailed() {
            return false;
        }

        private final int channels;
        private final int bits;
        private AudioCallback callback;
        private boolean turning = true;

        Card(int channels, int bits) {
            this.channels = channels;
            this.bits = bits;
        }

        @Override
        public DeviceInfo info() {
            return new DeviceInfo(Backend.SILENT, "card", channels, List.of(Signals.RATE), 0);
        }

        @Override
        public int bufferSize() {
            return 512;
        }

        @Override
        public int bits() {
            return bits;
        }

        @Override
        public void start(AudioCallback started) {
            callback = started;
        }

        @Override
        public String fault() {
            return turning ? "" : "the test is over";
        }

        @Override
        public long xruns() {
            return 0;
        }

        @Override
        public void close() {}
    }

    @AfterEach
    void close() {
        if (device != null) {
            card.turning = false;
            device.close();
        }
    }

    /** One source at the front left, which is a constant 0.25 and loops. It is short enough to stay in memory. */
    private Setup setup(String layout) throws IOException {
        Path file = WaveBuilder.floats(folder.resolve("steady.wav"), Signals.steady(72_000, 0.25));
        Piece blank = Piece.blank("test");
        Scene scene = new Scene(
                "test", Signals.RATE, 1, 72_000, List.of(EngineHarness.at(20, 0).withStem(new Stem(file, 0))));
        Setup setup = Fixtures.setup(new Piece(null, scene, scene, false, blank.media(), List.of(), List.of()), layout);
        return setup.with(setup.transport().withLoop(true).withRegion(0, 1).withPlaying(true));
    }

    private void open(Setup setup, int channels, int bits) throws IOException {
        close();
        card = new Card(channels, bits);
        device = new RunningDevice(card, setup, 0, false, new CueBank(), false);
        device.start();
        Await.until("it sounds", () -> Signals.power(settled()) > 0);
    }

    private float[][] play() {
        float[][] out = new float[card.channels][4096];
        card.callback.render(out, 4096);
        return out;
    }

    private float[] settled() {
        Await.until("it is read", () -> device.stream().isLoaded(47_000));
        play();
        return Signals.last(play());
    }

    private List<String> codes() {
        return Fixtures.codes(device.warnings()).stream()
                .filter(code -> !code.equals("warm-up"))
                .toList();
    }

    private static Setup with(Setup setup, Parameter parameter, double value) {
        return setup.with(setup.mix().with(parameter, value));
    }

    @Test
    void aDeviceThatLacksAFewOutputsPlaysTheRestAsIfThoseSpeakersWereDead() throws IOException {
        Setup setup = setup("7.1.4");
        open(setup.with(setup.room().withDead(Set.of(7, 8, 9, 10))), 12, 32);
        float[] expected = Arrays.copyOf(settled(), 8);
        open(setup, 8, 32);
        assertArrayEquals(expected, settled());
        assertEquals(0.0625, Signals.power(expected), 1e-6);
        assertEquals(List.of("device-short"), codes());
        Fixtures.assertSays("9, 10, 11, 12", device.warnings().getFirst().message());
        Fixtures.assertSays(
                setup.layout().title(10), device.warnings().getFirst().message());
    }

    @ParameterizedTest
    @CsvSource({
        "7.1.4,12,''",
        "7.1.4,6,device-short",
        "7.1.4,5,device-folded",
        "5.1,3,device-short subs-none",
        "stereo,1,device-short",
        "5.1,1,device-folded"
    })
    void onlyADeviceThatReachesFewerThanHalfIsFoldedDown(String layout, int channels, String codes) throws IOException {
        open(setup(layout), channels, 32);
        assertEquals(codes, String.join(" ", codes()));
        assertEquals(codes.equals("device-folded"), device.hasPhones());
    }

    @Test
    void aDeviceThatReachesOnlyASubwooferIsFoldedDown() throws IOException {
        Setup setup = setup("5.1");
        open(setup.with(setup.room().withRoutes(List.of(new Routing.Route(5, 0), new Routing.Route(0, 4)))), 2, 32);
        assertEquals(List.of("device-folded"), codes());
    }

    @Test
    void aSpeakerThatIsMarkedDeadFadesOverAndTheChannelTestStillReachesIt() throws IOException {
        Setup setup = setup("7.1.4");
        open(setup, 8, 32);
        assertTrue(settled()[0] > 0.1);
        Setup dead = setup.with(setup.room().withDead(Set.of(0)));
        assertFalse(device.push(dead));
        device.replan(dead);
        assertTrue(device.push(dead));
        assertTrue(Signals.largestStep(play()) < 0.001);
        assertEquals(0, settled()[0]);
        assertEquals(0.0625, Signals.power(settled()), 1e-6);
        Setup test = dead.with(dead.identification().withRunning(true));
        device.replan(test);
        device.push(test);
        play();
        float[][] out = play();
        assertTrue(Signals.peak(out[0]) > 0.01);
        assertEquals(0, Stream.of(out).skip(1).mapToDouble(Signals::peak).sum());
        assertTrue(device.push(test.with(test.identification().withBus(10))));
        play();
        assertEquals(0, Stream.of(play()).mapToDouble(Signals::peak).sum());
    }

    @Test
    void onlyASixteenBitDeviceIsDitheredAndOnlyIfThatIsWanted() throws IOException {
        Setup setup = setup("quad");
        open(setup, 6, 16);
        float[][] out = play();
        assertTrue(Signals.largestStep(out[0]) >= 1.0 / 32_768);
        assertTrue(IntStream.range(0, 4096).allMatch(i -> out[0][i] * 32_768 == Math.rint(out[0][i] * 32_768)));
        assertEquals(0, Signals.peak(out[5]));
        open(setup.with(setup.device().withDither(false)), 6, 16);
        assertEquals(0, Signals.largestStep(play()), 1e-7);
        open(setup, 6, 32);
        assertEquals(0, Signals.largestStep(play()), 1e-7);
    }

    /** Checks that a set-up, which the plan cannot play whole, leaves the sound as it is and the controls working. */
    private void assertControlsWork(Setup waiting) {
        float[] before = settled();
        assertFalse(device.push(waiting));
        assertArrayEquals(before, settled());
        double level = Math.sqrt(Signals.power(before));
        List<Map.Entry<Setup, Double>> cases = List.of(
                Map.entry(with(waiting, Parameter.MUTE_ALL, 1), 0.0),
                Map.entry(with(waiting, Parameter.DIM, 1), 0.1),
                Map.entry(with(waiting, Parameter.GAIN_DB, -40), 0.01),
                Map.entry(waiting.with(waiting.mix().withStrip(0, strip -> strip.withGainDb(-20))), 0.1),
                Map.entry(waiting.with(waiting.room().withCeiling(-40)), 0.01 / Signals.peak(before)),
                Map.entry(waiting.with(waiting.transport().withPlaying(false)), 0.0));
        for (Map.Entry<Setup, Double> one : cases) {
            assertFalse(device.push(one.getKey()));
            assertEquals(one.getValue() * level, Math.sqrt(Signals.power(settled())), 1e-5);
        }
    }

    @Test
    void aPushBuildsNoPannerYetTheControlsWorkUntilItIsPrepared() throws IOException {
        Setup setup = setup("7.1.4");
        open(setup, 12, 32);
        Setup vbap = with(setup, Parameter.SPATIALIZER, Spatializer.VBAP.ordinal());
        assertControlsWork(vbap);
        device.prepare(vbap);
        assertTrue(device.push(vbap));
        // The limiter takes half a second to recover from the low ceiling.
        IntStream.range(0, 6).forEach(_ -> play());
        float[] out = settled();
        assertEquals(2, IntStream.range(0, 12).filter(i -> out[i] > 1e-4).count());
        assertControlsWork(vbap.with(vbap.mix()
                .withStrip(0, strip -> strip.withPanSettings(own -> own.pannedBy(Spatializer.WFS, false)))));
    }

    @Test
    void aSnapshotsPannerKeepsItsFadeTimeWhenItHasToBeBuiltFirst() throws IOException {
        Setup setup = setup("7.1.4");
        open(setup, 12, 32);
        float before = settled()[7];
        Setup recalled = setup.with(setup.mix()
                .recalling(setup.mix().with(Parameter.SPATIALIZER, Spatializer.VBAP.ordinal()), 10));
        assertFalse(device.push(recalled));
        play();
        device.prepare(recalled);
        device.push(recalled);
        assertEquals(0.98, settled()[7] / before, 0.01);
    }

    @Test
    void theLastGoodPlanAndItsControlsOutliveAPlanThatCannotBeBuilt() throws IOException {
        Setup setup = setup("7.1.4");
        open(setup, 12, 32);
        Room room = setup.room();
        Setup broken = setup.with(
                Room.of(room.request(), Fixtures.room("quad").layout(), new Routing(List.of(), -1), List.of()));
        assertThrows(RuntimeException.class, () -> device.replan(broken));
        assertControlsWork(broken);
    }

    @Test
    void anotherPieceThatIsStillWaitingCanOnlyMakeThePresentOneQuieter() throws IOException {
        Setup setup = setup("7.1.4");
        Setup quiet = setup.with(
                setup.mix().withStrip(0, strip -> strip.withGainDb(-6)).with(Parameter.GAIN_DB, -6));
        open(quiet, 12, 32);
        float[] before = settled();
        Setup other = setup("7.1.4");
        assertFalse(device.push(other));
        assertArrayEquals(before, settled());
        device.push(with(other, Parameter.MUTE_ALL, 1));
        assertEquals(0, Signals.power(settled()));
        open(setup, 12, 32);
        assertControlsWork(other);
    }
}
