package cupola.format.layout;

import cupola.format.StagedFile;
import cupola.format.text.DocumentValue;
import cupola.format.text.TableInput;
import cupola.format.text.TextInput;
import cupola.layout.Remap;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Reads and writes upstream's remap CSV, which routes speaker buses to device outputs. The column {@code layout} gives
 * the bus and the column {@code device} gives the output, both counted from 0.
 */
public final class RemapTable {
    private RemapTable() {}

    /** Reads a remap. Bad rows are skipped with a warning, and a file with no valid row is refused. */
    public static Remap read(Path file, Warnings warnings) throws BadInputException {
        List<Remap.Row> rows = new ArrayList<>();
        String firstFault = "";
        for (DocumentValue row : TableInput.read(TextInput.small(file, warnings), "layout", "device")) {
            try {
                rows.add(new Remap.Row(
                        row.get("layout").integer(0, Limits.OUTPUTS),
                        row.get("device").integer(0, Limits.OUTPUTS - 1)));
                Limits.check(file, "rows", rows.size(), 8L * Limits.OUTPUTS);
            } catch (BadInputException fault) {
                if (rows.size() > 8 * Limits.OUTPUTS) {
                    throw fault;
                }
                firstFault = firstFault.isEmpty() ? " (" + fault.getMessage() + ")" : firstFault;
                warnings.addAll(List.of(new Warning("remap-bad-row", fault.getMessage() + "; the row is skipped")));
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(file, "the remap has no valid row" + firstFault);
        }
        return new Remap(Words.name(file), rows);
    }

    public static void write(Remap remap, Path file) throws BadInputException {
        StagedFile.write(
                file,
                "# Both columns count from 0.\nlayout,device\n"
                        + remap.rows().stream()
                                .map(row -> row.busNumber() + "," + row.output() + "\n")
                                .collect(Collectors.joining()));
    }
}
