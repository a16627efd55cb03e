package cupola.format.plain;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Choice;
import cupola.scene.Harmonic;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes a scene from audio files that have no spatial metadata, with one source for each channel. The channels become
 * Ambisonic components if the file is AmbiX or FuMa, a bed if a channel mask names their speakers, and otherwise
 * objects that are spaced evenly round the horizon. Only the files' headers are read.
 */
public final class PlainAudio {
    /** Sorts files into track order: by name, ignoring case and comparing numbers by value, so "2" precedes "10". */
    public static final Comparator<Path> BY_NAME = Comparator.comparing(PlainAudio::sortKey);

    /**
     * Matches a name with the extension of any usual audio format, even with blanks or control characters after it. The
     * "._" files in which Macs keep a file's attributes do not count.
     */
    private static final Pattern LOOKS_LIKE_AUDIO = Pattern.compile(
            "(?is)(?!\\._).*\\.(" + AudioFiles.EXTENSIONS + "|mp3|m4a|aac|ogg|oga|opus|caf|w64|wv|wma)[\\p{Z}\\p{C}]*");

    /** The speaker label for each bit of the WAV channel mask, from the lowest bit. */
    private static final List<String> LABELS = List.of(
            "M+030", "M-030", "M+000", "LFE", "M+135", "M-135", "M+022", "M-022", "M+180", "M+090", "M-090", "T+000",
            "U+030", "U+000", "U-030", "U+135", "U+180", "U-135");

    private static final int BACK_PAIR = 0x30;
    private static final int SIDE_PAIR = 0x600;
    /** The spherical harmonic degree of each Furse-Malham channel, from W to Q. */
    private static final int[] FUMA_DEGREES = {0, 1, -1, 0, 0, 1, -1, 2, -2, 0, 1, -1, 2, -2, 3, -3};
    /** The Furse-Malham channels that a file holds, by its channel count, as the AMB format defines them. */
    private static final Map<Integer, String> FUMA_CHANNELS = Map.of(
            3,
            "WXY",
            4,
            "WXYZ",
            5,
            "WXYUV",
            6,
            "WXYZUV",
            7,
            "WXYUVPQ",
            8,
            "WXYZUVPQ",
            9,
            "WXYZRSTUV",
            11,
            "WXYZRSTUVPQ",
            16,
            "WXYZRSTUVKLMNOPQ");

    private static final Map<String, String> FORMATS =
            Map.of("tracks", "Separate tracks", "ambix", "AmbiX", "fuma", "FuMa");

    private final List<Source> sources = new ArrayList<>();
    private final Warnings warnings;

    private PlainAudio(Warnings warnings) {
        this.warnings = warnings;
    }

    /**
     * Returns the scene of one file. If the channel count allows several formats, the scene offers them as a choice.
     *
     * @param format "tracks", "ambix" or "fuma"; or empty, to guess from the file's header and name
     */
    public static Scene ofFile(Path file, AudioInfo info, String format, Warnings warnings) throws BadInputException {
        List<String> formats = possibleFormats(info);
        if (!format.isEmpty() && !formats.contains(format)) {
            throw new BadInputException(
                    file, "its " + Words.count(info.channels(), "channel") + " cannot be " + Words.quote(format));
        }
        String chosen = format.isEmpty() ? guessFormat(file, info) : format;
        Scene scene = new PlainAudio(warnings).scene(Words.baseName(file), Map.of(file, info), chosen);
        return formats.size() == 1
                ? scene
                : new Scene(
                        scene.name(),
                        scene.sampleRate(),
                        scene.channels(),
                        scene.frames(),
                        scene.sources(),
                        List.of(new Choice(
                                Choice.Kind.FORMAT,
                                formats.stream()
                                        .map(id -> new Choice.Alternative(id, FORMATS.getOrDefault(id, id)))
                                        .toList(),
                                chosen)),
                        Set.of());
    }

    /** Returns the ids of the formats that the file's channel count allows. */
    private static List<String> possibleFormats(AudioInfo info) {
        int root = (int) Math.sqrt(info.channels());
        return Stream.of(
                        "tracks",
                        root > 1 && root * root == info.channels() ? "ambix" : "",
                        FUMA_CHANNELS.containsKey(info.channels()) ? "fuma" : "")
                .filter(id -> !id.isEmpty())
                .toList();
    }

    /** Guesses the format from the header and the name. No WAV header marks AmbiX, so only the name can show that. */
    private static String guessFormat(Path file, AudioInfo info) {
        String name = Words.name(file).toLowerCase(Locale.ROOT);
        String guess = "tracks";
        if (info.furseMalham() || name.matches("(?s).*(fuma.*|\\.amb)")) {
            guess = "fuma";
        } else if (name.matches("(?s).*(ambix|sn3d).*")) {
            guess = "ambix";
        }
        return possibleFormats(info).contains(guess) ? guess : "tracks";
    }

    /** Returns what {@link #filesIn(Path, Warnings)} does, for a caller that has no use for the warnings. */
    public static List<Path> filesIn(Path folder) throws BadInputException {
        return filesIn(folder, new Warnings(folder.toString()));
    }

    /**
     * Returns the files in a folder that have audio names, sorted with {@link #BY_NAME}. Whatever else looks like audio
     * is left out with a warning, such as a broken link or an MP3 file.
     */
    public static List<Path> filesIn(Path folder, Warnings warnings) throws BadInputException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted(BY_NAME).toList()) {
                if (AudioFiles.hasAudioName(entry) && Files.isRegularFile(entry)) {
                    files.add(entry);
                } else if (LOOKS_LIKE_AUDIO.matcher(Words.name(entry)).matches()) {
                    warnings.addAll(List.of(
                            new Warning("stem-unreadable", entry + ": " + whyLeftOut(entry) + "; it is left out")));
                }
            }
        } catch (IOException fault) {
            throw BadInputException.of(folder, fault);
        } catch (UncheckedIOException fault) {
            throw BadInputException.of(folder, Objects.requireNonNull(fault.getCause()));
        }
        return files;
    }

    private static String whyLeftOut(Path entry) {
        if (!Files.exists(entry)) {
            return Files.isSymbolicLink(entry) ? "the link leads to no file" : "it cannot be reached";
        } else if (!Files.isRegularFile(entry)) {
            return "not a regular file";
        }
        return Words.name(entry).startsWith(".")
                ? "the file is hidden"
                : "its name does not end as a WAV, AIFF or FLAC file's does";
    }

    /**
     * Returns one scene of several files, at the highest of their sample rates. A file that cannot be read is left out
     * with a warning; if none can be read, this throws.
     */
    public static Scene ofFiles(String name, List<Path> files, Warnings warnings) throws BadInputException {
        Limits.check(warnings.file(), "sources", files.size(), Limits.SOURCES);
        Map<Path, AudioInfo> infos = new LinkedHashMap<>();
        BadInputException failure =
                new BadInputException(warnings.file(), "the folder has no LUSID scene and no WAV, AIFF or FLAC files");
        for (Path file : files) {
            Warnings own = new Warnings(file.toString());
            try {
                infos.put(file, AudioFiles.info(file, own));
                warnings.addAll(own.list());
            } catch (BadInputException fault) {
                failure = fault;
                warnings.addAll(List.of(new Warning("stem-unreadable", fault.getMessage() + "; it is left out")));
            }
        }
        if (infos.isEmpty()) {
            throw failure;
        }
        return new PlainAudio(warnings).scene(name, infos, "");
    }

    private Scene scene(String name, Map<Path, AudioInfo> files, String format) throws BadInputException {
        int rate = files.values().stream().mapToInt(AudioInfo::sampleRate).max().orElseThrow();
        for (Map.Entry<Path, AudioInfo> file : files.entrySet()) {
            addSources(
                    file.getKey(),
                    file.getValue(),
                    format.isEmpty() ? guessFormat(file.getKey(), file.getValue()) : format,
                    files.size() > 1);
            Limits.check(warnings.file(), "sources", sources.size(), Limits.SOURCES);
            if (file.getValue().sampleRate() != rate) {
                warnings.add(
                        "stem-resampled",
                        Words.name(file.getKey()) + " is at " + file.getValue().sampleRate()
                                + " Hz and is resampled to " + rate + " Hz");
            }
        }
        spaceObjectsEvenly();
        long frames = files.values().stream()
                .mapToLong(info -> info.framesAt(rate))
                .max()
                .orElseThrow();
        return new Scene(name, rate, sources.size(), frames, sources);
    }

    private void addSources(Path file, AudioInfo info, String format, boolean amongOthers) {
        String name = Words.baseName(file);
        // Editors mark every mono file "centre" and every stereo file "front", which says nothing about a stem.
        int mask = amongOthers && info.channels() <= 2 ? 0 : info.mask() & ((1 << LABELS.size()) - 1);
        String fuma = format.equals("fuma") ? FUMA_CHANNELS.getOrDefault(info.channels(), "") : "";
        // Each channel takes the lowest bit of the mask that is still unused.
        for (int channel = 0, unusedBits = mask; channel < info.channels(); channel++, unusedBits &= unusedBits - 1) {
            int track = sources.size() + 1;
            Stem stem = new Stem(file, channel);
            Trajectory front = Trajectory.fixed(Position.FRONT);
            String label = unusedBits == 0 ? "" : label(Integer.numberOfTrailingZeros(unusedBits), mask);
            if (format.equals("ambix")) {
                int order = (int) Math.sqrt(channel);
                sources.add(new Source(
                        track + ".1",
                        name + " ACN " + channel,
                        SourceKind.HOA,
                        track,
                        "",
                        front,
                        stem,
                        new Harmonic(name, order, channel - order * order - order, "SN3D")));
            } else if (!fuma.isEmpty()) {
                int index = "WXYZRSTUVKLMNOPQ".indexOf(fuma.charAt(channel));
                sources.add(new Source(
                        track + ".1",
                        name + " " + fuma.charAt(channel),
                        SourceKind.HOA,
                        track,
                        "",
                        front,
                        stem,
                        new Harmonic(name, (int) Math.sqrt(index), FUMA_DEGREES[index], "FuMa")));
            } else if (label.equals("LFE") || (info.channels() == 1 && name.matches("(?is)(.*[\\s._-])?LFE"))) {
                sources.add(new Source(track + ".1", name, SourceKind.LFE, track, "LFE", front, stem, null));
            } else if (!label.isEmpty()) {
                Vec3 direction = Objects.requireNonNull(SpeakerLabels.direction(label));
                sources.add(new Source(
                        track + ".1",
                        name,
                        SourceKind.BED,
                        track,
                        label,
                        Trajectory.fixed(Position.direction(direction)),
                        stem,
                        null));
            } else {
                sources.add(
                        Source.object(track, info.channels() == 1 ? name : name + " " + (channel + 1), front, stem));
            }
        }
    }

    /**
     * Returns the speaker label for a bit of the mask. If there is only one pair of surrounds, it is put at 110°,
     * whether the mask calls it back or side.
     */
    private static String label(int bit, int mask) {
        String label = LABELS.get(bit);
        boolean lonePair = (mask & BACK_PAIR) == 0 || (mask & SIDE_PAIR) == 0;
        return lonePair && ((BACK_PAIR | SIDE_PAIR) & (1 << bit)) != 0 ? label.substring(0, 2) + "110" : label;
    }

    /**
     * Positions the objects: one in front, two as a stereo pair, and more clockwise round the horizon from the front
     * left.
     */
    private void spaceObjectsEvenly() {
        long count = sources.stream()
                .filter(source -> source.kind() == SourceKind.OBJECT)
                .count();
        double step = count == 2 ? 60 : 360.0 / count;
        double azimuth = count == 1 ? 0 : step / 2;
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            if (source.kind() == SourceKind.OBJECT) {
                sources.set(
                        i,
                        Source.object(
                                source.track(),
                                source.name(),
                                Trajectory.fixed(Position.polar(azimuth, 0, 1)),
                                source.stem()));
                azimuth -= step;
            }
        }
        if (count > 2) {
            warnings.add(
                    "positions-assumed",
                    "the audio has no positions, so its " + count + " channels are spaced evenly round the horizon");
        }
    }

    private static String sortKey(Path file) {
        return Pattern.compile("\\d{1,12}")
                .matcher(Words.name(file).toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(12 - digits.group().length()) + digits.group());
    }
}
