package cupola.ui.rehearsal;

import cupola.mix.ChannelStrip;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Fader;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.GroupPicker;
import cupola.ui.kit.LevelBar;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ParameterControls;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.LoudnessMonitor;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;

/**
 * The Mixer tab: the master, the groups and the sources, each with its fader and meter, and the loudness of the monitor
 * mix. The selection in its table of sources is kept in step with the window's.
 */
public final class MixerPanel implements Panel {
    private final WindowContext context;
    private final FrameState frame;
    private final ParameterControls controls;
    private final LevelBar master = new LevelBar();
    private final Label loudness = Controls.withId(Controls.growing(Controls.label("", "note")), "loudness");
    private final LiveTable groups = Controls.withId(new LiveTable(), "groups");
    private final LiveTable sources = Controls.withId(new LiveTable(), "strips");
    private final Button addGroup;
    private final VBox pane;
    /** True while {@link #show} updates the tables, so that a change of selection is not taken for the user's. */
    private boolean updating;

    public MixerPanel(WindowContext context, FrameState frame) {
        this.context = context;
        this.frame = frame;
        controls = new ParameterControls(context.workspace, "mixer-");
        addGroup = Controls.withId(
                Controls.withTooltip(
                        Controls.button("New Group", context::groupSelection), "Of the selected sources (Ctrl+G)"),
                "new-group");
        groupColumns();
        sourceColumns();
        sources.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        sources.getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>) _ -> {
            if (!updating) {
                context.select(sources.getSelectionModel().getSelectedIndices());
            }
        });
        sources.setPrefHeight(80);
        pane = new VBox(
                Controls.styled(
                        Controls.column(
                                Controls.row(
                                        Controls.growing(new VBox(2, controls.of(Parameter.GAIN_DB), master)),
                                        controls.of(Parameter.DIM)),
                                Controls.row(
                                        Controls.withTooltip(
                                                loudness,
                                                "Momentary, short-term and integrated loudness, and true peak, of the"
                                                        + " monitor mix. STALE means that the mix has changed since"),
                                        Controls.styled(
                                                Controls.iconButton(
                                                        "reset",
                                                        "Reset the loudness",
                                                        context.workspace.loudness()::reset),
                                                "flat")),
                                Controls.row(
                                        Controls.styled(addGroup, "small"),
                                        Controls.spacer(),
                                        controls.of(Parameter.EXCLUSIVE_SOLO),
                                        Controls.styled(
                                                Controls.button(
                                                        "Clear Solo",
                                                        "Hear all sources again",
                                                        () -> context.workspace.changeMix(Mix::withoutSolo)),
                                                "small"))),
                        "padded"),
                groups,
                Controls.growing(sources));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        int count = setup.mix().groups().size();
        controls.show(setup.mix());
        addGroup.setDisable(count == Group.MAX_GROUPS);
        Controls.setShown(groups, count > 0);
        groups.setMinHeight(28 + 25 * Math.min(count, 2));
        groups.setPrefHeight(28 + 25 * Math.min(count, 6));
        updating = true;
        groups.show(count);
        sources.show(setup.scene().sources().size());
        if (!Set.copyOf(context.selection())
                .equals(Set.copyOf(sources.getSelectionModel().getSelectedIndices()))) {
            sources.getSelectionModel().clearSelection();
            context.selection().forEach(source -> sources.getSelectionModel().select(source.intValue()));
        }
        updating = false;
    }

    @Override
    public void paint(FrameState latest) {
        if (Controls.isShowing(pane)) {
            boolean stale = context.workspace.loudness().isStale();
            LoudnessMonitor.Reading now = context.workspace.loudness().reading();
            master.show(IntStream.range(0, frame.setup.layout().busCount())
                    .mapToDouble(bus -> frame.peaks[bus])
                    .max()
                    .orElse(FrameState.FLOOR));
            loudness.setText("M " + level(now.momentary()) + "   S " + level(now.shortTerm()) + "   I "
                    + level(now.integrated())
                    + " LUFS   ·   true peak " + level(now.truePeak()) + " dB" + (stale ? "   ·   STALE" : ""));
            Controls.setPseudoClass(loudness, "wrong", stale);
            groups.paint();
            sources.paint();
        }
    }

    private void groupColumns() {
        groups.editableText("Group", 112, row -> group(row).name(), (row, name) -> {
            changeGroup(row, group -> name.isBlank() ? group : group.named(name.strip()));
            return !name.isBlank();
        });
        faderColumns(
                groups,
                row -> group(row).gainDb(),
                row -> frame.groupLevels[row],
                (row, value) -> changeGroup(row, group -> group.withGainDb(value)));
        groups.toggle(
                "S",
                "solo",
                "Solo the group",
                row -> group(row).solo(),
                (row, on) -> context.workspace.changeMix(
                        mix -> mix.beforeSolo(on).withGroup(row, group -> group.withSolo(on))));
        groups.toggle(
                "M",
                "mute",
                "Mute the group",
                row -> group(row).muted(),
                (row, on) -> changeGroup(row, group -> group.withMuted(on)));
        groups.action("close", "Remove the group", row -> context.workspace.change(now -> now.withoutGroup(row)));
    }

    private void sourceColumns() {
        sources.column("Source", 112, _ -> {
            Circle dot = new Circle(4);
            Label name = new Label("", dot);
            return new LiveTable.Editor(name, row -> {
                dot.setFill(Palette.of(frame.setup, row));
                name.setText(Words.line(frame.setup.scene().sources().get(row).title()));
            });
        });
        faderColumns(sources, row -> strip(row).gainDb(), row -> frame.sourceLevels[row], context::setFader);
        sources.toggle("S", "solo", "Solo (S)", row -> strip(row).solo(), context::solo);
        sources.toggle(
                "M",
                "mute",
                "Mute (M)",
                row -> strip(row).muted(),
                (row, on) -> context.changeStrips(row, strip -> strip.withMuted(on)));
        sources.toggle(
                "Safe",
                "safe",
                "Play on while others are soloed",
                row -> strip(row).soloSafe(),
                (row, on) -> context.changeStrips(row, strip -> strip.withSoloSafe(on)));
        sources.column("Group", 104, at -> {
            GroupPicker picker =
                    new GroupPicker(group -> context.changeStrips(at.getAsInt(), strip -> strip.inGroup(group)));
            return new LiveTable.Editor(
                    Controls.styled(Controls.growing(picker.node()), "small"),
                    row -> picker.show(frame.setup.mix(), strip(row).group()));
        });
    }

    /** Adds a column with a fader over a meter, and a column for typing the gain. All values are in decibels. */
    private static void faderColumns(
            LiveTable table,
            IntToDoubleFunction gain,
            IntToDoubleFunction level,
            BiConsumer<Integer, Double> onChange) {
        table.column("Fader", 120, at -> {
            Fader fader = new Fader(ChannelStrip.FADER, value -> onChange.accept(at.getAsInt(), value));
            LevelBar meter = new LevelBar();
            return new LiveTable.Editor(
                    new VBox(1, Controls.withTooltip(fader, "Fader"), meter),
                    row -> fader.show(gain.applyAsDouble(row)),
                    row -> meter.show(level.applyAsDouble(row)));
        });
        table.number("dB", ChannelStrip.FADER, 1, gain, onChange);
    }

    /** Returns a row's group, or a blank one if the mix no longer has that row. */
    private Group group(int row) {
        List<Group> all = frame.setup.mix().groups();
        return row < all.size() ? all.get(row) : new Group("");
    }

    private ChannelStrip strip(int row) {
        return frame.setup.mix().strip(row);
    }

    private void changeGroup(int row, UnaryOperator<Group> change) {
        context.workspace.changeMix(mix -> mix.withGroup(row, change));
    }

    /** Formats a loudness or a peak, as a dash if it is at or below -70. */
    private static String level(double decibels) {
        return decibels > -70 ? Words.format("%.1f", decibels) : "–";
    }
}
