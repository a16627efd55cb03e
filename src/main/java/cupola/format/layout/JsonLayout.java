package cupola.format.layout;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Conventions;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Upstream's layout JSON, and our own, which adds keys for what upstream leaves unsaid. */
final class JsonLayout {
    static final int VERSION = 1;
    private static final Pattern SAYS_LEFT =
            Pattern.compile("(?i)positive\\b(?:(?!right|negative)[^.;]){0,60}\\b(left|(counter|anti)-?clockwise)"
                    + "|\\bleft\\W+(is\\W+)?positive");

    private final LayoutDraft draft;

    JsonLayout(LayoutDraft draft) {
        this.draft = draft;
    }

    void read(DocumentValue root, ConventionOverrides overrides) throws BadInputException {
        if (root.number("cupolaLayout", VERSION) > VERSION) {
            throw root.fault("the layout was written by a newer Cupola");
        }
        draft.name = root.text("name");
        root.items("notes").forEach(note -> draft.notes.add(note.text()));
        List<DocumentValue> mains = root.items("speakers");
        List<DocumentValue> subs = root.items("subwoofers");
        draft.conventions = new Conventions(
                overrides.azimuth() != null ? overrides.azimuth() : azimuth(root),
                overrides.angles() != null ? overrides.angles() : angles(root, mains),
                overrides.firstChannel() != null ? overrides.firstChannel() : firstChannel(root, mains, subs),
                root.has("azimuth") && root.has("angles") && root.has("firstChannel"));
        for (DocumentValue entry : mains) {
            draft.add(draft.speakers, entry, speaker(entry, true));
        }
        for (DocumentValue entry : subs) {
            draft.add(draft.subwoofers, entry, speaker(entry, false));
        }
        for (DocumentValue entry : root.items("directOuts")) {
            draft.add(draft.directOuts, entry, speaker(entry, false));
        }
    }

    private Speaker speaker(DocumentValue entry, boolean main) throws BadInputException {
        Conventions conventions = draft.conventions;
        int first = conventions.firstChannel();
        Vec3 position = Vec3.ORIGIN;
        if (main || (entry.has("az", "azimuth") && entry.has("el", "elevation") && entry.has("radius"))) {
            double unit = conventions.angles() == Conventions.Angles.DEGREES ? 1 : 180 / Math.PI;
            double sign = conventions.azimuth() == Conventions.Azimuth.LEFT ? 1 : -1;
            double radius = entry.get("radius").number();
            if (radius < 0) {
                throw entry.fault("a radius is negative");
            }
            position = Vec3.polar(
                    sign * unit * entry.get("az", "azimuth").number(),
                    unit * entry.get("el", "elevation").number(),
                    radius);
        }
        Calibration calibration = draft.aligned(entry, entry.number("gainDb", 0), entry.number("delayMs", 0))
                .switched(entry.flag("inverted"), entry.flag("muted"), entry.flag("solo"));
        return new Speaker(
                channel(entry).integer(first, Limits.OUTPUTS - 1 + first) - first,
                entry.text("name"),
                entry.items("labels", "label").stream().map(DocumentValue::text).toList(),
                position,
                calibration,
                entry.number("weight", 1));
    }

    private Conventions.Azimuth azimuth(DocumentValue root) throws BadInputException {
        if (root.has("azimuth")) {
            return constant(root.get("azimuth"), Conventions.Azimuth.values());
        }
        if (draft.notes.stream().anyMatch(note -> SAYS_LEFT.matcher(note).find())) {
            draft.warnings.add(
                    "layout-azimuth-left",
                    "its notes say that azimuth is positive to the left, so it is "
                            + "read that way, unlike upstream (--azimuth right overrides this)");
            return Conventions.Azimuth.LEFT;
        }
        return Conventions.Azimuth.RIGHT;
    }

    private Conventions.Angles angles(DocumentValue root, List<DocumentValue> mains) throws BadInputException {
        if (root.has("angles")) {
            return constant(root.get("angles"), Conventions.Angles.values());
        }
        for (DocumentValue entry : mains) {
            if (Math.abs(entry.get("az", "azimuth").number()) > 2 * Math.PI + 0.02
                    || Math.abs(entry.get("el", "elevation").number()) > Math.PI / 2 + 0.03) {
                draft.warnings.add(
                        "layout-degrees",
                        "its angles are too large for radians, so they are read as "
                                + "degrees (--angles radians overrides this)");
                return Conventions.Angles.DEGREES;
            }
        }
        return Conventions.Angles.RADIANS;
    }

    private int firstChannel(DocumentValue root, List<DocumentValue> mains, List<DocumentValue> subs)
            throws BadInputException {
        if (root.has("firstChannel")) {
            return root.get("firstChannel").integer(0, 1);
        }
        int lowest = Integer.MAX_VALUE;
        for (DocumentValue entry : Stream.concat(mains.stream(), subs.stream()).toList()) {
            lowest = Math.min(lowest, channel(entry).integer(0, Limits.OUTPUTS));
        }
        if (lowest == 1) {
            draft.warnings.add(
                    "layout-from-one",
                    "its channels start at 1, so channel 1 is the first output "
                            + "(--first-channel 0 overrides this)");
        }
        return lowest == 1 ? 1 : 0;
    }

    /** A subwoofer may be written as its channel alone. */
    private static DocumentValue channel(DocumentValue entry) throws BadInputException {
        return entry.text().isEmpty() ? entry.get("channel", "deviceChannel") : entry;
    }

    private static <E extends Enum<E>> E constant(DocumentValue value, E[] all) throws BadInputException {
        return Arrays.stream(all)
                .filter(one -> one.name().equalsIgnoreCase(value.text()))
                .findFirst()
                .orElseThrow(() -> value.fault(
                        Words.quote(value.name()) + " must be " + Words.of(all[0]) + " or " + Words.of(all[1])));
    }
}
