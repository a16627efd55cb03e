package cupola.ui.panel;

import cupola.report.Warning;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.controlsfx.control.PopOver;
import org.jspecify.annotations.Nullable;

/** The pop-over that lists the present warnings, each with the code under which the manual explains it. */
final class WarningList {
    private static final double WIDTH = 560;

    private final WindowContext context;
    private final VBox lines = Controls.withId(Controls.column(), "warning-lines");
    private final PopOver popOver = new PopOver();
    private @Nullable List<Warning> shown;

    WarningList(WindowContext context, Runnable openLog, Runnable openRemedies) {
        this.context = context;
        ScrollPane scrolling = Controls.scrolling(lines);
        scrolling.setPrefSize(WIDTH, 230);
        HBox buttons = Controls.row(
                Controls.button("What to Do", "Each kind of warning, in the manual", () -> leaveFor(openRemedies)),
                Controls.button("Log", "What has happened lately", () -> leaveFor(openLog)),
                Controls.button(
                        "Copy",
                        "All warnings, to the clipboard",
                        () -> context.copyToClipboard(context.workspace.warnings().stream()
                                .map(Warning::message)
                                .collect(Collectors.joining("\n")))));
        popOver.setContentNode(new VBox(scrolling, Controls.styled(buttons, "padded")));
        popOver.setArrowLocation(PopOver.ArrowLocation.BOTTOM_RIGHT);
        popOver.getRoot().getStylesheets().add(WindowContext.styleSheet());
        popOver.setArrowSize(0);
        popOver.setCornerRadius(0);
        popOver.setDetachable(false);
        popOver.setAnimated(false);
    }

    void toggle(Node owner) {
        if (popOver.isShowing()) {
            popOver.hide();
        } else {
            popOver.show(owner, -2);
            refresh();
        }
    }

    /** Brings the list up to date, if it is showing. */
    void refresh() {
        List<Warning> warnings = context.workspace.warnings();
        if (popOver.isShowing() && !warnings.equals(shown)) {
            shown = warnings;
            lines.getChildren()
                    .setAll(
                            warnings.isEmpty()
                                    ? List.of(Controls.note("There are no warnings."))
                                    : warnings.stream().map(WarningList::line).toList());
        }
    }

    private void leaveFor(Runnable action) {
        popOver.hide();
        action.run();
    }

    private static Node line(Warning warning) {
        Label message = new Label(Words.line(warning.message()));
        message.setWrapText(true);
        message.setMinHeight(Region.USE_PREF_SIZE);
        return new VBox(message, Controls.label(warning.code(), "note"));
    }
}
