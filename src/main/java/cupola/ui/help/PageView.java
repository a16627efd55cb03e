package cupola.ui.help;

import cupola.ui.kit.Controls;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;

/**
 * Sets a page of the manual in JavaFX's own text, since a web view would double the size of the program.
 *
 * @param follow is given the address of a link that is clicked
 */
record PageView(ManualPage page, Consumer<String> follow) {
    private static final double PICTURE_WIDTH = 760;

    /** Returns the page. Each heading has its anchor as its user data. */
    VBox build() {
        return Controls.styled(blocks(page.document()), "manual");
    }

    private VBox blocks(org.commonmark.node.Node parent) {
        return new VBox(9, ManualPage.children(parent).map(this::block).toArray(Node[]::new));
    }

    private Node block(org.commonmark.node.Node block) {
        return switch (block) {
            case Heading heading -> {
                TextFlow text = Controls.styled(flow(heading), "h" + heading.getLevel());
                text.setUserData(ManualPage.anchor(heading));
                yield text;
            }
            case Paragraph paragraph
            when paragraph.getFirstChild() instanceof org.commonmark.node.Image picture -> picture(picture);
            case Paragraph paragraph -> flow(paragraph);
            case FencedCodeBlock code -> code(code.getLiteral());
            case IndentedCodeBlock code -> code(code.getLiteral());
            case ListBlock list -> list(list);
            case TableBlock table -> table(table);
            default -> blocks(block);
        };
    }

    private Node picture(org.commonmark.node.Image picture) {
        URL file = ManualPage.file(page.resolve(picture.getDestination()));
        if (file == null) {
            return flow(picture);
        }
        ImageView view = new ImageView(file.toExternalForm());
        view.setPreserveRatio(true);
        Pane frame = new Pane(view);
        frame.setMinWidth(0);
        frame.setPrefWidth(0);
        view.fitWidthProperty()
                .bind(frame.widthProperty()
                        .map(width -> Math.clamp(
                                width.doubleValue(),
                                1,
                                Math.min(PICTURE_WIDTH, view.getImage().getWidth()))));
        return frame;
    }

    /** Returns a block of code, whose text can be selected and copied. */
    private static Node code(String text) {
        TextArea area = Controls.styled(new TextArea(text.stripTrailing()), "fixed");
        area.setEditable(false);
        area.setPrefRowCount((int) text.lines().count() + 1);
        area.setMinHeight(Region.USE_PREF_SIZE);
        return Controls.withTooltip(area, "Select the text to copy it");
    }

    private Node list(ListBlock list) {
        VBox items = new VBox(4);
        ManualPage.children(list).forEach(item -> {
            Label mark =
                    new Label(list instanceof OrderedList ? items.getChildren().size() + 1 + "." : "•");
            mark.setMinWidth(24);
            items.getChildren().add(new HBox(mark, Controls.growing(blocks(item))));
        });
        return items;
    }

    private Node table(TableBlock table) {
        List<List<org.commonmark.node.Node>> rows = ManualPage.children(table)
                .flatMap(ManualPage::children)
                .map(row -> ManualPage.children(row).toList())
                .toList();
        GridPane grid = new GridPane();
        double[] weights = new double[rows.getFirst().size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < weights.length; column++) {
                TextFlow cell =
                        Controls.styled(flow(rows.get(row).get(column)), row == 0 ? "table-head" : "table-text");
                grid.add(cell, column, row);
                int letters = cell.getChildren().stream()
                        .mapToInt(part -> ((Text) part).getText().length())
                        .sum();
                weights[column] = Math.max(weights[column], Math.sqrt(letters + 4.0));
            }
        }
        for (double weight : weights) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * weight / Arrays.stream(weights).sum());
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private TextFlow flow(org.commonmark.node.Node parent) {
        return new TextFlow(ManualPage.children(parent).flatMap(this::spans).toArray(Node[]::new));
    }

    private Stream<Text> spans(org.commonmark.node.Node inline) {
        Stream<Text> inner = ManualPage.children(inline).flatMap(this::spans);
        return switch (inline) {
            case org.commonmark.node.Text words -> Stream.of(Controls.styled(new Text(words.getLiteral()), "words"));
            case SoftLineBreak _ -> Stream.of(new Text(" "));
            case Code code -> Stream.of(Controls.styled(new Text(code.getLiteral()), "words", "code"));
            case StrongEmphasis _ -> inner.map(text -> Controls.styled(text, "strong"));
            case Emphasis _ -> inner.map(text -> Controls.styled(text, "emphasis"));
            case Link link -> inner.map(text -> linked(text, page.resolve(link.getDestination())));
            default -> inner;
        };
    }

    private Text linked(Text text, String address) {
        text.setOnMouseClicked(_ -> follow.accept(address));
        text.setPickOnBounds(true);
        return Controls.styled(text, "link");
    }
}
