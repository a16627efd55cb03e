package cupola.cli;

import cupola.report.Faults;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.show.ShowStatus;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * What {@code cupola play} does with a concert: it starts the evening, says what plays, and tells when it is over. Only
 * the command's thread uses it.
 */
final class ConcertPlay {
    private final Workspace workspace;
    private final Console console;
    private final boolean attended;
    private int announced;

    /** Opens the concert. If someone is there to press GO, each line on standard input is a GO. */
    ConcertPlay(Workspace workspace, Concert concert, ConcertRun run, Console console) {
        this.workspace = workspace;
        this.console = console;
        attended = run.mode() == ConcertRun.Mode.ATTENDED;
        announced = workspace.setup().show().begun();
        workspace.show().open(concert, run);
        if (attended) {
            console.note("Enter is GO. A piece's number and Enter selects it, and s and Enter stops.");
            InputStream in = System.in;
            Faults.start("cupola-keys", () -> readLines(in));
        } else {
            workspace.show().go();
        }
    }

    /** Says so if another piece has begun. Returns true once the last one has ended. */
    boolean poll() {
        ShowStatus status = workspace.show().status();
        int begun = workspace.setup().show().begun();
        Entry present = status.present();
        if (begun != announced && present != null) {
            announced = begun;
            console.note("Playing " + status.numberOf(present) + ": " + present.name());
        }
        return status.isFinished() && !workspace.setup().timecode().follows();
    }

    /** Returns what comes next, for the status line. */
    String next() {
        ShowStatus status = workspace.show().status();
        Entry next = status.next();
        String how = status.isNextAutomatic() ? "  next: " : "  GO: ";
        return next == null ? "" : how + Words.line(next.name());
    }

    /** Returns why the evening was not whole, or an empty string. */
    String flaw() {
        ShowStatus status = workspace.show().status();
        List<String> names = status.entries().stream()
                .filter(entry -> status.failures().containsKey(entry.id()))
                .map(Entry::name)
                .toList();
        return names.isEmpty() ? "" : "the concert went on without " + Words.some(names);
    }

    private void readLines(InputStream in) {
        new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                .lines()
                .map(String::strip)
                .forEach(line -> {
                    if (line.isEmpty()) {
                        workspace.show().go();
                    } else if (line.equalsIgnoreCase("s")) {
                        workspace.show().stop();
                    } else if (line.matches("\\d{1,4}")) {
                        workspace.show().selectNumber(Integer.parseInt(line));
                    }
                });
    }
}
