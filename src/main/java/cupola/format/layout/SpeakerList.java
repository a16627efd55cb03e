package cupola.format.layout;

import cupola.format.SpeakerColumn;
import cupola.format.text.DocumentValue;
import cupola.format.text.TableInput;
import cupola.format.text.TextInput;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Conventions;
import cupola.layout.Speaker;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table with a row for each speaker into a {@link LayoutDraft}. Its header names the columns; see {@link
 * SpeakerColumn}. Unless the header or the user says otherwise, Cupola's own conventions are assumed, with a warning.
 */
final class SpeakerList {
    private static final Pattern WITH_UNIT = Pattern.compile("(?is)(.*?[\\d.])\\s*(°|º|deg|degrees|[cm]?m|ft|dB|ms)");
    private static final Pattern LENGTH_UNIT = Pattern.compile("(?i)(?:^[xyz]|[^a-z])(cm|mm|ft|feet)(?![a-z])");
    private static final Map<String, Double> METRES =
            Map.of("m", 1.0, "cm", 0.01, "mm", 0.001, "ft", 0.3048, "feet", 0.3048);
    private static final String UNIT = "(?i)[(\\[]?(-|#|°|º|deg|degrees|rad|[cm]?m|ft|dB|ms)?[)\\]]?";
    private static final String SUBWOOFER = "(?is)(sub(woofer)?|lfe|sw)(?![a-z]).*";

    private final LayoutDraft draft;
    private final List<Row> rows = new ArrayList<>();

    /** The title of each column that the table has. */
    private final Map<SpeakerColumn, String> titles = new EnumMap<>(SpeakerColumn.class);

    /** What a row of units under the header says, by each column's title. */
    private final Map<String, String> units = new HashMap<>();

    /** A row, with its cells that are not empty. */
    private record Row(DocumentValue line, Map<SpeakerColumn, DocumentValue> cells) {
        String text(SpeakerColumn column) {
            DocumentValue cell = cells.get(column);
            return cell == null ? "" : cell.text();
        }

        boolean hasPosition() {
            return cells.containsKey(SpeakerColumn.AZIMUTH)
                    || cells.containsKey(SpeakerColumn.ELEVATION)
                    || cells.containsKey(SpeakerColumn.X)
                    || cells.containsKey(SpeakerColumn.Y);
        }

        boolean isNamedAsSubwoofer() {
            return text(SpeakerColumn.NAME).matches(SUBWOOFER)
                    || text(SpeakerColumn.NUMBER).matches(SUBWOOFER);
        }

        boolean isSubwoofer() throws BadInputException {
            DocumentValue flag = cells.get(SpeakerColumn.SUBWOOFER);
            return flag != null
                    ? flag.text().matches(SUBWOOFER) || flag.asFlag()
                    : text(SpeakerColumn.TYPE).matches(SUBWOOFER) || isNamedAsSubwoofer();
        }
    }

    SpeakerList(LayoutDraft draft) {
        this.draft = draft;
    }

    void read(TextInput text, ConventionOverrides overrides) throws BadInputException {
        for (DocumentValue line : TableInput.read(text, SpeakerColumn::isHeader, "azimuth, or x and y")) {
            addRow(line);
        }
        SpeakerColumn outputs = outputColumn();
        settleConventions(overrides, outputs);
        int first = draft.conventions.firstChannel();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            DocumentValue output = outputs == null ? null : required(row, outputs);
            int channel = output == null ? i : output.integer(first, Limits.OUTPUTS - 1 + first) - first;
            String name = row.text(SpeakerColumn.NAME);
            name = name.isEmpty() && !isCount(row.text(SpeakerColumn.NUMBER)) ? row.text(SpeakerColumn.NUMBER) : name;
            Calibration calibration =
                    draft.aligned(row.line(), number(row, SpeakerColumn.GAIN, 0), number(row, SpeakerColumn.DELAY, 0));
            Speaker speaker = new Speaker(
                    channel,
                    name,
                    SpeakerLabels.direction(name) == null ? List.of() : List.of(name),
                    row.hasPosition() ? position(row) : Vec3.ORIGIN,
                    calibration);
            draft.add(row.isSubwoofer() ? draft.subwoofers : draft.speakers, row.line(), speaker);
            if (row.isSubwoofer() && row.isNamedAsSubwoofer()) {
                draft.warnings.add("layout-subs-assumed", Words.quote(name) + " is taken for a subwoofer by its name");
            }
        }
    }

    private void addRow(DocumentValue line) throws BadInputException {
        Row row = new Row(line, new EnumMap<>(SpeakerColumn.class));
        for (DocumentValue cell : line.children()) {
            SpeakerColumn column = SpeakerColumn.of(cell.name());
            if (cell.is(TableInput.SURPLUS)) {
                throw line.fault("the row has more cells than the header; if its numbers have decimal commas, save the"
                        + " table with semicolons");
            } else if (column != SpeakerColumn.OTHER
                    && titles.computeIfAbsent(column, _ -> cell.name()).equals(cell.name())) {
                if (!cell.text().isEmpty()) {
                    row.cells().putIfAbsent(column, cell);
                }
            } else if (!cell.name().isEmpty() && !cell.text().isEmpty()) {
                draft.warnings.add("layout-column", "the column " + Words.quote(cell.name()) + " is not used");
            }
        }
        if (SpeakerColumn.isHeader(
                line.children().stream().map(DocumentValue::text).toList())) {
            if (!line.children().stream().allMatch(cell -> cell.is(cell.text()))) {
                throw line.fault("a second header has other columns than the first");
            }
        } else if (rows.isEmpty()
                && row.cells().values().stream().allMatch(cell -> cell.text().matches(UNIT))) {
            line.children().forEach(cell -> units.put(cell.name(), cell.text()));
        } else if (row.hasPosition() || (row.cells().size() > 1 && row.isSubwoofer())) {
            rows.add(row);
            Limits.check(draft.warnings.file(), "speakers", rows.size(), Limits.OUTPUTS);
        } else {
            draft.warnings.add("layout-row", "line " + line.line() + " gives no position, and is skipped");
        }
    }

    /** Returns the column that gives the outputs, or null if the speakers play in the order of their rows. */
    private @Nullable SpeakerColumn outputColumn() {
        if (titles.containsKey(SpeakerColumn.OUTPUT)) {
            return SpeakerColumn.OUTPUT;
        } else if (rows.stream().allMatch(row -> isCount(row.text(SpeakerColumn.NUMBER)))) {
            return SpeakerColumn.NUMBER;
        }
        draft.warnings.add("layout-outputs-assumed", "no column gives the outputs, so they follow the rows' order");
        return null;
    }

    private void settleConventions(ConventionOverrides overrides, @Nullable SpeakerColumn outputs)
            throws BadInputException {
        boolean polar = titles.containsKey(SpeakerColumn.AZIMUTH);
        String title = withUnit(titles.getOrDefault(polar ? SpeakerColumn.AZIMUTH : SpeakerColumn.X, ""))
                .toLowerCase(Locale.ROOT);
        boolean left = title.matches("(?s).*((counter|anti).?clock|ccw|left).*");
        boolean right = title.matches("(?s).*((?<!counter.?|anti.?)clock|(?<!c)cw|right).*");
        boolean fromZero = outputs != null
                && rows.stream().anyMatch(row -> row.text(outputs).matches("0+"));
        boolean radians = title.matches("(?s).*rad.*") && !title.contains("grad");
        // An x that points left mirrors the room, just as an azimuth that is positive to the right does.
        boolean mirrored = left != right && right == polar;
        Conventions.Azimuth side = mirrored ? Conventions.Azimuth.RIGHT : Conventions.Azimuth.LEFT;
        draft.conventions = new Conventions(
                Objects.requireNonNullElse(overrides.azimuth(), side),
                Objects.requireNonNullElse(
                        overrides.angles(), radians ? Conventions.Angles.RADIANS : Conventions.Angles.DEGREES),
                Objects.requireNonNullElse(overrides.firstChannel(), fromZero ? 0 : 1),
                left != right || overrides.azimuth() != null);
        if (!draft.conventions.declared()) {
            draft.warnings.add(
                    "layout-conventions-assumed",
                    (polar ? "azimuth is taken as positive to the left" : "x is taken to point right, y front and z up")
                            + " (--azimuth right mirrors the room)");
        }
        if (fromZero && overrides.firstChannel() == null) {
            draft.warnings.add("layout-from-zero", "it has an output 0, so its outputs are counted from 0");
        }
        if (polar && !titles.containsKey(SpeakerColumn.DISTANCE)) {
            draft.warnings.add("layout-no-distances", "it gives no distances, so the speakers are put at 1 m");
        }
        if (polar && !radians && overrides.angles() == null && looksLikeRadians()) {
            throw new BadInputException(
                    draft.warnings.file(),
                    "its azimuths are all below 6.3, so they may be radians; give --angles, or the unit in the header");
        }
    }

    private boolean looksLikeRadians() throws BadInputException {
        double largest = 0;
        for (Row row : rows) {
            if (row.text(SpeakerColumn.AZIMUTH).matches("(?is).*(°|º|deg|degrees)")) {
                return false;
            }
            largest = Math.max(largest, Math.abs(number(row, SpeakerColumn.AZIMUTH, 0)));
        }
        return largest > 0
                && largest < 6.3
                && !withUnit(titles.getOrDefault(SpeakerColumn.AZIMUTH, "")).matches("(?is).*(°|deg|grad).*");
    }

    private Vec3 position(Row row) throws BadInputException {
        Vec3 position;
        if (titles.containsKey(SpeakerColumn.AZIMUTH)) {
            double unit = draft.conventions.angles() == Conventions.Angles.DEGREES ? 1 : 180 / Math.PI;
            double azimuth = unit * number(required(row, SpeakerColumn.AZIMUTH));
            double elevation = unit * number(row, SpeakerColumn.ELEVATION, 0);
            double distance =
                    titles.containsKey(SpeakerColumn.DISTANCE) ? length(required(row, SpeakerColumn.DISTANCE)) : 1;
            if (Math.abs(elevation) > 90.5 || distance < 0) {
                throw row.line().fault("the elevation is beyond 90°, or the distance is negative");
            }
            position = Vec3.polar(azimuth, elevation, distance);
            if (!titles.containsKey(SpeakerColumn.ELEVATION)) {
                position = position.plus(Vec3.UP.times(height(row)));
            }
        } else {
            position = new Vec3(
                    length(required(row, SpeakerColumn.X)), length(required(row, SpeakerColumn.Y)), height(row));
        }
        return draft.conventions.azimuth() == Conventions.Azimuth.LEFT ? position : position.mirrored();
    }

    private double height(Row row) throws BadInputException {
        DocumentValue cell =
                row.cells().getOrDefault(SpeakerColumn.Z, row.cells().get(SpeakerColumn.HEIGHT));
        if (cell != null && !row.cells().containsKey(SpeakerColumn.Z)) {
            draft.warnings.add("layout-height", "heights are taken from the level of the ears, not from the floor");
        }
        return cell == null ? 0 : length(cell);
    }

    private DocumentValue required(Row row, SpeakerColumn column) throws BadInputException {
        DocumentValue cell = row.cells().get(column);
        if (cell == null) {
            throw row.line().missing(titles.getOrDefault(column, Words.of(column)));
        }
        return cell;
    }

    private String withUnit(String title) {
        return title + " " + units.getOrDefault(title, "");
    }

    /** Returns a length in metres. Its unit is in the cell, or else in the column's title. */
    private double length(DocumentValue cell) throws BadInputException {
        Matcher own = WITH_UNIT.matcher(cell.text());
        Matcher titled = LENGTH_UNIT.matcher(withUnit(cell.name()));
        String unit = titled.find() ? titled.group(1) : "m";
        Double metres = METRES.get((own.matches() ? own.group(2) : unit).toLowerCase(Locale.ROOT));
        if (metres == null) {
            throw cell.fault(Words.quote(cell.text()) + " is not a length");
        }
        return metres * number(cell);
    }

    private static double number(Row row, SpeakerColumn column, double otherwise) throws BadInputException {
        DocumentValue cell = row.cells().get(column);
        return cell == null ? otherwise : number(cell);
    }

    private static double number(DocumentValue cell) throws BadInputException {
        Matcher withUnit = WITH_UNIT.matcher(cell.text());
        return DocumentValue.number(cell, (withUnit.matches() ? withUnit.group(1) : cell.text()).replace('–', '-'));
    }

    private static boolean isCount(String text) {
        return text.matches("\\d{1,6}([.,]0+)?");
    }
}
