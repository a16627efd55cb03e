package cupola.engine;

import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import java.util.BitSet;

/**
 * Records which of the parts that are slow to build a plan has: panners, the speakers' hull, and each source's delay
 * lines and distance processor. Any thread may ask about them without waiting for one that is building more.
 */
final class PreparedParts {
    /** Each part is a bit. The panner ids come first, then this one, and then those of each source. */
    private static final int HULL = Panners.PANNER_ID_COUNT;

    /** A source has a part for its distance cues, and one for each form of wave field synthesis. */
    private static final int PARTS_PER_SOURCE = 3;

    private final int sources;

    /** It is replaced and never changed, so whoever reads it also sees the parts that it names. */
    private volatile BitSet built = new BitSet();

    PreparedParts(int sources) {
        this.sources = sources;
    }

    /** Notes that all that a mix needs has been built. Call it from one thread at a time. */
    void add(Mix mix) {
        BitSet all = neededBy(mix);
        all.or(built);
        built = all;
    }

    boolean covers(Mix mix) {
        BitSet missing = neededBy(mix);
        missing.andNot(built);
        return missing.isEmpty();
    }

    /**
     * Returns a mix with its choices of panner and distance cues taken from another, so that it needs no other part.
     */
    Mix withPartsOf(Mix wanted, Mix former) {
        Mix mix = wanted.with(Parameter.SPATIALIZER, former.get(Parameter.SPATIALIZER))
                .with(Parameter.AMBISONIC_ORDER, former.get(Parameter.AMBISONIC_ORDER))
                .with(Parameter.HULL_PROJECTION, former.get(Parameter.HULL_PROJECTION));
        for (int source = 0; source < sources; source++) {
            SourcePanSettings now = wanted.strip(source).panSettings();
            SourcePanSettings before = former.strip(source).panSettings();
            if (now.spatializer() != before.spatializer() || now.hasDistanceCues() != before.hasDistanceCues()) {
                mix = mix.withStrip(source, strip -> strip.withPanSettings(_ -> before));
            }
        }
        return mix;
    }

    private BitSet neededBy(Mix mix) {
        BitSet parts = new BitSet();
        parts.set(mix.pannerId(SourcePanSettings.PLAIN));
        parts.set(HULL, mix.isOn(Parameter.HULL_PROJECTION));
        for (int source = 0; source < sources; source++) {
            SourcePanSettings settings = mix.strip(source).panSettings();
            int pannerId = mix.pannerId(settings);
            int first = HULL + 1 + PARTS_PER_SOURCE * source;
            parts.set(pannerId);
            parts.set(first, settings.hasDistanceCues());
            parts.set(first + 1, pannerId == Spatializer.WFS.ordinal());
            parts.set(first + 2, pannerId == Spatializer.WFS_LIGHT.ordinal());
        }
        // DBAP, whose id is 0, is always there.
        parts.clear(0);
        return parts;
    }
}
