package cupola.ui.show;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import cupola.workspace.ConcertOpener;
import cupola.workspace.ShowRunner;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.job.Notice;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.offline.ConcertRender;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ConcertFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** Builds the Show menu, and renders the evening for it. */
public record ShowMenu(WindowContext context) {
    public Menu menu() {
        ShowRunner show = context.workspace.show();
        ConcertOpener concerts = context.opener.concerts();
        List<MenuItem> ofConcert = List.of(
                Controls.item("Add Pieces…", () -> context.chooseFiles("Add pieces", concerts::take)),
                Controls.item(
                        "Add a Folder…", () -> context.chooseFolder("Add a piece", one -> concerts.take(List.of(one)))),
                Controls.item("Check Again", concerts::checkAgain),
                Controls.item("Keep This Piece's Mix", concerts::keepMix),
                Controls.item("Save Concert As…", this::saveAs),
                Controls.item("Save the Sheet…", () -> save("Save the sheet", ".txt", concerts::saveSheet)),
                Controls.item("Render the Evening…", () -> save("Render the evening", ".wav", this::render)),
                Controls.item("Close the Concert", concerts::closeConcert),
                new SeparatorMenuItem(),
                Controls.item("GO", ShowLock.GO, show::go),
                Controls.item("Stop", ShowLock.STOP, show::stop),
                Controls.item("Select the Next Piece", "Shortcut+Shift+Down", () -> show.step(1)),
                Controls.item("Select the Previous Piece", "Shortcut+Shift+Up", () -> show.step(-1)),
                Controls.item("Lock or Unlock", ShowLock.LOCK, () -> show.setLocked(!show.isLocked())));
        Menu menu = new Menu("_Show");
        menu.getItems()
                .add(Controls.item(
                        "New Concert from a Folder…",
                        () -> context.chooseFolder("The folder of deliveries", concerts::make)));
        menu.getItems().addAll(ofConcert);
        CheckMenuItem clock = new CheckMenuItem("The Clock Shows Timecode");
        clock.selectedProperty().bindBidirectional(context.clockShowsTimecode);
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        clock,
                        Controls.item("Timecode", () -> context.openTab("timecode")),
                        Controls.item("MIDI", () -> context.openTab("midi")));
        // A disabled item's keys do not work, so the items are disabled only while they can be seen.
        menu.setOnShowing(_ -> ofConcert.forEach(item -> item.setDisable(!show.isOpen())));
        menu.setOnHidden(_ -> ofConcert.forEach(item -> item.setDisable(false)));
        return menu;
    }

    public void saveAs() {
        save("Save the concert", ConcertFile.EXTENSION, context.opener.concerts()::saveAs);
    }

    private void save(String title, String ending, Consumer<Path> then) {
        Concert concert = context.workspace.show().status().concert();
        if (concert != null) {
            context.chooseSaveFile(title, concert.name() + ending, then);
        }
    }

    private void render(Path out) {
        Concert open = context.workspace.show().status().concert();
        Setup setup = context.setup();
        if (open == null) {
            return;
        }
        context.jobs.start("", "Rendering " + Words.name(out), job -> {
            context.opener.concerts().refuseOverwrite(open, out);
            Concert concert = ConcertCheck.measured(open.in(RoomProfile.of(setup)), (_, _) -> job.advance(-1));
            OfflineRender.Outcome outcome = ConcertRender.run(
                    concert,
                    ConcertRun.ATTENDED,
                    ConcertCheck.stageOf(concert).with(setup.monitor()).with(setup.headphones()),
                    new OfflineRender.Target(out, 32, false),
                    job::advance);
            outcome.warnings().forEach(warning -> context.workspace.log().add("Render: " + warning.message()));
            if (concert.failures().isEmpty()) {
                context.confirm("Rendered " + out + ": " + outcome.summary() + ".");
            } else {
                context.jobs.showNotice(new Notice(
                        "Rendered " + out + ", without "
                                + Words.count(concert.failures().size(), "piece") + " that cannot be played.",
                        Notice.Remedy.OK));
            }
        });
    }
}
