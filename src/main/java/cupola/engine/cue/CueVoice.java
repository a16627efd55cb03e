package cupola.engine.cue;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.report.Limits;
import cupola.scene.Pose;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One slot of the cue player's pool, with the state of the clip that it is playing. Only the audio thread uses it. */
public final class CueVoice {
    /** The voice's direction at the end of the block that was last read. */
    public final Pose pose = new Pose();

    /** The linear gain of the cue and its group. */
    public final Ramp level;

    /** The clip that is playing, or null while the slot is free. */
    @Nullable
    CueClip clip;

    /** Counts up with each voice that the player starts, so the oldest voice has the lowest number. */
    long serial;

    /** The frames since the voice's start. It is negative while the voice waits for its delay. */
    long age;

    /** True if the voice is fading out to make room for another, and no longer counts towards the limits. */
    boolean stolen;

    /** True if the voice has been panned on the current layout, so that it has gains to ramp from. */
    public boolean hasGains;

    /** The speaker gains at the block's end, which the {@link CueSink} writes. */
    public float[] gains = new float[Limits.OUTPUTS];

    /** The speaker gains at the block's start. They are valid only if {@link #hasGains} is true. */
    public float[] formerGains = new float[Limits.OUTPUTS];

    /** The gain of the fade after a stop. It starts at 1, and falls by {@link #releaseStep} in each frame. */
    private float release;

    private float releaseStep;

    CueVoice(int rate) {
        level = new Ramp(Smoothing.FADER, rate);
    }

    /** Starts a clip after {@code delay} frames, with {@code number} as the voice's {@link #serial}. */
    void start(CueClip fired, long number, int delay) {
        clip = fired;
        serial = number;
        age = -delay;
        stolen = false;
        hasGains = false;
        release = 1;
        releaseStep = 0;
    }

    /** Fades the voice out over a number of frames, unless it is fading faster. If it has not sounded, it just ends. */
    void stop(int frames) {
        releaseStep = Math.max(releaseStep, age <= 0 ? 1 : 1f / frames);
    }

    /**
     * Writes the voice's next frames to the row at the index {@code at}, and moves its pose. Returns true if more
     * frames follow. The samples do not include {@link #level}.
     */
    boolean read(CueClip playing, float[] row, int at, int frames) {
        for (int i = 0; i < frames; i++, age++) {
            release = release > releaseStep ? release - releaseStep : 0;
            row[at + i] = age < 0 ? 0 : release * playing.sample(age);
        }
        Arrays.fill(row, at + frames, at + Simd.BLOCK, 0);
        double done = playing.length == 0 ? 0 : (double) Math.max(0, age) / playing.length;
        pose.direction.setDirection(playing.azimuth + done * playing.turn, playing.elevation + done * playing.rise);
        return release > 0 && (playing.loopOverlap > 0 || age < playing.length);
    }
}
