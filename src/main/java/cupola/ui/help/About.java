package cupola.ui.help;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The dialog that names the release and what it runs on, in a form that can be copied into a report of a fault. */
public final class About {
    private About() {}

    /** Shows the dialog. {@code openManual} is given the path of a page. */
    public static void show(WindowContext context, Consumer<String> openManual) {
        String version = "Cupola "
                + Objects.requireNonNullElse(About.class.getPackage().getImplementationVersion(), "(development)");
        String facts = Words.format(
                "Java %s and JavaFX %s, %s\n%s %s on %s\nSettings in %s",
                Runtime.version(),
                System.getProperty("javafx.version"),
                Platform.isSupported(ConditionalFeature.SCENE3D) ? "with 3D" : "without 3D",
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch"),
                context.settings.folder());
        Dialog<ButtonType> dialog = context.prepareDialog(new Dialog<>(), "About Cupola");
        Consumer<String> leaveFor = page -> {
            dialog.close();
            openManual.accept(page);
        };
        Label details = Controls.note(facts);
        details.setMaxWidth(420);
        ImageView icon = new ImageView(new Image(WindowContext.resource("icon.png"), 96, 96, true, true));
        VBox text = Controls.column(
                Controls.label(version, "page-title"),
                new Label("A workstation for spatial audio on loudspeaker domes."),
                details,
                Controls.row(
                        Controls.button(
                                "Copy",
                                "These details, to the clipboard",
                                () -> context.copyToClipboard(version + "\n" + facts)),
                        Controls.button(
                                "Credits", "Whose methods and data it uses", () -> leaveFor.accept("docs/credits.md")),
                        Controls.button(
                                "Licences",
                                "Of the software that it includes",
                                () -> leaveFor.accept("THIRD-PARTY-NOTICES.md"))));
        dialog.getDialogPane().setContent(new HBox(18, icon, text));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.show();
    }
}
