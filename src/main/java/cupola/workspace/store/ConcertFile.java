package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.CheckedFile;
import cupola.format.FileKind;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.Located;
import cupola.format.text.TextInput;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.workspace.concert.Concert;
import cupola.workspace.setup.InputFiles;
import java.nio.file.Path;

/**
 * Reads and writes a concert as one file; docs/formats.md describes the format. It uses the disk, so call it from a
 * background thread.
 */
public final class ConcertFile {
    public static final String EXTENSION = ".concert";

    /** The ending of the folder, beside a concert, that holds the projects of the mixes which were made in it. */
    public static final String MIXES = ".concert-mixes";

    private record Version(@JsonProperty(required = true) Located<Double> cupolaConcert) {}

    private ConcertFile() {}

    public static boolean isConcert(Path file) throws BadInputException {
        return FileKind.of(file) == FileKind.CONCERT;
    }

    /** Reads a concert, but none of its pieces. One from a newer Cupola is refused. */
    public static Concert read(Path file) throws BadInputException {
        Warnings warnings = new Warnings(file.toString());
        DocumentValue root = JsonInput.read(TextInput.small(file, warnings));
        DocumentValue version =
                JsonBinder.bind(root, Version.class).cupolaConcert().source();
        NewerVersionException.check(file, "concert", version, ConcertJson.VERSION);
        return JsonBinder.bind(root, ConcertJson.class).toConcert(file, StoredPaths.beside(file), warnings);
    }

    /** Returns true if two concerts would give the same file, though more may be known of one's pieces. */
    public static boolean storesAlike(Concert one, Concert other) {
        return one == other
                || ConcertJson.of(one, StoredPaths.ABSOLUTE).equals(ConcertJson.of(other, StoredPaths.ABSOLUTE));
    }

    /** Writes a concert, with paths relative to it. An earlier file is replaced only by one that opens. */
    public static void write(Concert concert, Path file) throws BadInputException {
        InputFiles.refuseOverwrite(concert.files(), file);
        CheckedFile.write(file, ConcertJson.of(concert, StoredPaths.beside(file)), ConcertFile::read);
    }
}
