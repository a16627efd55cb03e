package cupola.format.plain;

import cupola.format.audio.ChannelMarks;
import cupola.geometry.Vec3;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Works out what the channels of one file are. It trusts, in this order: the channels' names in the header, an
 * Ambisonic mark there, the header's notes, the file's name, the channel mask, and the channel count of a CAF file. The
 * mask comes so late because editors give one to any file with a usual number of channels. Every guess is a warning.
 */
final class FileRoles {
    /** The cosine of the angle within which a channel's name and the mask mean the same speaker. */
    private static final double SAME_SPEAKER = Math.cos(Math.toRadians(16));

    private final AudioFile file;
    private final ChannelMarks marks;
    private final int channels;
    private final List<Role> masked;
    private final Warnings warnings;

    /** {@code amongOthers} is true if the piece has more files. */
    FileRoles(AudioFile file, boolean amongOthers, Warnings warnings) {
        this.file = file;
        this.warnings = warnings;
        marks = file.marks();
        channels = file.channels();
        // Editors mark every mono file "centre" and every stereo file "front", which says nothing about a stem.
        masked = SpeakerNames.rolesOfMask(amongOthers && channels <= 2 ? 0 : marks.mask(), channels);
    }

    /** Returns the most likely role of each channel. */
    List<Role> likely() {
        if (channels <= 2) {
            return asTracks();
        }
        Optional<Arrangement> byName = AmbisonicNames.suggestedBy(Words.name(file.path()), channels);
        Optional<Arrangement> byNotes = AmbisonicNames.conventionIn(marks.notes());
        List<Role> field = namedField(stated().or(() -> byNotes).or(() -> byName));
        if (!field.isEmpty()) {
            return field;
        }
        Optional<Arrangement> stated = stated().filter(one -> fits(one, "its header"));
        if (stated.isPresent()) {
            warnOfContradiction(byName.filter(one -> one != stated.get()));
            return arranged(stated.get());
        } else if (namesSpeakers()) {
            warnOfContradiction(byName);
            return asTracks();
        }
        return byNotes.filter(one -> one != Arrangement.FUMA || Arrangement.isWholeField(channels))
                .filter(one -> one.fits(channels))
                .map(one -> guess(one, "a note in its header"))
                .or(() -> byName.filter(one -> fits(one, "its name")).map(one -> guess(one, "its name")))
                .orElseGet(() ->
                        marks.ambisonics() == ChannelMarks.Ambisonics.POSSIBLE && Arrangement.isWholeField(channels)
                                ? guess(Arrangement.AMBIX, "being a CAF file with " + channels + " channels")
                                : asTracks());
    }

    /** Returns the roles if nothing is Ambisonic: the speakers that the header names, as far as it does. */
    List<Role> asTracks() {
        if (channels == 1 && file.name().matches("(?is)(.*[\\s._-])?LFE")) {
            return List.of(Role.LFE);
        } else if (!namesSpeakers()) {
            return masked;
        }
        List<Role> roles = new ArrayList<>(SpeakerNames.roles(marks.names()));
        for (int i = 0; i < channels; i++) {
            boolean onlyMaskKnows = roles.get(i).equals(Role.UNPLACED) && !roles.contains(masked.get(i));
            Vec3 direction = marks.directions().get(i);
            if (direction != null) {
                roles.set(i, new Role.Feed("", Position.direction(direction)));
            } else if (onlyMaskKnows || isSameSpeaker(roles.get(i), masked.get(i))) {
                roles.set(i, masked.get(i));
            }
        }
        return roles;
    }

    /** Returns the roles under an arrangement that the user chose, or none if it does not fit. */
    List<Role> chosen(Arrangement arrangement) {
        if (arrangement.fits(channels)) {
            return arrangement.roles(channels, file.name());
        }
        // Asking for AmbiX is how the user asks to hear the extra channels of an ambiX file.
        if (arrangement != Arrangement.AMBIX || marks.ambisonics() != ChannelMarks.Ambisonics.SN3D) {
            return List.of();
        }
        return namedField(Optional.of(arrangement)).stream()
                .map(role -> role.equals(Role.UNPLAYED) ? Role.UNPLACED : role)
                .toList();
    }

    private Optional<Arrangement> stated() {
        return switch (marks.ambisonics()) {
            case SN3D -> Optional.of(Arrangement.AMBIX);
            case N3D -> Optional.of(Arrangement.N3D);
            case FUMA -> Optional.of(Arrangement.FUMA);
            default -> Optional.empty();
        };
    }

    /** Returns the roles if the header names Ambisonic components, and else none. */
    private List<Role> namedField(Optional<Arrangement> convention) {
        List<Integer> numbers = AmbisonicNames.numbers(marks.names());
        List<Integer> components = numbers.stream().filter(acn -> acn >= 0).toList();
        if (!components.contains(0) || Set.copyOf(components).size() < components.size()) {
            return List.of();
        }
        Arrangement weights;
        if (marks.names().get(numbers.indexOf(0)).length() > 1) {
            // Channels that are named by ACN have SN3D weights, unless something says N3D.
            weights = convention.filter(one -> one == Arrangement.N3D).orElse(Arrangement.AMBIX);
            warnOfContradiction(convention.filter(one -> one == Arrangement.FUMA));
        } else {
            weights = convention.orElse(components.get(1) == 1 ? Arrangement.AMBIX : Arrangement.FUMA);
            if (stated().isEmpty()) {
                warn(
                        "channels-guessed",
                        "its channels are B-format, and their weights are taken to be " + weights.normalization()
                                + " (--format overrides this)");
            }
        }
        List<Role> others = SpeakerNames.roles(marks.names());
        return IntStream.range(0, channels)
                .mapToObj(i -> numbers.get(i) < 0
                        ? others.get(i)
                        : new Role.Component(file.name(), numbers.get(i), weights.normalization()))
                .toList();
    }

    /** Returns true if the header's names are those of speakers, and not what a recordist calls the microphones. */
    private boolean namesSpeakers() {
        List<Role> roles = SpeakerNames.roles(marks.names());
        long unknown = Collections.frequency(roles, Role.UNPLACED);
        if (!marks.directions().isEmpty()) {
            return true;
        } else if (channels <= 2) {
            return unknown == 0 && roles.contains(Role.LFE);
        }
        boolean varied = 2 * Set.copyOf(roles).size() > channels;
        return varied && (unknown == 0 || (2 * unknown < channels && SpeakerNames.hasFrontPair(marks.names())));
    }

    private boolean fits(Arrangement arrangement, String witness) {
        if (!arrangement.fits(channels)) {
            warn(
                    "channels-guessed",
                    witness + " says " + arrangement.title() + ", which its " + channels
                            + " channels cannot be, so they are not read as Ambisonics");
        }
        return arrangement.fits(channels);
    }

    private List<Role> guess(Arrangement arrangement, String reason) {
        warn(
                "channels-guessed",
                "it is taken for " + arrangement.title() + " because of " + reason + " (--format overrides this)");
        return arranged(arrangement);
    }

    private List<Role> arranged(Arrangement arrangement) {
        List<Role> roles = arrangement.roles(channels, file.name());
        if (roles.getLast() instanceof Role.Feed) {
            warn("head-locked-pair", "its last two channels are taken for a head-locked pair, and play as stereo");
        }
        return roles;
    }

    private void warnOfContradiction(Optional<Arrangement> suggested) {
        suggested.ifPresent(one -> warn(
                "channels-guessed",
                "its name suggests " + one.title()
                        + ", but its header says otherwise and is trusted (--format overrides this)"));
    }

    private void warn(String code, String cause) {
        warnings.addAll(List.of(new Warning(code, file.path() + ": " + cause)));
    }

    private static boolean isSameSpeaker(Role one, Role other) {
        return one instanceof Role.Feed first
                && other instanceof Role.Feed second
                && first.position().toDirection().dot(second.position().toDirection()) > SAME_SPEAKER;
    }
}
