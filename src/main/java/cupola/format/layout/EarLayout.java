package cupola.format.layout;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.layout.Conventions;
import cupola.layout.Speaker;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Reads the YAML speakers file of the EBU ADM Renderer (EAR) into a {@link LayoutDraft}. Channels count from 0, and
 * angles are in degrees, with azimuth positive to the left. A speaker with no position takes the direction of its
 * label, and one whose label starts with LFE is a subwoofer.
 */
final class EarLayout {
    private EarLayout() {}

    static void read(List<DocumentValue> entries, LayoutDraft draft) throws BadInputException {
        draft.conventions = new Conventions(Conventions.Azimuth.LEFT, Conventions.Angles.DEGREES, 0, true);
        for (DocumentValue entry : entries) {
            List<String> labels =
                    entry.items("names").stream().map(DocumentValue::text).toList();
            boolean sub = labels.stream()
                    .anyMatch(label -> label.toUpperCase(Locale.ROOT).startsWith("LFE"));
            DocumentValue stated = entry.find("position");
            Vec3 position;
            if (stated != null) {
                for (DocumentValue key : stated.children()) {
                    if (!key.is("az") && !key.is("el") && !key.is("r")) {
                        throw key.fault("a position has az, el and r, not " + Words.quote(key.name())
                                + "; if that follows a decimal comma, write a point");
                    }
                }
                position = Vec3.polar(
                        stated.get("az").number(), stated.get("el").number(), Math.abs(stated.number("r", 1)));
            } else {
                position = sub
                        ? Vec3.ORIGIN
                        : labels.stream()
                                .map(SpeakerLabels::direction)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElseThrow(() -> entry.fault("a speaker has no position and no known label"));
            }
            draft.add(
                    sub ? draft.subwoofers : draft.speakers,
                    entry,
                    new Speaker(
                            entry.get("channel").integer(0, Limits.OUTPUTS - 1),
                            "",
                            labels,
                            position,
                            draft.weighted(entry, entry.number("gain_linear", 1), 0)));
        }
    }
}
