package cupola.workspace.inspect;

import cupola.layout.Remap;
import cupola.report.Warning;
import java.util.List;

/** What {@code cupola inspect --json} prints for a remap table. Scripts rely on these names. */
record RemapReportJson(String type, List<RouteJson> routes, List<WarningJson> warnings) {

    /** One row of the table. The bus is numbered as in the file, and the output is counted from 1. */
    record RouteJson(int bus, int output) {}

    static RemapReportJson of(List<Remap.Row> rows, List<Warning> warnings) {
        return new RemapReportJson(
                "remap",
                rows.stream()
                        .map(row -> new RouteJson(row.busNumber(), row.output() + 1))
                        .toList(),
                WarningJson.of(warnings));
    }
}
