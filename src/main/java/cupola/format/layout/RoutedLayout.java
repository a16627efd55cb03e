package cupola.format.layout;

import cupola.format.FileKind;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.TextInput;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A layout with the outputs that its speakers play on, which is all that matters of someone else's room. */
public record RoutedLayout(Layout layout, Routing routing) {
    /** Reads one of {@link LayoutReader#BUILT_IN}, in any letter case. */
    public static RoutedLayout builtIn(String name, Warnings warnings) throws BadInputException {
        return byChannel(
                LayoutReader.builtIn(name.toLowerCase(Locale.ROOT), ConventionOverrides.NONE, warnings), warnings);
    }

    /** Reads a layout file, or the layout and the routing in a room file or a project. */
    public static RoutedLayout read(Path file, Warnings warnings) throws BadInputException {
        if (!Files.exists(file)) {
            throw new BadInputException(
                    file, "no such file, and not a built-in layout (" + String.join(", ", LayoutReader.BUILT_IN) + ")");
        }
        FileKind kind = FileKind.of(file);
        if (kind != FileKind.ROOM && kind != FileKind.PROJECT) {
            return byChannel(LayoutReader.read(file, ConventionOverrides.NONE, warnings), warnings);
        }
        DocumentValue root = JsonInput.read(
                TextInput.scene(() -> Files.newInputStream(file), "", warnings),
                Map.of("paths", _ -> {}, "snapshots", _ -> {}));
        Layout layout = LayoutReader.embedded(root.get("layout"), ConventionOverrides.NONE, warnings);
        List<Routing.Route> routes = new ArrayList<>();
        for (DocumentValue route : root.items("routing")) {
            routes.add(new Routing.Route(
                    route.get("speaker").integer(1, layout.busCount()) - 1,
                    route.get("output").integer(1, Limits.OUTPUTS) - 1));
        }
        return routes.isEmpty()
                ? byChannel(layout, warnings)
                : new RoutedLayout(
                        layout, new Routing(routes, root.get("outputs").integer(1, Limits.OUTPUTS)));
    }

    private static RoutedLayout byChannel(Layout layout, Warnings warnings) {
        return new RoutedLayout(layout, Routing.of(layout, null, null, warnings));
    }
}
