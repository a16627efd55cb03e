package cupola.ui;

import cupola.report.Words;
import cupola.ui.help.WelcomePage;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Drawer;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Segments;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import cupola.workspace.store.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/**
 * Puts the four regions round the dome, and switches among the {@link Arrangement}s. Each arrangement remembers its own
 * sizes, collapsed regions and open tabs, as named numbers that the settings store, such as {@code author-timeline}.
 */
final class WindowArrangement {
    private static final double LEAST_WIDTH = 220;
    private static final double LEAST_HEIGHT = 130;
    /** The widths that the wider tabs need. The left region remembers a width for each of its tabs. */
    private static final Map<String, Double> TAB_WIDTHS = Map.ofEntries(
            Map.entry("mixer", 540.0),
            Map.entry("cues", 330.0),
            Map.entry("calibration", 550.0),
            Map.entry("layout", 550.0),
            Map.entry("nodes", 550.0),
            Map.entry("eq", 550.0),
            Map.entry("findings", 550.0));

    /** In a concert the dome keeps its size, whichever tab is on the left. */
    private static final double SHOW_WIDTH = 630;

    private static final Set<String> IN_CAPITALS = Set.of("eq", "go", "midi");

    private final Stage stage;
    private final Settings settings;
    private final Map<String, Tab> tabs = new HashMap<>();
    private final TabPane left = new TabPane();
    private final TabPane right = new TabPane();
    /** The regions, by their keys in the settings. */
    private final Map<String, Drawer> drawers = new LinkedHashMap<>();

    private final Map<String, Double> numbers = new TreeMap<>();
    private final Segments<Arrangement> buttons;
    private final VBox pane;
    private Runnable chosen = () -> {};
    private Arrangement present = Arrangement.REHEARSE;
    /** True while an arrangement is being applied, so that its changes are not taken for the user's. */
    private boolean applying;

    /** Creates the regions. {@code panels} has the content of each tab by its id. */
    WindowArrangement(WindowContext context, Region middle, Region timeline, Region meters, Map<String, Panel> panels) {
        stage = context.stage;
        settings = context.settings;
        panels.forEach((id, panel) -> tabs.put(id, tab(id, panel.node())));
        middle.setMinSize(LEAST_WIDTH, LEAST_HEIGHT);
        middle.setPrefSize(LEAST_WIDTH, LEAST_HEIGHT);
        DoubleSupplier across = () -> middle.getWidth() - LEAST_WIDTH;
        DoubleSupplier down = () -> middle.getHeight() - LEAST_HEIGHT;
        HBox upper = new HBox(
                add("left", new Drawer("Left Panel", Side.LEFT, left, 260, across)),
                Controls.growing(middle),
                add("right", new Drawer("Right Panel", Side.RIGHT, right, 280, across)));
        upper.setMinHeight(LEAST_HEIGHT);
        upper.setPrefHeight(LEAST_HEIGHT);
        VBox.setVgrow(upper, Priority.ALWAYS);
        pane = new VBox(
                upper,
                add("timeline", new Drawer("Timeline", Side.BOTTOM, timeline, 46, down)),
                add("meters", new Drawer("Meters", Side.BOTTOM, meters, 66, down)));
        for (TabPane side : List.of(left, right)) {
            side.getSelectionModel().selectedIndexProperty().addListener((_, _, index) -> {
                if (!applying) {
                    numbers.put(key(side == left ? "left-tab" : "right-tab"), index.doubleValue());
                    apply();
                }
            });
        }
        buttons = new Segments<>(
                "arrange",
                List.of(Arrangement.values()),
                Titles::of,
                one -> one.purpose + " (" + one.key() + ")",
                this::choose);
    }

    Region node() {
        return pane;
    }

    Region buttons() {
        return buttons.node();
    }

    Arrangement present() {
        return present;
    }

    List<Drawer> drawers() {
        return List.copyOf(drawers.values());
    }

    /** Sets what runs whenever an arrangement or a tab is called up. */
    void onChoice(Runnable action) {
        chosen = action;
    }

    void choose(Arrangement other) {
        chosen.run();
        present = other;
        apply();
    }

    /** Shows a tab, in the present arrangement if that has it, and opens its region. */
    void openTab(String id) {
        choose(Stream.concat(Stream.of(present), Stream.of(Arrangement.values()))
                .filter(one -> one.has(id))
                .findFirst()
                .orElseThrow());
        boolean isLeft = present.leftTabs().contains(id);
        (isLeft ? left : right).getSelectionModel().select(tabs.get(id));
        Objects.requireNonNull(drawers.get(isLeft ? "left" : "right")).open.set(true);
    }

    /** Gives the present arrangement its first sizes and tabs again. */
    void reset() {
        numbers.keySet().removeIf(key -> key.startsWith(key("")));
        settings.forgetArrangement(key(""));
        apply();
    }

    /** Applies the stored numbers. Call it once the stage has its scene. */
    void restore(Map<String, Double> stored) {
        numbers.putAll(stored);
        numbers.remove(WelcomePage.AT_START);
        numbers.remove(WindowContext.CLOCK_KEY);
        stage.setMaximized(stored.getOrDefault("maximized", 0.0) > 0);
        present = Arrangement.values()[index(stored.getOrDefault("arrangement", 0.0), Arrangement.values().length)];
        apply();
        if (stored.containsKey("tab-0") && !stored.containsKey("arrangement")) {
            migrate(stored);
        }
    }

    /** Returns the numbers to store. The size is left as it was while the window is maximised or fills the screen. */
    Map<String, Double> capture() {
        numbers.put("maximized", stage.isMaximized() ? 1.0 : 0.0);
        numbers.put("arrangement", (double) present.ordinal());
        if (!stage.isMaximized() && !stage.isFullScreen()) {
            numbers.put("width", stage.getScene().getWidth());
            numbers.put("height", stage.getScene().getHeight());
        }
        numbers.values().removeIf(value -> !Double.isFinite(value));
        return Map.copyOf(numbers);
    }

    /** Takes over what the first release stored: one set of tabs, and two dividers as shares of the width. */
    private void migrate(Map<String, Double> stored) {
        String inner = List.of("calibration", "layout", "nodes").get(index(stored.getOrDefault("tab-2", 0.0), 3));
        openTab(List.of("mix", "path", "recall", "room", "identify").get(index(stored.getOrDefault("tab-1", 0.0), 5)));
        openTab(List.of("sources", "mixer", "cues", inner).get(index(stored.getOrDefault("tab-0", 0.0), 4)));
        if (stored.containsKey("left")) {
            double width = stage.getScene().getWidth();
            numbers.put(sizeKey("left"), width * stored.getOrDefault("left", 0.0));
            numbers.put(sizeKey("right"), width * (1 - stored.getOrDefault("right", 1.0)));
            apply();
        }
    }

    private Node add(String region, Drawer drawer) {
        drawers.put(region, drawer);
        drawer.size.addListener((_, _, size) -> remember(sizeKey(region), size.doubleValue()));
        drawer.open.addListener((_, _, open) -> remember(key(region + "-open"), open ? 1 : 0));
        return drawer.node();
    }

    private void remember(String key, double value) {
        if (!applying) {
            numbers.put(key, value);
        }
    }

    private void apply() {
        applying = true;
        buttons.display(present);
        fill(left, present.leftTabs(), "left-tab");
        fill(right, present.rightTabs(), "right-tab");
        double height = stage.getScene().getHeight();
        drawers.forEach((region, drawer) -> {
            double usual =
                    switch (region) {
                        case "left" ->
                            present == Arrangement.SHOW ? SHOW_WIDTH : TAB_WIDTHS.getOrDefault(leftTab(), 285.0);
                        case "timeline" -> present.timelineShare * height;
                        case "meters" -> present.metersShare * height;
                        default -> 300;
                    };
            drawer.size.set(Math.rint(Math.clamp(numbers.getOrDefault(sizeKey(region), usual), 0, 10_000)));
            drawer.open.set(numbers.getOrDefault(key(region + "-open"), present.opens(region) ? 1.0 : 0.0) > 0);
        });
        applying = false;
    }

    private void fill(TabPane side, List<String> ids, String key) {
        List<Tab> wanted =
                ids.stream().map(id -> Objects.requireNonNull(tabs.get(id))).toList();
        if (!side.getTabs().equals(wanted)) {
            side.getTabs().clear();
            side.getTabs().addAll(wanted);
        }
        Tab tab = wanted.get(index(numbers.getOrDefault(key(key), 0.0), ids.size()));
        side.getSelectionModel().select(tab);
        // Content is attached only when it is first shown, since styling it takes most of the window's start-up time.
        tab.setContent((Node) tab.getUserData());
    }

    private String leftTab() {
        return present.leftTabs().get(Math.max(0, left.getSelectionModel().getSelectedIndex()));
    }

    private String sizeKey(String region) {
        return key(region.equals("left") ? "left-" + leftTab() : region);
    }

    private String key(String part) {
        return Words.of(present) + "-" + part;
    }

    private static int index(double stored, int count) {
        return Math.clamp(Math.round(stored), 0, count - 1);
    }

    private static Tab tab(String id, Node content) {
        Tab tab = new Tab(IN_CAPITALS.contains(id) ? id.toUpperCase(Locale.ROOT) : Titles.capitalised(id));
        tab.setUserData(content);
        tab.setClosable(false);
        tab.setId("tab-" + id);
        return tab;
    }
}
