package cupola.format.adm;

import cupola.format.text.DocumentValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** An audioChannelFormat, filled in as its blocks are read. */
final class AdmChannel {
    /** The types of BS.2076, in the order of their labels from 0001. */
    enum Type {
        DIRECTSPEAKERS,
        MATRIX,
        OBJECTS,
        HOA,
        BINAURAL
    }

    final List<AdmBlock> blocks = new ArrayList<>();
    /** Parameters that were read and are not rendered. */
    final Set<String> ignored = new TreeSet<>();

    final Type type;
    final String name;
    String label = "";
    boolean lfe;
    int order;
    int degree;
    /** Empty if the blocks do not say. */
    String normalization = "";

    AdmChannel(Type type, String name) {
        this.type = type;
        this.name = name;
    }

    /** By typeDefinition, else typeLabel, else the ID; Objects if none of them says. */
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
