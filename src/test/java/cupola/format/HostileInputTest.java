package cupola.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.TextSamples;
import cupola.fixture.WaveBuilder;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.workspace.inspect.InspectReport;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.store.Loader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HostileInputTest {
    private static final List<String> TOKENS = List.of(
            "-1",
            "1e999",
            "NaN",
            "0",
            "99999999999",
            "\"\"",
            "null",
            "[]",
            "{}",
            "1e-320",
            "<a>",
            "&x;",
            "\0",
            "1e308");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(TextSamples.class)
    void damagedTextGivesAModelOrAClearError(TextSamples sample) throws IOException {
        Random random = new Random(sample.ordinal());
        List<MatchResult> words = Pattern.compile("[\\w.+-]+|\"[^\"]*\"")
                .matcher(sample.text)
                .results()
                .toList();
        List<MatchResult> numbers =
                Pattern.compile("-?[\\d.]+").matcher(sample.text).results().toList();
        for (int round = 0; round < 400; round++) {
            List<MatchResult> among = round % 2 == 0 ? words : numbers;
            MatchResult word = among.get(random.nextInt(among.size()));
            String other = random.nextInt(4) > 0
                    ? TOKENS.get(random.nextInt(TOKENS.size()))
                    : words.get(random.nextInt(words.size())).group();
            byte[] bytes = (sample.text.substring(0, word.start()) + other + sample.text.substring(word.end()))
                    .getBytes(StandardCharsets.UTF_8);
            open(round % 5 == 0 ? damaged(bytes, bytes.length, random) : bytes);
        }
    }

    @Test
    void damagedWavesGiveAModelOrAClearError() throws IOException {
        AdmBuilder adm = new AdmBuilder().object("A", AdmFixture.FRONT);
        fuzz(new WaveBuilder()
                .wide("RF64", 600)
                .extensible(24, 2, 3, false)
                .chna(adm.chna())
                .chunk("data", new byte[600])
                .axml(adm.xml())
                .bytes());
    }

    @Test
    void damagedFlacAndAiffGiveAModelOrAClearError() throws Exception {
        Path wave = new WaveBuilder()
                .audio(48_000, 16, false, Signals.sine(9000, 100, 0.5))
                .write(folder.resolve("a.wav"));
        Call.run(Call.tool("flac", "-s", "--no-padding", "-o", folder.resolve("a.flac"), wave))
                .succeeded();
        Call.run(Call.tool("flac", "-s", "-d", "-o", folder.resolve("a.aiff"), folder.resolve("a.flac")))
                .succeeded();
        fuzz(Files.readAllBytes(folder.resolve("a.flac")));
        fuzz(Files.readAllBytes(folder.resolve("a.aiff")));
    }

    @Test
    void entitiesAreNeverExpanded() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "swordfish");
        Path file = Files.writeString(
                folder.resolve("a.asd"),
                "<!DOCTYPE asdf [<!ENTITY x SYSTEM \"" + secret.toUri()
                        + "\">]>"
                        + TextSamples.SSR.text.replace("Café", "&x;"));
        Call call = Call.cupola("inspect", file);
        assertEquals(1, call.status());
        assertFalse((call.out() + call.err()).contains("swordfish"));
    }

    @Test
    void whatPassesALimitIsRefusedInASmallHeap() throws Exception {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(new byte[] {1, 0});
        // Gzip members that follow one another are one stream, so a megabyte needs compressing only once.
        bomb.write(gzipped("<format>"));
        byte[] megabyte = gzipped(" ".repeat(1 << 20));
        for (long written = 0; written <= Limits.METADATA_BYTES; written += 1 << 20) {
            bomb.write(megabyte);
        }
        String nodes = IntStream.range(0, 1025)
                .mapToObj(i -> "{\"id\":\"" + (i + 11) + ".1\",\"type\":\"audio_object\",\"cart\":[0,1,0]}")
                .collect(Collectors.joining(","));
        for (Path file : List.of(
                new WaveBuilder()
                        .audio(48_000, 16, false, new float[9])
                        .chunk("bxml", bomb.toByteArray())
                        .write(folder.resolve("bomb.wav")),
                Files.writeString(folder.resolve("deep.json"), "{\"frames\":" + "[".repeat(100_000)),
                Files.writeString(folder.resolve("deep.xml"), "<a>".repeat(100_000)),
                Files.writeString(folder.resolve("deep.yaml"), "speakers: " + "[".repeat(100_000)),
                Files.writeString(
                        folder.resolve("many.json"), "{\"frames\":[{\"time\":0,\"nodes\":[" + nodes + "]}]}"))) {
            Call call = Call.run(Call.forked(List.of("-Xmx512m"), "inspect", file));
            assertEquals(1, call.status());
            Fixtures.assertSays(file.toString(), call.err());
            Fixtures.assertSays("limit", call.err());
        }
    }

    private static byte[] gzipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private void fuzz(byte[] good) throws IOException {
        Random random = new Random(good.length);
        for (int round = 0; round < 500; round++) {
            open(damaged(good, 160, random));
        }
    }

    private static byte[] damaged(byte[] good, int within, Random random) {
        byte[] bytes = Arrays.copyOf(good, random.nextInt(6) == 0 ? 1 + random.nextInt(good.length) : good.length);
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(Math.min(within, bytes.length))] =
                    (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(2) - 1);
        }
        return bytes;
    }

    private void open(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("fuzzed"), bytes);
        try {
            FileKind kind = FileKind.of(file);
            InspectReport model;
            if (kind.isLayout()) {
                model = InspectReport.of(Loader.profile(RoomRequest.of(file.toString())));
            } else if (kind == FileKind.REMAP) {
                model = InspectReport.ofRemap(file);
            } else {
                model = InspectReport.of(Fixtures.piece(file), List.of(0.0, 1.5), true, false);
            }
            Fixtures.assertSays("\"type\"", JsonOutput.write(model.json()));
        } catch (BadInputException refusal) {
            Fixtures.assertSays("fuzzed", refusal.getMessage());
        } catch (RuntimeException fault) {
            fail(new String(bytes, 0, Math.min(bytes.length, 1500), StandardCharsets.ISO_8859_1), fault);
        }
    }
}
