package cupola.ui.room;

import cupola.report.Limits;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.WindowContext;
import cupola.workspace.nodes.NodeStatus;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/**
 * The Nodes tab, for the render nodes on the network. It chooses the protocol and the address, lists the nodes, assigns
 * their speakers, and plots their round trip, drift or packet loss over the last minute. Changes apply at once and are
 * saved in the settings.
 */
public final class NodesPanel implements Panel {
    /** How many samples of the nodes' status the plot keeps. */
    private static final int POINTS = 120;

    private static final long STEP_NANOS = 500_000_000;
    private final WindowContext context;
    private final Picker<NetSettings.Protocol> protocol;
    private final TypedField address;
    private final CheckBox stock;
    private final CheckBox syncTest;
    private final Label summary = Controls.withId(Controls.note(""), "network-summary");
    private final LiveTable table = Controls.withId(new LiveTable(), "nodes");
    private final Picker<Measure> measure = new Picker<>(List.of(Measure.values()), one -> one.title, _ -> plot());
    private final ResizableCanvas chart = new ResizableCanvas(this::plot);
    /** The status of every node at each sample, newest first. */
    private final Deque<List<NodeStatus>> history = new ArrayDeque<>();

    private final VBox pane;
    private List<NodeStatus> nodes = List.of();
    private long sampledAt = System.nanoTime();

    /** The figures of a node that the table lists and the chart can plot. */
    private enum Measure {
        ROUND_TRIP("Round trip, ms"),
        DRIFT("Drift, ppm"),
        LOSS("Loss, %");
        final String title;

        Measure(String title) {
            this.title = title;
        }

        double of(NodeStatus node) {
            return switch (this) {
                case ROUND_TRIP -> node.roundTrip();
                case DRIFT -> node.drift();
                case LOSS -> node.loss();
            };
        }
    }

    public NodesPanel(WindowContext context) {
        this.context = context;
        protocol = Controls.withId(
                new Picker<>(
                        List.of(NetSettings.Protocol.values()),
                        NetSettings.Protocol::title,
                        one -> apply(one, context.settings.nodeAddress(one))),
                "protocol");
        address = Controls.withId(
                new TypedField(text -> {
                    apply(context.setup().net().protocol(), text.strip());
                    return true;
                }),
                "node-address");
        stock = Controls.withTooltip(
                Controls.check("Stock nodes", _ -> reapply()), "8 channels of 32 frames at 44.1 kHz");
        syncTest = Controls.withTooltip(
                Controls.check("Sync test", _ -> reapply()),
                "Send the measuring sawtooth instead of the first source; only for nodes that expect it");
        table.text(
                "Node",
                118,
                row -> (row + 1) + "  " + Words.line(nodes.get(row).address().replace("cupola-", "")));
        table.editableText("Speakers", 66, row -> nodes.get(row).speakers(), this::assign);
        table.editableText(
                "Module",
                52,
                row -> isNetjuce() ? String.valueOf(nodes.get(row).first() / 2) : "",
                (row, text) -> isNetjuce()
                        && text.matches("[0-7]")
                        && assign(row, String.valueOf(2 * Integer.parseInt(text) + 1)));
        for (Measure one : Measure.values()) {
            table.text(
                    one.title.replace("Round trip", "Trip"),
                    one == Measure.DRIFT ? 72 : 58,
                    row -> Double.isNaN(one.of(nodes.get(row))) ? "–" : Words.format("%.1f", one.of(nodes.get(row))));
        }
        table.text("State", 320, row -> nodes.get(row).state());
        table.setPrefHeight(80);
        measure.display(Measure.ROUND_TRIP);
        measure.setPrefWidth(130);
        chart.setMinHeight(64);
        pane = new VBox(
                Controls.styled(
                        Controls.column(
                                Controls.row(
                                        Controls.withTooltip(protocol, "How nodes are fed"),
                                        Controls.growing(Controls.withTooltip(
                                                address, "HOST:PORT; for netjuce, several may be parted by commas")),
                                        stock,
                                        syncTest),
                                summary),
                        "padded"),
                Controls.growing(table),
                Controls.styled(
                        Controls.row(
                                Controls.withTooltip(measure, "What is plotted over the last minute"),
                                Controls.growing(chart)),
                        "padded"));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public boolean isBusy() {
        return context.setup().net().protocol() != NetSettings.Protocol.OFF
                && System.nanoTime() - sampledAt > STEP_NANOS;
    }

    @Override
    public void show(Setup setup) {
        NetSettings net = setup.net();
        protocol.display(net.protocol());
        address.show(net.address());
        address.setPromptText(net.protocol().usualAddress());
        address.setDisable(net.protocol() == NetSettings.Protocol.OFF);
        stock.setSelected(net.stock());
        syncTest.setSelected(net.syncTest());
        Stream.of(stock, syncTest).forEach(box -> Controls.setShown(box, isNetjuce()));
    }

    @Override
    public void paint(FrameState frame) {
        Nodes all = context.workspace.nodes();
        summary.setText(summaryText(all, frame.setup.net()));
        if (System.nanoTime() - sampledAt > STEP_NANOS
                || nodes.size() != all.all().size()) {
            sampledAt = System.nanoTime();
            nodes = all.all();
            history.addFirst(nodes);
            if (history.size() > POINTS) {
                history.removeLast();
            }
            table.show(nodes.size());
            plot();
        }
    }

    private String summaryText(Nodes all, NetSettings net) {
        if (!all.summary().isEmpty()) {
            return all.summary() + (nodes.isEmpty() ? " No node has answered: run “cupola node” on each." : "");
        }
        return net.protocol() == NetSettings.Protocol.OFF
                ? "Nothing is sent. Choose a protocol to feed render nodes, on a closed network only."
                : "Nothing is sent; see the warnings.";
    }

    private boolean isNetjuce() {
        return context.setup().net().protocol() == NetSettings.Protocol.NETJUCE;
    }

    /** Applies the check boxes, keeping the present protocol and address. */
    private void reapply() {
        apply(context.setup().net().protocol(), context.setup().net().address());
    }

    private void apply(NetSettings.Protocol chosen, String where) {
        NetSettings old = context.setup().net();
        NetSettings net = new NetSettings(
                chosen,
                where,
                old.local(),
                old.channels(),
                old.frames(),
                stock.isSelected(),
                syncTest.isSelected(),
                old.latency());
        context.workspace.change(now -> now.with(net));
        saveSettings();
    }

    /**
     * Assigns a node its first speaker, typed as a number from 1 or as a range that starts with it. Returns false if
     * the text is not valid.
     */
    private boolean assign(int row, String text) {
        Matcher first =
                Pattern.compile("\\s*([1-9]\\d{0,3})(\\s*-\\s*\\d+)?\\s*").matcher(text);
        boolean valid = first.matches() && Integer.parseInt(first.group(1)) <= Limits.OUTPUTS;
        if (valid) {
            context.workspace.nodes().assign(nodes.get(row).address(), Integer.parseInt(first.group(1)) - 1);
            saveSettings();
        }
        return valid;
    }

    private void saveSettings() {
        context.jobs.start(
                "",
                "Saving the settings",
                _ -> context.settings.remember(
                        context.setup().net(), context.workspace.nodes().assignments()));
    }

    private void plot() {
        GraphicsContext pen = chart.cleared();
        double width = chart.getWidth();
        double height = chart.getHeight();
        Measure shown = measure.getValue();
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        history.stream()
                                .flatMap(List::stream)
                                .mapToDouble(shown::of)
                                .filter(Double::isFinite))
                .summaryStatistics();
        DoubleUnaryOperator y =
                value -> height - 6 - (height - 12) * (value - range.getMin()) / (range.getMax() - range.getMin());
        pen.setFill(Palette.WELL);
        pen.fillRect(30, 0, width - 30, height);
        pen.setFill(Palette.DIM);
        DoubleStream.of(range.getMin(), range.getMax())
                .forEach(value -> pen.fillText(Words.format("%.0f", value), 15, y.applyAsDouble(value)));
        for (int row = 0; row < nodes.size(); row++) {
            String name = nodes.get(row).address();
            double[] values = history.stream()
                    .mapToDouble(moment -> moment.stream()
                            .filter(node -> node.address().equals(name)
                                    && !node.trouble().equals(NodeStatus.LOST))
                            .mapToDouble(shown::of)
                            .findFirst()
                            .orElse(Double.NaN))
                    .toArray();
            pen.setStroke(Palette.of(row));
            pen.setFill(Palette.of(row));
            for (int i = 1; i < values.length; i++) {
                if (Double.isFinite(values[i] + values[i - 1])) {
                    pen.strokeLine(
                            width - 16 - (width - 46) * (i - 1) / POINTS,
                            y.applyAsDouble(values[i - 1]),
                            width - 16 - (width - 46) * i / POINTS,
                            y.applyAsDouble(values[i]));
                }
            }
            if (Double.isFinite(values[0])) {
                pen.fillText(String.valueOf(row + 1), width - 8, y.applyAsDouble(values[0]));
            }
        }
    }
}
