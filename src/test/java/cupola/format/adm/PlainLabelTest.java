package cupola.format.adm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainLabelTest extends AdmFixture {
    /** Opens one bed whose channels have these labels and no positions. */
    private Piece bed(String... labels) throws IOException {
        AdmBuilder adm = new AdmBuilder();
        StringBuilder object = new StringBuilder("<audioObject audioObjectID=\"AO_10ff\" audioObjectName=\"Bed\">");
        for (int i = 0; i < labels.length; i++) {
            adm.bed(labels[i], AdmBuilder.block("<speakerLabel>" + labels[i] + "</speakerLabel>"));
            object.append("<audioTrackUIDRef>ATU_0000000").append(i + 1).append("</audioTrackUIDRef>");
        }
        return open(adm.raw(object + "</audioObject>").programme(1, "Mix", "", 0xff));
    }

    private static List<Long> azimuths(Piece piece) {
        return piece.scene().sources().stream()
                .filter(Source::isPlaced)
                .map(one -> Math.round(azimuth(one.trajectory(), 0)))
                .toList();
    }

    @Test
    void aBedWithPlainLabelsIsPlacedByThemWithAWarning() throws IOException {
        Piece piece = bed("L", "R", "C", "LFE", "Ls", "rs", "Rtf");
        assertEquals(List.of(30L, -30L, 0L, 110L, -110L, -45L), azimuths(piece));
        assertEquals(List.of("adm-label-guessed"), Fixtures.codes(piece.warnings()));
        float[] heard = Signals.last(Fixtures.render(Fixtures.setup(bed("Rs"), "5.1"), folder));
        assertArrayEquals(new float[] {0, 0, 0, 0, 0, 0.25f}, heard, 1e-5f);
    }

    @Test
    void besideRearsTheSurroundsAreTheSides() throws IOException {
        assertEquals(List.of(90L, -90L, 135L, -135L), azimuths(bed("Ls", "Rs", "Lrs", "Rrs")));
    }

    @Test
    void aStatedPositionOutranksAPlainLabel() throws IOException {
        Piece piece = open(new AdmBuilder()
                .bed("A", AdmBuilder.block("<speakerLabel>L</speakerLabel>" + AdmBuilder.polar(45, 0))));
        assertEquals(List.of(45L), azimuths(piece));
        assertEquals("L", first(piece).label());
    }
}
