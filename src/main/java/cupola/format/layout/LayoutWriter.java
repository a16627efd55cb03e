package cupola.format.layout;

import cupola.format.StagedFile;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes our layout JSON. The keys that upstream reads are in its convention, so it opens the file too. */
public final class LayoutWriter {
    private LayoutWriter() {}

    public static void write(Layout layout, Path file) throws BadInputException {
        StagedFile.write(file, JsonOutput.write(json(layout)));
    }

    public static Map<String, Object> json(Layout layout) {
        return JsonOutput.object(
                "cupolaLayout",
                JsonLayout.VERSION,
                "name",
                layout.name(),
                "angles",
                "radians",
                "azimuth",
                "right",
                "firstChannel",
                0,
                "notes",
                layout.notes(),
                "speakers",
                entries(layout.speakers(), true),
                "subwoofers",
                entries(layout.subwoofers(), false),
                "directOuts",
                layout.directOuts().isEmpty() ? null : entries(layout.directOuts(), false));
    }

    private static List<Map<String, Object>> entries(List<Speaker> group, boolean main) {
        return group.stream()
                .map(speaker -> {
                    Vec3 place = speaker.position();
                    Calibration set = speaker.calibration();
                    Map<String, Object> entry = JsonOutput.object("channel", speaker.channel());
                    if (main || place.length() > 0) {
                        entry.putAll(JsonOutput.object(
                                "az",
                                -Math.toRadians(place.azimuth()),
                                "el",
                                Math.toRadians(place.elevation()),
                                "radius",
                                place.length()));
                    }
                    entry.putAll(JsonOutput.object(
                            "name",
                            speaker.name().isEmpty() ? null : speaker.name(),
                            "labels",
                            speaker.labels().isEmpty() ? null : speaker.labels(),
                            "gainDb",
                            set.gainDb() == 0 ? null : set.gainDb(),
                            "delayMs",
                            set.delayMillis() == 0 ? null : set.delayMillis(),
                            "weight",
                            speaker.weight() == 1 ? null : speaker.weight(),
                            "inverted",
                            set.inverted() ? true : null,
                            "muted",
                            set.muted() ? true : null,
                            "solo",
                            set.solo() ? true : null));
                    return entry;
                })
                .toList();
    }
}
