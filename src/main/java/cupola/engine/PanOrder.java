package cupola.engine;

import cupola.pan.Panners;
import cupola.scene.Pose;

/** All that one source's speaker gains depend on, beside the {@link PanStage}'s settings. Mutable; one thread. */
final class PanOrder {
    /** The floats that it takes in a stream. */
    static final int SIZE = 18;
    /** Degrees of spread at which wave field synthesis has given way to DBAP. */
    private static final double WIDEST_WAVE = 90;
    /** It has no channel lock; that is {@link #tied}. */
    final Pose pose = new Pose();

    float focus;
    /** The speaker that takes a share of it, {@link #tie}, directly; or -1. */
    int tied = -1;

    float tie;
    /** The method, and how far it has taken over from the former one. */
    int method;

    int former;
    float switched = 1;
    /** How far a wave has become plane. */
    float plane;
    /** For a track of an Ambisonic field, else -1; with the field's order and the factor that makes it SN3D. */
    int acn = -1;

    int fieldOrder;
    float toSn3d;

    /** Takes a pose in the precision that a stream has, so that both its ends agree. */
    void place(Pose from) {
        pose.direction.set((float) from.direction.x, (float) from.direction.y, (float) from.direction.z);
        pose.distance = (float) from.distance;
        pose.width = (float) from.width;
        pose.height = (float) from.height;
        pose.divergence = (float) from.divergence;
        pose.divergenceRange = (float) from.divergenceRange;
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

    boolean hasWaves() {
        return acn < 0 && (Panners.isWaveField(method) || Panners.isWaveField(former));
    }

    private double wide() {
        double share = Math.min(
                1,
                Math.max(Math.max(pose.width, pose.height), 2 * pose.divergence * pose.divergenceRange) / WIDEST_WAVE);
        return share * share;
    }
}
