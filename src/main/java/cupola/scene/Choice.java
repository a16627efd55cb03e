package cupola.scene;

import java.util.List;

/**
 * A set of alternatives that a file offers, of which only one plays. The scene holds the sources of the chosen
 * alternative, and this record lets the front ends offer the others.
 *
 * @param chosen the id of the alternative in use
 */
public record Choice(Kind kind, List<Alternative> alternatives, String chosen) {
    /** What the alternatives of a choice are. */
    public enum Kind {
        /** The programmes of an ADM file. */
        PROGRAMME,
        /** ADM objects that exclude each other, such as one dialogue in several languages. */
        COMPLEMENTARY,
        /** The ways to interpret the channels of a plain audio file. */
        FORMAT
    }

    /** One programme, object or format that can be chosen, with the id that selects it and a name for people. */
    public record Alternative(String id, String name) {}
}
