package cupola.engine.source;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.pan.Panners;
import cupola.pan.bs2127.BedRules;
import cupola.scene.Pose;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * How a bed or LFE channel reaches its speakers under each panner, worked out once for a layout. For any other source
 * every tie is -1. Nothing changes it after construction.
 */
final class BedFeed {
    /** Under the automatic panner, a still bed channel this near a speaker is played by that speaker alone. */
    private static final double NEAR_DEGREES = 3;

    /** The speaker with the channel's label, or -1. */
    final int labelled;

    /** The pose that BS.2127 pans in place of the trajectory's, or null if they are the same. */
    final @Nullable Pose statedPose;

    /** An LFE channel's gain under BS.2127. */
    final float lfeGain;

    /** True if BS.2127 sends an LFE channel to the second subwoofer, and false if to the others. */
    final boolean forSecondSubwoofer;

    private final int automatic;
    private final int standard;

    BedFeed(Source source, Layout layout, Panners panners) {
        boolean bed = source.kind() == SourceKind.BED;
        BedRules rules = panners.bedRules;
        labelled = bed && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        automatic = bed && labelled < 0 && source.isStill() ? speakerNear(source, layout) : labelled;
        standard = bed && rules != null ? rules.route(source) : automatic;
        Position stated = bed ? BedRules.statedPosition(source) : null;
        statedPose = stated == null ? null : Trajectory.fixed(stated).at(0);
        lfeGain = source.kind() == SourceKind.LFE && rules != null ? (float) rules.lfeGain(source) : 1;
        forSecondSubwoofer = source.kind() == SourceKind.LFE && rules != null && rules.isForSecondSubwoofer(source);
    }

    /** Returns the channel's tie under a panner, or -1 if it is panned like an object. */
    int tie(int pannerId) {
        if (pannerId == Panners.STANDARD_ID) {
            return standard;
        }
        return pannerId == Panners.LOCAL_ID ? automatic : labelled;
    }

    /** Returns the speaker nearest to a source's direction, or -1 if that is not near. */
    private static int speakerNear(Source source, Layout layout) {
        Vec3 direction = source.trajectory().key(0).position().toDirection();
        double best = Math.cos(Math.toRadians(NEAR_DEGREES + 1e-6));
        int nearest = -1;
        for (int speaker = 0; speaker < layout.speakers().size(); speaker++) {
            double cosine = layout.bus(speaker).position().unit().dot(direction);
            if (cosine > best) {
                best = cosine;
                nearest = speaker;
            }
        }
        return nearest;
    }
}
