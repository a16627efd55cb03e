package cupola.ui.show;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.WindowContext;
import cupola.workspace.ConcertOpener;
import cupola.workspace.ShowRunner;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.show.ShowStatus;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The Concert tab: the running order, with what was found out about the selected piece beneath it. */
public final class ConcertPanel implements Panel {
    private final ShowRunner show;
    private final LiveTable table = Controls.withId(new LiveTable(), "running-order");
    private final EntryDetails details;
    private final Label summary = Controls.withId(Controls.note(""), "concert-summary");
    private final NumberField loudness;
    private final NumberField stopSeconds;
    private final VBox none;
    private final VBox content;
    private final VBox pane;

    private @Nullable ShowStatus shown;
    private @Nullable Trims trims;
    private List<Entry> entries = List.of();

    public ConcertPanel(WindowContext context) {
        show = context.workspace.show();
        details = new EntryDetails(context, index -> table.getSelectionModel().select(index));
        ConcertOpener concerts = context.opener.concerts();
        loudness = Controls.withId(
                new NumberField(Concert.LOUDNESS, 1, lufs -> show.edit(open -> open.withLoudness(lufs))),
                "concert-loudness");
        stopSeconds = Controls.withId(
                new NumberField(Concert.STOP, 1, seconds -> show.edit(open -> open.withStop(seconds))), "concert-fade");
        addColumns();
        none = Controls.column(
                Controls.note("Drop a folder of deliveries here. Each piece in it is opened, checked and matched in"
                        + " loudness, and they are listed in the order of their names."),
                Controls.row(
                        Controls.button(
                                "Choose a Folder…",
                                "Make a concert of a folder of deliveries",
                                () -> context.chooseFolder("The folder of deliveries", concerts::make)),
                        Controls.button(
                                "Open a Concert…",
                                "Open a .concert file",
                                () -> context.chooseFile("Open a concert", concerts::open))));
        content = Controls.column(
                Controls.row(
                        Controls.growing(summary),
                        Controls.label("Loudness", "unit"),
                        Controls.withTooltip(loudness, "The loudness, in LUFS, that the pieces are trimmed to"),
                        Controls.label("Stop fade", "unit"),
                        Controls.withTooltip(stopSeconds, "How many seconds Stop takes to fade out"),
                        Controls.withId(
                                Controls.styled(
                                        Controls.button(
                                                "Check Again",
                                                "Open every piece again, and measure what has changed",
                                                concerts::checkAgain),
                                        "small"),
                                "concert-check")),
                Controls.growing(table),
                details.node());
        summary.setWrapText(false);
        pane = Controls.styled(Controls.column(none, Controls.growing(content)), "padded");
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void paint(FrameState frame) {
        if (!Controls.isShowing(pane)) {
            return;
        }
        ShowStatus status = show.status();
        Concert concert = status.concert();
        Controls.setShown(none, concert == null);
        Controls.setShown(content, concert != null);
        if (!status.equals(shown)) {
            boolean moved = shown == null || shown.numberOf(shown.next()) != status.numberOf(status.next());
            shown = status;
            entries = status.entries();
            trims = concert == null ? null : new Trims(concert);
            table.show(entries.size());
            if (moved && status.next() != null) {
                table.getSelectionModel().select(status.numberOf(status.next()) - 1);
                table.scrollTo(Math.max(0, status.numberOf(status.next()) - 4));
            }
            if (concert != null) {
                showSummary(concert);
            }
        }
        int index = table.getSelectionModel().getSelectedIndex();
        details.show(status, index >= 0 && index < entries.size() ? entries.get(index) : null);
    }

    private void showSummary(Concert concert) {
        double common = new Trims(concert).common();
        double seconds = concert.entries().stream()
                .mapToDouble(entry -> entry.check().seconds())
                .sum();
        summary.setText(Words.count(entries.size(), "piece") + ", " + Words.length(seconds)
                + (common < concert.loudness() - 0.05 ? Words.format("; peaks allow %.1f LUFS", common) : ""));
        loudness.show(concert.loudness());
        stopSeconds.show(concert.stopSeconds());
    }

    private void addColumns() {
        table.toggle(
                "Next",
                "standby",
                "Make this the piece that GO starts",
                row -> shown != null && shown.numberOf(shown.next()) == row + 1,
                (row, _) -> {
                    show.select(entries.get(row).id(), 0);
                    shown = null;
                });
        table.text(
                "", 40, row -> (shown != null && shown.numberOf(shown.present()) == row + 1 ? "▶ " : "") + (row + 1));
        table.editableText("Piece", 146, row -> Words.line(entries.get(row).name()), (row, text) -> {
            if (!text.isBlank()) {
                change(row, entry -> entry.named(text.strip()));
            }
            return !text.isBlank();
        });
        table.text(
                "Length",
                56,
                row -> entries.get(row).check().seconds() > 0
                        ? Words.length(entries.get(row).check().seconds())
                        : "");
        table.column("Starts", 140, row -> {
            Picker<Entry.Start> picker = new Picker<>(
                    List.of(Entry.Start.values()),
                    Entry.Start::title,
                    start -> change(row.getAsInt(), entry -> entry.with(start)));
            picker.setPrefWidth(134);
            return new LiveTable.Editor(
                    picker, index -> picker.display(entries.get(index).start()));
        });
        table.number(
                "Trim dB",
                Entry.TRIM,
                1,
                row -> trims == null ? 0 : trims.of(entries.get(row)),
                (row, decibels) -> change(row, entry -> entry.withTrim(decibels)));
        table.text("Check", 90, this::verdict);
        table.setPrefHeight(100);
    }

    private String verdict(int row) {
        Entry entry = entries.get(row);
        if (shown != null && shown.hasFailed(entry)) {
            return "✕ FAILED";
        } else if (entry.check().level() == null) {
            return "not measured";
        }
        int count = trims == null ? 0 : trims.warningsOf(entry).size();
        return count == 0 ? "✓" : Words.count(count, "warning");
    }

    private void change(int row, UnaryOperator<Entry> change) {
        if (row >= 0 && row < entries.size()) {
            int id = entries.get(row).id();
            show.edit(concert -> concert.changing(id, change));
        }
    }
}
