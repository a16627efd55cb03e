package cupola.ui.panel;

import cupola.device.DeviceInfo;
import cupola.format.layout.LayoutReader;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.RoomActions;
import cupola.ui.kit.Titles;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.WindowContext;
import cupola.workspace.AutomationRecorder;
import cupola.workspace.Workspace;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/**
 * The bar under the menus, with the transport buttons, the clock, the room menu, the output button, the engine's
 * state and load, Dim and Mute All. The clock is also a field in which the user types a time to go to.
 */
public final class TransportBar implements Panel {
    private final WindowContext context;
    private final Button play;
    private final ToggleButton loop;
    private final ToggleButton muteAll;
    private final MenuButton layout = Controls.withId(new MenuButton(), "layout");
    private final Button output;
    private final TypedField clock;
    private final ToggleButton dim;
    private final Label length = Controls.label("", "length");
    private final Label title = Controls.withId(Controls.label("", "piece-title"), "piece");
    private final Label state = Controls.withId(Controls.label("", "state"), "state");
    private final Label code = Controls.withId(Controls.label("", "state"), "timecode-state");
    private final Label load = Controls.label("", "load");
    private final Label automation = Controls.withId(Controls.label("", "automation"), "automation");
    private final HBox bar;

    public TransportBar(WindowContext context, Runnable chooseOutput) {
        this.context = context;
        Workspace workspace = context.workspace;
        play = Controls.withId(Controls.iconButton("play", "Play or pause (Space)", workspace::playOrPause), "play");
        loop = Controls.styled(
                Controls.toggle("", on -> workspace.changeTransport(now -> now.withLoop(on))), "icon-button");
        loop.setGraphic(Controls.icon("loop"));
        muteAll = Controls.withId(
                Controls.toggle("MUTE ALL", on -> workspace.set(Parameter.MUTE_ALL, on ? 1 : 0)), "mute-all");
        output = Controls.withId(
                Controls.withTooltip(Controls.button("", chooseOutput), "Device and OSC settings"), "output");
        dim = Controls.withId(Controls.toggle("DIM", on -> workspace.set(Parameter.DIM, on ? 1 : 0)), "dim");
        clock = Controls.withId(Controls.styled(new TypedField(this::goTo), "clock"), "clock");
        Controls.withTooltip(clock, "Type a time to go there (Ctrl+J)").setFocusTraversable(false);
        output.setMinWidth(90);
        output.setMaxWidth(230);
        layout.setMnemonicParsing(false);
        layout.setMaxWidth(220);
        layout.setOnShowing(_ -> listRooms());
        Stream.of(clock, length, code, state, load, automation)
                .forEach(label -> label.setMinWidth(Region.USE_PREF_SIZE));
        title.setPrefWidth(40);
        bar = Controls.styled(
                Controls.row(
                        Controls.withId(
                                Controls.iconButton("home", "To the start (Home)", () -> workspace.seek(0)), "home"),
                        play,
                        Controls.withId(Controls.withTooltip(loop, "Loop (L)"), "loop"),
                        clock,
                        length,
                        Controls.withTooltip(automation, "While it plays, moving a source writes into its path"),
                        Controls.withTooltip(code, "The state of the timecode that is followed"),
                        Controls.growing(title),
                        Controls.withTooltip(layout, "The room: a stored one, or a new one from a layout"),
                        output,
                        state,
                        Controls.withTooltip(load, "The share of each period that the engine needs"),
                        Controls.withTooltip(dim, "Lower every output by 20 dB (D)"),
                        Controls.withTooltip(muteAll, "Silence every output (Ctrl+M)")),
                "transport");
    }

    @Override
    public Node node() {
        return bar;
    }

    /** Gives the clock the keyboard focus, so that the user can type a time to go to. */
    public void focusClock() {
        clock.requestFocus();
    }

    @Override
    public void show(Setup setup) {
        dim.setSelected(setup.mix().isOn(Parameter.DIM));
        Controls.setPseudoClass(play, "playing", setup.transport().playing());
        loop.setSelected(setup.transport().loop());
        muteAll.setSelected(setup.mix().isOn(Parameter.MUTE_ALL));
        muteAll.setText(muteAll.isSelected() ? "ALL MUTED" : "MUTE ALL");
        layout.setText(Words.line(setup.room().title()));
        length.setText("/ " + Words.length(setup.scene().seconds()));
        title.setText(Words.line(setup.scene().name()));
    }

    @Override
    public void paint(FrameState frame) {
        OutputStatus status = context.workspace.status();
        DeviceInfo device = status.device();
        paintClock(frame);
        output.setText(device == null ? status.summary() : Words.line(device.title()));
        state.setText(stateText(status, frame.setup));
        boolean sounding = frame.setup.transport().playing() || frame.setup.isTesting();
        Controls.setPseudoClass(state, "playing", device != null && sounding);
        AutomationRecorder recorder = context.editor.automation;
        Controls.setShown(automation, recorder.mode() != AutomationRecorder.Mode.READ);
        automation.setText(recorder.isRecording() ? "● RECORDING" : "○ " + recorder.mode());
        Controls.setPseudoClass(automation, "recording", recorder.isRecording());
        load.setText("DSP " + Math.round(100 * frame.readout.load) + "%");
        Controls.setPseudoClass(load, "wrong", frame.readout.safetyLevel > 0);
    }

    private void paintClock(FrameState frame) {
        Setup setup = frame.setup;
        TimecodeSettings settings = setup.connections().timecode();
        boolean inTimecode = context.clockShowsTimecode.get();
        int columns = setup.scene().seconds() < 3600 ? 9 : 12;
        clock.setPrefColumnCount(inTimecode ? 11 : columns);
        if (!clock.isFocused()) {
            clock.show(
                    inTimecode ? setup.timecode().at(frame.seconds).text(settings.rate()) : Words.clock(frame.seconds));
        }
        Controls.setShown(code, setup.timecode().follows());
        code.setText(settings.source() + " " + context.workspace.timecode().state());
        Controls.setPseudoClass(
                code, "playing", context.workspace.timecode().status().state() == TimecodeReceiver.State.LOCKED);
    }

    /** Goes to a time in the piece or to a timecode, and returns false if the text is neither. */
    private boolean goTo(String text) {
        FrameRate rate = context.setup().connections().timecode().rate();
        double seconds = Timecode.parse(text)
                .filter(_ -> text.split("[:;]", -1).length == 4)
                .map(label -> label.secondsAt(rate) - context.setup().timecode().originAt(rate))
                .orElseGet(() -> Words.seconds(text));
        if (seconds >= 0) {
            context.workspace.seek(seconds);
        }
        return seconds >= 0;
    }

    private void listRooms() {
        RoomActions rooms = new RoomActions(context);
        layout.getItems().setAll(rooms.choices());
        if (!layout.getItems().isEmpty()) {
            layout.getItems().add(new SeparatorMenuItem());
        }
        LayoutReader.BUILT_IN.forEach(name -> layout.getItems()
                .add(Controls.item(
                        Titles.ofLayout(name), () -> context.opener.rooms().open(RoomRequest.of(name)))));
        layout.getItems().addAll(new SeparatorMenuItem(), Controls.item("Open a Room or a Layout…", rooms::open));
    }

    private static String stateText(OutputStatus status, Setup setup) {
        if (status.isStarting()) {
            return "STARTING";
        }
        if (status.device() == null) {
            return status.hasFailed() ? "FAILED" : "WAITING";
        }
        if (setup.isTesting()) {
            return "TESTING";
        }
        return setup.transport().playing() ? "PLAYING" : "PAUSED";
    }
}
