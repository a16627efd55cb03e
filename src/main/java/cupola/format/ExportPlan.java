package cupola.format;

import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import java.util.List;
import java.util.function.Predicate;

/**
 * A scene laid out for a format.
 *
 * @param scene what its metadata says; each source's track is its place among the tracks, from 1
 * @param tracks for each track, the sources that are summed on it, each with its trajectory's gain
 */
public record ExportPlan(Scene scene, List<List<Source>> tracks) {
    /** Names, in a warning, the sources that have something which the format cannot hold. */
    public static void lose(Scene scene, Predicate<Source> affected, String what, Warnings losses) {
        List<String> names =
                scene.sources().stream().filter(affected).map(Source::title).toList();
        if (!names.isEmpty()) {
            losses.add("export-loss", what + ": " + Words.some(names));
        }
    }
}
