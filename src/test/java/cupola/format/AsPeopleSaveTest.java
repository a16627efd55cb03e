package cupola.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.TextSamples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsPeopleSaveTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(TextSamples.class)
    void encodingsAndLineEndsChangeNothing(TextSamples sample) throws IOException {
        String clean = inspect(sample.text.getBytes(StandardCharsets.UTF_8));
        for (String text : List.of(
                sample.text,
                sample.text.replace("\n", "\r\n"),
                sample.text.replace("\n", "\r"),
                "\n\n" + sample.text.replace("\n", "  \n\n"))) {
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
                assertEquals(clean, inspect(text.getBytes(charset)), charset);
                if (charset.startsWith("UTF")) {
                    assertEquals(clean, inspect(("\uFEFF" + text).getBytes(charset)), charset + " with a mark");
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UPSTREAM", "IEM", "LUSID"})
    void looseJsonChangesNothing(TextSamples sample) throws IOException {
        assertReadsAs(sample, "// a note\n" + sample.text.replace("}]", "},] /* end */"));
        assertReadsAs(
                sample,
                Pattern.compile("\"\\w+\":")
                        .matcher(sample.text)
                        .replaceAll(key -> key.group().toUpperCase(Locale.ROOT)));
        assertReadsAs(sample, sample.text.replaceAll("(?<=: )(-?[\\d.]+)", "\" $1 \""));
        assertReadsAs(sample, sample.text.replaceAll("(?<=: )(-?\\d+)\\.(\\d+)", "\"$1,$2\""));
    }

    @ParameterizedTest
    @EnumSource(names = {"SSR", "SPATGRIS_2", "SPATGRIS_3", "ADM"})
    void looseXmlChangesNothing(TextSamples sample) throws IOException {
        assertReadsAs(
                sample,
                Pattern.compile("</?\\w+")
                        .matcher(sample.text)
                        .replaceAll(tag -> tag.group().toUpperCase(Locale.ROOT)));
        assertReadsAs(
                sample,
                sample.text
                        .replaceAll("(?<!xml version=)([\">]-?\\d+)\\.(\\d+[\"<])", "$1,$2")
                        .replace(">\n", "><!-- a note -->\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Layout;Device\n0;3\n1;2",
                "Hall remap\n\n# note\n device , LAYOUT ,name\n3, " + "0,x\n,,\n\"2\",\"1\",y\n",
                "sep=;\nlayout;device\n0,0;3,0\n1;2",
                "layout\tdevice\n0\t3\n1\t2"
            })
    void aRemapFromAnySpreadsheetIsTheSame(String text) throws IOException {
        assertReadsAs(TextSamples.REMAP, text);
    }

    @Test
    void japaneseTextAndDigitsAreRead() throws IOException {
        String text = TextSamples.IEM.text.replace("Café", "ソース表");
        assertEquals(inspect(text.getBytes(StandardCharsets.UTF_8)), inspect(text.getBytes("windows-31j")));
        assertReadsAs(TextSamples.REMAP, "layout,device\n０,３\n1,2");
    }

    @Test
    void whatIsAmbiguousNamesTheFileLineAndCause() throws IOException {
        Path file = Files.writeString(
                folder.resolve("room.json"), TextSamples.UPSTREAM.text.replace("2.5}]", "\"2,500\"}]"));
        Fixtures.assertSays(
                "room.json, line 3: \"2,500\" could have a decimal comma",
                Call.cupola("inspect", file).err());
    }

    private void assertReadsAs(TextSamples sample, String text) throws IOException {
        assertEquals(
                inspect(sample.text.getBytes(StandardCharsets.UTF_8)),
                inspect(text.getBytes(StandardCharsets.UTF_8)),
                text);
    }

    /** Without the warnings. */
    private String inspect(byte[] bytes) throws IOException {
        return Call.cupola("inspect", Files.write(folder.resolve("音 é.TXT"), bytes), "--json", "--at", "0,1.5")
                .succeeded()
                .out()
                .replaceFirst("(?s)\"warnings\".*", "");
    }
}
