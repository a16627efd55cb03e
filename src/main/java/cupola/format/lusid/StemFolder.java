package cupola.format.lusid;

import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.TextInput;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the audio file (the stem) of each LUSID node in a folder or its {@code audio} sub-folder, by the node's id or
 * through the optional index {@code containsAudio.json}. Names match in any letter case. They are looked up in a
 * listing that is made on construction, so a name from a file cannot lead outside the folder.
 */
public final class StemFolder {
    private static final String INDEX = "containsAudio.json";
    private static final List<String> EXTENSIONS =
            List.of(".wav", ".flac", ".aif", ".aiff", ".caf", ".w64", ".m4a", ".mp3", ".ogg", ".opus", ".aac");

    private final Path folder;
    private final boolean sealed;
    private final Warnings warnings;
    private final Map<String, Path> files = new HashMap<>();
    private final Map<String, DocumentValue> index = new HashMap<>();

    /**
     * Lists a folder and reads its index. An index that cannot be read is ignored with a warning.
     *
     * @param sealed true for a package, in which symbolic links that lead outside the folder are not followed either
     */
    public StemFolder(Path folder, boolean sealed, Warnings warnings) throws BadInputException {
        this.folder = folder;
        this.sealed = sealed;
        this.warnings = warnings;
        addFiles(folder, "");
        Path audio = files.get("audio");
        if (audio != null && Files.isDirectory(audio)) {
            addFiles(audio, "audio/");
        }
        Path listed = files.get(key(INDEX));
        try {
            if (listed != null && Files.isRegularFile(listed)) {
                for (DocumentValue channel : JsonInput.read(TextInput.small(listed, new Warnings(INDEX)))
                        .items("channels")) {
                    String id = channel.text("node_id", "group_id");
                    index.put(id.isEmpty() ? "track " + (int) (channel.number("channel_index", -1) + 1) : id, channel);
                }
            }
        } catch (BadInputException fault) {
            warnings.add("lusid-index", fault.getMessage() + "; it is ignored");
        }
    }

    /**
     * Returns the scene file in a folder: the one with the standard name, or else the only {@code *.lusid.json}.
     *
     * @return the file, or null if the folder has no scene
     * @throws BadInputException if the folder cannot be listed, or has several scenes and none has the standard name
     */
    public static @Nullable Path sceneIn(Path folder) throws BadInputException {
        List<Path> scenes = listing(folder).stream()
                .filter(file -> key(Words.name(file)).matches("(?s)[^.].*\\.lusid\\.json"))
                .toList();
        Optional<Path> standard = scenes.stream()
                .filter(file -> key(Words.name(file)).equals(LusidScene.FILE_NAME))
                .findFirst();
        if (standard.isEmpty() && scenes.size() > 1) {
            throw new BadInputException(folder, "the folder has several LUSID scenes; open one of them");
        }
        return standard.orElse(scenes.isEmpty() ? null : scenes.getFirst());
    }

    /** Returns the source's audio file, or null if none is found. */
    public @Nullable Path stemOf(Source source) {
        List<String> names = new ArrayList<>();
        DocumentValue entry = indexEntry(source);
        String stated = entry == null ? "" : entry.text("wav_file", "filename").replace('\\', '/');
        if (stated.matches("(?s)(/|[A-Za-z]:|(.*/)?\\.\\./).*")) {
            warnOutside(stated);
        } else if (!stated.isEmpty()) {
            names.add(stated.replaceFirst("^\\./", ""));
        }
        baseNames(source).forEach(base -> EXTENSIONS.forEach(extension -> names.add(base + extension)));
        return Stream.of("", "audio/")
                .flatMap(prefix -> names.stream().map(name -> files.get(key(prefix + name))))
                .filter(file -> file != null && isInside(file))
                .findFirst()
                .orElse(null);
    }

    /** Returns true if the folder's index says that the source has no sound. */
    public boolean isSilent(Source source) {
        DocumentValue entry = indexEntry(source);
        return entry != null && entry.text("contains_audio").matches("(?i)false|0|no");
    }

    private static List<String> baseNames(Source source) {
        if (source.kind() == SourceKind.LFE) {
            return List.of("LFE", source.id());
        }
        return source.id().equals("4.1") ? List.of("4.1", "LFE") : List.of(source.id());
    }

    private @Nullable DocumentValue indexEntry(Source source) {
        return Stream.of(
                        source.id(),
                        source.kind() == SourceKind.LFE ? "LFE" : "",
                        String.valueOf(source.track()),
                        "track " + source.track())
                .map(index::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private boolean isInside(Path file) {
        try {
            if (!sealed || file.toRealPath().startsWith(folder.toRealPath())) {
                return true;
            }
            warnOutside(Words.name(file));
            return false;
        } catch (IOException danglingLink) {
            return false;
        }
    }

    private void warnOutside(String name) {
        warnings.add(
                "stem-outside",
                "the stem " + Words.quote(name) + " leads outside the package and is not "
                        + "used; name its folder with --sources, or relink it");
    }

    private void addFiles(Path directory, String prefix) throws BadInputException {
        listing(directory).forEach(file -> files.putIfAbsent(key(prefix + Words.name(file)), file));
    }

    private static List<Path> listing(Path directory) throws BadInputException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (NotDirectoryException fault) {
            throw new BadInputException(directory, "not a folder");
        } catch (IOException fault) {
            throw BadInputException.of(directory, fault);
        }
    }

    /** Returns the form in which file names are compared. It is normalised because Macs store accents decomposed. */
    private static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
