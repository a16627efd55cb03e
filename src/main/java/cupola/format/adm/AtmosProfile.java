package cupola.format.adm;

import cupola.format.ExportPlan;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.scene.AdmFeature;
import cupola.scene.CubeExtent;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.scene.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Plans an ADM export in the shape of a Dolby Atmos master: a 7.1.2 bed followed by at most 118 objects, at 48 or 96
 * kHz, with gains baked into the audio. LFEs, and bed sources that stay at a bed channel's position, are summed into
 * the bed. Other bed sources become objects, and Ambisonic sources are left out.
 */
public final class AtmosProfile {
    static final List<Channel> BED = List.of(
            new Channel("RC_L", "Left", -1, 1, 0),
            new Channel("RC_R", "Right", 1, 1, 0),
            new Channel("RC_C", "Center", 0, 1, 0),
            new Channel("RC_LFE", "LFE", -1, 1, -1),
            new Channel("RC_Lss", "LeftSideSurround", -1, 0, 0),
            new Channel("RC_Rss", "RightSideSurround", 1, 0, 0),
            new Channel("RC_Lrs", "LeftRearSurround", -1, -1, 0),
            new Channel("RC_Rrs", "RightRearSurround", 1, -1, 0),
            new Channel("RC_Lts", "LeftTopSurround", -1, 0, 1),
            new Channel("RC_Rts", "RightTopSurround", 1, 0, 1));
    private static final int MAX_OBJECTS = 118;
    /**
     * The distance between two unit vectors, about one degree, within which a source is at a bed channel's position.
     */
    private static final double SAME_PLACE = 0.017;

    /** A channel of the bed, with its speaker label and its position in ADM's Cartesian cube. */
    record Channel(String label, String name, int x, int y, int z) {
        Position position() {
            return Position.cube(x, y, z);
        }

        /** Returns true if the source is to be mixed into this bed channel. */
        boolean carries(Source source) {
            if (label.equals("RC_LFE")) {
                return source.kind() == SourceKind.LFE;
            }
            return source.kind() == SourceKind.BED && !source.trajectory().has(key -> isAwayFrom(key.position()));
        }

        private boolean isAwayFrom(Position other) {
            return other.toDirection().minus(position().toDirection()).length() > SAME_PLACE;
        }
    }

    private AtmosProfile() {}

    /**
     * Returns the plan for a scene, and adds to {@code losses} whatever the profile cannot hold.
     *
     * @throws BadInputException if the scene needs too many objects
     */
    public static ExportPlan of(Scene scene, Warnings losses) throws BadInputException {
        List<Source> sources = new ArrayList<>();
        List<List<Source>> tracks = new ArrayList<>();
        for (Channel channel : BED) {
            tracks.add(scene.sources().stream().filter(channel::carries).toList());
            sources.add(new Source(
                    "",
                    "Bed",
                    channel.label().equals("RC_LFE") ? SourceKind.LFE : SourceKind.BED,
                    tracks.size(),
                    channel.label(),
                    Trajectory.fixed(channel.position()),
                    null,
                    null));
        }
        Predicate<Source> object =
                source -> source.isPlaced() && BED.stream().noneMatch(channel -> channel.carries(source));
        for (Source source : scene.sources().stream().filter(object).toList()) {
            tracks.add(List.of(source));
            sources.add(Source.object(tracks.size(), source.title(), source.trajectory(), null));
        }
        Limits.check(losses.file(), "objects in the Atmos profile", tracks.size() - (long) BED.size(), MAX_OBJECTS);
        ExportPlan.warnOfLoss(
                scene, source -> source.kind() == SourceKind.HOA, "Ambisonic tracks are left out", losses);
        ExportPlan.warnOfLoss(
                scene,
                object.and(source -> source.kind() == SourceKind.BED),
                "bed channels away from the 7.1.2 places become objects",
                losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory().has(key -> key.shape().divergence() > 0),
                "divergence is left out",
                losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory().has(key -> losesSize(key.shape())),
                "width and height become one size",
                losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory()
                        .has(key -> key.position().in(Position.Space.POLAR).c() > 1.001),
                "distance stops at the walls",
                losses);
        warnOfLostFeatures(scene, losses);
        losses.add(
                "export-no-dbmd",
                "it has no Dolby metadata chunk and is not approved by Dolby, whose own tools may refuse it");
        int rate = scene.sampleRate() == 96_000 ? 96_000 : 48_000;
        return new ExportPlan(new Scene(scene.name(), rate, tracks.size(), scene.framesAt(rate), sources), tracks);
    }

    /** Returns true for a zone from the profile's fixed list, whose names are such as ZM1, ZM2L, ZB and ZT. */
    static boolean allows(Zone zone) {
        return zone.isCartesian() && zone.name().matches("Z(M\\d\\w*|B|T)");
    }

    private static void warnOfLostFeatures(Scene scene, Warnings losses) {
        ExportPlan.warnOfLoss(scene, source -> source.trajectory().uses(AdmFeature.DEPTH), "depth is left out", losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory().has(key -> key.shape().diffuse() % 1 != 0),
                "diffuse is rounded to 0 or 1",
                losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory()
                        .has(key -> !key.shape().zones().stream().allMatch(AtmosProfile::allows)),
                "zones that are not Dolby's are left out",
                losses);
    }

    /** Returns true unless a shape has no size, or already has the profile's one Cartesian size for all three axes. */
    private static boolean losesSize(Shape shape) {
        CubeExtent cube = shape.cube();
        return shape.width() + shape.height() > 0 && (cube == null || !cube.isUniform());
    }
}
