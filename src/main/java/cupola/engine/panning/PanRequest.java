package cupola.engine.panning;

import cupola.pan.Harmonics;
import cupola.pan.Panners;
import cupola.scene.Pose;

/**
 * Everything that one source's speaker gains depend on, apart from the {@link GainCalculator}'s settings. It has no
 * history, so a node that is sent the same request computes the same gains. It is mutable so that it can be reused, and
 * belongs to one thread.
 */
public final class PanRequest {
    /** The number of floats that {@link #write} writes. */
    public static final int SIZE = 18;

    /** The spread, in degrees, at which wave field synthesis has wholly given way to DBAP. */
    private static final double MAX_WFS_SPREAD = 90;

    /** The pose to pan. It never has a channel lock, since {@link #directSpeaker} stands for that. */
    final Pose pose = new Pose();

    /** The focus for this source, which replaces the one in the calculator's settings. */
    public float focus;

    /** The speaker that plays a share of the source without panning, or -1. */
    public int directSpeaker = -1;

    /** The share of the source that goes to {@link #directSpeaker}, 0 to 1. The rest is panned. */
    public float directShare;

    /** The panner in use, as {@link Panners} numbers it. */
    public int pannerId;

    /** The panner that is being faded out. */
    public int formerPannerId;

    /** How far {@link #pannerId} has taken over from {@link #formerPannerId}, 0 to 1. */
    float crossfade = 1;

    /** How far wave field synthesis has turned the source from a point into a plane wave, 0 to 1. */
    public float planeWaveShare;

    /**
     * The Ambisonic channel number (ACN) for a track of an Ambisonic field, which is decoded, not panned; otherwise -1.
     */
    public int acn = -1;

    /** The order of the Ambisonic field that the track is part of. */
    public int fieldOrder;

    /** The gain that converts the Ambisonic track to SN3D normalisation. */
    public float toSn3d;

    /** Copies a pose, rounded to floats as it is when sent, so that the engine and its nodes pan the same values. */
    public void setPose(Pose from) {
        pose.direction.set((float) from.direction.x, (float) from.direction.y, (float) from.direction.z);
        pose.distance = (float) from.distance;
        pose.width = (float) from.width;
        pose.height = (float) from.height;
        pose.divergence = (float) from.divergence;
        pose.divergenceRange = (float) from.divergenceRange;
    }

    /** Writes the request for a node, from the index {@code start} on. */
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
        out[at++] = planeWaveShare;
        out[at++] = acn;
        out[at++] = fieldOrder;
        out[at] = toSn3d;
    }

    /**
     * Takes over what {@link #write} wrote. Returns false if the values are not valid, and then they must not
     * be panned.
     */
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
        planeWaveShare = in[at++];
        acn = (int) in[at++];
        fieldOrder = (int) in[at++];
        toSn3d = in[at];
        return hasKnownPanners() && hasKnownHarmonic() && hasFinitePosition();
    }

    private boolean hasKnownPanners() {
        return Math.min(pannerId, formerPannerId) >= 0 && Math.max(pannerId, formerPannerId) < Panners.PANNER_ID_COUNT;
    }

    /** Returns true if the field's order is supported and {@link #acn} is not beyond it. */
    private boolean hasKnownHarmonic() {
        return fieldOrder >= 0 && fieldOrder <= Harmonics.MAX_ORDER && acn < Harmonics.count(fieldOrder);
    }

    private boolean hasFinitePosition() {
        return Double.isFinite(pose.direction.x + pose.direction.y + pose.direction.z + pose.distance);
    }

    /**
     * Returns the factor on the gains of the current panner, or of the former one. For a WFS panner, those are the DBAP
     * gains that take over as the source widens.
     */
    float gainShare(boolean ofFormer) {
        float share = (1 - directShare) * (ofFormer ? 1 - crossfade : crossfade);
        int id = ofFormer ? formerPannerId : pannerId;
        return Panners.isWaveField(id) ? share * (float) Math.sqrt(dbapPowerShare()) : share;
    }

    /** Returns the gain of one form of wave field synthesis, which {@code form} names by its panner id. */
    float wfsShare(int form) {
        return (1 - directShare)
                * ((pannerId == form ? crossfade : 0) + (formerPannerId == form ? 1 - crossfade : 0))
                * (float) Math.sqrt(1 - dbapPowerShare());
    }

    /** Returns true if the source must also be fed to the {@link WfsRenderer}. */
    public boolean usesWfs() {
        return acn < 0 && (Panners.isWaveField(pannerId) || Panners.isWaveField(formerPannerId));
    }

    /** Returns the share of a WFS source's power that DBAP plays because the source is wide, 0 to 1. */
    private double dbapPowerShare() {
        double share = Math.min(
                1,
                Math.max(Math.max(pose.width, pose.height), 2 * pose.divergence * pose.divergenceRange)
                        / MAX_WFS_SPREAD);
        return share * share;
    }
}
