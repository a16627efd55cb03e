package cupola.engine.panning;

import cupola.pan.Harmonics;
import cupola.pan.Panners;
import cupola.scene.Pose;

/** All that one source's speaker gains depend on, beside the {@link PanStage}'s settings. Mutable; one thread. */
public final class PanOrder {
    /** The floats that it takes in a stream. */
    public static final int SIZE = 18;
    /** Degrees of spread at which wave field synthesis has given way to DBAP. */
    private static final double WIDEST_WAVE = 90;
    /** It has no channel lock; that is {@link #tied}. */
    final Pose pose = new Pose();

    public float focus;
    /** The speaker that takes a share of it, {@link #tie}, directly; or -1. */
    public int tied = -1;

    public float tie;
    /** The method, and how far it has taken over from the former one. */
    public int method;

    public int former;
    float switched = 1;
    /** How far a wave has become plane. */
    public float plane;
    /** For a track of an Ambisonic field, else -1; with the field's order and the factor that makes it SN3D. */
    public int acn = -1;

    public int fieldOrder;
    public float toSn3d;

    /** Takes a pose in the precision that a stream has, so that both its ends agree. */
    public void place(Pose from) {
        pose.direction.set((float) from.direction.x, (float) from.direction.y, (float) from.direction.z);
        pose.distance = (float) from.distance;
        pose.width = (float) from.width;
        pose.height = (float) from.height;
        pose.divergence = (float) from.divergence;
        pose.divergenceRange = (float) from.divergenceRange;
    }

    public void write(float[] out, int start) {
        int at = start;
        out[at++] = (float) pose.direction.x;
        out[at++] = (float) pose.direction.y;
        out[at++] = (float) pose.direction.z;
        out[at++] = (float) pose.distance;
        out[at++] = (float) pose.width;
        out[at++] = (float) pose.height;
        out[at++] = (float) pose.divergence;
        out[at++] = (float) pose.divergenceRange;
        out[at++] = focus;
        out[at++] = tied;
        out[at++] = tie;
        out[at++] = method;
        out[at++] = former;
        out[at++] = switched;
        out[at++] = plane;
        out[at++] = acn;
        out[at++] = fieldOrder;
        out[at] = toSn3d;
    }

    /** Tells whether it makes sense. */
    public boolean read(float[] in, int start) {
        int at = start;
        pose.direction.set(in[at++], in[at++], in[at++]);
        pose.distance = in[at++];
        pose.width = in[at++];
        pose.height = in[at++];
        pose.divergence = in[at++];
        pose.divergenceRange = in[at++];
        focus = in[at++];
        tied = (int) in[at++];
        tie = in[at++];
        method = (int) in[at++];
        former = (int) in[at++];
        switched = in[at++];
        plane = in[at++];
        acn = (int) in[at++];
        fieldOrder = (int) in[at++];
        toSn3d = in[at];
        return Math.min(method, Math.min(former, fieldOrder)) >= 0
                && Math.max(method, former) < Panners.METHODS
                && fieldOrder <= Harmonics.MAX_ORDER
                && acn < Harmonics.count(fieldOrder)
                && Double.isFinite(pose.direction.x + pose.direction.y + pose.direction.z + pose.distance);
    }

    /** The factor on the gains of the method, or of the former one. */
    float gainShare(boolean ofFormer) {
        float share = (1 - tie) * (ofFormer ? 1 - switched : switched);
        return Panners.isWaveField(ofFormer ? former : method) ? share * (float) Math.sqrt(wide()) : share;
    }

    /** The factor on a form of wave field synthesis. */
    float waveShare(int form) {
        return (1 - tie)
                * ((method == form ? switched : 0) + (former == form ? 1 - switched : 0))
                * (float) Math.sqrt(1 - wide());
    }

    public boolean hasWaves() {
        return acn < 0 && (Panners.isWaveField(method) || Panners.isWaveField(former));
    }

    private double wide() {
        double share = Math.min(
                1,
                Math.max(Math.max(pose.width, pose.height), 2 * pose.divergence * pose.divergenceRange) / WIDEST_WAVE);
        return share * share;
    }
}
