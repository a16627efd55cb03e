package cupola.cli;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SharpnessTableTest {
    @Test
    void theManualHasTheTableThatTheCommandPrints() throws IOException {
        String table = Call.cupola("bench", "--sharpness").out();
        Fixtures.assertSays("| dbap, local | 99%", table);
        Fixtures.assertSays(table, Files.readString(Path.of("docs/panners.md")).replace("\r", ""));
    }
}
