package cupola.format;

import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import java.util.List;
import java.util.function.Predicate;

/**
 * The tracks and metadata that an export will write, once a scene has been fitted to a format. The plan holds no
 * samples: the exporter streams them from the stems of the sources in {@code tracks}.
 *
 * @param scene the scene that the exported metadata describes; each source's track is its position in {@code tracks},
 *     counted from 1
 * @param tracks for each track of the export, the sources that are summed on it, each multiplied by its trajectory's
 *     gain
 */
public record ExportPlan(Scene scene, List<List<Source>> tracks) {
    /**
     * Adds a warning that names the sources which have a feature that the format cannot hold. Adds nothing if no source
     * is affected.
     *
     * @param what says what is lost; the names of the sources follow it in the message
     */
    public static void warnOfLoss(Scene scene, Predicate<Source> affected, String what, Warnings losses) {
        List<String> names =
                scene.sources().stream().filter(affected).map(Source::title).toList();
        if (!names.isEmpty()) {
            losses.add("export-loss", what + ": " + Words.some(names));
        }
    }
}
