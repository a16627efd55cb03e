package cupola.midi;

import cupola.mix.EngineReadout;
import cupola.workspace.setup.Setup;
import org.jspecify.annotations.Nullable;

/**
 * What one strip of a Mackie Control surface stands for. The groups come first, and then the sources.
 *
 * @param key the start of its targets' keys, such as "source/3/"
 * @param source the index of its source, or -1 for a group
 * @param group the index of its group, or -1 for a source
 */
record MackieStrip(String key, String name, int source, int group) {
    static int count(Setup setup) {
        return setup.mix().groups().size() + setup.scene().sources().size();
    }

    /** Returns the strip at a place, counted from 0, or null beyond the last. */
    static @Nullable MackieStrip at(int place, Setup setup) {
        int source = place - setup.mix().groups().size();
        if (source < 0) {
            return new MackieStrip(
                    "group/" + (place + 1) + "/",
                    setup.mix().groups().get(place).name(),
                    -1,
                    place);
        }
        return place < count(setup)
                ? new MackieStrip(
                        "source/" + (source + 1) + "/",
                        setup.scene().sources().get(source).title(),
                        source,
                        -1)
                : null;
    }

    /** Returns the linear peak of its signal: a source's before its fader, and a group's after it. */
    float peak(EngineReadout readout) {
        return source >= 0 ? readout.sourcePeaks[source] : readout.groupPeaks[group];
    }
}
