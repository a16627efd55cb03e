package cupola.ui;

import cupola.ui.kit.Controls;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;

/** Takes the files that are dropped on a scene, and gives them to whatever lies under the pointer. */
final class Drops {
    private final WindowContext context;
    private final Node highlighted;
    private final Runnable onDrop;
    private final BooleanSupplier showsConcert;
    private final List<Node> sourceLists = new ArrayList<>();

    /** The tabs that take files of their own. Each handler returns false to leave the files to the window. */
    private final Map<Node, Predicate<List<Path>>> tabs = new LinkedHashMap<>();

    /**
     * Creates the handler.
     *
     * @param highlighted the node that lights up while files are held over the window
     * @param showsConcert says whether the Show arrangement is up, in which pieces go into the running order
     */
    Drops(WindowContext context, Node highlighted, Runnable onDrop, BooleanSupplier showsConcert) {
        this.context = context;
        this.highlighted = highlighted;
        this.onDrop = onDrop;
        this.showsConcert = showsConcert;
    }

    /** Has a tab take the files that are dropped on it, unless they are more than {@code most}. */
    void giveTo(Panel tab, int most, Consumer<List<Path>> handler) {
        tabs.put(tab.node(), files -> {
            if (files.size() <= most) {
                handler.accept(files);
            }
            return files.size() <= most;
        });
    }

    /** Names the panels on which audio is added to the piece, and does not replace it. */
    void addSourcesOn(Panel... panels) {
        Stream.of(panels).map(Panel::node).forEach(sourceLists::add);
    }

    void install(javafx.scene.Scene scene) {
        scene.addEventFilter(DragEvent.DRAG_OVER, drag -> {
            if (drag.getDragboard().hasFiles() && !context.workspace.show().isLocked()) {
                drag.acceptTransferModes(TransferMode.COPY);
                drag.consume();
            }
        });
        scene.setOnDragEntered(drag -> Controls.setPseudoClass(
                highlighted, "dropping", drag.getDragboard().hasFiles()));
        scene.setOnDragExited(_ -> Controls.setPseudoClass(highlighted, "dropping", false));
        scene.addEventFilter(DragEvent.DRAG_DROPPED, drop -> {
            if (drop.getDragboard().hasFiles() && !context.workspace.show().isLocked()) {
                onDrop.run();
                take(
                        drop.getDragboard().getFiles().stream()
                                .map(File::toPath)
                                .toList(),
                        Stream.iterate(
                                        drop.getTarget() instanceof Node node ? node : null,
                                        Objects::nonNull,
                                        Node::getParent)
                                .toList());
                drop.setDropCompleted(true);
                drop.consume();
            }
        });
    }

    private void take(List<Path> files, List<Node> under) {
        if (under.stream().anyMatch(node -> tabs.getOrDefault(node, _ -> false).test(files))) {
            return;
        }
        if (showsConcert.getAsBoolean()) {
            context.opener.concerts().takeOr(files, context.opener::open);
        } else {
            boolean pieceHasNoFile = context.setup().piece().request() == null
                    && !context.workspace.show().isOpen();
            context.opener.open(files, pieceHasNoFile || sourceLists.stream().anyMatch(under::contains));
        }
    }
}
