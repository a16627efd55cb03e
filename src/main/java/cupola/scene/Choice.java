package cupola.scene;

import java.util.List;

/**
 * Alternatives in a file, of which one plays.
 *
 * @param chosen the id of the alternative in use
 */
public record Choice(Kind kind, List<Alternative> alternatives, String chosen) {
    /** What is being chosen. */
    public enum Kind {
        PROGRAMME,
        COMPLEMENTARY,
        /** What the channels of a plain audio file are. */
        FORMAT
    }

    /** One programme or object. */
    public record Alternative(String id, String name) {}
}
