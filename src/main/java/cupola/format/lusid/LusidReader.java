package cupola.format.lusid;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a playable {@link Scene} by joining a LUSID scene file to its audio. The constructor parses the scene file;
 * then call either {@link #withStems} or {@link #withTracks}, once. Only the headers of the audio files are read. A
 * source whose stem or track is missing stays in the scene, silent, with a warning.
 */
public final class LusidReader {
    /** Audio may be this much shorter or longer than the piece without a warning. */
    private static final double SHORT_SECONDS = 0.01;
    /** The track, counted from 1, that an LFE node plays if its id has no number. */
    private static final int UPSTREAM_LFE_TRACK = 4;

    private final LusidScene scene;
    private final String name;
    private final Warnings warnings;
    private final Map<Path, AudioInfo> stems = new LinkedHashMap<>();

    public LusidReader(Path file, Warnings warnings) throws BadInputException {
        this.warnings = warnings;
        scene = LusidScene.read(file, warnings);
        name = scene.title().isEmpty() ? nameFromPath(file) : scene.title();
    }

    private static String nameFromPath(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && Words.name(file).equalsIgnoreCase(LusidScene.FILE_NAME)) {
            return Words.name(folder);
        }
        return Words.name(file).replaceFirst("(?i)(\\.lusid)?\\.json\\z", "");
    }

    /**
     * Returns the scene with one audio file for each node. Of several LFE nodes that share a file, only the first is
     * kept.
     *
     * @param relinked files that the user chose in place of the folder's, by source id
     */
    public Scene withStems(StemFolder folder, Map<String, Path> relinked) {
        List<Source> sources = new ArrayList<>();
        Set<String> silent = new HashSet<>();
        List<String> missing = new ArrayList<>();
        Set<Path> lfeFiles = new HashSet<>();
        for (Source source : scene.sources()) {
            Path file = relinked.containsKey(source.id()) ? relinked.get(source.id()) : folder.stemOf(source);
            if (file != null && source.kind() == SourceKind.LFE && !lfeFiles.add(file)) {
                continue;
            }
            sources.add(source.withStem(file == null ? null : stem(file)));
            if (folder.isSilent(source) && !relinked.containsKey(source.id())) {
                silent.add(source.id());
            } else if (file == null) {
                missing.add(source.id());
            }
        }
        if (!missing.isEmpty()) {
            warnings.add(
                    "stem-missing",
                    "no stem was found for " + Words.count(missing.size(), "source") + ", which will be silent: "
                            + Words.some(missing));
        }
        stems.forEach((file, info) -> warnAboutStem(file, info));
        return scene(sources, stems.size(), silent);
    }

    /** Returns the scene with all its audio in one multichannel file, in which node N.x plays track N. */
    public Scene withTracks(Path file) throws BadInputException {
        Warnings own = new Warnings(file.toString());
        AudioInfo info = AudioFiles.info(file, own);
        warnings.addAll(own.list());
        stems.put(file, info);
        List<Source> sources = new ArrayList<>();
        Set<Integer> unused =
                new TreeSet<>(IntStream.rangeClosed(1, info.channels()).boxed().toList());
        for (Source source : scene.sources()) {
            boolean unnumbered = source.kind() == SourceKind.LFE
                    && !Character.isDigit(source.id().charAt(0));
            int track = unnumbered ? UPSTREAM_LFE_TRACK : source.track();
            boolean trackExists = track >= 1 && track <= info.channels();
            if (!trackExists) {
                warnings.add(
                        "stem-missing",
                        "node " + source.id() + " is silent: " + Words.name(file) + " has no track " + track);
            }
            unused.remove(track);
            sources.add(source.withStem(trackExists ? new Stem(file, track - 1) : null));
        }
        if (!unused.isEmpty()) {
            warnings.add(
                    "track-unused", "no node plays these tracks of " + Words.name(file) + ": " + Words.some(unused));
        }
        return scene(sources, info.channels(), Set.of());
    }

    private @Nullable Stem stem(Path file) {
        Warnings own = new Warnings(file.toString());
        try {
            AudioInfo info = AudioFiles.info(file, own);
            warnings.addAll(own.list());
            stems.put(file, info);
            return new Stem(file, info.channels() == 1 ? 0 : Stem.ALL_CHANNELS);
        } catch (BadInputException fault) {
            warnings.addAll(List.of(new Warning("stem-unreadable", fault.getMessage() + "; its source is silent")));
            return null;
        }
    }

    private void warnAboutStem(Path file, AudioInfo info) {
        if (info.channels() > 1) {
            warnings.add(
                    "stem-not-mono", Words.name(file) + " has " + info.channels() + " channels; their mean is played");
        }
        if (info.sampleRate() != rate()) {
            warnings.add(
                    "stem-resampled",
                    Words.name(file) + " is at " + info.sampleRate() + " Hz and is resampled to " + rate() + " Hz");
        }
        if (info.seconds() < seconds() - SHORT_SECONDS) {
            warnings.add(
                    "stem-short",
                    Words.name(file) + " ends early, at " + Words.clock(info.seconds()) + "; silence follows");
        }
    }

    /** Returns the scene's stated sample rate if any stem has it or there are no stems, and otherwise the highest. */
    private int rate() {
        return stems.values().stream().anyMatch(info -> info.sampleRate() == scene.sampleRate())
                ? scene.sampleRate()
                : stems.values().stream().mapToInt(AudioInfo::sampleRate).max().orElse(scene.sampleRate());
    }

    private double longestStemSeconds() {
        return stems.values().stream().mapToDouble(AudioInfo::seconds).max().orElse(0);
    }

    private double seconds() {
        return scene.duration() > 0 ? scene.duration() : longestStemSeconds();
    }

    private Scene scene(List<Source> sources, int channels, Set<String> silent) {
        int rate = rate();
        if (seconds() < longestStemSeconds() - SHORT_SECONDS) {
            warnings.add(
                    "lusid-duration",
                    "the stated duration ends the piece at " + Words.clock(seconds()) + ", before its audio ends");
        }
        long frames = scene.duration() > 0
                ? (long) (scene.duration() * rate + 1e-6)
                : stems.values().stream()
                        .mapToLong(info -> info.framesAt(rate))
                        .max()
                        .orElse(0);
        return new Scene(name, rate, channels, frames, sources, List.of(), silent);
    }
}
