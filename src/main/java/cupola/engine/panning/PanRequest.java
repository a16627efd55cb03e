package cupola.engine.panning;

import cupola.geometry.Point;
import cupola.geometry.RoomCube;
import cupola.pan.Harmonics;
import cupola.pan.Panners;
import cupola.pan.ZoneMask;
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

    /** The number of bits in {@link #flags}. */
    public static final int FLAG_BITS = 12;

    private static final int ID_BITS = 5;
    private static final int CARTESIAN = 1 << (2 * ID_BITS);
    private static final int AMBISONIC = 2 * CARTESIAN;

    /** Two whole numbers from -1 to two less than this travel in one float. */
    private static final int PAIR = 1 << 12;

    /** The pose to pan. It has no channel lock and no zones, since the ties and {@link #excluded} stand for those. */
    final Pose pose = new Pose();

    /**
     * The speakers in the source's excluded zones. It is sent apart from the rest, since its size depends on the room.
     */
    public final ZoneMask excluded = new ZoneMask();

    /** The focus for this source, which replaces the one in the calculator's settings. */
    public float focus;

    /** The source's tie under {@link #pannerId}, or -1. Mostly that is a speaker; see {@link cupola.pan.PosePanner}. */
    public int tie = -1;

    /** The source's tie under {@link #formerPannerId}, or -1. */
    public int formerTie = -1;

    /** The share of the source that follows its tie, if it has one, 0 to 1. The rest follows the pose. */
    public float tiedShare;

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

    /**
     * Copies a pose, rounded to floats as it is when sent, so that the engine and its nodes pan the same values. Set
     * the panners first, since a Cartesian pose keeps its room coordinates only for BS.2127.
     */
    public void setPose(Pose from) {
        pose.cartesian = from.cartesian && usesStandard();
        Point place = pose.cartesian ? from.cube : from.direction;
        setPlace((float) place.x, (float) place.y, (float) place.z);
        pose.distance = (float) from.distance;
        pose.width = (float) from.width;
        pose.height = (float) from.height;
        pose.divergence = (float) from.divergence;
        pose.divergenceRange = (float) from.divergenceRange;
        pose.depth = (float) from.depth;
        pose.diffuse = (float) from.diffuse;
        pose.cubeWidth = (float) from.cubeWidth;
        pose.cubeHeight = (float) from.cubeHeight;
        pose.cubeDepth = (float) from.cubeDepth;
        pose.positionRange = (float) from.positionRange;
    }

    /** Sets the pose's position in the cube, and the direction that follows from it, or else only its direction. */
    private void setPlace(float x, float y, float z) {
        if (pose.cartesian) {
            pose.cube.set(x, y, z);
            RoomCube.toDirection(x, y, z, pose.direction);
        } else {
            pose.direction.set(x, y, z);
        }
    }

    /**
     * Returns the panners and the kind of source as one number, which must be sent along with what {@link #write}
     * writes.
     */
    public int flags() {
        return pannerId | (formerPannerId << ID_BITS) | (pose.cartesian ? CARTESIAN : 0) | (acn >= 0 ? AMBISONIC : 0);
    }

    /** Writes the request for a node, from the index {@code start} on. Values that exclude each other share a place. */
    public void write(float[] out, int start) {
        int at = start;
        Point place = pose.cartesian ? pose.cube : pose.direction;
        out[at++] = (float) place.x;
        out[at++] = (float) place.y;
        out[at++] = (float) place.z;
        out[at++] = acn >= 0 ? toSn3d : (float) pose.distance;
        out[at++] = (float) pose.width;
        out[at++] = (float) pose.height;
        out[at++] = (float) pose.divergence;
        out[at++] = (float) pose.divergenceRange;
        out[at++] = (float) (pose.cartesian ? pose.cubeDepth : pose.depth);
        out[at++] = (float) pose.cubeWidth;
        out[at++] = (float) pose.cubeHeight;
        out[at++] = (float) pose.positionRange;
        out[at++] = (float) pose.diffuse;
        out[at++] = focus;
        out[at++] = tiedShare;
        out[at++] = crossfade;
        out[at++] = planeWaveShare;
        out[at] = acn >= 0 ? pair(acn, fieldOrder) : pair(tie, formerTie);
    }

    /**
     * Takes over what {@link #write} wrote, with its {@link #flags}. Returns false if the values are not valid, and
     * then they must not be panned.
     */
    public boolean read(float[] in, int start, int flags) {
        int at = start;
        pannerId = flags % (1 << ID_BITS);
        formerPannerId = (flags >> ID_BITS) % (1 << ID_BITS);
        pose.cartesian = (flags & CARTESIAN) != 0;
        setPlace(in[at++], in[at++], in[at++]);
        toSn3d = in[at++];
        pose.distance = toSn3d;
        pose.width = in[at++];
        pose.height = in[at++];
        pose.divergence = in[at++];
        pose.divergenceRange = in[at++];
        pose.cubeDepth = in[at++];
        pose.depth = pose.cubeDepth;
        pose.cubeWidth = in[at++];
        pose.cubeHeight = in[at++];
        pose.positionRange = in[at++];
        pose.diffuse = in[at++];
        focus = in[at++];
        tiedShare = in[at++];
        crossfade = in[at++];
        planeWaveShare = in[at++];
        boolean ambisonic = (flags & AMBISONIC) != 0;
        tie = (int) in[at] / PAIR - 1;
        formerTie = (int) in[at] % PAIR - 1;
        acn = ambisonic ? tie : -1;
        fieldOrder = ambisonic ? formerTie : 0;
        return hasKnownPanners() && hasKnownHarmonic() && hasFinitePose();
    }

    private static int pair(int first, int second) {
        return (first + 1) * PAIR + second + 1;
    }

    private boolean hasKnownPanners() {
        return Math.min(pannerId, formerPannerId) >= 0 && Math.max(pannerId, formerPannerId) < Panners.PANNER_ID_COUNT;
    }

    /** Returns true if the field's order is supported and {@link #acn} is not beyond it. */
    private boolean hasKnownHarmonic() {
        return fieldOrder >= 0 && fieldOrder <= Harmonics.MAX_ORDER && acn < Harmonics.count(fieldOrder);
    }

    private boolean hasFinitePose() {
        return Double.isFinite(pose.direction.x
                + pose.direction.y
                + pose.direction.z
                + pose.distance
                + pose.cubeWidth
                + pose.cubeHeight
                + pose.cubeDepth);
    }

    /** Returns true if the BS.2127 renderer plays the source, or a part of it during a cross-fade. */
    public boolean usesStandard() {
        return shareOf(Panners.STANDARD_ID) > 0;
    }

    /** Returns a panner's share of the cross-fade, 0 to 1. */
    public float shareOf(int id) {
        return (pannerId == id ? crossfade : 0) + (formerPannerId == id ? 1 - crossfade : 0);
    }

    /** Returns the factor on the gains that the current panner, or the former one, gives the source's tie. */
    float tiedGainShare(boolean ofFormer) {
        int own = ofFormer ? formerTie : tie;
        float share = ofFormer ? 1 - crossfade : crossfade;
        return own < 0 ? 0 : tiedShare * share;
    }

    /**
     * Returns the factor on the gains that the current panner, or the former one, gives the pose. For a WFS panner,
     * those are the DBAP gains that take over as the source widens.
     */
    float gainShare(boolean ofFormer) {
        int id = ofFormer ? formerPannerId : pannerId;
        return untiedShare(ofFormer) * (Panners.isWaveField(id) ? (float) Math.sqrt(dbapPowerShare()) : 1);
    }

    /** Returns the gain of one form of wave field synthesis, which {@code form} names by its panner id. */
    float wfsShare(int form) {
        return ((pannerId == form ? untiedShare(false) : 0) + (formerPannerId == form ? untiedShare(true) : 0))
                * (float) Math.sqrt(1 - dbapPowerShare());
    }

    private float untiedShare(boolean ofFormer) {
        return (ofFormer ? 1 - crossfade : crossfade) - tiedGainShare(ofFormer);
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
