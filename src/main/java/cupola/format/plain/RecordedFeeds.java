package cupola.format.plain;

import cupola.format.FileKind;
import cupola.format.text.DocumentValue;
import cupola.format.text.TextInput;
import cupola.format.text.XmlInput;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the tracks of a piece as the speaker feeds of another room. That room is the one that the user names, or the
 * one in a SpatGRIS recording's folder, where {@code NAME-N.wav} is the feed of output N.
 */
final class RecordedFeeds {
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,4})$");
    private static final Pattern SETUP_ROOT = Pattern.compile("(?i)<speaker_?setup[\\s>]");

    private RecordedFeeds() {}

    /** Returns the feeds for a room that the user named. Mono files that end in its outputs' numbers go by those. */
    static Reading of(RecordedRoom room, List<AudioFile> files, Warnings warnings) throws BadInputException {
        List<Integer> numbers = numbers(files);
        boolean numbered = files.size() > 1
                && numbers.size() == files.size()
                && Set.copyOf(numbers).size() == numbers.size()
                && room.feeds().keySet().containsAll(numbers);
        List<Role> roles = numbered
                ? room.roles(numbers, "file", warnings)
                : room.roles(files.stream().mapToInt(AudioFile::channels).sum(), "track", warnings);
        if (roles.stream().allMatch(Role.UNPLAYED::equals)) {
            throw new BadInputException(warnings.file(), "no track is the feed of a speaker of " + room.name());
        }
        return new Reading(roles);
    }

    /** Returns the feeds of a SpatGRIS recording, or no roles if the folder has no setup that fits its files. */
    static Reading ofRecording(Path folder, List<AudioFile> files, Warnings warnings) throws BadInputException {
        List<Path> entries = AudioFolder.list(folder);
        Path setup = entries.stream().filter(RecordedFeeds::isSetup).findFirst().orElse(null);
        if (setup == null || (files.stream().mapToInt(AudioFile::channels).sum() <= 2 && !isNumbered(files))) {
            return Reading.NONE;
        }
        Warnings ofSetup = new Warnings(warnings.file());
        RecordedRoom room;
        try {
            room = RecordedRoom.read(setup.toString(), ofSetup);
        } catch (BadInputException fault) {
            warnings.addAll(List.of(new Warning("recording-setup-unused", fault.getMessage() + "; it is not used")));
            return Reading.NONE;
        }
        List<Integer> outputs = outputs(room, files);
        if (2 * outputs.stream().filter(room.feeds()::containsKey).count() <= outputs.size()) {
            warnings.add(
                    "recording-setup-unused",
                    "the audio is not one feed for each speaker of " + Words.name(setup) + ", so that is not used");
            return Reading.NONE;
        }
        warnings.add(
                "recording-setup",
                "it is taken for a SpatGRIS recording, whose feeds play where " + Words.name(setup)
                        + " has their speakers; those of direct outs play as LFE");
        warnings.addFrom(ofSetup);
        StemSets.warnOfLengths(files, warnings);
        Reading feeds = new Reading(withOtherFiles(room, outputs, warnings));
        Path project = entries.stream()
                .filter(entry -> Words.name(entry).equalsIgnoreCase("player_project.xml") && Files.isRegularFile(entry))
                .findFirst()
                .orElse(null);
        return project == null ? feeds : withProject(feeds, project, outputs, warnings);
    }

    /** Returns the output that each track feeds, or 0 for a track that is no feed. */
    private static List<Integer> outputs(RecordedRoom room, List<AudioFile> files) {
        if (files.size() == 1 && files.getFirst().channels() == room.feeds().size()) {
            return List.copyOf(room.feeds().keySet());
        }
        List<Integer> outputs = new ArrayList<>();
        for (AudioFile file : files) {
            outputs.addAll(
                    isNumbered(List.of(file)) ? numbers(List.of(file)) : Collections.nCopies(file.channels(), 0));
        }
        return outputs;
    }

    /** Returns the roles of the feeds, and leaves the other tracks unplaced. */
    private static List<Role> withOtherFiles(RecordedRoom room, List<Integer> outputs, Warnings warnings) {
        List<Role> roles = new ArrayList<>(
                room.roles(outputs.stream().filter(output -> output > 0).toList(), "file", warnings));
        for (int track = 0; track < outputs.size(); track++) {
            if (outputs.get(track) == 0) {
                roles.add(track, Role.UNPLACED);
            }
        }
        return roles;
    }

    /** Applies the colours, the mutes and solos and the direct outs that the recording's player has saved. */
    private static Reading withProject(Reading feeds, Path project, List<Integer> outputs, Warnings warnings) {
        Warnings own = new Warnings(project.toString());
        List<Role> changed = new ArrayList<>(feeds.roles());
        Map<Integer, String> coloured = new HashMap<>();
        List<Integer> silenced = new ArrayList<>();
        try {
            DocumentValue sources = XmlInput.read(TextInput.small(project, own), (_, _) -> false)
                    .get("SOURCES");
            boolean solo = sources.children().stream().anyMatch(one -> hasState(one, "solo"));
            for (int track = 0; track < outputs.size(); track++) {
                DocumentValue source = sources.find("SOURCE_" + outputs.get(track));
                if (source == null || changed.get(track).equals(Role.UNPLAYED)) {
                    continue;
                } else if (hasState(source, "muted") || (solo && !hasState(source, "solo"))) {
                    changed.set(track, Role.UNPLAYED);
                    silenced.add(outputs.get(track));
                } else if (source.number("DIRECT_OUT", 0) > 0) {
                    changed.set(track, Role.LFE);
                }
                if (source.has("COLOR")) {
                    coloured.put(track, Words.format("#%06x", (long) source.number("COLOR", 0) & 0xFFFFFF));
                }
            }
        } catch (BadInputException fault) {
            warnings.addAll(List.of(new Warning("recording-setup-unused", fault.getMessage() + "; it is not used")));
            return feeds;
        }
        if (!silenced.isEmpty()) {
            own.add(
                    "recording-muted",
                    "its mutes and solos leave out the feeds of the outputs " + Words.some(silenced));
        }
        warnings.addFrom(own);
        return new Reading(changed, coloured);
    }

    private static boolean hasState(DocumentValue source, String state) {
        return source.text("STATE").equalsIgnoreCase(state);
    }

    private static boolean isNumbered(List<AudioFile> files) {
        return files.stream()
                .allMatch(file -> file.channels() == 1 && file.name().matches("(?s).*-\\d{1,4}"));
    }

    /** Returns the numbers in which the names of the mono files end. */
    private static List<Integer> numbers(List<AudioFile> files) {
        return files.stream()
                .filter(file -> file.channels() == 1)
                .map(file -> LAST_NUMBER.matcher(file.name()))
                .filter(Matcher::find)
                .map(digits -> Integer.valueOf(digits.group(1)))
                .toList();
    }

    private static boolean isSetup(Path entry) {
        try {
            return Words.name(entry).matches("(?is)[^.].*\\.xml")
                    && Files.isRegularFile(entry)
                    && FileKind.of(entry) == FileKind.XML_LAYOUT
                    && SETUP_ROOT.matcher(TextInput.unchecked(entry).head()).find();
        } catch (IOException unreadable) {
            return false;
        }
    }
}
