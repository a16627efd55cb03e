package cupola.workspace.piece;

import cupola.format.plain.Arrangement;
import cupola.format.plain.Role;
import cupola.geometry.Vec3;
import cupola.report.Words;
import cupola.scene.Choice;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One reading of a plain piece's channels, with enough to draw a small picture of it. It is immutable.
 *
 * @param id the alternative that selects it in the scene's choice of format
 * @param chosen whether it is the reading that plays
 */
public record ChannelSketch(String id, String title, List<Mark> marks, boolean chosen) {
    /** The codes of the warnings which say that the reading is only a guess. */
    private static final Set<String> GUESSES = Set.of("positions-assumed", "channels-guessed");

    /** A track, counted from 1, with its direction. That is the origin for an LFE or an Ambisonic track. */
    public record Mark(int track, SourceKind kind, Vec3 direction) {
        private boolean looksLike(Mark other) {
            return track == other.track
                    && (kind == SourceKind.LFE) == (other.kind == SourceKind.LFE)
                    && direction.minus(other.direction).length() < 0.01;
        }
    }

    /** Returns the piece's choice of format, which only plain audio with several channels has. */
    public static Optional<Choice> choiceOf(Piece piece) {
        return piece.original().choices().stream()
                .filter(choice -> choice.kind() == Choice.Kind.FORMAT)
                .findFirst();
    }

    /** Returns true if neither the files nor the user have said what the channels are, so that it is worth asking. */
    public static boolean isGuess(Piece piece) {
        PieceRequest request = piece.request();
        return request != null
                && request.format().isEmpty()
                && request.recordedFor().isEmpty()
                && choiceOf(piece).isPresent()
                && piece.warnings().stream().anyMatch(warning -> GUESSES.contains(warning.code()));
    }

    /** Returns the usual arrangements that fit the piece. If none of them is what plays, that reading comes first. */
    public static List<ChannelSketch> of(Piece piece) {
        Choice choice = choiceOf(piece).orElse(null);
        if (choice == null) {
            return List.of();
        }
        Scene scene = piece.original();
        List<Mark> playing = scene.sources().stream().map(ChannelSketch::mark).toList();
        boolean playsArrangement = Arrangement.withId(choice.chosen()).isPresent();
        boolean playsRoom =
                piece.request() != null && !piece.request().recordedFor().isEmpty();
        List<ChannelSketch> sketches = new ArrayList<>();
        for (Choice.Alternative alternative : choice.alternatives()) {
            Arrangement.withId(alternative.id()).ifPresent(arrangement -> {
                List<Mark> marks = marks(arrangement, scene);
                boolean chosen = playsArrangement
                        ? alternative.id().equals(choice.chosen())
                        : !playsRoom && looksLike(marks, playing);
                sketches.add(new ChannelSketch(alternative.id(), alternative.name(), marks, chosen));
            });
        }
        if (sketches.stream().noneMatch(ChannelSketch::chosen)) {
            choice.alternatives().stream()
                    .filter(one -> one.id().equals(choice.chosen()))
                    .forEach(one ->
                            sketches.addFirst(new ChannelSketch(one.id(), Words.line(one.name()), playing, true)));
        }
        return sketches;
    }

    /** An arrangement that does not fit all the channels together is one that each of the files has by itself. */
    private static List<Mark> marks(Arrangement arrangement, Scene scene) {
        List<Stem> stems = scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .toList();
        int ofFirstFile = (int) stems.stream()
                .filter(stem -> stem.file().equals(stems.getFirst().file()))
                .count();
        int channels = IntStream.concat(IntStream.of(scene.channels(), ofFirstFile), IntStream.rangeClosed(1, 16))
                .filter(arrangement::fits)
                .findFirst()
                .orElseThrow();
        List<Role> roles = arrangement.roles(channels, "");
        return IntStream.range(0, channels)
                .mapToObj(i -> switch (roles.get(i)) {
                    case Role.Feed feed ->
                        new Mark(i + 1, SourceKind.BED, feed.position().toDirection());
                    case Role.Component _ -> new Mark(i + 1, SourceKind.HOA, Vec3.ORIGIN);
                    default -> new Mark(i + 1, SourceKind.LFE, Vec3.ORIGIN);
                })
                .toList();
    }

    private static Mark mark(Source source) {
        return new Mark(
                source.track(),
                source.kind(),
                source.isPlaced() ? source.trajectory().key(0).position().toDirection() : Vec3.ORIGIN);
    }

    private static boolean looksLike(List<Mark> one, List<Mark> other) {
        return one.size() == other.size()
                && one.stream().noneMatch(mark -> mark.kind() == SourceKind.HOA)
                && IntStream.range(0, one.size()).allMatch(i -> one.get(i).looksLike(other.get(i)));
    }
}
