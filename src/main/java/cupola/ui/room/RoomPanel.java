package cupola.ui.room;

import cupola.layout.Layout;
import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ParameterControls;
import cupola.ui.kit.RoomActions;
import cupola.ui.kit.WindowContext;
import cupola.workspace.RoomKeeper;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;

/**
 * The Room tab. It names the room, summarises its layout and the conventions by which that was read, and has the
 * controls for its versions, its ceiling, mirroring, the remap table, bass management, following JACK's transport and
 * the CPU safety.
 */
public final class RoomPanel implements Panel {
    /** A ceiling that is typed without its minus sign is taken to have it, rather than to mean the highest. */
    private static final Range TYPED_CEILING = new Range("dB", Room.CEILING.min(), -Room.CEILING.min(), 0);

    private final ParameterControls controls;
    private final Label summary = Controls.note("");
    private final Label conventions = Controls.withId(Controls.note(""), "conventions");
    private final Label remap = Controls.note("");
    private final Label stored = Controls.withId(Controls.note(""), "room-name");
    private final MenuButton versions = Controls.withId(new MenuButton("Restore"), "room-versions");
    private final NumberField ceiling;
    private final RoomKeeper keeper;
    private final Button clearRemap;
    private final ScrollPane pane;

    public RoomPanel(WindowContext context) {
        controls = new ParameterControls(context.workspace, "");
        clearRemap = Controls.button(
                "Clear",
                "Route by the layout's own channels",
                () -> context.opener.rooms().remap(null));
        keeper = context.opener.rooms().keeper();
        RoomActions rooms = new RoomActions(context);
        versions.setOnShowing(_ -> versions.getItems().setAll(rooms.versions()));
        // The ceiling can only be typed, since a slider or a reset button could lift it by a slip of the mouse.
        ceiling = Controls.withId(
                new NumberField(
                        TYPED_CEILING,
                        1,
                        value -> context.workspace.changeRoom(now -> now.withCeiling(0 - Math.abs(value)))),
                "ceiling-value");
        pane = Controls.scrolling(Controls.column(
                Controls.heading("Room"),
                stored,
                Controls.flow(
                        Controls.withId(
                                Controls.button(
                                        "Rename…", "Give the room a name of your own", () -> rooms.askName(false)),
                                "room-rename"),
                        Controls.button("Export…", "The whole room as one file", rooms::export),
                        Controls.withTooltip(versions, "Go back to an earlier version of the room")),
                Controls.field("Ceiling, dB", "The level that no output passes: " + Room.CEILING.summary(), ceiling),
                Controls.heading("Layout"),
                summary,
                conventions,
                Controls.withId(
                        Controls.button(
                                "Mirror Left and Right",
                                "If the file meant the other sign of azimuth",
                                context.opener.rooms()::mirror),
                        "mirror"),
                Controls.heading("Routing"),
                remap,
                Controls.row(
                        Controls.button(
                                "Open a Remap…",
                                "A table from speakers to outputs",
                                () -> context.chooseFile("Open a remap", context.opener.rooms()::remap)),
                        clearRemap),
                Controls.heading("Bass"),
                controls.of(Parameter.BASS_MANAGEMENT),
                controls.of(Parameter.CROSSOVER),
                controls.of(Parameter.LFE_TO_MAINS),
                Controls.heading("With a DAW"),
                controls.of(Parameter.FOLLOW_JACK),
                Controls.heading("CPU safety"),
                controls.of(Parameter.ALLOW_THINNING)));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void paint(FrameState frame) {
        versions.setDisable(keeper.versions().isEmpty());
    }

    @Override
    public void show(Setup setup) {
        Layout layout = setup.layout();
        Path table = setup.room().request().remap();
        controls.show(setup.mix());
        ceiling.show(setup.room().ceilingDb());
        stored.setText(
                setup.room().isNamed()
                        ? Words.line(setup.room().name()) + ". Changes are stored as you make them."
                        : "None yet. Your first change makes one.");
        summary.setText(Words.format(
                "%s and %s on %s; radius\u00a0%.1f\u00a0m.",
                Words.count(layout.speakers().size(), "speaker"),
                Words.count(layout.subwoofers().size(), "sub"),
                Words.count(setup.room().routing().width(), "output"),
                layout.radius()));
        conventions.setText((layout.conventions().declared() ? "Read as: " : "Assumed: ")
                + layout.conventions().summary() + ".");
        String savedRouting = table == null ? "By the layout's own channels." : "By " + Words.name(table) + ".";
        remap.setText(setup.room().rewired() ? "By the room's own table." : savedRouting);
        clearRemap.setDisable(table == null && !setup.room().rewired());
    }
}
