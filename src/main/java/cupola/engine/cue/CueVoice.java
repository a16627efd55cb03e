package cupola.engine.cue;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.report.Limits;
import cupola.scene.Pose;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One slot of the cue player's pool. Audio thread. */
public final class CueVoice {
    public final Pose pose = new Pose();
    public final Ramp level;
    /** Null while the slot is free. */
    @Nullable
    CueClip clip;
    /** Orders the voices by age. */
    long serial;
    /** Frames since its start; negative while it waits. */
    long age;

    boolean stolen;
    /** Whether it has gains on the present layout to ramp from. */
    public boolean panned;

    public float[] gains = new float[Limits.OUTPUTS];
    public float[] formerGains = new float[Limits.OUTPUTS];
    private float release;
    private float releaseStep;

    CueVoice(int rate) {
        level = new Ramp(Smoothing.FADER, rate);
    }

    void start(CueClip fired, long number, int delay) {
        clip = fired;
        serial = number;
        age = -delay;
        stolen = false;
        panned = false;
        release = 1;
        releaseStep = 0;
    }

    void stop(int frames) {
        releaseStep = Math.max(releaseStep, age <= 0 ? 1 : 1f / frames);
    }

    /** Writes its next frames, and tells whether any more follow. */
    boolean read(CueClip playing, float[] row, int at, int frames) {
        for (int i = 0; i < frames; i++, age++) {
            release = release > releaseStep ? release - releaseStep : 0;
            row[at + i] = age < 0 ? 0 : release * playing.sample(age);
        }
        Arrays.fill(row, at + frames, at + Simd.BLOCK, 0);
        double done = playing.length == 0 ? 0 : (double) Math.max(0, age) / playing.length;
        pose.direction.setDirection(playing.azimuth + done * playing.turn, playing.elevation + done * playing.rise);
        return release > 0 && (playing.overlap > 0 || age < playing.length);
    }
}
