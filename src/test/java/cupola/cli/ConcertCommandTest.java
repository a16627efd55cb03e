package cupola.cli;

import static cupola.fixture.Fixtures.assertSays;
import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Inboxes;
import cupola.fixture.LibLtc;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Concerts and timecode on the command line. */
class ConcertCommandTest {
    @TempDir
    Path folder;

    private Path inbox;
    private Path concert;

    @BeforeEach
    void name() throws IOException {
        inbox = Files.createDirectories(folder.resolve("venue/inbox"));
        concert = folder.resolve("venue/evening.concert");
    }

    private Call make(Object... flags) {
        return Call.cupola(
                Stream.concat(Stream.of("concert", inbox, "--layout=octagon", "--out", concert), Stream.of(flags))
                        .toArray());
    }

    private JsonNode pieces() throws IOException {
        return new ObjectMapper()
                .readTree(Call.cupola("inspect", concert, "--json").succeeded().out())
                .get("pieces");
    }

    private static List<String> texts(JsonNode pieces, String key) {
        return pieces.valueStream().map(piece -> piece.path(key).asText()).toList();
    }

    private float[][] render(Object... flags) throws IOException {
        Path out = folder.resolve("out.wav");
        Call call = Call.cupola(Stream.concat(Stream.of("render", concert, "--out", out), Stream.of(flags))
                .toArray());
        assertFalse(call.succeeded().out().contains("limited"), call.out());
        return Signals.read(out);
    }

    @Test
    void unlikeDeliveriesAreListedInNaturalOrderAndPlayAtOneLoudness() throws Exception {
        Inboxes.ofThree(inbox, 1);
        Files.writeString(inbox.resolve("programme notes.pdf"), "%PDF");
        Files.writeString(inbox.resolve("3 Broken.wav"), "RIFF");
        Files.write(inbox.resolve("4 Packed.zip"), new byte[] {'P', 'K', 3, 4, 0, 0});
        Call made = make("--pause=0.25").succeeded();
        assertSays("bed M+000 M+030 M+110 M-030 M-110", made.out());
        assertSays("3 Broken: it cannot be played", made.err());
        JsonNode pieces = pieces();
        assertEquals(List.of("1 Stereo", "2 Objects", "3 Broken", "4 Packed", "10 Stems"), texts(pieces, "name"));
        assertEquals(List.of("stereo", "1 object"), texts(pieces, "channels").subList(0, 2));
        assertSays("unpack it", pieces.get(3).get("error").asText());
        float[][] feeds = render("--sample-rate=48000");
        assertEquals(3.5 * RATE, feeds[0].length, 200);
        for (int index : new int[] {0, 1, 4}) {
            // The K-weighting and the standard's constant take 0.9 dB from tones round 275 Hz.
            assertEquals(
                    -23 + 0.85,
                    weightedLevel(feeds, pieces.get(index).get("start").asDouble() + 0.1),
                    0.2);
        }
    }

    @Test
    void theLoudnessIsWhatFfmpegMeasuresOnTheSameFeeds() throws Exception {
        float[] swelling = Signals.noise(4 * RATE, 1);
        IntStream.range(0, swelling.length).forEach(i -> swelling[i] *= i < RATE ? 0.02f : (float) i / swelling.length);
        WaveBuilder.floats(inbox.resolve("Swell.wav"), swelling, Signals.sine(4 * RATE, 60, 0.1));
        make("--layout=stereo", "--loudness=-20").succeeded();
        render();
        String report = Call.run(Call.tool(
                        "ffmpeg", "-nostats", "-i", folder.resolve("out.wav"), "-af", "ebur128", "-f", "null", "-"))
                .err();
        assertEquals(-20, Double.parseDouble(report.replaceFirst("(?s).*Summary.*?I: +(\\S+) LUFS.*", "$1")), 0.25);
    }

    @Test
    void aPeakyPieceLowersTheWholeEveningAndTheUserCanOverruleIt() throws IOException {
        float[] peaky = Inboxes.tone(1, RATE, 1000, 0.02);
        peaky[RATE / 2] = 0.5f;
        WaveBuilder.floats(inbox.resolve("a.wav"), peaky);
        WaveBuilder.floats(inbox.resolve("b.wav"), Inboxes.tone(1, RATE, 1000, 0.5));
        WaveBuilder.floats(inbox.resolve("c.wav"), new float[RATE]);
        assertSays(
                "c: it is too quiet",
                make("--ceiling=-12", "--start=gapless").succeeded().out());
        float[][] feeds = render();
        assertEquals(
                -13.05,
                Decibels.of(Stream.of(feeds).mapToDouble(Signals::peak).max().orElseThrow()),
                0.06);
        assertEquals(weightedLevel(feeds, 0.1), weightedLevel(feeds, 1.1), 0.5);

        Call again =
                Call.cupola("concert", concert, "--out", concert, "--trim=b=6").succeeded();
        assertSays("your trim +6.0 dB", again.out());
        assertSays("b: at this level it reaches the limiter", again.out());
        assertEquals(List.of("gapless", "gapless", "gapless"), texts(pieces(), "starts"));
    }

    @Test
    void looseStemsAreOnePieceAndAProjectStandsForItsAudioWithItsOwnMix() throws IOException {
        for (String stem : List.of("Duo_L", "Duo_R", "Solo", "Work")) {
            WaveBuilder.floats(inbox.resolve(stem + ".wav"), Inboxes.tone(0.5, RATE, 400, 0.1));
        }
        Setup work = Fixtures.setup(Fixtures.piece(inbox.resolve("Work.wav")), "quad");
        ProjectFile.write(
                work.with(work.mix().with(Parameter.SPATIALIZER, Spatializer.VBAP.ordinal()))
                        .with(work.rehearsal().startingAt(new Timecode(9, 59, 58, 0))),
                inbox.resolve("Work mixed.cupola"));
        make().succeeded();
        assertEquals(List.of("Duo", "Solo", "Work mixed"), texts(pieces(), "name"));
        assertEquals(List.of("local dbap", "local dbap", "vbap"), texts(pieces(), "panner"));
        assertEquals(List.of("01:00:00:00", "02:00:00:00", "09:59:58:00"), texts(pieces(), "timecode"));
    }

    @Test
    void aConcertMovesWithItsPiecesAndALouderExportIsMeasuredAgain() throws IOException {
        WaveBuilder.floats(inbox.resolve("Quiet.wav"), Inboxes.tone(1, RATE, 1000, 0.01));
        make().succeeded();
        assertFalse(Files.readString(concert).contains(folder.toString()));
        double level = weightedLevel(render(), 0.1);
        Path moved = Files.move(folder.resolve("venue"), folder.resolve("tour"));
        concert = moved.resolve("evening.concert");
        assertTrue(pieces().get(0).has("loudness"));
        WaveBuilder.floats(moved.resolve("inbox/Quiet.wav"), Inboxes.tone(1, RATE, 1000, 0.5));
        assertFalse(pieces().get(0).has("loudness"));
        assertEquals(level, weightedLevel(render(), 0.1), 0.15);
    }

    @Test
    void nothingIsOverwrittenAndBadInputIsNamed() throws IOException {
        assertSays("holds no pieces", make().err());
        Path piece = Files.writeString(inbox.resolve("a.wav"), "not audio");
        assertSays("none of its pieces can be played", make().err());
        assertFalse(Files.exists(concert));
        WaveBuilder.floats(piece, Inboxes.tone(0.5, RATE, 400, 0.1));
        assertSays("is not a concert", make("--out", piece).err());
        assertEquals(2, make("--trim=7=1").status());
        make().succeeded();
        assertSays(
                "the concert itself",
                Call.cupola("render", concert, "--out", concert).err());
        assertSays(
                "one of the input files",
                Call.cupola("render", concert, "--out", piece).err());
        String text = Files.readString(concert);
        Files.writeString(concert, text.replace("\"levelDb\": 0", "\"levelDb\": 40"));
        assertSays(
                "levelDb must be from -60 to 12",
                Call.cupola("inspect", concert).err());
        Files.writeString(concert, text.replace("\"cupolaConcert\": 1", "\"cupolaConcert\": 2"));
        assertSays(
                "from a newer Cupola",
                Call.cupola("concert", concert, "--out", concert).err());
    }

    /** The fixture is never edited: it is what version 1 wrote. */
    @Test
    void aConcertOfVersionOneOpensWhole() throws IOException {
        Files.copy(getClass().getResourceAsStream("/version-1.concert"), concert);
        Concert read = ConcertFile.read(concert);
        assertEquals(
                List.of("Evening", 44_100, -20.0, -1.5, 2.0),
                List.of(read.name(), read.rate(), read.loudness(), read.levelDb(), read.stopSeconds()));
        assertEquals(
                List.of(
                        List.of("Étude \"No. 1\"", inbox.resolve("1 Stereo.wav"), Entry.Start.GO, 3.0, "01:00:00:00"),
                        List.of("2 Objects", inbox.resolve("2 Objects"), Entry.Start.PAUSE, 7.5, "02:00:00:00"),
                        List.of("10 Stems", inbox.resolve("10 Stems"), Entry.Start.TIMECODE, 3.0, "10:00:00:12")),
                read.entries().stream()
                        .map(one -> List.of(
                                one.name(),
                                one.request().file(),
                                one.start(),
                                one.pauseSeconds(),
                                one.timecode().toString()))
                        .toList());
        assertEquals(-4.5, read.entries().get(1).trimDb());
        assertEquals(-12, read.room().room().ceilingDb());
        assertEquals(Spatializer.VBAP, read.mix().spatializer());
        assertEquals(
                TimecodeSettings.OFF
                        .with(FrameRate.FPS_29_97_DROP)
                        .sendingOn(5)
                        .from(TimecodeSettings.Source.LTC, 1)
                        .withOffset(80),
                read.room().connections().timecode());
        assertEquals(
                "show/go",
                read.room().connections().midi().mappings().getFirst().target());
        // The same deliveries are recognised, so their levels hold.
        Inboxes.ofThree(inbox, 1);
        assertTrue(ConcertCheck.opened(read).entries().stream().noneMatch(ConcertCheck::needsMeasuring));
    }

    @Test
    void ltcIsTheSameWhateverIsDoneToTheSoundAndNeverReachesASpeaker() throws IOException {
        Path piece = WaveBuilder.floats(inbox.resolve("a.wav"), Signals.noise(RATE, 1));
        Path out = folder.resolve("out.wav");
        Function<List<String>, Call> run = flags -> Call.cupola(Stream.concat(
                        Stream.of(
                                "render",
                                piece,
                                "--layout=quad",
                                "--out",
                                out,
                                "--ltc-out=6",
                                "--timecode=01:00:00:00"),
                        flags.stream())
                .toArray());
        run.apply(List.of()).succeeded();
        float[] code = Signals.read(out)[5];
        assertEquals(
                new LibLtc.Frame(new Timecode(1, 0, 0, 10), false, 19_200),
                nearly(LibLtc.decode(code, RATE, FrameRate.FPS_25), 19_200));
        for (String flags : List.of(
                "--mute-all",
                "--gain-db=12 --ceiling=-40 --bits=24",
                "--bits=16 --ceiling=-40",
                "--monitor=binaural",
                "--buffer-size=37 --dim")) {
            run.apply(List.of(flags.split(" "))).succeeded();
            assertArrayEquals(
                    code, Arrays.copyOf(Signals.read(out)[5], RATE), flags.contains("bits") ? 2e-5f : 0, flags);
        }
        run.apply(List.of("--t0=0.5")).succeeded();
        assertArrayEquals(Arrays.copyOfRange(code, RATE / 2, RATE), Signals.read(out)[5]);
        assertSays(
                "output 4 feeds the speaker",
                run.apply(List.of("--ltc-out=4", "--dead=4")).err());
        assertSays("carries the monitor mix", run.apply(List.of("--phones=5")).err());
        assertSays(
                "no frame 00:01:00:00 at 29.97df",
                run.apply(List.of("--timecode=00:01:00:00", "--fps=29.97df")).err());
        assertEquals(2, run.apply(List.of("--fps=60")).status());
    }

    @Test
    void eachPieceOfAConcertHasItsOwnTimecodeUnlessTheEveningIsGivenOne() throws IOException {
        Inboxes.ofThree(inbox, 0.6);
        make("--start=gapless").succeeded();
        int at = RATE * 4 / 5;
        assertEquals(
                new Timecode(2, 0, 0, 5),
                nearly(LibLtc.decode(render("--ltc-out=12", "--sample-rate=48000")[11], RATE, FrameRate.FPS_25), at)
                        .label());
        float[] code = render("--ltc-out=12", "--sample-rate=48000", "--timecode=20:00:00:00")[11];
        List<LibLtc.Frame> frames = LibLtc.decode(code, RATE, FrameRate.FPS_25);
        assertEquals(new Timecode(20, 0, 0, 20), nearly(frames, at).label());
        assertTrue(frames.size() >= 43, frames.size() + " frames");
    }

    @Test
    void playGoesThroughTheEveningAndPastAPieceThatIsGone() throws IOException {
        Inboxes.ofThree(inbox, 0.3);
        make("--pause=0.1").succeeded();
        Files.delete(inbox.resolve("2 Objects/1.1.wav"));
        Call played = Call.cupola(
                        "play", concert, "--backend=silent", "--osc-port=0", "--adm-osc-port=0", "--spatgris-port=0")
                .succeeded();
        assertSays("2 Objects: it cannot be played", played.err());
        assertSays("Playing 3: 10 Stems", played.err());
    }

    private static LibLtc.Frame nearly(List<LibLtc.Frame> frames, long sample) {
        LibLtc.Frame found = frames.stream()
                .filter(frame -> Math.abs(frame.firstSample() - sample) <= 2)
                .findFirst()
                .orElseThrow();
        return new LibLtc.Frame(found.label(), found.dropFrame(), sample);
    }

    /** The level of 0.3 s on the octagon, with BS.1770's weight for the speakers at the sides. */
    private static double weightedLevel(float[][] feeds, double from) throws IOException {
        Layout layout = Fixtures.room("octagon").layout();
        return 10
                * Math.log10(IntStream.range(0, 8)
                        .mapToDouble(bus -> {
                            double side = Math.abs(layout.bus(bus).position().azimuth());
                            double rms = Signals.rms(feeds[bus], (int) (from * RATE), (int) ((from + 0.3) * RATE));
                            return (side >= 60 && side <= 120 ? 1.41 : 1) * rms * rms;
                        })
                        .sum());
    }
}
