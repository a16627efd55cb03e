package cupola.workspace.inspect;

import cupola.report.Warning;
import java.util.List;

/** A warning in the JSON of {@code cupola inspect}: a stable code for scripts, and a sentence for people. */
record WarningJson(String code, String message) {
    static List<WarningJson> of(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> new WarningJson(warning.code(), warning.message()))
                .toList();
    }
}
