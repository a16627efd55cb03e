package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.scene.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads what a DirectSpeakers block says about its speaker beyond one label and one position: all its labels, the
 * bounds of its position, and a lock to the screen's edge. The BS.2127 renderer chooses the speaker by these.
 */
final class SpeakerHints {
    private static final List<String> POLAR_AXES = List.of("azimuth", "elevation", "distance");
    private static final List<String> CUBE_AXES = List.of("x", "y", "z");

    private SpeakerHints() {}

    /** Notes the hints of a channel's first block on the channel. {@code stated} is the position that it gives. */
    static void read(DocumentValue block, Position stated, AdmChannel channel) throws BadInputException {
        channel.labels = block.all("speakerLabel").stream()
                .map(label -> SpeakerLabels.plain(label.text()))
                .toList();
        boolean cube = stated.space() == Position.Space.CUBE;
        List<Double> bounds =
                new ArrayList<>(List.of(stated.a(), stated.a(), stated.b(), stated.b(), stated.c(), stated.c()));
        for (DocumentValue element : block.all("position")) {
            int axis = (cube ? CUBE_AXES : POLAR_AXES)
                    .indexOf(element.text("coordinate").toLowerCase(Locale.ROOT));
            int end = List.of("min", "max").indexOf(element.text("bound").toLowerCase(Locale.ROOT));
            if (axis >= 0 && end >= 0) {
                bounds.set(2 * axis + end, Math.clamp(element.number(), -1e6, 1e6));
                channel.bounds = bounds;
            }
            if (element.has("screenEdgeLock")) {
                int edge = List.of("right", "", "left").indexOf(element.text("screenEdgeLock")) - 1;
                if (!cube && axis == 0 && Math.abs(edge) == 1) {
                    channel.screenEdge = edge;
                } else {
                    channel.ignored.add("screenEdgeLock");
                }
            }
        }
    }
}
