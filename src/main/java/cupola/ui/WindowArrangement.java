package cupola.ui;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TabPane;
import javafx.stage.Stage;

/**
 * Carries the window's size, divider positions and open tabs from one run to the next, as the named numbers that the
 * settings store. {@link MainWindow} applies the stored width and height itself when it creates the scene, and reduces
 * them if they do not fit the screen.
 */
record WindowArrangement(Stage stage, SplitPane split, List<TabPane> tabs) {
    /**
     * Applies the stored tabs, maximised state and dividers. Call it after the stage is shown. Dividers that were not
     * stored stay as they are, and a missing tab number selects the first tab.
     */
    void restore(Map<String, Double> stored) {
        for (int i = 0; i < tabs.size(); i++) {
            tabs.get(i)
                    .getSelectionModel()
                    .select(Math.clamp(
                            Math.round(stored.getOrDefault("tab-" + i, 0.0)),
                            0,
                            tabs.get(i).getTabs().size() - 1));
        }
        stage.setMaximized(stored.getOrDefault("maximized", 0.0) > 0);
        if (stored.containsKey("left")) {
            split.setDividerPositions(stored.getOrDefault("left", 0.0), stored.getOrDefault("right", 1.0));
        }
    }

    /** Returns the arrangement to store. The size is left out while the window is maximised or fills the screen. */
    Map<String, Double> capture() {
        Map<String, Double> now = new TreeMap<>(Map.of(
                "left",
                split.getDividerPositions()[0],
                "right",
                split.getDividerPositions()[1],
                "maximized",
                stage.isMaximized() ? 1.0 : 0.0));
        if (!stage.isMaximized() && !stage.isFullScreen()) {
            now.putAll(Map.of(
                    "width",
                    stage.getScene().getWidth(),
                    "height",
                    stage.getScene().getHeight()));
        }
        IntStream.range(0, tabs.size())
                .forEach(i -> now.put(
                        "tab-" + i, (double) tabs.get(i).getSelectionModel().getSelectedIndex()));
        now.values().removeIf(value -> !Double.isFinite(value));
        return now;
    }
}
