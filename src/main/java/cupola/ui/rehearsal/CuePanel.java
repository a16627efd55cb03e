package cupola.ui.rehearsal;

import cupola.mix.Cue;
import cupola.mix.Lists;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.GroupPicker;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/**
 * The Cues tab: a pad that fires each cue, above the settings of the one that is being edited. Audio files that are
 * dropped on the panel become cues.
 */
public final class CuePanel implements Panel {
    private final WindowContext context;
    private final FlowPane pads = Controls.withId(Controls.flow(), "pads");
    private final Picker<Integer> chosen;
    private final TypedField name;
    private final TypedField key;
    private final TypedField at;
    private final GroupPicker group;
    private final CheckBox loop;
    private final CueTrim trim = new CueTrim((setting, seconds) -> change(cue -> cue.with(setting, seconds)));
    private final Map<Cue.Setting, ValueControl> settings = new EnumMap<>(Cue.Setting.class);
    private final Label empty =
            Controls.note("A cue is a sound that you fire over the piece, from a pad, a key or OSC.");
    private final VBox editor;
    private final ScrollPane pane;
    private List<Cue> cues = List.of();
    /** The index of the cue whose settings are shown. */
    private int edited;

    /** Creates the panel. {@code keyIsFree} returns true for the keys that the window has no other use for. */
    public CuePanel(WindowContext context, Predicate<String> keyIsFree) {
        this.context = context;
        chosen = new Picker<>(List.of(), String::valueOf, number -> edit(number - 1));
        name = new TypedField(text -> !text.isBlank() && change(cue -> cue.named(text.strip(), cue.key())));
        key = new TypedField(text -> keyIsFree.test(text.strip())
                && change(cue -> cue.named(cue.name(), text.strip().toUpperCase(Locale.ROOT))));
        at = new TypedField(text -> (text.isBlank() || Words.seconds(text) >= 0)
                && change(cue -> cue.with(Cue.Setting.AT, text.isBlank() ? -1 : Words.seconds(text))));
        at.setPromptText("only when fired");
        group = new GroupPicker(index -> change(cue -> cue.inGroup(index)));
        loop = Controls.check(
                "Loop", "Repeat it until it is stopped", on -> change(cue -> cue.withFileAndLoop(cue.file(), on)));
        chosen.setMinWidth(64);
        chosen.setPrefWidth(64);
        key.setPrefColumnCount(2);
        editor = Controls.column(
                Controls.heading("Cue"),
                Controls.row(
                        Controls.withTooltip(chosen, "The cue to edit"),
                        Controls.growing(Controls.withTooltip(name, "Its name")),
                        new Label("Key"),
                        Controls.withTooltip(key, "A digit, or a letter that the window does not use")),
                Controls.flow(
                        Controls.button("Stop", "End its voices", () -> context.workspace
                                .cues()
                                .stop(cue())),
                        Controls.withTooltip(Controls.button("Preview", this::preview), "On the headphones only"),
                        Controls.button(
                                "Relink…",
                                "Choose another sound",
                                () -> context.chooseFile(
                                        "The sound of " + cue().name(),
                                        file -> change(cue -> cue.withFileAndLoop(file, cue.loop())))),
                        Controls.button("Remove", "Remove the cue", this::remove),
                        loop),
                Controls.field("Group", group.node()),
                Controls.field("Fires at", Controls.withTooltip(at, "A time in the piece, such as 1:23.5")),
                trim.node());
        for (Cue.Setting setting :
                EnumSet.complementOf(EnumSet.of(Cue.Setting.AT, Cue.Setting.TRIM_IN, Cue.Setting.TRIM_OUT))) {
            settings.put(
                    setting,
                    new ValueControl(
                            "cue-" + Words.of(setting),
                            setting.label(),
                            setting.range(),
                            value -> change(cue -> cue.with(setting, value))));
            editor.getChildren().add(settings.get(setting));
        }
        pane = Controls.withId(
                Controls.scrolling(Controls.column(
                        Controls.row(
                                Controls.button(
                                        "Add Sounds…",
                                        "Each becomes a pad",
                                        () -> context.chooseFiles("Add cues", this::add)),
                                Controls.growing(Controls.note("or drop them here")),
                                Controls.withId(
                                        Controls.withTooltip(
                                                Controls.button("Stop All", context.workspace.cues()::stopAll), "X"),
                                        "stop-all")),
                        empty,
                        pads,
                        editor)),
                "cues");
    }

    @Override
    public Node node() {
        return pane;
    }

    /** Adds a cue for each audio file, and shows the settings of the first of them. */
    public void add(List<Path> sounds) {
        edited = cues.size();
        context.workspace.changeAtomically(
                () -> sounds.forEach(sound -> context.workspace.changeRehearsal(now -> now.withNewCue(sound))));
    }

    @Override
    public void show(Setup setup) {
        if (!cues.equals(setup.rehearsal().cues())) {
            cues = setup.rehearsal().cues();
            List<Node> buttons = pads.getChildren();
            buttons.subList(Math.min(cues.size(), buttons.size()), buttons.size())
                    .clear();
            IntStream.range(buttons.size(), cues.size()).mapToObj(this::pad).forEach(buttons::add);
            for (int i = 0; i < cues.size(); i++) {
                ((Button) buttons.get(i))
                        .setText(Words.line(cues.get(i).name()) + "\n"
                                + cues.get(i).key());
            }
        }
        cues = setup.rehearsal().cues();
        edit(edited);
    }

    @Override
    public void paint(FrameState frame) {
        List<Cue> sounding = context.workspace.cues().sounding();
        if (!cues.isEmpty() && Controls.isShowing(editor)) {
            trim.show(cue(), context.workspace.cues().secondsOf(cue()));
        }
        for (int i = 0; i < cues.size(); i++) {
            Controls.setPseudoClass(
                    pads.getChildren().get(i), "playing", sounding.stream().anyMatch(cues.get(i)::isSame));
            Controls.setPseudoClass(
                    pads.getChildren().get(i),
                    "wrong",
                    !context.workspace.cues().isReady(cues.get(i)));
        }
    }

    /**
     * Creates a cue's pad, which fires when the mouse button is pressed, not when it is released. Other mouse buttons
     * only show the cue's settings.
     */
    private Button pad(int index) {
        Button pad = Controls.withId(Controls.styled(new Button(), "pad"), "pad-" + index);
        pad.setMnemonicParsing(false);
        Runnable fire = () -> {
            context.workspace.cues().fire(cues.get(index), 0);
            edit(index);
        };
        pad.setOnAction(_ -> fire.run());
        pad.addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
            (press.isPrimaryButtonDown() ? fire : (Runnable) () -> edit(index)).run();
            press.consume();
        });
        return Controls.withTooltip(pad, "Cue " + (index + 1) + ". Click to fire; right-click to edit");
    }

    /** Shows the settings of the cue with this index, or of the nearest one that exists. */
    private void edit(int index) {
        edited = Math.max(0, Math.min(index, cues.size() - 1));
        Controls.setShown(empty, cues.isEmpty());
        Controls.setShown(editor, !cues.isEmpty());
        if (!cues.isEmpty()) {
            Cue cue = cue();
            chosen.display(IntStream.rangeClosed(1, cues.size()).boxed().toList(), edited + 1);
            name.show(cue.name());
            key.show(cue.key());
            at.show(cue.get(Cue.Setting.AT) < 0 ? "" : Words.clock(cue.get(Cue.Setting.AT)));
            group.show(context.setup().mix(), cue.group());
            loop.setSelected(cue.loop());
            settings.forEach((setting, control) -> control.show(cue.get(setting)));
        }
    }

    private Cue cue() {
        return cues.get(edited);
    }

    /** Changes the edited cue. It always returns true, which tells a text field that its text was accepted. */
    private boolean change(UnaryOperator<Cue> change) {
        context.workspace.changeRehearsal(now -> now.withCues(Lists.changed(now.cues(), edited, change)));
        return true;
    }

    private void remove() {
        context.workspace.cues().stop(cue());
        context.workspace.changeRehearsal(now -> now.withCues(Lists.without(now.cues(), edited)));
    }

    private void preview() {
        Cue cue = cue();
        context.jobs.start(
                "preview", "Previewing", _ -> context.workspace.cues().preview(cue));
    }
}
