package cupola.ui.panel;

import cupola.mix.Decibels;
import cupola.mix.Parameter;
import cupola.pan.DbapLaw;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.scene.Choice;
import cupola.scene.SourceKind;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ParameterControls;
import cupola.ui.kit.Picker;
import cupola.ui.kit.WindowContext;
import cupola.workspace.piece.ChannelSketch;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/**
 * The Mix tab: the choices that the piece's file offers, the master levels and the panner's parameters, above the
 * {@link SelectionPanel}. A parameter that belongs to one panner is shown only while the scene or a source uses that
 * panner.
 */
public final class Inspector implements Panel {
    private final WindowContext context;
    private final ParameterControls controls;
    private final PannerPicker panner;
    private final Label compensation = Controls.withId(Controls.note(""), "compensation");
    /** The controls that are shown only while they have an effect, each with the test for that. */
    private final Map<Node, Predicate<Setup>> optional = new HashMap<>();

    private final VBox choices = Controls.column();
    private final CheckBox stamps;
    private final SelectionPanel selection;
    private final ScrollPane pane;
    private List<Choice> shownChoices = List.of();

    /** {@code compareReadings} shows the pictures of what the piece's channels could be. */
    public Inspector(WindowContext context, Runnable compareReadings) {
        this.context = context;
        stamps = Controls.check(
                "Start the files at their time stamps",
                "For Broadcast WAV stems that were not exported from one start",
                on -> {
                    PieceRequest request = context.setup().piece().request();
                    if (request != null) {
                        context.opener.open(request.byTimeStamps(on));
                    }
                });
        controls = new ParameterControls(context.workspace, "");
        selection = new SelectionPanel(context);
        panner = new PannerPicker(context.workspace);
        Predicate<Setup> dbap = setup -> uses(setup, Spatializer.DBAP);
        Node field = shownWhen(
                Controls.column(
                        Controls.heading("Ambisonic tracks"),
                        controls.of(Parameter.FIELD_YAW),
                        controls.of(Parameter.FIELD_PITCH),
                        controls.of(Parameter.FIELD_ROLL)),
                setup -> setup.scene().sources().stream().anyMatch(source -> source.kind() == SourceKind.HOA));
        Controls.setShown(choices, false);
        pane = Controls.scrolling(Controls.column(
                choices,
                shownWhen(
                        Controls.withId(
                                Controls.button(
                                        "Compare Readings…",
                                        "See and hear what the channels could be",
                                        compareReadings),
                                "compare-readings"),
                        setup -> ChannelSketch.choiceOf(setup.piece()).isPresent()),
                shownWhen(Controls.withId(stamps, "time-stamps"), setup -> usesStamps(setup) || hasStamps(setup)),
                shownWhen(
                        Controls.withId(
                                LayoutMenu.of(
                                        context,
                                        "Inputs Feed Another Room",
                                        "Play each live input where the speaker that it feeds stood",
                                        context.opener.importer()::placeInputs),
                                "place-inputs"),
                        setup -> setup.scene().inputs() > 0),
                Controls.heading("Levels"),
                controls.of(Parameter.GAIN_DB),
                controls.of(Parameter.SPEAKER_MIX),
                controls.of(Parameter.SUB_MIX),
                Controls.heading("Panner"),
                panner.node(),
                shownWhen(controls.of(Parameter.FOCUS), dbap.or(panner::playsLocalDbap)),
                shownWhen(controls.of(Parameter.DBAP_LAW), dbap),
                shownWhen(
                        controls.of(Parameter.BLUR),
                        dbap.and(setup -> setup.mix().law() == DbapLaw.CLASSIC)),
                shownWhen(controls.of(Parameter.LBAP_DISPERSION), setup -> uses(setup, Spatializer.LBAP)),
                shownWhen(controls.of(Parameter.AMBISONIC_ORDER), setup -> uses(setup, Spatializer.AMBISONICS)),
                controls.of(Parameter.ELEVATION_MODE),
                shownWhen(controls.of(Parameter.AUTO_COMPENSATION), dbap),
                shownWhen(compensation, dbap.and(setup -> setup.mix().isOn(Parameter.AUTO_COMPENSATION))),
                shownWhen(controls.of(Parameter.HULL_PROJECTION), dbap),
                field,
                selection.node()));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        panner.show(setup);
        controls.show(setup.mix());
        optional.forEach((node, shown) -> Controls.setShown(node, shown.test(setup)));
        selection.show(setup);
        stamps.setSelected(usesStamps(setup));
        if (!setup.scene().choices().equals(shownChoices)) {
            shownChoices = setup.scene().choices();
            choices.getChildren().setAll(Controls.heading("In this file"));
            shownChoices.forEach(choice -> choices.getChildren().add(picker(choice)));
            Controls.setShown(choices, !shownChoices.isEmpty());
        }
    }

    @Override
    public void paint(FrameState frame) {
        if (panner.show(frame.setup)) {
            show(frame.setup);
        }
        compensation.setText(
                frame.setup.mix().law() != DbapLaw.LEGACY
                        ? "Nothing to do: this law keeps the power constant."
                        : Words.format("Adding %+.1f dB", Decibels.of(frame.readout.compensation)));
        selection.paint(frame);
    }

    /** Registers a node to be shown only for set-ups that pass a test, and returns it. */
    private Node shownWhen(Node node, Predicate<Setup> shown) {
        optional.put(node, shown);
        return node;
    }

    private static boolean usesStamps(Setup setup) {
        PieceRequest request = setup.piece().request();
        return request != null && request.byTimeStamps();
    }

    private static boolean hasStamps(Setup setup) {
        return setup.piece().warnings().stream()
                .anyMatch(warning -> warning.code().equals("stamps-differ"));
    }

    /** Returns true if a panner is the scene's, or the own panner of any source. */
    private static boolean uses(Setup setup, Spatializer panner) {
        return setup.mix().spatializer() == panner
                || IntStream.range(0, setup.scene().sources().size())
                        .anyMatch(i -> setup.mix().strip(i).panSettings().spatializer() == panner);
    }

    /** Builds the drop-down list for one of the file's choices. Picking an alternative opens the piece again. */
    private Node picker(Choice choice) {
        Picker<Choice.Alternative> picker = new Picker<>(
                choice.alternatives(), one -> Words.line(one.name().isEmpty() ? one.id() : one.name()), one -> {
                    PieceRequest request = context.setup().piece().request();
                    if (request != null) {
                        context.opener.open(request.choosing(choice, one.id()));
                    }
                });
        choice.alternatives().stream()
                .filter(one -> one.id().equals(choice.chosen()))
                .forEach(picker::display);
        return Controls.field(
                switch (choice.kind()) {
                    case PROGRAMME -> "Programme";
                    case COMPLEMENTARY -> "Alternative";
                    case FORMAT -> "Channels";
                },
                "What of this file is played",
                Controls.withId(picker, Words.of(choice.kind())));
    }
}
