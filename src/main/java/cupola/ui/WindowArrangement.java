package cupola.ui;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TabPane;
import javafx.stage.Stage;

/** The window's size, its dividers and its open tabs, from one run to the next. */
record WindowArrangement(Stage stage, SplitPane split, List<TabPane> tabs) {
    /** After the stage is shown. What is not stored, or does not fit the screen, stays as it is. */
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

    Map<String, Double> present() {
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
