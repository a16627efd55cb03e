package cupola.engine.panning;

import cupola.pan.Harmonics;
import cupola.pan.Panners;
import cupola.scene.Pose;

/** All that one source's speaker gains depend on, beside the {@link GainCalculator}'s settings. Mutable; one thread. */
public final class PanRequest {
    /** The floats that it takes in a stream. */
    public static final int SIZE = 18;
    /** Degrees of spread at which wave field synthesis has given way to DBAP. */
    private static final double MAX_WFS_SPREAD = 90;
    /** It has no channel lock; that is {@link #directSpeaker}. */
    final Pose pose = new Pose();

    public float focus;
    /** The speaker that takes a share of it, {@link #directShare}, directly; or -1. */
    public int directSpeaker = -1;

    public float directShare;
    /** The method, and how far it has taken over from the former one. */
    public int pannerId;

    public int formerPannerId;
    float crossfade = 1;
    /** How far a wave has become plane. */
    public float plane;
    /** For a track of an Ambisonic field, else -1; with the field's order and the factor that makes it SN3D. */
    public int acn = -1;

    public int fieldOrder;
    public float toSn3d;

    /** Takes a pose in the precision that a stream has, so that both its ends agree. */
    public void setPose(Pose from) {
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
        out[at++] = directSpeaker;
        out[at++] = directShare;
        out[at++] = pannerId;
        out[at++] = formerPannerId;
        out[at++] = crossfade;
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
        directSpeaker = (int) in[at++];
        directShare = in[at++];
        pannerId = (int) in[at++];
        formerPannerId = (int) in[at++];
        crossfade = in[at++];
        plane = in[at++];
        acn = (int) in[at++];
        fieldOrder = (int) in[at++];
        toSn3d = in[at];
        return hasKnownPanners() && hasKnownHarmonic() && hasFinitePosition();
    }

    private boolean hasKnownPanners() {
        return Math.min(pannerId, formerPannerId) >= 0 && Math.max(pannerId, formerPannerId) < Panners.PANNER_IDS;
    }

    private boolean hasKnownHarmonic() {
        return fieldOrder >= 0 && fieldOrder <= Harmonics.MAX_ORDER && acn < Harmonics.count(fieldOrder);
    }

    private boolean hasFinitePosition() {
        return Double.isFinite(pose.direction.x + pose.direction.y + pose.direction.z + pose.distance);
    }

    /** The factor on the gains of the method, or of the former one. */
    float gainShare(boolean ofFormer) {
        float share = (1 - directShare) * (ofFormer ? 1 - crossfade : crossfade);
        int id = ofFormer ? formerPannerId : pannerId;
        return Panners.isWaveField(id) ? share * (float) Math.sqrt(dbapPowerShare()) : share;
    }

    /** The factor on a form of wave field synthesis. */
    float wfsShare(int form) {
        return (1 - directShare)
                * ((pannerId == form ? crossfade : 0) + (formerPannerId == form ? 1 - crossfade : 0))
                * (float) Math.sqrt(1 - dbapPowerShare());
    }

    public boolean usesWfs() {
        return acn < 0 && (Panners.isWaveField(pannerId) || Panners.isWaveField(formerPannerId));
    }

    private double dbapPowerShare() {
        double share = Math.min(
                1,
                Math.max(Math.max(pose.width, pose.height), 2 * pose.divergence * pose.divergenceRange)
                        / MAX_WFS_SPREAD);
        return share * share;
    }
}
