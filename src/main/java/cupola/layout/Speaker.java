package cupola.layout;

import cupola.geometry.Vec3;
import java.util.List;

/**
 * A loudspeaker.
 *
 * @param channel the device channel that the layout states, counted from 0
 * @param name for people, or empty
 * @param labels the ITU-R BS.2051 labels of the bed channels that go straight to it
 * @param position metres from the centre; the origin for a subwoofer whose place is not known
 */
public record Speaker(int channel, String name, List<String> labels, Vec3 position, Calibration calibration) {
    public Speaker {
        labels = List.copyOf(labels);
    }

    public Speaker(int channel, Vec3 position) {
        this(channel, "", List.of(), position, Calibration.NONE);
    }

    public Speaker with(Calibration alignment) {
        return new Speaker(channel, name, labels, position, alignment);
    }

    public Speaker at(Vec3 place) {
        return new Speaker(channel, name, labels, place, calibration);
    }
}
