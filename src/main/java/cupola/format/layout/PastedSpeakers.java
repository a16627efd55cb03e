package cupola.format.layout;

import cupola.geometry.Vec3;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads speakers from rows that were copied from a spreadsheet, for the layout editor. Lengths are in metres, angles
 * are in degrees with azimuth positive to the left, and outputs count from 1. One bad row refuses the whole text, with
 * an error that names its line.
 */
public final class PastedSpeakers {
    private static final String SOURCE = "the pasted rows";
    private static final List<String> POLAR = List.of("azimuth", "elevation", "distance");
    private static final List<String> CARTESIAN = List.of("x", "y", "z");
    private static final Map<String, String> SYNONYMS = Map.of(
            "az",
            "azimuth",
            "azi",
            "azimuth",
            "el",
            "elevation",
            "elev",
            "elevation",
            "radius",
            "distance",
            "r",
            "distance",
            "channel",
            "output",
            "ch",
            "output",
            "label",
            "name");
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?)\\s*(?:°|m)?");

    private PastedSpeakers() {}

    /**
     * Returns one speaker for each row. If there is a header row, it names the columns. Otherwise a row has an optional
     * output followed by three coordinates, and may have a name anywhere. A speaker with no output gets the channel -1.
     *
     * @param cartesian whether the coordinates of rows without a header are x, y and z, rather than azimuth, elevation
     *     and distance
     */
    public static List<Speaker> read(String text, boolean cartesian) throws BadInputException {
        List<String> lines = text.replace("\uFEFF", "").lines().toList();
        List<Speaker> speakers = new ArrayList<>();
        List<String> header = List.of();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            List<String> cells = cells(line, i + 1);
            List<String> titles = cells.stream()
                    .map(cell -> cell.toLowerCase(Locale.ROOT).replaceFirst("\\s*[(\\[/].*", ""))
                    .map(title -> SYNONYMS.getOrDefault(title, title))
                    .toList();
            if (speakers.isEmpty() && (titles.contains("azimuth") || titles.containsAll(CARTESIAN.subList(0, 2)))) {
                header = titles;
            } else if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                speakers.add(speaker(header.isEmpty() ? guessHeader(cells, cartesian, i + 1) : header, cells, i + 1));
                Limits.check(SOURCE, "speakers", speakers.size(), Limits.OUTPUTS);
            }
        }
        if (speakers.isEmpty()) {
            throw new BadInputException("the clipboard", "it holds no rows; copy them from a spreadsheet first");
        }
        return speakers;
    }

    private static List<String> cells(String line, int number) throws BadInputException {
        if (!line.matches(".*[\t;].*|.*,.*,.*")) {
            return List.of(line.strip().split("\\s+"));
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter(line))
                .setTrim(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (IOException | UncheckedIOException fault) {
            throw new BadInputException(SOURCE, number, "a quotation mark is not closed");
        }
    }

    private static char delimiter(String line) {
        if (line.contains("\t")) {
            return '\t';
        }
        return line.contains(";") ? ';' : ',';
    }

    /** Returns a column name for each cell of a row that has no header, judging by which cells are numbers. */
    private static List<String> guessHeader(List<String> cells, boolean cartesian, int line) throws BadInputException {
        long numbers =
                cells.stream().filter(cell -> !Double.isNaN(number(cell))).count();
        if (numbers < 3 || numbers > 4) {
            throw new BadInputException(
                    SOURCE,
                    line,
                    "it has " + Words.count(numbers, "number")
                            + ", not three coordinates with or without an output before them");
        }
        Iterator<String> numericColumns = Stream.concat(
                        Stream.of("output").limit(numbers - 3), (cartesian ? CARTESIAN : POLAR).stream())
                .iterator();
        List<String> header = new ArrayList<>();
        for (String cell : cells) {
            if (Double.isNaN(number(cell))) {
                header.add(cell.isEmpty() ? "" : "name");
            } else {
                header.add(numericColumns.next());
            }
        }
        return header;
    }

    private static Speaker speaker(List<String> header, List<String> cells, int line) throws BadInputException {
        Map<String, String> row = new HashMap<>();
        IntStream.range(0, Math.min(header.size(), cells.size()))
                .forEach(i -> row.putIfAbsent(header.get(i), cells.get(i)));
        boolean polar = header.contains("azimuth");
        double[] values = new double[3];
        for (int i = 0; i < values.length; i++) {
            String column = (polar ? POLAR : CARTESIAN).get(i);
            // A table with no column for elevation or z describes a flat layout.
            boolean optional = i == (polar ? 1 : 2);
            values[i] = optional && !header.contains(column) ? 0 : number(row.getOrDefault(column, ""));
            if (Double.isNaN(values[i])) {
                throw new BadInputException(
                        SOURCE, line, column + " must be a number, not " + Words.quote(row.getOrDefault(column, "")));
            }
        }
        if (polar && (Math.abs(values[1]) > 90 || values[2] < 0)) {
            throw new BadInputException(SOURCE, line, "the elevation is beyond 90°, or the distance is negative");
        }
        String stated = row.getOrDefault("output", "");
        double output = stated.isEmpty() ? 0 : number(stated);
        boolean validOutput = output >= 1 && output <= Limits.OUTPUTS && output == Math.rint(output);
        if (!stated.isEmpty() && !validOutput) {
            throw new BadInputException(
                    SOURCE,
                    line,
                    "an output is a whole number from 1 to " + Limits.OUTPUTS + ", not " + Words.quote(stated));
        }
        return new Speaker(
                        0,
                        polar ? Vec3.polar(values[0], values[1], values[2]) : new Vec3(values[0], values[1], values[2]))
                .withNameAndChannel(row.getOrDefault("name", ""), (int) output - 1);
    }

    /** Returns a cell's number, which may have a decimal comma or end in ° or m, or NaN if it is not a number. */
    private static double number(String cell) {
        Matcher digits = NUMBER.matcher(cell.replace(',', '.').replace('\u2212', '-'));
        return digits.matches() ? Double.parseDouble(digits.group(1)) : Double.NaN;
    }
}
