package cupola.workspace.offline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Fixtures;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Reads the exported XML as text, so that a fault which Cupola's reader and writer share cannot hide. */
class CartesianExportTest extends AdmFixture {
    private static final String SIZED = AdmBuilder.cube(0.5, 1, 0)
            + "<width>0.3</width><depth>0.5</depth><height>0.1</height>"
            + "<objectDivergence positionRange=\"0.4\">0.5</objectDivergence>";

    private String xml = "";

    @Test
    void cartesianSizeAndDivergenceAreWrittenBackAsTheyWereRead() throws IOException {
        Piece piece = open(new AdmBuilder().object("Wide", AdmBuilder.block(SIZED)));
        for (Piece same : List.of(piece, edited(piece, Lane.GAIN, key -> key.withGain(0.5)))) {
            assertEquals("", export(Fixtures.setup(same, "quad"), Export.Format.ADM));
            assertEquals(
                    List.of(List.of(1.0), List.of(0.5), List.of(0.3), List.of(0.5), List.of(0.1), List.of(0.4)),
                    List.of(
                            numbers("<cartesian>"),
                            numbers("\"X\">"),
                            numbers("<width>"),
                            numbers("<depth>"),
                            numbers("<height>"),
                            numbers("positionRange=\"")));
            assertFalse(xml.contains("azimuth"), xml);
            assertArrayEquals(
                    Fixtures.render(Fixtures.setup(same, "7.1.4"), folder),
                    Fixtures.render(Fixtures.setup(Fixtures.piece(folder.resolve("copy.wav")), "7.1.4"), folder));
        }
    }

    @Test
    void aSourceThatGrowsAsItMovesStaysCartesianInEveryStep() throws IOException {
        Piece piece = open(new AdmBuilder()
                .object(
                        "Growing",
                        AdmBuilder.block(0, 0.5, AdmBuilder.cube(-0.5, 1, 0)) + AdmBuilder.block(0.5, 1, SIZED)));
        assertEquals("", export(Fixtures.setup(piece, "quad"), Export.Format.ADM));
        assertFalse(xml.contains("azimuth"), xml);
        List<Double> places = numbers("\"X\">").stream().filter(x -> x > -0.5).toList();
        assertTrue(places.size() > 10);
        assertArrayEquals(
                places.stream().mapToDouble(x -> 0.3 * (x + 0.5)).toArray(),
                numbers("<width>").stream().mapToDouble(width -> width).toArray(),
                1e-5);
    }

    @Test
    void whatWasResizedOrMovedBeyondTheWallsIsWrittenInAnglesAndListedAsALoss() throws IOException {
        Piece piece = open(new AdmBuilder().object("Wide", AdmBuilder.block(SIZED)));
        Setup plain = Fixtures.setup(piece, "quad");
        for (Setup setup : List.of(
                Fixtures.setup(
                        edited(piece, Lane.SPREAD, key -> key.with(key.shape().sized(100, 100))), "quad"),
                Fixtures.setup(edited(piece, Lane.POSITION, key -> key.with(Position.polar(90, 0, 2))), "quad"),
                plain.with(plain.mix().withStrip(0, strip -> strip.withPanSettings(old -> old.withSpread(100)))))) {
            Fixtures.assertSays("converted to angles: Wide", export(setup, Export.Format.ADM));
            assertTrue(numbers("<width>").getFirst() > 50);
            assertFalse(xml.contains("cartesian") || xml.contains("positionRange"), xml);
        }
    }

    @Test
    void anAtmosMastersSizeSurvivesAnAtmosExport() throws IOException {
        Piece piece = open(new AdmBuilder()
                .object(
                        "Sized",
                        AdmBuilder.block(AdmBuilder.cube(0.5, 1, 0)
                                + "<width>0.3</width><depth>0.3</depth><height>0.3</height>")));
        String losses = export(Fixtures.setup(piece, "quad"), Export.Format.ATMOS);
        assertEquals(List.of(0.3), numbers("<width>"));
        assertFalse(losses.contains("size"), losses);
    }

    private static Piece edited(Piece piece, Lane lane, UnaryOperator<Keyframe> change) {
        Scene scene = piece.scene();
        Source source =
                first(piece).with(lane, first(piece).trajectory().lane(lane).map(change));
        return piece.with(
                new Scene(scene.name(), scene.sampleRate(), scene.channels(), scene.frames(), List.of(source)));
    }

    /** Exports, keeps the file's XML, and returns the losses as text. */
    private String export(Setup setup, Export.Format format) throws IOException {
        List<String> losses = Export.run(setup, format, folder.resolve("copy.wav"), _ -> {}).stream()
                .map(loss -> loss.message())
                .toList();
        String bytes = Files.readString(folder.resolve("copy.wav"), StandardCharsets.ISO_8859_1);
        xml = bytes.substring(bytes.lastIndexOf("<?xml"));
        return String.join("\n", losses);
    }

    private List<Double> numbers(String after) {
        return Pattern.compile(Pattern.quote(after) + "([-.\\d]+)")
                .matcher(xml)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
    }
}
