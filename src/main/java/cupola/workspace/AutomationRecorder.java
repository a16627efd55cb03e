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

/** Moves sources as the user drags them, and records that while the piece plays. One thread. */
public final class AutomationRecorder {
    /** While recording, the latest value is held this far ahead of the playhead, so that the engine plays it. */
    private static final double LEAD_SECONDS = 0.5;
    /** After so long without a move, the hand is at rest. */
    private static final double REST_SECONDS = 0.08;

    private final Workspace workspace;
    private final Map<SourceLane, List<Keyframe>> takes = new LinkedHashMap<>();
    private Mode mode = Mode.READ;
    private UndoHistory.@Nullable Gesture gesture;
    private Scene base = Scene.EMPTY;
    private boolean beganWhilePlaying;
    private boolean touching;
    /** Whether the take ended under a hand that has not let go yet. */
    private boolean awaitingRelease;

    private double seconds;
    private int seek;

    /** What a move does while the piece plays. */
    public enum Mode {
        /** A still source is moved; a moving one is only tried, and springs back. */
        READ,
        /** It is recorded until the hand lets go. */
        TOUCH,
        /** It is recorded, and held until playing stops. */
        LATCH
    }

    private record SourceLane(int source, Lane lane) {}

    public AutomationRecorder(Workspace workspace) {
        this.workspace = workspace;
    }

    public Mode mode() {
        return mode;
    }

    public void setMode(Mode other) {
        finish();
        mode = other;
    }

    public boolean isRecording() {
        return gesture != null && beganWhilePlaying && mode != Mode.READ;
    }

    /** {@code change} is given each source's place in the list and its present value. */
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
        gesture.show(_ -> sceneWithTakes(false));
    }

    public void release() {
        tick();
        touching = false;
        awaitingRelease = false;
        if (!beganWhilePlaying || mode != Mode.LATCH) {
            finish();
        }
    }

    /** Follows the playhead. Call it for each frame. */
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
        current.show(_ -> sceneWithTakes(false));
    }

    private void finish() {
        if (gesture != null) {
            gesture.show(_ -> sceneWithTakes(true));
            gesture.keep();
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
