package cupola.ui.show;

import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.WindowContext;
import cupola.workspace.concert.Entry;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;

/** The Timecode tab: the room's frame rate, the LTC that it sends, the code that it follows, and how that is going. */
public final class TimecodePanel implements Panel {
    private static final Range INPUT = new Range("", 1, Limits.SOURCES, 1);

    private final WindowContext context;
    private final Picker<FrameRate> rate;
    private final TypedField start;
    private final NumberField offset;
    private final TypedField output;
    private final Label refusal = Controls.withId(Controls.note(""), "ltc-refusal");
    private final Picker<TimecodeSettings.Source> source;
    private final NumberField input;
    private final NumberField freewheel;
    private final CheckBox resample;
    private final CheckBox follow;
    private final Label state = Controls.withId(Controls.label("", "show-name"), "timecode-summary");
    private final Node pane;

    public TimecodePanel(WindowContext context) {
        this.context = context;
        rate = Controls.withId(
                new Picker<>(List.of(FrameRate.values()), FrameRate::title, one -> change(now -> now.with(one))),
                "timecode-rate");
        start = Controls.withId(labelField(context, this::startAt), "timecode-start");
        offset = Controls.withId(
                new NumberField(TimecodeSettings.OFFSET, 0, millis -> change(now -> now.withOffset(millis))),
                "timecode-offset");
        output = Controls.withId(Controls.styled(new TypedField(this::sendOn), "number"), "ltc-output");
        output.setPromptText("none");
        source = Controls.withId(
                new Picker<>(
                        List.of(TimecodeSettings.Source.values()),
                        one -> one == TimecodeSettings.Source.NONE ? "None" : one.name(),
                        one -> change(now -> now.from(one, now.input()))),
                "timecode-source");
        input = Controls.withId(
                new NumberField(INPUT, 0, number -> change(now -> now.from(now.source(), (int) number - 1))),
                "ltc-input");
        freewheel = Controls.withId(
                new NumberField(TimecodeSettings.FREEWHEEL, 1, seconds -> change(now -> now.withFreewheel(seconds))),
                "timecode-freewheel");
        resample = Controls.check(
                "Resample to follow its clock",
                "Switch this off only if both devices share a word clock",
                on -> change(now -> now.resampling(on)));
        follow = Controls.withId(
                Controls.check(
                        Parameter.FOLLOW_TIMECODE.label(),
                        Parameter.FOLLOW_TIMECODE.description(),
                        on -> context.workspace.set(Parameter.FOLLOW_TIMECODE, on ? 1 : 0)),
                "follow-timecode");
        Controls.setPseudoClass(refusal, "wrong", true);
        pane = Controls.scrolling(Controls.column(
                row("Frame rate", "The frames a second of the room's video", rate, ""),
                row("Piece starts", "The timecode at the start of this piece", start, ""),
                row(
                        "Offset",
                        "How much later than the code the sound is",
                        offset,
                        "ms later, to wait for the projectors"),
                Controls.heading("Send"),
                row(
                        "LTC output",
                        "A free output; leave it empty to send none",
                        output,
                        "at -18 dBFS, whatever the master, the mute and the ceiling"),
                refusal,
                Controls.heading("Follow"),
                row("Source", "LTC on an input of the sound device, or MTC from a device in the MIDI tab", source, ""),
                row("LTC input", "The input that carries LTC", input, ""),
                row("Freewheel", "How long the piece runs on when the code drops out", freewheel, "s"),
                resample,
                follow,
                state));
    }

    /** Returns a field for a label, which refuses one that the room's frame rate lacks. */
    static TypedField labelField(WindowContext context, Consumer<Timecode> action) {
        TypedField field = new TypedField(text -> {
            Optional<Timecode> label = Timecode.parse(text)
                    .filter(one -> one.existsAt(
                            context.setup().connections().timecode().rate()));
            label.ifPresent(action);
            return label.isPresent();
        });
        field.setPrefColumnCount(7);
        return Controls.withTooltip(field, "The timecode at the start of the piece, as HH:MM:SS:FF");
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        TimecodeSettings settings = setup.connections().timecode();
        rate.display(settings.rate());
        start.show(setup.rehearsal().timecode().text(settings.rate()));
        offset.show(settings.offsetMillis());
        output.show(settings.output() < 0 ? "" : String.valueOf(settings.output() + 1));
        source.display(settings.source());
        input.show(settings.input() + 1);
        input.setDisable(settings.source() != TimecodeSettings.Source.LTC);
        freewheel.show(settings.freewheelSeconds());
        resample.setSelected(settings.resample());
        follow.setSelected(setup.mix().isOn(Parameter.FOLLOW_TIMECODE));
        Stream.of(freewheel, resample).forEach(one -> one.setDisable(!settings.hasSource()));
        Controls.setShown(refusal, !refusal.getText().isEmpty());
    }

    @Override
    public boolean isBusy() {
        return Controls.isShowing(pane)
                && context.workspace.timecode().status().state() != TimecodeReceiver.State.NO_CODE;
    }

    @Override
    public void paint(FrameState frame) {
        if (Controls.isShowing(pane)) {
            state.setText(context.workspace.timecode().summary());
        }
    }

    private static Node row(String name, String tip, Control control, String after) {
        Label label = Controls.label(name, "field-name");
        label.setMinWidth(84);
        label.setLabelFor(control);
        control.setAccessibleText(name);
        return Controls.row(label, Controls.withTooltip(control, tip), Controls.label(after, "unit"));
    }

    private void change(UnaryOperator<TimecodeSettings> change) {
        context.workspace.changeConnections(now -> now.with(change.apply(now.timecode())));
    }

    /** In a concert, the label belongs to the running order. */
    private void startAt(Timecode label) {
        Entry present = context.workspace.show().status().present();
        if (present == null) {
            context.workspace.changeRehearsal(now -> now.startingAt(label));
        } else {
            context.workspace.show().edit(concert -> concert.changing(present.id(), entry -> entry.with(label)));
        }
    }

    private boolean sendOn(String text) {
        int number = text.strip().matches("\\d{1,4}") ? Integer.parseInt(text.strip()) : 0;
        String obstacle = context.setup().timecode().obstacleOn(number - 1);
        refusal.setText(obstacle.isEmpty() ? "" : "Timecode needs a free output, but " + Words.line(obstacle) + ".");
        Controls.setShown(refusal, !obstacle.isEmpty());
        boolean valid = obstacle.isEmpty() && (text.isBlank() || (number > 0 && number <= Limits.OUTPUTS));
        if (valid) {
            change(now -> now.sendingOn(number - 1));
        }
        return valid;
    }
}
