package cupola.format.layout;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Limits;

/**
 * Reads the JSON configuration of the IEM AllRADecoder plug-in into a {@link LayoutDraft}. Channels count from 1, and
 * angles are in degrees, with azimuth positive to the left. Imaginary speakers are left out, and the decoder's
 * subwoofer channel, if it has one, becomes a subwoofer.
 */
final class IemLayout {
    private IemLayout() {}

    static void read(DocumentValue root, LayoutDraft draft) throws BadInputException {
        DocumentValue layout = root.find("LoudspeakerLayout", "GenericLayout");
        if (layout == null) {
            throw root.fault("this IEM file holds a decoder or a matrix but no layout; export it with its layout");
        }
        for (DocumentValue entry : layout.items("Loudspeakers", "Elements")) {
            if (!entry.flag("IsImaginary")) {
                Vec3 position = Vec3.polar(
                        entry.get("Azimuth").number(),
                        entry.get("Elevation").number(),
                        Math.abs(entry.number("Radius", 1)));
                if (entry.number("Gain", 1) != 1) {
                    draft.warnings.add(
                            "layout-gain-applied",
                            "its speaker gains are applied, although the AllRADecoder itself ignores them");
                }
                draft.add(
                        draft.speakers,
                        entry,
                        new Speaker(entry.get("Channel").integer(1, Limits.OUTPUTS) - 1, position)
                                .with(draft.weighted(entry, entry.number("Gain", 1), 0)));
            }
        }
        DocumentValue decoder = root.find("Decoder");
        if (decoder != null && decoder.number("SubwooferChannel", 0) > 0) {
            draft.add(
                    draft.subwoofers,
                    decoder,
                    new Speaker(decoder.get("SubwooferChannel").integer(1, Limits.OUTPUTS) - 1, Vec3.ORIGIN));
        }
    }
}
