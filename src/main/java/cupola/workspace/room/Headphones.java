package cupola.workspace.room;

import cupola.format.sofa.SofaReader;
import cupola.layout.Hrtf;
import cupola.report.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the binaural mix: which HRTF it uses, and which spare outputs carry it while the speakers play. It is
 * immutable.
 *
 * @param file the SOFA file that the HRTF was read from, or null for the built-in HRTF
 * @param hrtf the HRTF of that file, or null for the built-in one
 * @param output the first of two adjacent outputs, counted from 0, or -1 for none
 */
public record Headphones(@Nullable Path file, @Nullable Hrtf hrtf, int output) {
    public static final Headphones PLAIN = new Headphones(null, null, -1);

    /** Returns the SOFA files that are installed on this system. */
    public static List<Path> installed() {
        return SofaReader.installed();
    }

    /** Reads a SOFA file and returns a copy with its HRTF. Null selects the built-in HRTF. */
    public Headphones withSofaFile(@Nullable Path sofa) throws BadInputException {
        return new Headphones(sofa, sofa == null ? null : SofaReader.read(sofa), output);
    }

    /** Returns a copy with another first output, counted from 0, or -1 for none. */
    public Headphones withOutput(int otherOutput) {
        return new Headphones(file, hrtf, otherOutput);
    }
}
