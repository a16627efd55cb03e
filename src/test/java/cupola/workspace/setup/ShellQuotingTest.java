package cupola.workspace.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Call;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShellQuotingTest {
    @Test
    void aShellGetsBackEveryWordFromALineOfPrintableCharacters() throws Exception {
        List<String> words = List.of(
                IntStream.range(1, 160).mapToObj(Character::toString).collect(Collectors.joining()),
                "\n",
                "it's\0337\\n$x\3",
                "a\u202Eb\u2028",
                "",
                "=ls");
        String line =
                words.stream().map(word -> ShellQuoting.quote(word, false)).collect(Collectors.joining(" "));
        assertTrue(line.matches("[ -~]*"), line);
        assertEquals(
                String.join("\0", words) + "\0",
                Call.run(Call.tool("bash", "-c", "printf '%s\\0' " + line))
                        .succeeded()
                        .out());
    }

    @Test
    void powerShellGetsControlCharactersByTheirCodesAndNothingElseToExpand() {
        assertEquals("'it''s $5'", ShellQuoting.quote("it's $5", true));
        assertEquals("\"a$([char]27)`$(b)`\"``'$([char]10)\"", ShellQuoting.quote("a\033$(b)\"`'\n", true));
    }
}
