package cupola.pan;

import cupola.layout.Layout;
import cupola.pan.bs2127.StandardRoom;
import cupola.scene.Scene;
import cupola.scene.SourceKind;
import org.jspecify.annotations.Nullable;

/**
 * Decides what {@link Spatializer#AUTO} and {@link Spatializer#BS2127} come to for one piece in one room. Once
 * resolved, AUTO stands for DBAP under the local law. It is immutable.
 *
 * @param room the standard room that the speakers make, or null if they make none
 * @param obstacle why they make none, or empty
 * @param mixedForStandard what {@link #isMixedForStandard} says of the piece
 */
public record PannerChoice(@Nullable StandardRoom room, String obstacle, boolean mixedForStandard) {
    /** Returns the choice for a scene on the speakers that play, which must not include dead ones. */
    public static PannerChoice of(Scene scene, Layout played) {
        StandardRoom.Finding found = StandardRoom.recognise(played);
        return new PannerChoice(found.room(), found.obstacle(), isMixedForStandard(scene));
    }

    /** Returns true if a piece is ADM, or has a bed with speaker labels. */
    public static boolean isMixedForStandard(Scene scene) {
        return scene.sources().stream()
                .anyMatch(one -> one.adm() != null
                        || (one.kind() == SourceKind.BED && !one.label().isEmpty()));
    }

    /** Returns the panner that plays when the user asks for one. */
    public Spatializer resolve(Spatializer wanted) {
        if (wanted != Spatializer.AUTO && wanted != Spatializer.BS2127) {
            return wanted;
        }
        return room != null && (mixedForStandard || wanted == Spatializer.BS2127)
                ? Spatializer.BS2127
                : Spatializer.AUTO;
    }

    /** Returns the id of the panner that plays in place of one with this id. It does not allocate. */
    public int resolve(int pannerId) {
        if (pannerId == Panners.LOCAL_ID) {
            return resolve(Spatializer.AUTO).ordinal();
        }
        return pannerId == Panners.STANDARD_ID ? resolve(Spatializer.BS2127).ordinal() : pannerId;
    }

    /** Returns a sentence that says what plays for AUTO or for BS2127, and why. It is empty for any other panner. */
    public String explain(Spatializer wanted) {
        if (wanted == Spatializer.BS2127) {
            return room == null
                    ? "bs2127 cannot play this room, because " + obstacle
                            + ". Local DBAP plays instead, as auto would choose."
                    : "";
        }
        if (wanted != Spatializer.AUTO) {
            return "";
        }
        if (room == null) {
            return "Auto chose local DBAP, since the speakers are not a standard layout.";
        }
        return mixedForStandard
                ? "Auto chose bs2127, the ITU renderer, since the speakers are the standard " + room.name() + "."
                : "Auto chose local DBAP, since the piece is neither ADM nor a labelled bed.";
    }
}
