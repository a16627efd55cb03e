package cupola.pan;

import cupola.dsp.Simd;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.scene.Pose;

/**
 * Computes the speaker gains of a whole {@link Pose}, with its size, divergence and channel lock, for one layout.
 *
 * <p>A source can have a <em>tie</em>, which overrides its position. A tie below the number of speakers is the speaker
 * that plays it alone, as for a bed channel or under channel lock. Only {@link Spatializer#BS2127} has higher ties, and
 * -1 stands for none. An instance belongs to one thread, and panning does not allocate.
 */
public abstract sealed class PosePanner permits VirtualSourcePanner, StandardPanner {
    final LayoutFit fit;
    private final Vec3[] positions;

    PosePanner(Layout layout) {
        fit = new LayoutFit(layout);
        positions = layout.speakers().stream().map(Speaker::position).toArray(Vec3[]::new);
    }

    /** Returns a new array of the length that {@link #pan} needs. */
    public final float[] newGains() {
        return new float[Simd.padded(positions.length)];
    }

    /** Returns {@code bedTie} unless that is -1, or else the tie that the pose's channel lock gives it, or else -1. */
    public abstract int tie(Pose pose, int bedTie, PanSettings settings);

    /**
     * Requests one gain for each main speaker, which will be in {@code gains} after {@link #finish}. The pose's own
     * gain and diffuseness are not applied.
     *
     * @param direct the source's tie, or -1 to follow its position and channel lock
     */
    public abstract void pan(Pose pose, int direct, PanSettings settings, float[] gains);

    /** Writes all the gains that have been requested with {@link #pan} and are still outstanding. */
    public abstract void finish();

    /**
     * Writes the position at which a pose sounds, in metres, into {@code place}.
     *
     * @param direct the source's tie, or -1 to follow its position and channel lock
     * @return the speaker at which it sounds, or -1 if it is not tied to one
     */
    public final int locate(Pose pose, int direct, PanSettings settings, Point place) {
        int speaker = speakerOf(tie(pose, direct, settings));
        if (speaker < 0) {
            fit.fit(pose.direction, pose.distance, settings.elevationMode, place);
        } else {
            place.set(positions[speaker]);
        }
        return speaker;
    }

    /** Returns the one speaker that a tie puts a source at, or -1. */
    int speakerOf(int tie) {
        return tie < positions.length ? tie : -1;
    }
}
