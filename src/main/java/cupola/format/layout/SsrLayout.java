package cupola.format.layout;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Limits;

/**
 * Reads the reproduction setup of a SoundScape Renderer (SSR) {@code .asd} file into a {@link LayoutDraft}. SSR's
 * layouts are flat, with x to the front and y to the left, and are converted to Cupola's axes. Speakers take
 * consecutive channels in file order, apart from skips, so an instance reads only one file.
 */
final class SsrLayout {
    private final LayoutDraft draft;
    private int channel;

    SsrLayout(LayoutDraft draft) {
        this.draft = draft;
    }

    void read(DocumentValue root) throws BadInputException {
        DocumentValue setup = root.find("reproduction_setup");
        if (setup == null) {
            throw root.fault("this SSR file is a scene, not a reproduction setup");
        }
        DocumentValue header = root.find("header");
        draft.name = header == null ? "" : header.text("name");
        for (DocumentValue element : setup.children()) {
            if (element.is("loudspeaker")) {
                add(element, position(element), element.text("model").equalsIgnoreCase("subwoofer"));
            } else if (element.is("skip")) {
                channel += element.has("number") ? element.get("number").integer(0, Limits.OUTPUTS) : 1;
            } else if (element.is("linear_array")) {
                addLinearArray(element, element.get("number").integer(2, Limits.OUTPUTS));
            } else if (element.is("circular_array")) {
                addCircularArray(element, element.get("number").integer(2, Limits.OUTPUTS));
            }
        }
    }

    private void addLinearArray(DocumentValue array, int count) throws BadInputException {
        Vec3 first = position(array.get("first"));
        Vec3 step =
                position(array.get("second", "last")).minus(first).times(array.has("second") ? 1 : 1.0 / (count - 1));
        for (int i = 0; i < count; i++) {
            add(array, first.plus(step.times(i)), false);
        }
    }

    private void addCircularArray(DocumentValue array, int count) throws BadInputException {
        Vec3 centre = array.has("center") ? position(array.get("center")) : Vec3.ORIGIN;
        Vec3 spoke = position(array.get("first")).minus(centre);
        double step = 360.0 / count;
        if (array.has("second", "last")) {
            double angle =
                    array.get("second", "last").get("angle").get("azimuth").number();
            step = angle / (array.has("second") ? 1 : count - 1);
        }
        for (int i = 0; i < count; i++) {
            add(array, centre.plus(spoke.rotated(Vec3.UP, i * step)), false);
        }
    }

    private void add(DocumentValue element, Vec3 position, boolean sub) throws BadInputException {
        draft.add(
                sub ? draft.subwoofers : draft.speakers,
                element,
                new Speaker(channel++, position)
                        .with(draft.weighted(element, element.number("weight", 1), 1000 * element.number("delay", 0))));
    }

    private static Vec3 position(DocumentValue element) throws BadInputException {
        DocumentValue position = element.get("position");
        return new Vec3(-position.get("y").number(), position.get("x").number(), 0);
    }
}
