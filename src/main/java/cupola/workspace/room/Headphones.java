package cupola.workspace.room;

import cupola.format.sofa.SofaReader;
import cupola.layout.Hrtf;
import cupola.report.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the binaural mix is made, and where it goes beside the room.
 *
 * @param file with {@code head}, null for the built-in head
 * @param output the first of two spare outputs, from 0; or -1 for none
 */
public record Headphones(@Nullable Path file, @Nullable Hrtf hrtf, int output) {
    public static final Headphones PLAIN = new Headphones(null, null, -1);

    /** The SOFA files that the system has installed. */
    public static List<Path> installed() {
        return SofaReader.installed();
    }

    /** With a SOFA file's head, or with null the built-in one. */
    public Headphones reading(@Nullable Path sofa) throws BadInputException {
        return new Headphones(sofa, sofa == null ? null : SofaReader.read(sofa), output);
    }

    public Headphones on(int otherOutput) {
        return new Headphones(file, hrtf, otherOutput);
    }
}
