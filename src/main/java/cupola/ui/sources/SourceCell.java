package cupola.ui.sources;

import cupola.mix.ChannelStrip;
import cupola.report.Words;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Fader;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.LevelBar;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Palette;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.stream.Stream;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;

/**
 * One row of the {@link SourceList}, with a source's name, status tag, meter, fader, solo and mute. Its item is the
 * source's index in the scene. A change to a selected source applies to the whole selection.
 */
final class SourceCell extends ListCell<Integer> {
    private final WindowContext context;
    private final Circle dot = new Circle(4.5);
    private final Label name = Controls.growing(Controls.label("", "source-name"));
    private final Label tag = Controls.label("", "tag");
    private final ToggleButton solo = Controls.styled(Controls.toggle("S", this::solo), "small", "solo");
    private final ToggleButton mute = Controls.styled(Controls.toggle("M", this::mute), "small", "mute");
    private final Fader fader = new Fader(ChannelStrip.FADER, this::setFader);
    private final NumberField gain = new NumberField(ChannelStrip.FADER, 1, this::setFader);
    private final LevelBar meter = new LevelBar();
    private final VBox box;

    SourceCell(WindowContext context) {
        this.context = context;
        tag.setMinWidth(USE_PREF_SIZE);
        box = new VBox(
                2,
                Controls.row(
                        dot, name, tag, Controls.withTooltip(solo, "Solo (S)"), Controls.withTooltip(mute, "Mute (M)")),
                Controls.row(
                        Controls.growing(new VBox(1, Controls.withTooltip(fader, "Fader"), meter)),
                        Controls.withTooltip(gain, ChannelStrip.FADER.summary())));
        Stream.of(solo, mute, fader, gain).forEach(control -> control.setFocusTraversable(false));
        setPrefWidth(0);
        setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    }

    @Override
    protected void updateItem(@Nullable Integer source, boolean empty) {
        super.updateItem(source, empty);
        setGraphic(empty ? null : box);
        setId(empty ? null : "source-" + source);
        show(context.setup());
    }

    void show(Setup setup) {
        int index = sourceIndex(setup);
        if (index < 0) {
            return;
        }
        Source source = setup.scene().sources().get(index);
        ChannelStrip strip = setup.mix().strip(index);
        dot.setFill(Palette.of(setup, index));
        name.setText(Words.line(source.title()));
        setAccessibleText(name.getText());
        tag.setText(tagText(setup, source, strip));
        solo.setSelected(strip.solo());
        mute.setSelected(strip.muted());
        fader.show(strip.gainDb());
        gain.show(strip.gainDb());
    }

    private String tagText(Setup setup, Source source, ChannelStrip strip) {
        if (strip.remoteOverride().isEngaged()) {
            return "REMOTE";
        }
        if (context.workspace.scan().silentIds(setup.scene()).contains(source.id())) {
            return "SILENT";
        }
        if (source.input() > 0) {
            return "LIVE";
        }
        if (source.stem() == null) {
            return "NO AUDIO";
        }
        return source.kind() == SourceKind.OBJECT ? "" : source.kind().name();
    }

    void paint(FrameState frame) {
        int index = sourceIndex(frame.setup);
        if (index >= 0) {
            meter.show(frame.sourceLevels[index]);
            Controls.setPseudoClass(name, "silenced", frame.live && frame.readout.sourceGains[index] == 0);
        }
    }

    /** Returns the index of this cell's source, or -1 if the cell is empty or the set-up has no such source. */
    private int sourceIndex(Setup setup) {
        Integer index = getItem();
        if (isEmpty() || index == null) {
            return -1;
        }
        return index < setup.scene().sources().size() ? index : -1;
    }

    private void solo(boolean on) {
        context.solo(getItem(), on);
    }

    private void mute(boolean on) {
        context.changeStrips(getItem(), strip -> strip.withMuted(on));
    }

    private void setFader(double decibels) {
        if (getItem() != null) {
            context.setFader(getItem(), decibels);
        }
    }
}
