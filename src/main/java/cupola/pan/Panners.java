package cupola.pan;

import cupola.layout.Layout;
import cupola.layout.Ring;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A layout's panners, each built when it is first needed. A method is a spatializer with, for Ambisonics, its order.
 * One thread pans; others may prepare.
 */
public final class Panners {
    private static final int KINDS = Spatializer.values().length;
    public static final int PANNER_IDS = KINDS + Harmonics.MAX_ORDER + 1;
    private final Layout layout;
    private final Dbap dbap;
    private final PosePanner[] panners = new PosePanner[PANNER_IDS];
    private final @Nullable Ambisonics[] decoders = new Ambisonics[Harmonics.MAX_ORDER + 1];
    private @Nullable Vbap vbap;
    private @Nullable WfsArray array;

    public Panners(Layout layout) {
        this.layout = layout;
        dbap = new Dbap(layout);
        // Wave field synthesis leaves wide sources and cues to DBAP.
        Arrays.fill(panners, new PosePanner(layout, dbap, false));
    }

    /** An order of 0 is the one that suits the layout. No allocation. */
    public static int pannerId(Spatializer spatializer, int order) {
        return spatializer == Spatializer.AMBISONICS && order > 0 ? KINDS + order : spatializer.ordinal();
    }

    public static boolean isWaveField(int pannerId) {
        return pannerId == Spatializer.WFS.ordinal() || pannerId == Spatializer.WFS_LIGHT.ordinal();
    }

    /** The highest that has no more harmonics than the layout has speakers; on one ring, than it has round the ring. */
    public static int suitableOrder(Layout layout) {
        int count = layout.speakers().size();
        boolean flat = Ring.of(layout).getFirst().buses().size() == count;
        return Math.clamp(flat ? (count - 1) / 2 : (int) Math.sqrt(count) - 1, 1, Harmonics.MAX_ORDER);
    }

    /** Builds what a method needs. */
    public synchronized void prepare(int pannerId) {
        if (isWaveField(pannerId)) {
            prepareArray();
        } else if (pannerId != 0 && panners[pannerId] == panners[0]) {
            panners[pannerId] = new PosePanner(layout, directionalPanner(pannerId), true);
        }
    }

    public synchronized Ambisonics prepareDecoder(int order) {
        Ambisonics decoder = decoders[order];
        decoder = decoder != null ? decoder : new Ambisonics(layout, vbap(), order);
        decoders[order] = decoder;
        return decoder;
    }

    public synchronized WfsArray prepareArray() {
        array = array != null ? array : new WfsArray(layout);
        return array;
    }

    public synchronized void prepareHull() {
        dbap.prepareHull(layout);
    }

    /** DBAP until it is prepared. */
    public PosePanner of(int pannerId) {
        return panners[pannerId];
    }

    public @Nullable WfsArray array() {
        return array;
    }

    public @Nullable Ambisonics decoder(int order) {
        return decoders[order];
    }

    private Panner directionalPanner(int pannerId) {
        if (pannerId == Spatializer.VBAP.ordinal()) {
            return vbap();
        }
        if (pannerId == Spatializer.LBAP.ordinal()) {
            return new Lbap(layout);
        }
        return prepareDecoder(pannerId < KINDS ? suitableOrder(layout) : pannerId - KINDS);
    }

    private Vbap vbap() {
        vbap = vbap != null ? vbap : new Vbap(layout);
        return vbap;
    }
}
