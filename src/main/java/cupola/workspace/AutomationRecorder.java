package cupola.workspace;

import cupola.edit.KeyframeEdits;
import cupola.edit.KeyframeThinner;
import cupola.edit.SourceEdits;
import cupola.mix.Lists;
import cupola.mix.Transport;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns the user's drags into edits of the sources' trajectories. While the piece is paused, a drag sets a keyframe or
 * moves a still source. While it plays, the drag is recorded as automation, as the {@link Mode} says. The keyframes
 * that one drag gives to one lane of a source are called a take, and a drag is one undo step. Only one thread may use
 * it.
 */
public final class AutomationRecorder {
    /** While recording, the latest value is held this far ahead of the playhead, so that the engine plays it. */
    private static final double LEAD_SECONDS = 0.5;
    /** After this long without a move, the last value is repeated, so that a pause is not recorded as a glide. */
    private static final double REST_SECONDS = 0.08;

    private final Workspace workspace;
    private final Map<SourceLane, List<Keyframe>> takes = new LinkedHashMap<>();
    private Mode mode = Mode.READ;
    private UndoHistory.@Nullable Gesture gesture;
    /** The scene that the takes are written into: as it was before the drag, plus the passes that a jump has ended. */
    private Scene base = Scene.EMPTY;

    private boolean beganWhilePlaying;
    private boolean touching;
    /** Whether the take has ended in mid-drag. Further moves are then ignored until the user lets go. */
    private boolean awaitingRelease;

    private double seconds;
    private int seek;

    /** The automation mode, which decides what a drag does while the piece plays. */
    public enum Mode {
        /** Nothing is recorded. A still source is moved; a moving one follows the drag and then springs back. */
        READ,
        /** The drag is recorded until the user lets go. */
        TOUCH,
        /** The drag is recorded, and its last value is held until playing stops. */
        LATCH
    }

    /** Identifies a take by the source's index and the lane that is dragged. */
    private record SourceLane(int source, Lane lane) {}

    public AutomationRecorder(Workspace workspace) {
        this.workspace = workspace;
    }

    public Mode mode() {
        return mode;
    }

    /** Ends any take that is under way, and changes the mode. */
    public void setMode(Mode other) {
        finish();
        mode = other;
    }

    public boolean isRecording() {
        return gesture != null && beganWhilePlaying && mode != Mode.READ;
    }

    /** Returns true if a drag is being recorded into this lane of any source. */
    public boolean isRecording(Lane lane) {
        return isRecording() && takes.keySet().stream().anyMatch(take -> take.lane() == lane);
    }

    /**
     * Applies one step of a drag to a lane of some sources. The first step begins the takes.
     *
     * @param change is given a source's index and its present value, and returns its new value
     */
    public void move(List<Integer> sources, Lane lane, BiFunction<Integer, Keyframe, Keyframe> change) {
        tick();
        if (awaitingRelease) {
            return;
        }
        touching = true;
        if (gesture == null) {
            beganWhilePlaying = workspace.setup().transport().playing();
            gesture = workspace.history().begin(beganWhilePlaying && mode != Mode.READ ? "Record" : "Move", false);
            base = workspace.setup().scene();
            seconds = workspace.seconds();
            seek = workspace.setup().transport().seek();
        }
        for (int source :
                sources.stream().filter(one -> one < base.sources().size()).toList()) {
            List<Keyframe> samples = takes.computeIfAbsent(new SourceLane(source, lane), _ -> new ArrayList<>());
            Keyframe present = samples.isEmpty()
                    ? base.sources().get(source).trajectory().lane(lane).keyAt(seconds)
                    : samples.getLast().at(seconds);
            if (!samples.isEmpty() && samples.getLast().time() >= seconds) {
                samples.removeLast();
            }
            samples.add(change.apply(source, beganWhilePlaying ? present.with(Ease.LINEAR) : present));
        }
        gesture.update(_ -> sceneWithTakes(false));
    }

    /** Ends the drag. In latch mode, a recording goes on until playing stops. */
    public void release() {
        tick();
        touching = false;
        awaitingRelease = false;
        if (!beganWhilePlaying || mode != Mode.LATCH) {
            finish();
        }
    }

    /**
     * Extends the takes to the playhead, and ends them if playing has stopped or another edit has intervened. After a
     * seek or a loop's jump, it keeps what was recorded and begins a new pass. Call it once for each screen frame.
     */
    public void tick() {
        UndoHistory.Gesture current = gesture;
        if (current == null || (!beganWhilePlaying && current.isOpen())) {
            return;
        }
        Transport transport = workspace.setup().transport();
        double now = workspace.seconds();
        if (!current.isOpen()
                || !transport.playing()
                || workspace.setup().scene().sources().size() != base.sources().size()) {
            seconds = now > seconds && transport.seek() == seek ? now : seconds;
            finish();
            awaitingRelease = touching;
            return;
        }
        boolean jumped = now < seconds || transport.seek() != seek;
        if (jumped) {
            base = sceneWithTakes(true);
            seek = transport.seek();
        }
        seconds = now;
        for (List<Keyframe> samples : takes.values()) {
            Keyframe last = samples.getLast();
            if (jumped) {
                samples.clear();
            }
            if (jumped || now - last.time() > REST_SECONDS) {
                samples.add(last.at(now));
            }
        }
        current.update(_ -> sceneWithTakes(false));
    }

    private void finish() {
        if (gesture != null) {
            gesture.update(_ -> sceneWithTakes(true));
            gesture.commit();
        }
        gesture = null;
        takes.clear();
    }

    private Scene sceneWithTakes(boolean ended) {
        Scene scene = base;
        for (Map.Entry<SourceLane, List<Keyframe>> take : takes.entrySet()) {
            Lane lane = take.getKey().lane();
            scene = SourceEdits.changeLane(
                    scene,
                    List.of(take.getKey().source()),
                    lane,
                    old -> laneWithTake(old, take.getValue(), lane, ended));
        }
        return scene;
    }

    /** Returns a lane with a take written into it. A recording is thinned to fewer keyframes once it has ended. */
    private Trajectory laneWithTake(Trajectory old, List<Keyframe> samples, Lane lane, boolean ended) {
        Keyframe last = samples.getLast();
        if (old.size() == 1 && (mode == Mode.READ || (!beganWhilePlaying && seconds == 0))) {
            return new Trajectory(List.of(last.at(old.key(0).time())));
        }
        if (!beganWhilePlaying) {
            return KeyframeEdits.put(old, last);
        }
        if (!ended) {
            return KeyframeEdits.punch(old, Lists.with(samples, last.at(seconds + LEAD_SECONDS)));
        }
        if (mode == Mode.READ) {
            return old;
        }
        List<Keyframe> heldToNow = seconds > last.time() ? Lists.with(samples, last.at(seconds)) : samples;
        return KeyframeEdits.punch(old, KeyframeThinner.thin(heldToNow, lane));
    }
}
