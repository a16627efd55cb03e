package cupola.ui.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Fixtures;
import cupola.workspace.piece.Piece;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaletteTest {
    @ParameterizedTest
    @ValueSource(ints = {-1, 2})
    void aSourceThatIsNotThereIsDim(int source) throws IOException {
        assertEquals(Palette.DIM, Palette.of(Fixtures.setup(Piece.blank("Live").withInputs(2), "quad"), source));
    }
}
