package cupola.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import cupola.fixture.CafBuilder;
import cupola.fixture.Deliveries;
import cupola.fixture.Fixtures;
import cupola.fixture.WaveBuilder;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.scene.Source;
import cupola.workspace.inspect.InspectReport;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.store.Loader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded property tests of the parsers of deliveries. However a file is damaged, the result is a model or a refusal
 * that names the file, and reading it allocates little.
 */
@Timeout(120)
class DamagedDeliveryTest {
    private static final int ROUNDS = 150;

    /** A reader that believed a damaged size, or went round a damaged chain of chunks, would pass this. */
    private static final long MOST_BYTES = 64L << 20;

    @TempDir
    Path folder;

    static Stream<Arguments> samples() {
        byte[] descriptions = ByteBuffer.allocate(72)
                .putInt(8, 3)
                .putInt(12, 1)
                .putInt(32, 2)
                .putInt(52, 100)
                .putInt(56, 2)
                .array();
        return Stream.of(
                sample(
                        "ambiX",
                        new CafBuilder(new float[3][2])
                                .matrix(ByteOrder.LITTLE_ENDIAN, new float[4][2])
                                .data()
                                .bytes()),
                sample(
                        "CAF",
                        new CafBuilder(new float[3][2])
                                .chunk("chan", descriptions)
                                .data()
                                .bytes()),
                sample("AIFF", Deliveries.aiff(6, 30, 0, CafBuilder.layout(121, 6))),
                sample("Wave64", wave64()),
                sample(
                        "WAV with gaps",
                        Deliveries.masked(2, 3)
                                .raw(new byte[6])
                                .chunk("data", new byte[8])
                                .bytes()),
                sample(
                        "iXML",
                        Deliveries.masked(4, 0)
                                .chunk("iXML", Deliveries.trackList("FUNCTION", "ACN0", "ACN1", "L", "M-030"))
                                .bytes()),
                sample(
                        "bext",
                        Deliveries.masked(4, 0)
                                .chunk("bext", Deliveries.bext("sTRK1=W\nsTRK2=X\nsTRK3=Y\nsTRK4=Z\nFuMa", 1))
                                .bytes()),
                sample(
                        "speakers",
                        "Hall\nout;az (deg);el;r;type\n1;30°;0;2,5\n2;-30;10;250cm\n3;;;;sub\n"
                                .getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedFileGivesAModelOrANamedRefusal(byte[] good) throws IOException {
        Path file = Files.write(folder.resolve("fuzzed"), good);
        open(file);
        Random random = new Random(good.length);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = damaged(good, random);
            // A file that has turned into a compressed one is ffmpeg's to parse.
            if (!new String(bytes, StandardCharsets.ISO_8859_1).matches("(?s)caff(?!.{24}lpcm).*")) {
                assertOpensOrIsRefused(Files.write(file, bytes));
            }
        }
    }

    @Test
    void aDamagedRecordingGivesAModelOrANamedRefusal() throws IOException {
        Path take = Deliveries.stems(folder.resolve("fuzzed"), "a-1", "a-2", "a-5");
        byte[] setup = Deliveries.spatGrisSetup().getBytes(StandardCharsets.UTF_8);
        byte[] project = "<P><SOURCES><SOURCE_1 STATE='solo' COLOR='4294901760' DIRECT_OUT='1'/></SOURCES></P>"
                .getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(take.resolve("s.xml"), round % 2 == 0 ? damaged(setup, random) : setup);
            Files.write(take.resolve("player_project.xml"), damaged(project, random));
            assertOpensOrIsRefused(take);
        }
    }

    @Test
    void whateverStemsAreCalledEachGetsOneSourceInOrder() throws IOException {
        List<String> words =
                List.of("L", "R", "Ls", "LFE", "W", "X", "Y", "ACN0", "M+030", "U-999", "1", "é", "(", "_");
        Random random = new Random(2);
        for (int round = 0; round < ROUNDS; round++) {
            String[] names = Stream.generate(() -> random.ints(1 + random.nextInt(2), 0, words.size())
                            .mapToObj(words::get)
                            .collect(Collectors.joining(random.nextBoolean() ? " " : "-")))
                    .limit(2 + random.nextInt(6))
                    .distinct()
                    .toArray(String[]::new);
            List<Source> sources = Fixtures.piece(Deliveries.stems(folder.resolve("set" + round), names))
                    .scene()
                    .sources();
            assertEquals(
                    IntStream.rangeClosed(1, names.length).boxed().toList(),
                    sources.stream().map(Source::track).toList());
        }
    }

    private static Arguments sample(String name, byte[] bytes) {
        return Arguments.of(Named.of(name, bytes));
    }

    private static byte[] wave64() {
        byte[] format = new WaveBuilder().format(48_000, 16, false, 2).chunks();
        HexFormat hex = HexFormat.of();
        String nameEnd = "F3ACD3118CD100C04F8EDB8A";
        return WaveBuilder.buffer(120)
                .put(hex.parseHex("726966662E91CF11A5D628DB04C10000"))
                .putLong(120)
                .put(hex.parseHex("77617665" + nameEnd + "666D7420" + nameEnd))
                .putLong(40)
                .put(format, 8, 16)
                .put(hex.parseHex("64617461" + nameEnd))
                .putLong(40)
                .array();
    }

    private static byte[] damaged(byte[] good, Random random) {
        byte[] bytes = Arrays.copyOf(good, random.nextInt(6) == 0 ? 1 + random.nextInt(good.length) : good.length);
        for (int i = random.nextInt(3); i >= 0; i--) {
            int at = random.nextInt(bytes.length);
            int[] values = {0, -1, 0x7F, '9', random.nextInt(), good[random.nextInt(good.length)]};
            Arrays.fill(bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), (byte)
                    values[random.nextInt(values.length)]);
        }
        return bytes;
    }

    private static void assertOpensOrIsRefused(Path file) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            open(file);
        } catch (BadInputException refusal) {
            Fixtures.assertSays("fuzzed", refusal.getMessage());
        }
        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < MOST_BYTES);
    }

    private static void open(Path file) throws IOException {
        InspectReport model = FileKind.of(file).isLayout()
                ? InspectReport.of(Loader.profile(RoomRequest.of(file.toString())))
                : InspectReport.of(Fixtures.piece(file), List.of(0.0), true, false);
        Fixtures.assertSays("\"type\"", JsonOutput.write(model.json()));
    }
}
