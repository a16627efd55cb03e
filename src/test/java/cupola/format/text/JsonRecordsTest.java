package cupola.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.fixture.Fixtures;
import cupola.layout.Conventions;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonRecordsTest {
    record Hall(
            String name,
            @Verbatim String path,
            boolean open,
            Double gain,
            Conventions.Angles angles,
            List<Box> boxes,
            Located<Integer> count) {}

    record Box(
            @JsonProperty(required = true) @JsonAlias("azimuth")
            double az) {}

    @Test
    void whatIsMissingIsEmptyFalseOrNull() throws IOException {
        assertEquals(new Hall("", "", false, null, null, List.of(), null), read("{'gain': '', 'name': null, 'x': 1}"));
    }

    @Test
    void valuesAreTakenAsPeopleWriteThem() throws IOException {
        assertEquals(
                new Hall("Hall", " a ", true, -1.5, Conventions.Angles.DEGREES, List.of(new Box(30)), null),
                read("{' NAME': ' Hall ', 'Path': ' a ', 'open': 'Yes', 'gain': '-1,5',"
                        + " 'angles': 'DEGREES', 'boxes': {'AZ': '30'}}"));
    }

    @Test
    void theLastOfTwoEqualKeysCountsAndAKeyBeatsItsAlias() throws IOException {
        assertEquals(
                List.of(new Box(2), new Box(3), new Box(4), new Box(5)),
                read("{'boxes': [{'az': 'x', 'AZ': 2}, {'az': 3, 'azimuth': 9},"
                                + " {'azimuth': 9, 'az': 4}, {'azimuth': 5}]}")
                        .boxes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'gain': 'loud'        | line 2: "gain" must be a number, not "loud"
        'angles': 'turns'     | line 2: "angles" must be one of
        'boxes': [{'el': 0}]  | line 2: "az" is missing
        'boxes': [{'az': ''}] | line 2: "az" must be a number
        'gain': '2,500'       | line 2: "2,500" could have a decimal comma
        """)
    void anErrorNamesTheFileAndTheLine(String entry, String message) {
        Fixtures.assertSays(
                "hall.json, " + message,
                assertThrows(BadInputException.class, () -> read("{\n" + entry + "\n}"))
                        .getMessage());
    }

    @Test
    void aLocatedValueIsCheckedOnlyWhenItIsAskedFor() throws IOException {
        Located<Integer> count = read("{\n\n'count': 9}").count();
        assertEquals(9, count.integer(1, 9));
        assertEquals(
                "hall.json, line 3: \"count\" must be a whole number from 1 to 8, not \"9\"",
                assertThrows(BadInputException.class, () -> count.integer(1, 8)).getMessage());
    }

    @Test
    void outputIsAsciiWithPlainNumbersAndNoNulls() {
        assertEquals(
                """
            {
              "name": "Caf\\u00E9",
              "open": false,
              "gain": 0.0000001,
              "angles": "degrees",
              "boxes": [ {
                "az": 100
              } ],
              "count": 2
            }
            """,
                JsonOutput.write(new Hall(
                        "Café", null, false, 1e-7, Conventions.Angles.DEGREES, List.of(new Box(100)), Located.of(2))));
    }

    private static Hall read(String json) throws BadInputException {
        TextInput text = TextInput.scene(
                () -> new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), "", new Warnings("hall.json"));
        return JsonBinder.bind(JsonInput.read(text), Hall.class);
    }
}
