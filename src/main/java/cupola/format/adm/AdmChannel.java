package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.scene.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One audioChannelFormat: its type, its blocks in file order, and what they say about the channel as a whole. It is
 * mutable, because {@link AdmDocument} and {@link BlockReader} fill it in as the blocks are parsed.
 */
final class AdmChannel {
    /** The channel types of BS.2076. Their order must match that of their type labels, which start at 0001. */
    enum Type {
        DIRECTSPEAKERS,
        MATRIX,
        OBJECTS,
        HOA,
        BINAURAL
    }

    final List<AdmBlock> blocks = new ArrayList<>();
    /** The names of the parameters that the channel uses but Cupola does not render. */
    final Set<String> ignored = new TreeSet<>();

    final Type type;
    final String name;
    /** The speaker label, or empty if there is none. */
    String label = "";

    /** All the speaker labels of the first block that has any. */
    List<String> labels = List.of();
    /** The position that the first block states, if its label puts the channel elsewhere. */
    @Nullable
    Position statedPosition;
    /** The bounds of the first block's position, as {@link cupola.scene.AdmOrigin} holds them. */
    List<Double> bounds = List.of();
    /** 1 if the channel is locked to the screen's left edge, -1 for the right edge, and otherwise 0. */
    int screenEdge;

    /** The plain label, such as {@code Ls}, from which {@link #label} was guessed; or empty. */
    String plainLabel = "";

    boolean lfe;
    /** The Ambisonic order of an HOA channel. */
    int order;
    /** The Ambisonic degree of an HOA channel, from {@code -order} to {@code order}. */
    int degree;
    /** The normalisation of an HOA channel, or empty if its blocks do not state one. */
    String normalization = "";

    AdmChannel(Type type, String name) {
        this.type = type;
        this.name = name;
    }

    /** Takes a label of BS.2051 in place of a plain one. An export writes both. */
    void guessLabel(String plain, String standard) {
        plainLabel = plain;
        label = standard;
        labels = List.of(plain, standard);
    }

    /**
     * Returns this channel as it plays in a bed that has rear speakers. A plain {@code Ls} or {@code Rs} then means the
     * side, and no longer the only surround.
     */
    AdmChannel besideRears() {
        if (plainLabel.isEmpty() || !label.matches("M.110")) {
            return this;
        }
        AdmChannel side = new AdmChannel(type, name);
        side.guessLabel(plainLabel, label.replace("110", "090"));
        side.ignored.addAll(ignored);
        Position place = Position.polar(label.contains("+") ? 90 : -90, 0, 1);
        blocks.forEach(block -> side.blocks.add(
                new AdmBlock(block.start(), block.duration(), block.ramp(), place, block.gain(), block.shape())));
        return side;
    }

    /** Returns the type given by typeDefinition, or else by typeLabel, or else by the ID. The default is Objects. */
    static Type typeOf(DocumentValue element, String id) {
        String definition = element.text("typeDefinition");
        String label = element.text("typeLabel").replaceFirst("^0+", "");
        return Arrays.stream(Type.values())
                .filter(type -> type.name().equalsIgnoreCase(definition))
                .findFirst()
                .or(() -> numbered(label))
                .or(() -> numbered(id.matches("A._000.{5}") ? id.substring(6, 7) : ""))
                .orElse(Type.OBJECTS);
    }

    private static Optional<Type> numbered(String digit) {
        return digit.matches("[1-5]") ? Optional.of(Type.values()[digit.charAt(0) - '1']) : Optional.empty();
    }
}
