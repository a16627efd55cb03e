package cupola.workspace.show;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.StagedFile;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.JsonOutput;
import cupola.format.text.TextInput;
import cupola.format.text.Verbatim;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The place in a concert that is being run, kept on disk so that the next start can offer it after a crash. The file is
 * named after its process, and is deleted when that closes in good order.
 *
 * @param concert the concert's file
 * @param piece the number, counted from 1, of the piece that was playing or, if none was, that was next
 */
public record ShowPlace(
        @JsonProperty(required = true) @Verbatim String concert,
        @JsonProperty(required = true) double piece,
        double seconds) {
    public static final String EXTENSION = ".place";

    public static ShowPlace read(Path file) throws BadInputException {
        return JsonBinder.bind(JsonInput.read(TextInput.small(file, new Warnings(file.toString()))), ShowPlace.class);
    }

    public void write(Path file) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        StagedFile.write(file, JsonOutput.write(this));
    }
}
