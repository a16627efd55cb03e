package cupola.pan;

import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.pan.bs2127.BedRules;
import cupola.pan.bs2127.ObjectRenderer;
import cupola.pan.bs2127.StandardRoom;
import cupola.scene.Pose;
import java.util.Arrays;

/**
 * Pans with the renderer of ITU-R BS.2127. A bed channel's tie is its route from {@link BedRules}. An object under
 * channel lock has a tie of its own, since it keeps its size at its speaker. Of the settings, only the elevation mode
 * and the excluded speakers matter.
 */
final class StandardPanner extends PosePanner {
    /** The tie of an object that is locked to speaker 0. Those of the others follow, below {@link BedRules#PANNED}. */
    private static final int LOCKED = BedRules.PANNED / 2;

    private final ObjectRenderer objects;
    private final BedRules beds;
    private final Pose fitted = new Pose();
    private final Point place = new Point();

    StandardPanner(Layout layout, StandardRoom room, BedRules beds) {
        super(layout);
        objects = new ObjectRenderer(room);
        this.beds = beds;
    }

    @Override
    public int tie(Pose pose, int bedTie, PanSettings settings) {
        int locked = bedTie < 0 ? objects.lockedSpeaker(pose, settings.excluded.firstWord()) : -1;
        return locked < 0 ? bedTie : LOCKED + locked;
    }

    @Override
    int speakerOf(int tie) {
        return super.speakerOf(isLock(tie) ? tie - LOCKED : tie);
    }

    @Override
    public void pan(Pose pose, int direct, PanSettings settings, float[] gains) {
        int tie = tie(pose, direct, settings);
        Arrays.fill(gains, 0);
        if (tie < 0 || isLock(tie)) {
            objects.pan(fitted(pose, settings), speakerOf(tie), settings.excluded.firstWord(), gains);
        } else if (!beds.writeGains(tie, gains)) {
            objects.panPoint(fitted(pose, settings), gains);
        }
    }

    @Override
    public void finish() {}

    private static boolean isLock(int tie) {
        return tie >= LOCKED && tie < BedRules.PANNED;
    }

    /** Returns the pose at the elevation that the mode gives it. The natural mode leaves it as the standard has it. */
    private Pose fitted(Pose pose, PanSettings settings) {
        if (settings.elevationMode == ElevationMode.NATURAL) {
            return pose;
        }
        fit.fit(pose.direction, pose.distance, settings.elevationMode, place);
        fitted.set(pose);
        fitted.direction.setUnit(place.x, place.y, place.z);
        fitted.updateCube();
        return fitted;
    }
}
