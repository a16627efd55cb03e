package cupola.ui.sources;

import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import javafx.collections.ListChangeListener;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/**
 * The listed sources, each with its fader. The list's items are source indices, each drawn by a {@link SourceCell}, and
 * its selection is kept in step with the window's.
 */
final class SourceList {
    private final WindowContext context;
    private final ListView<Integer> list = Controls.withId(new ListView<>(), "sources");
    private final Set<SourceCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
    private @Nullable Setup shown;
    /** The ids of the sources that the background scan had found silent when the list was last updated. */
    private Set<String> silent = Set.of();
    /** True while {@link #show} changes the list's selection, so that the change is not taken for the user's. */
    private boolean updating;

    SourceList(WindowContext context) {
        this.context = context;
        list.setPlaceholder(Controls.note("No source is listed. Drop audio files here to add some."));
        list.setFixedCellSize(46);
        list.setPrefHeight(0);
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
        // A right click has selected its row by the time that the menu is asked for.
        context.menus.install(list, _ -> context.menus.source(context.setup().selected()));
    }

    Region node() {
        return list;
    }

    void paint(FrameState frame, Set<String> silentIds) {
        List<Integer> listed = context.finder.listed();
        if (shown != frame.setup || !silent.equals(silentIds) || !listed.equals(list.getItems())) {
            silent = silentIds;
            shown = frame.setup;
            show(listed);
            cells.forEach(cell -> cell.show(frame.setup));
        }
        cells.forEach(cell -> cell.paint(frame));
    }

    private void show(List<Integer> listed) {
        updating = true;
        MultipleSelectionModel<Integer> model = list.getSelectionModel();
        List<Integer> chosen =
                context.selection().stream().filter(listed::contains).toList();
        boolean chosenElsewhere = !Set.copyOf(chosen).equals(Set.copyOf(model.getSelectedItems()));
        if (chosenElsewhere || !listed.equals(list.getItems())) {
            model.clearSelection();
            if (!listed.equals(list.getItems())) {
                list.getItems().setAll(listed);
            }
            chosen.forEach(source -> model.select(listed.indexOf(source)));
        }
        if (chosenElsewhere && !chosen.isEmpty()) {
            list.scrollTo(Math.max(0, listed.indexOf(chosen.getLast()) - 2));
        }
        updating = false;
    }
}
