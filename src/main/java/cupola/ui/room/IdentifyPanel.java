package cupola.ui.room;

import cupola.layout.Ring;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Titles;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.job.Notice;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Room;
import cupola.workspace.room.WiringReport;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The Identify tab, which runs the channel test: a signal plays on one speaker at a time, and the user marks where it
 * was heard. From the marks it offers a wiring report and a corrected routing. The test's state is the set-up's
 * {@link ChannelIdentification}.
 */
public final class IdentifyPanel implements Panel {
    private static final String ALL = "All speakers";

    private final WindowContext context;
    private final ToggleButton running;
    private final Picker<ChannelIdentification.Signal> signal;
    private final Picker<String> ring;
    private final ValueControl level;
    private final ValueControl dwell;
    private final CheckBox automatic;
    private final ToggleButton elsewhere;
    private final VBox judging;
    private final Label verdict = Controls.withId(Controls.note(""), "verdict");
    private final Button correct;
    private final Label number = Controls.withId(Controls.label("", "big-number"), "test-output");
    private final Label name = Controls.withId(Controls.label("", "big-name"), "test-speaker");
    private final Label hint = Controls.label("", "big-hint");
    private final FlowPane sign = Controls.styled(new FlowPane(number, new VBox(name, hint)), "big-sign");
    private final ScrollPane pane;
    private @Nullable Room room;
    private ChannelIdentification test = ChannelIdentification.OFF;

    public IdentifyPanel(WindowContext context) {
        this.context = context;
        running = Controls.withId(
                Controls.growing(Controls.toggle(
                        "Start",
                        "Play a signal on one speaker at a time (Ctrl+T)",
                        on -> change(now -> now.withRunning(on)))),
                "test");
        signal = Titles.picker(
                ChannelIdentification.Signal.values(), one -> change(now -> now.withSignal(one, now.levelDb())));
        ring = new Picker<>(
                List.of(),
                Function.identity(),
                one -> context.workspace.changeIdentification(
                        (now, currentRoom) -> now.inRing(one.equals(ALL) ? "" : one, currentRoom)));
        level = new ValueControl(
                "test-level",
                "Level",
                ChannelIdentification.LEVEL,
                value -> change(now -> now.withSignal(now.signal(), value)));
        dwell = new ValueControl(
                "test-dwell",
                "Each for",
                ChannelIdentification.DWELL,
                value -> change(now -> now.withStepping(now.automatic(), value)));
        automatic = Controls.check(
                "Walk automatically",
                "Go on to the next speaker by itself",
                on -> change(now -> now.withStepping(on, now.dwell())));
        elsewhere = Controls.withId(Controls.toggle("Elsewhere", this::askWhere), "test-elsewhere");
        judging = Controls.column(
                Controls.row(
                        Controls.growing(Controls.button("← Previous", "Left arrow", () -> step(-1))),
                        Controls.growing(Controls.button("Next →", "Right arrow", () -> step(1)))),
                Controls.row(
                        Controls.growing(Controls.withId(
                                Controls.withTooltip(Controls.button("Right", () -> heardFrom(test.bus())), "R"),
                                "test-right")),
                        Controls.growing(Controls.withId(
                                Controls.withTooltip(
                                        Controls.button("Silent", () -> heardFrom(ChannelIdentification.SILENT)), "N"),
                                "test-silent")),
                        Controls.growing(Controls.withTooltip(elsewhere, "E, then click the speaker that sounded"))));
        correct = Controls.withId(
                Controls.button("Use the Corrected Remap", "Route as the marks say", this::correct), "test-correct");
        pane = Controls.scrolling(Controls.column(
                Controls.row(running),
                Controls.field("Signal", "Beeps count out the output's number", signal),
                level,
                Controls.field("Walk", "All speakers, or one ring", ring),
                automatic,
                dwell,
                Controls.heading("What did you hear?"),
                judging,
                verdict,
                Controls.flow(
                        correct,
                        Controls.button("Save Report…", "The marks, as a text file", this::saveReport),
                        Controls.button(
                                "Clear Marks",
                                "Start the test afresh",
                                () -> change(ChannelIdentification::unmarked)))));
        sign.setMouseTransparent(true);
        number.setAccessibleHelp("The device output");
    }

    @Override
    public Node node() {
        return pane;
    }

    /** Returns the sign that names the speaker under test in large type, which the window places beside the dome. */
    public Node sign() {
        return sign;
    }

    /**
     * Handles a click on a speaker. It becomes the one to test or, if the user has chosen Elsewhere, is marked as the
     * one that sounded instead.
     */
    public void picked(int bus) {
        if (elsewhere.isSelected()) {
            heardFrom(bus);
        } else {
            change(now -> now.withBus(bus));
        }
    }

    /** Handles a key while the test runs, and returns true if it is one of the test's keys. */
    public boolean handleKey(KeyCode key) {
        switch (key) {
            case LEFT, UP -> step(-1);
            case RIGHT, DOWN -> step(1);
            case R -> heardFrom(context.setup().identification().bus());
            case N -> heardFrom(ChannelIdentification.SILENT);
            case E -> elsewhere.fire();
            case ESCAPE, SPACE -> change(now -> now.withRunning(false));
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public void show(Setup setup) {
        if (room == setup.room() && test == setup.identification()) {
            return;
        }
        room = setup.room();
        test = setup.identification();
        running.setSelected(test.running());
        running.setText(test.running() ? "Stop the Test" : "Start the Channel Test");
        signal.display(test.signal());
        ring.display(
                Stream.concat(Stream.of(ALL), Ring.of(setup.layout()).stream().map(Ring::name))
                        .toList(),
                test.ring().isEmpty() ? ALL : test.ring());
        level.show(test.levelDb());
        dwell.show(test.dwell());
        automatic.setSelected(test.automatic());
        judging.setDisable(!test.running());
        elsewhere.setSelected(elsewhere.isSelected() && test.running());
        WiringReport wiring = new WiringReport(setup.room(), test);
        verdict.setText(wiring.verdict());
        correct.setDisable(!wiring.hasCorrection());
        Controls.setShown(sign, test.running());
        number.setText(setup.room().routing().label(test.bus()));
        name.setText(Words.line(setup.layout().title(test.bus())));
        hint.setText(elsewhere.isSelected() ? "Click the speaker that sounded" : Words.line(wiring.mark(test.bus())));
    }

    private void change(UnaryOperator<ChannelIdentification> change) {
        context.workspace.changeIdentification((now, _) -> change.apply(now));
    }

    private void step(int steps) {
        context.workspace.changeIdentification((now, currentRoom) -> now.stepped(steps, currentRoom));
    }

    /**
     * Stops the automatic walk when the user chooses Elsewhere, so that the answer applies to the speaker that was
     * being tested then.
     */
    private void askWhere(boolean asking) {
        change(now -> now.withStepping(now.automatic() && !asking, now.dwell()));
    }

    /** Marks the bus under test as heard from a speaker, or as {@link ChannelIdentification#SILENT}, and moves on. */
    private void heardFrom(int speaker) {
        elsewhere.setSelected(false);
        context.workspace.changeIdentification(
                (now, currentRoom) -> now.heardFrom(speaker).stepped(1, currentRoom));
    }

    /** Applies the routing that the marks imply, as one undo step. */
    private void correct() {
        WiringReport wiring =
                new WiringReport(context.setup().room(), context.setup().identification());
        context.workspace
                .history()
                .step("Correct Routing", now -> now.with(now.room().withRoutes(wiring.corrected())));
        context.jobs.showNotice(Notice.about(
                "wiring",
                wiring.verdict() + " The corrected routing is in use; Undo takes it back.",
                new Notice.Remedy(
                        "Save Remap…",
                        () -> context.chooseSaveFile(
                                "Save the remap", "remap.csv", context.opener.rooms()::saveRemap))));
    }

    private void saveReport() {
        WiringReport wiring =
                new WiringReport(context.setup().room(), context.setup().identification());
        context.chooseSaveFile(
                "Save the wiring report",
                "wiring.txt",
                file -> context.jobs.start(
                        "",
                        "Saving the report",
                        _ -> wiring.saveReport(file, context.workspace.status().summary())));
    }
}
