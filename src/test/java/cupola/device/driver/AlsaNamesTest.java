package cupola.device.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlsaNamesTest {
    @Test
    void aCardIsKnownByItsIdWhereverItWasFound(@TempDir Path cards) throws IOException {
        Files.writeString(Files.createDirectory(cards.resolve("card2")).resolve("id"), "MADI\n");
        assertEquals("RME (hw:MADI,0) (ALSA)", AlsaNames.lasting("RME (hw:2,0) (ALSA)", cards));
        assertEquals("RME [plughw:MADI,1]", AlsaNames.lasting("RME [plughw:2,1]", cards));
        assertEquals("Other (hw:3,0)", AlsaNames.lasting("Other (hw:3,0)", cards));
    }
}
