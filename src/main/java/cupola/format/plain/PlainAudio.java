package cupola.format.plain;

import cupola.format.audio.ChannelMarks;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Harmonic;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a scene from audio files that have no trajectories, with one source for each channel. {@link TrackRoles} says
 * what each channel is. A source's id and track follow from the order of the files alone, whatever its role, so saved
 * work fits every reading. Only the files' headers are read.
 */
public final class PlainAudio {
    private PlainAudio() {}

    /**
     * Returns one scene of some files, at the highest of their sample rates. A file that cannot be read is left out
     * with a warning; if none can be read, this throws. If the channels allow several readings, the scene offers them
     * as a choice.
     *
     * @param folder the folder that was opened as the piece, or null if the files were named one by one
     */
    public static Scene of(
            String name, List<Path> paths, @Nullable Path folder, ChannelOptions options, Warnings warnings)
            throws BadInputException {
        List<AudioFile> files = readHeaders(paths, warnings);
        int tracks = files.stream().mapToInt(AudioFile::channels).sum();
        Limits.check(warnings.file(), "sources", tracks, Limits.SOURCES);
        TrackRoles reader = new TrackRoles(name, files, folder);
        Reading read = reader.read(options, warnings);
        List<Role> roles = withUnplacedSpaced(read.roles(), files, warnings);
        Map<AudioFile, Double> offsets = TimeStamps.offsets(files, options.byTimeStamps(), warnings);
        int rate =
                files.stream().mapToInt(file -> file.info().sampleRate()).max().orElseThrow();
        List<Source> sources = new ArrayList<>();
        long frames = 0;
        int track = 0;
        for (AudioFile file : files) {
            double offset = offsets.getOrDefault(file, 0.0);
            warnOfFile(file, roles.subList(track, track + file.channels()), rate, warnings);
            for (int channel = 0; channel < file.channels(); channel++, track++) {
                Stem stem = new Stem(
                        file.path(),
                        channel,
                        offset,
                        offset == 0 ? 0 : file.info().seconds());
                if (!roles.get(track).equals(Role.UNPLAYED)) {
                    Source source = source(roles.get(track), track + 1, file, stem);
                    sources.add(source.named(source.name(), read.colours().getOrDefault(track, "")));
                }
            }
            frames = Math.max(frames, Math.round(offset * rate) + file.info().framesAt(rate));
        }
        Limits.duration(warnings.file(), (double) frames / rate);
        return new Scene(name, rate, tracks, frames, sources, reader.choices(options, read.roles()), Set.of());
    }

    private static List<AudioFile> readHeaders(List<Path> paths, Warnings warnings) throws BadInputException {
        Limits.check(warnings.file(), "sources", paths.size(), Limits.SOURCES);
        List<AudioFile> files = new ArrayList<>();
        BadInputException failure =
                new BadInputException(warnings.file(), "the folder has no LUSID scene and no audio files");
        for (Path path : paths) {
            Warnings own = new Warnings(path.toString());
            try {
                files.add(AudioFile.read(path, own));
                if (paths.size() > 1 && AudioFolder.hasAdm(path)) {
                    own.add("adm-among-files", "its ADM metadata is not used among other files; open it by itself");
                }
                warnings.addAll(own.list());
            } catch (IOException fault) {
                failure = BadInputException.of(path, fault);
                warnings.addAll(List.of(new Warning("stem-unreadable", failure.getMessage() + "; it is left out")));
            }
        }
        if (files.isEmpty()) {
            throw failure;
        }
        return files;
    }

    private static void warnOfFile(AudioFile file, List<Role> roles, int rate, Warnings warnings) {
        if (file.info().sampleRate() != rate) {
            warnings.add(
                    "stem-resampled",
                    Words.name(file.path()) + " is at " + file.info().sampleRate() + " Hz and is resampled to " + rate
                            + " Hz");
        }
        if (roles.contains(Role.UNPLAYED) && file.marks().names().contains(ChannelMarks.EXTRA)) {
            String format = roles.getFirst() instanceof Role.Component ? "ambix" : "tracks";
            warnings.addAll(List.of(new Warning(
                    "track-unused",
                    file.path() + ": it has "
                            + Words.count(Collections.frequency(roles, Role.UNPLAYED), "extra channel")
                            + ", such as a click or a downmix, which only --format " + format + " plays")));
        }
    }

    private static Source source(Role role, int track, AudioFile file, Stem stem) {
        String id = track + ".1";
        String name = file.name();
        String numbered = file.channels() == 1 ? name : name + " " + (stem.channel() + 1);
        Trajectory front = Trajectory.fixed(Position.FRONT);
        return switch (role) {
            case Role.Feed(String label, Position position) ->
                new Source(
                        id,
                        label.isEmpty() ? numbered : name,
                        SourceKind.BED,
                        track,
                        label,
                        Trajectory.fixed(position),
                        stem,
                        null);
            case Role.Component(String field, int acn, String weights) -> {
                int order = (int) Math.sqrt(acn);
                boolean lettered = weights.equals("FuMa") && acn < Arrangement.FUMA_LETTERS.length();
                String part = lettered ? " " + Arrangement.FUMA_LETTERS.charAt(acn) : " ACN " + acn;
                yield new Source(
                        id,
                        file.channels() == 1 ? name : name + part,
                        SourceKind.HOA,
                        track,
                        "",
                        front,
                        stem,
                        new Harmonic(field, order, acn - order * order - order, weights));
            }
            case Role.Placed(Position position) -> Source.object(track, numbered, Trajectory.fixed(position), stem);
            default -> new Source(id, name, SourceKind.LFE, track, "LFE", front, stem, null);
        };
    }

    /**
     * Places the channels of which nothing is known: one in front, two as a stereo pair, and more clockwise round the
     * horizon from the front left. That is a guess, except for a piece that is one mono or stereo file.
     */
    private static List<Role> withUnplacedSpaced(List<Role> roles, List<AudioFile> files, Warnings warnings) {
        int count = Collections.frequency(roles, Role.UNPLACED);
        double step = count == 2 ? 60 : 360.0 / count;
        double azimuth = count == 1 ? 0 : step / 2;
        List<Role> spaced = new ArrayList<>(roles);
        List<Integer> tracks = new ArrayList<>();
        for (int i = 0; i < roles.size(); i++) {
            if (roles.get(i).equals(Role.UNPLACED)) {
                spaced.set(i, new Role.Placed(Position.polar(azimuth, 0, 1)));
                tracks.add(i + 1);
                azimuth -= step;
            }
        }
        if (count > 0 && count + Collections.frequency(roles, Role.LFE) < roles.size()) {
            warnings.add(
                    "positions-assumed",
                    "nothing says where these tracks belong, so they play "
                            + (count > 2 ? "evenly spaced round the horizon: " : "in front: ") + Words.some(tracks));
        } else if (count > 2) {
            warnings.add(
                    "positions-assumed",
                    "the audio has no positions, so its " + count + " channels are spaced evenly round the horizon");
        } else if (count == 2 && files.stream().allMatch(file -> file.channels() == 1)) {
            warnings.add(
                    "positions-assumed",
                    "the files' names do not say which is left, so the first, "
                            + Words.name(files.get(tracks.getFirst() - 1).path()) + ", plays there");
        }
        return spaced;
    }
}
