package cupola.format.plain;

import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Choice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a role to each track of a piece, which are the channels of its files in order. It goes by what the user says
 * or, failing that, by the files. It also lists the other readings that the user could choose.
 */
final class TrackRoles {
    private final String name;
    private final List<AudioFile> files;
    private final @Nullable Path folder;
    private final int tracks;

    /** {@code folder} is the folder that was opened as the piece, or null if the files were named one by one. */
    TrackRoles(String name, List<AudioFile> files, @Nullable Path folder) {
        this.name = name;
        this.files = files;
        this.folder = folder;
        tracks = files.stream().mapToInt(AudioFile::channels).sum();
    }

    /** Returns the roles under the user's options. A single file that cannot have the chosen format is refused. */
    Reading read(ChannelOptions options, Warnings warnings) throws BadInputException {
        if (!options.recordedFor().isEmpty()) {
            return RecordedFeeds.of(RecordedRoom.read(options.recordedFor(), warnings), files, warnings);
        } else if (options.format().equalsIgnoreCase(ChannelOptions.TRACKS)) {
            return new Reading(byFiles(true, warnings));
        } else if (!options.format().isEmpty()) {
            List<Role> roles =
                    Arrangement.withId(options.format()).map(this::arranged).orElse(List.of());
            if (!roles.isEmpty()) {
                return new Reading(roles);
            }
            String cause = "its " + Words.count(tracks, "channel") + " cannot be " + Words.quote(options.format());
            if (files.size() == 1) {
                throw new BadInputException(files.getFirst().path(), cause);
            }
            warnings.add("format-unused", cause + ", so the files' own headers and names decide");
        }
        Reading recording = folder == null ? Reading.NONE : RecordedFeeds.ofRecording(folder, files, warnings);
        return recording.roles().isEmpty() ? new Reading(byFiles(false, warnings)) : recording;
    }

    /** Returns the choice among the readings that fit, in which {@code present} is chosen; or none if only one fits. */
    List<Choice> choices(ChannelOptions options, List<Role> present) throws BadInputException {
        Warnings unheeded = new Warnings(name);
        List<Choice.Alternative> all = new ArrayList<>();
        all.add(new Choice.Alternative(ChannelOptions.TRACKS, "Separate tracks"));
        List<List<Role>> readings = new ArrayList<>(List.of(byFiles(true, unheeded)));
        for (Arrangement arrangement : Arrangement.values()) {
            if (!arranged(arrangement).isEmpty()) {
                all.add(new Choice.Alternative(arrangement.id(), arrangement.title()));
                readings.add(arranged(arrangement));
            }
        }
        List<Role> automatic = read(ChannelOptions.NONE, unheeded).roles();
        if (!readings.contains(automatic)) {
            all.addFirst(new Choice.Alternative(ChannelOptions.AUTOMATIC, "As delivered"));
            readings.addFirst(automatic);
        }
        String chosen;
        if (!options.recordedFor().isEmpty()) {
            chosen = ChannelOptions.ROOM + options.recordedFor();
            Path file = RecordedRoom.fileOf(options.recordedFor());
            all.add(new Choice.Alternative(
                    chosen, "For " + (file == null ? options.recordedFor() : Words.baseName(file))));
        } else {
            chosen = all.stream()
                    .map(Choice.Alternative::id)
                    .filter(options.format()::equalsIgnoreCase)
                    .findFirst()
                    .orElse(all.get(Math.max(0, readings.indexOf(present))).id());
        }
        return all.size() == 1 ? List.of() : List.of(new Choice(Choice.Kind.FORMAT, List.copyOf(all), chosen));
    }

    /** Returns the roles if each file, or else all of them together, can have an arrangement; and otherwise none. */
    private List<Role> arranged(Arrangement arrangement) {
        List<Role> roles = files.stream()
                .flatMap(file -> new FileRoles(file, false, new Warnings(name)).chosen(arrangement).stream())
                .toList();
        if (roles.size() == tracks) {
            return roles;
        }
        return arrangement.fits(tracks) ? arrangement.roles(tracks, name) : List.of();
    }

    private List<Role> byFiles(boolean asTracks, Warnings warnings) {
        Map<AudioFile, Role> stems = StemSets.find(files, asTracks ? new Warnings(name) : warnings);
        List<Role> roles = new ArrayList<>();
        for (AudioFile file : files) {
            Role stem = stems.get(file);
            FileRoles own = new FileRoles(file, files.size() > 1, warnings);
            if (stem != null && !(asTracks && stem instanceof Role.Component)) {
                roles.add(stem);
            } else {
                roles.addAll(asTracks ? own.asTracks() : own.likely());
            }
        }
        if (asTracks) {
            roles.replaceAll(role -> role.equals(Role.UNPLAYED) ? Role.UNPLACED : role);
        }
        return roles;
    }
}
