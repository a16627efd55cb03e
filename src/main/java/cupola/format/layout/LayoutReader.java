package cupola.format.layout;

import cupola.format.FileKind;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.TextInput;
import cupola.format.text.XmlInput;
import cupola.format.text.YamlInput;
import cupola.layout.Layout;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Reads a speaker layout in any format that Cupola knows, which it recognises by the file's content. This is the
 * package's entry point for layouts. It reads the disk, so call it from a background thread.
 */
public final class LayoutReader {
    /** The names of the built-in layouts. Each is a file in {@code layouts/}, which the build packs into the jar. */
    public static final List<String> BUILT_IN = List.of(
            "allosphere",
            "translab",
            "dome-24",
            "22.2",
            "9.1.6",
            "7.1.4",
            "7.1",
            "5.1.4",
            "5.1.2",
            "5.1",
            "4+9+0",
            "3+7+0",
            "4+5+1",
            "octagon",
            "quad",
            "stereo",
            "line-16",
            "square-64");

    private LayoutReader() {}

    /** Reads a built-in layout. The name must be one of {@link #BUILT_IN}. */
    public static Layout builtIn(String name, ConventionOverrides overrides, Warnings warnings)
            throws BadInputException {
        TextInput text = TextInput.scene(
                () -> Objects.requireNonNull(
                        LayoutReader.class.getResourceAsStream("/cupola/layouts/" + name + ".json")),
                "",
                warnings);
        return embedded(JsonInput.read(text), overrides, warnings);
    }

    /** Reads a layout in Cupola's format from a parsed document, such as a project. The layout gives its own name. */
    public static Layout embedded(DocumentValue json, ConventionOverrides overrides, Warnings warnings)
            throws BadInputException {
        LayoutDraft draft = new LayoutDraft(warnings);
        new JsonLayout(draft).read(json, overrides);
        return draft.finish("Layout");
    }

    /** Reads a layout file. A layout with no name of its own is named after the file. */
    public static Layout read(Path file, ConventionOverrides overrides, Warnings warnings) throws BadInputException {
        FileKind kind = FileKind.of(file);
        if (!kind.isLayout()) {
            throw new BadInputException(file, "not a speaker layout");
        }
        TextInput text = TextInput.small(file, warnings);
        LayoutDraft draft = new LayoutDraft(warnings);
        if (kind == FileKind.TABLE_LAYOUT) {
            new SpeakerList(draft).read(text, overrides);
            return draft.finish(Words.baseName(file));
        }
        DocumentValue root =
                switch (kind) {
                    case XML_LAYOUT -> XmlInput.read(text, (_, _) -> false);
                    case JSON_LAYOUT -> JsonInput.read(text);
                    default -> YamlInput.read(text);
                };
        List<DocumentValue> entries = root.isList() ? root.children() : root.items("speakers");
        if (root.is("asdf")) {
            new SsrLayout(draft).read(root);
        } else if (kind == FileKind.XML_LAYOUT) {
            new SpatGrisLayout(draft).read(root);
        } else if (root.has("LoudspeakerLayout", "GenericLayout", "Decoder", "TransformationMatrix")) {
            IemLayout.read(root, draft);
        } else if (isEarSpeakerList(entries)) {
            EarLayout.read(entries, draft);
        } else if (root.has("speakers")) {
            new JsonLayout(draft).read(root, overrides);
            return draft.finish(Words.baseName(file));
        } else {
            throw new BadInputException(file, "neither a scene (it has no \"frames\") nor a layout (no \"speakers\")");
        }
        if (overrides.angles() != null || overrides.firstChannel() != null) {
            warnings.add(
                    "layout-override-unused",
                    "this format fixes its angle unit and first channel, so --angles "
                            + "and --first-channel are not used");
        }
        Layout layout = draft.finish(Words.baseName(file));
        return overrides.azimuth() == layout.conventions().azimuth().opposite() ? layout.mirrored() : layout;
    }

    /** Returns true for the EBU renderer's speakers, which have names, and no azimuth beside them. */
    private static boolean isEarSpeakerList(List<DocumentValue> entries) {
        return !entries.isEmpty()
                && !entries.getFirst().has("az", "azimuth")
                && entries.getFirst().has("names");
    }
}
