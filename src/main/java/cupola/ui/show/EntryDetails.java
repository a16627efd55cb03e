package cupola.ui.show;

import cupola.report.Warning;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.WindowContext;
import cupola.workspace.ShowRunner;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.show.ShowStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What checking found in the selected piece of a concert, with the settings and the commands for that piece. */
final class EntryDetails {
    private final ShowRunner show;
    private final IntConsumer selectRow;
    private final Label findings = Controls.withId(Controls.note(""), "entry-findings");
    private final NumberField pause;
    private final TypedField timecode;
    private final Button match;
    private final Button keep;
    private final VBox pane;

    private @Nullable ShowStatus status;
    private @Nullable Entry entry;

    /** Creates the part. {@code selectRow} is given the row to which the piece has been moved. */
    EntryDetails(WindowContext context, IntConsumer selectRow) {
        this.selectRow = selectRow;
        show = context.workspace.show();
        pause = Controls.withId(
                new NumberField(Entry.PAUSE, 1, seconds -> change(one -> one.withPause(seconds))), "entry-pause");
        timecode = Controls.withId(
                TimecodePanel.labelField(context, label -> change(one -> one.with(label))), "entry-timecode");
        match = button(
                "entry-match",
                "Match",
                "Give up your own trim, and match its loudness again",
                _ -> change(one -> one.withTrim(null)));
        keep = button("entry-keep", "Keep Mix", "Play it in the concert as it sounds now (Ctrl+S)", _ -> context.opener
                .concerts()
                .keepMix());
        ScrollPane words = new ScrollPane(findings);
        words.setFitToWidth(true);
        words.setMinHeight(62);
        words.setPrefHeight(62);
        pane = Controls.column(
                Controls.flow(
                        Controls.row(
                                Controls.label("Pause", "unit"),
                                Controls.withTooltip(
                                        pause, "The seconds of silence before it, when it follows after a pause"),
                                Controls.label("Timecode", "unit"),
                                timecode),
                        button(
                                "entry-load",
                                "Load",
                                "Put it on the stage without playing it, to rehearse it",
                                one -> show.load(one.id())),
                        keep,
                        match,
                        button("entry-up", "↑", "Move it up the running order", one -> move(one, -1)),
                        button("entry-down", "↓", "Move it down the running order", one -> move(one, 1)),
                        button(
                                "entry-remove",
                                "Remove",
                                "Take it off the running order",
                                context.opener.concerts()::remove)),
                words);
    }

    Node node() {
        return pane;
    }

    void show(ShowStatus now, @Nullable Entry selected) {
        if (now.equals(status) && Objects.equals(selected, entry)) {
            return;
        }
        status = now;
        entry = selected;
        Concert concert = now.concert();
        pane.setDisable(selected == null);
        if (selected == null || concert == null) {
            findings.setText("");
            return;
        }
        pause.show(selected.pauseSeconds());
        timecode.show(selected.timecode().toString());
        match.setDisable(selected.trimDb() == null);
        keep.setDisable(now.numberOf(selected) != now.numberOf(now.present()));
        List<Warning> warnings = new ArrayList<>(new Trims(concert).warningsOf(selected));
        String failure = now.failures().get(selected.id());
        if (failure != null && !selected.check().hasFailed()) {
            warnings.addFirst(selected.leftOutFor(failure));
        }
        findings.setText(Stream.concat(headline(selected), warnings.stream().map(Warning::message))
                .map(Words::line)
                .collect(Collectors.joining("\n")));
        Controls.setPseudoClass(findings, "wrong", !warnings.isEmpty());
    }

    private static Stream<String> headline(Entry entry) {
        Check check = entry.check();
        Check.Level level = check.level();
        if (check.channels().isEmpty()) {
            return Stream.empty();
        }
        String what = Words.format(
                "%s: %s; %s kHz; panned by %s",
                entry.name(), check.channels(), Words.number(check.needs().rate() / 1000.0), check.panner());
        String whose = entry.trimDb() == null ? "the" : "your own";
        return Stream.of(
                level == null
                        ? what
                        : Words.format(
                                "%s; %.1f LUFS and peak %.1f dBFS before %s trim",
                                what, level.loudness(), level.peakDb(), whose));
    }

    private Button button(String id, String text, String tip, Consumer<Entry> action) {
        return Controls.withId(
                Controls.styled(
                        Controls.button(
                                text, tip, () -> Optional.ofNullable(entry).ifPresent(action)),
                        "small"),
                id);
    }

    private void change(UnaryOperator<Entry> change) {
        Entry selected = entry;
        if (selected != null) {
            show.edit(concert -> concert.changing(selected.id(), change));
        }
    }

    private void move(Entry moved, int by) {
        show.edit(concert -> {
            Entry now = concert.entry(moved.id());
            return now == null ? concert : concert.placing(now, concert.indexOf(moved.id()) + by);
        });
        selectRow.accept(show.status().numberOf(moved) - 1);
    }
}
