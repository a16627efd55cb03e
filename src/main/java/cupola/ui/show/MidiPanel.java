package cupola.ui.show;

import cupola.midi.MidiControl;
import cupola.midi.MidiTarget;
import cupola.midi.MidiTargets;
import cupola.mix.Range;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.WindowContext;
import cupola.workspace.room.MidiSettings;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;

/** The MIDI tab: which devices the room uses, and what their controls have been taught. */
public final class MidiPanel implements Panel {
    /** The choices for a device: not used, and then each role. */
    private static final List<String> USES = List.of("Not used", "Controller", "Mackie Control", "Mackie extender");

    private final WindowContext context;
    private final MidiControl midi;
    private final MidiTargets targets;
    private final LiveTable devices = Controls.withId(new LiveTable(), "midi-devices");
    private final LiveTable mappings = Controls.withId(new LiveTable(), "midi-mappings");
    private final Picker<String> target;
    private final ToggleButton learn;
    private final Label hint = Controls.withId(Controls.note(""), "midi-hint");
    private final NumberField deviceId;
    private final VBox pane;

    private MidiSettings settings = MidiSettings.NONE;
    private List<String> names = List.of();

    /** The state of the devices and the faders when the tables were last shown. */
    private List<Object> shown = List.of();

    public MidiPanel(WindowContext context) {
        this.context = context;
        midi = context.midi;
        targets = new MidiTargets(context.workspace);
        target = Controls.withId(new Picker<>(List.of("show/go"), this::titleOf, _ -> midi.learn(null)), "midi-target");
        target.display("show/go");
        target.setOnShowing(_ -> listTargets());
        learn = Controls.withId(
                Controls.toggle(
                        "Learn",
                        "Give this to the next fader, knob or key that moves",
                        on -> midi.learn(on ? targets.find(target.getValue()) : null)),
                "midi-learn");
        deviceId = new NumberField(
                new Range("", 0, MidiSettings.MOST_DEVICE_ID, 0), 0, id -> change(now -> now.withDeviceId((int) id)));
        addColumns();
        devices.setPlaceholder(Controls.note("No MIDI device is plugged in."));
        devices.setMinHeight(80);
        devices.setPrefHeight(104);
        mappings.setPrefHeight(60);
        pane = Controls.styled(
                Controls.column(
                        devices,
                        Controls.row(
                                Controls.growing(Controls.withTooltip(target, "What a control is to do")),
                                learn,
                                Controls.label("Device ID", "unit"),
                                Controls.withTooltip(
                                        deviceId,
                                        "The number by which MIDI Show Control and Machine Control address Cupola")),
                        hint,
                        Controls.growing(mappings)),
                "padded");
    }

    @Override
    public Node node() {
        return pane;
    }

    /** It polls while it shows, which keeps the list of devices fresh, and asks for a frame when anything differs. */
    @Override
    public boolean isBusy() {
        return Controls.isShowing(pane) && !state().equals(shown);
    }

    @Override
    public void paint(FrameState frame) {
        if (!Controls.isShowing(pane)) {
            midi.learn(null);
            return;
        }
        if (state().equals(shown)) {
            return;
        }
        shown = state();
        settings = context.setup().connections().midi();
        names = Stream.concat(
                        midi.available().stream(), settings.ports().stream().map(MidiSettings.Port::name))
                .distinct()
                .sorted()
                .toList();
        listTargets();
        devices.show(names.size());
        mappings.show(settings.mappings().size());
        deviceId.show(settings.deviceId());
        MidiTarget learning = midi.learning();
        learn.setSelected(learning != null);
        learn.setDisable(settings.ports().isEmpty());
        if (settings.ports().isEmpty()) {
            hint.setText("Choose how a device is used. The choice and the mappings are kept with the room.");
        } else if (learning != null) {
            hint.setText(learning instanceof MidiTarget.Fader ? "Move a fader or a knob." : "Press a key.");
        } else {
            hint.setText(midi.lastMove().isEmpty() ? "Nothing has come in yet." : "Last received: " + midi.lastMove());
        }
    }

    private List<Object> state() {
        MidiSettings now = context.setup().connections().midi();
        return List.of(
                now,
                midi.available(),
                now.ports().stream().map(port -> midi.isOpen(port.name())).toList(),
                midi.learning() != null,
                midi.lastMove());
    }

    private void listTargets() {
        target.display(targets.all().stream().map(MidiTarget::key).toList(), target.getValue());
    }

    private String titleOf(String key) {
        MidiTarget found = targets.find(key);
        return found == null ? Words.line(key) + " (unknown)" : found.title();
    }

    private void addColumns() {
        devices.text("Device", 270, row -> Words.line(names.get(row)));
        devices.column("Use", 150, row -> {
            Picker<String> use = new Picker<>(USES, Function.identity(), choice -> {
                int index = USES.indexOf(choice) - 1;
                String name = names.get(row.getAsInt());
                change(now -> now.using(name, index < 0 ? null : MidiSettings.Role.values()[index]));
            });
            use.setPrefWidth(142);
            return new LiveTable.Editor(use, index -> {
                MidiSettings.Role role = settings.roleOf(names.get(index));
                use.display(USES.get(role == null ? 0 : role.ordinal() + 1));
            });
        });
        devices.text("State", 96, row -> {
            String name = names.get(row);
            if (settings.roleOf(name) == null) {
                return "";
            }
            return midi.isOpen(name) ? "connected" : "not connected";
        });
        mappings.text("Does", 190, row -> titleOf(settings.mappings().get(row).target()));
        mappings.text("Control", 130, row -> control(row).title());
        mappings.text("Device", 110, row -> Words.line(control(row).port()));
        mappings.text("", 62, row -> midi.isWaitingForPickUp(control(row)) ? "pick up" : "");
        mappings.action("close", "Forget this mapping", row -> {
            MidiSettings.Control control = control(row);
            change(now -> now.without(control));
        });
    }

    private MidiSettings.Control control(int row) {
        return settings.mappings().get(row).control();
    }

    private void change(UnaryOperator<MidiSettings> change) {
        context.workspace.changeConnections(now -> now.with(change.apply(now.midi())));
    }
}
