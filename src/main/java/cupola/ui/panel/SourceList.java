package cupola.ui.panel;

import cupola.mix.Mix;
import cupola.scene.Source;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/**
 * The Sources tab: a list of the scene's sources that can be filtered by text and can hide silent tracks. The list's
 * items are source indices, each drawn by a {@link SourceCell}, and its selection is kept in step with the window's.
 */
public final class SourceList implements Panel {
    private final WindowContext context;
    private final TextField filter = Controls.withId(new TextField(), "filter");
    private final ListView<Integer> list = Controls.withId(new ListView<>(), "sources");
    private final Set<SourceCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
    private final CheckBox hideSilent;
    private final Button clearSolo;
    private final VBox pane;
    /** The ids of the sources that the background scan had found silent when the list was last updated. */
    private Set<String> silent = Set.of();
    /** True while {@link #show} changes the list's selection, so that the change is not taken for the user's. */
    private boolean updating;

    public SourceList(WindowContext context) {
        this.context = context;
        Controls.withTooltip(filter, "Filter by name, id or kind (Ctrl+F)").setPromptText("Filter");
        filter.textProperty().addListener(_ -> show(context.setup()));
        hideSilent = Controls.withId(
                Controls.check("Hide silent", on -> {
                    context.workspace
                            .scan()
                            .setEnabled(on || context.workspace.scan().isEnabled());
                    show(context.setup());
                }),
                "hide-silent");
        clearSolo = Controls.withId(
                Controls.button(
                        "Clear Solo", "Hear all sources again", () -> context.workspace.changeMix(Mix::withoutSolo)),
                "clear-solo");
        list.setPlaceholder(Controls.note("No sources. Drop audio files here."));
        list.setFixedCellSize(46);
        list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        list.setCellFactory(_ -> {
            SourceCell cell = new SourceCell(context);
            cells.add(cell);
            return cell;
        });
        list.getSelectionModel().getSelectedItems().addListener((ListChangeListener<Integer>) _ -> {
            if (!updating) {
                Integer last = list.getSelectionModel().getSelectedItem();
                context.select(list.getSelectionModel().getSelectedItems().stream()
                        .sorted(Comparator.comparing(one -> one.equals(last)))
                        .toList());
            }
        });
        pane = new VBox(
                Controls.styled(
                        Controls.column(
                                filter,
                                Controls.row(
                                        Controls.withTooltip(
                                                hideSilent,
                                                "Scans the audio in the background for tracks that never sound"),
                                        Controls.spacer(),
                                        Controls.styled(clearSolo, "small"))),
                        "padded"),
                Controls.growing(list));
    }

    @Override
    public Node node() {
        return pane;
    }

    public void focusFilter() {
        filter.requestFocus();
    }

    @Override
    public void show(Setup setup) {
        List<Source> sources = setup.scene().sources();
        String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
        silent = context.workspace.scan().silentIds(setup.scene());
        List<Integer> listed = IntStream.range(0, sources.size())
                .filter(i -> {
                    Source source = sources.get(i);
                    boolean hidden = hideSilent.isSelected() && silent.contains(source.id());
                    String searched = source.title() + " " + source.id() + " " + source.kind();
                    return !hidden && searched.toLowerCase(Locale.ROOT).contains(wanted);
                })
                .boxed()
                .toList();
        updating = true;
        if (!listed.equals(list.getItems())) {
            list.getSelectionModel().clearSelection();
            list.getItems().setAll(listed);
        }
        MultipleSelectionModel<Integer> model = list.getSelectionModel();
        List<Integer> chosen =
                context.selection().stream().filter(listed::contains).toList();
        if (!Set.copyOf(chosen).equals(Set.copyOf(model.getSelectedItems()))) {
            model.clearSelection();
            chosen.forEach(source -> model.select(listed.indexOf(source)));
            if (!chosen.isEmpty()) {
                list.scrollTo(Math.max(0, listed.indexOf(chosen.getLast()) - 2));
            }
        }
        updating = false;
        clearSolo.setDisable(!setup.mix().hasSolo());
        cells.forEach(cell -> cell.show(setup));
    }

    @Override
    public void paint(FrameState frame) {
        if (!silent.equals(context.workspace.scan().silentIds(frame.setup.scene()))) {
            show(frame.setup);
        }
        cells.forEach(cell -> cell.paint(frame));
    }
}
