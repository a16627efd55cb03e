package cupola.ui.kit;

import cupola.geometry.Vec3;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Group;
import cupola.report.Limits;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.util.Arrays;
import java.util.stream.Stream;

/** What one frame of the window is painted from: a single snapshot, with meter ballistics. Levels are dBFS. */
public final class FrameState {
    public static final float FLOOR = -72;
    private static final float FALL_PER_SECOND = 36;
    private static final double RMS_SECONDS = 0.15;
    private static final double HOLD_SECONDS = 1.5;

    public Setup setup;
    public EngineReadout readout = new EngineReadout();
    /** Whether the snapshot's arrays refer to the set-up's scene and layout. */
    public boolean live;
    /** The playhead. */
    public double seconds;
    /** After the strip. */
    public final float[] sourceLevels = new float[Limits.SOURCES];

    public final float[] groupLevels = new float[Group.MOST];
    public final float[] cueLevels = new float[Cue.SLOTS];
    public final float[] rms = new float[Limits.OUTPUTS];
    public final float[] peaks = new float[Limits.OUTPUTS];
    public final float[] holds = new float[Limits.OUTPUTS];
    /** Latched until someone clears them. */
    public final boolean[] clipped = new boolean[Limits.OUTPUTS];

    private final Workspace workspace;
    private final MeterFeed.Tap tap;
    private final float[] powers = new float[Limits.OUTPUTS];
    private final float[] heldFor = new float[Limits.OUTPUTS];
    private long lastFrameNanos = System.nanoTime();

    public FrameState(Workspace workspace) {
        this.workspace = workspace;
        tap = workspace.meters().tap();
        setup = workspace.setup();
        Stream.of(sourceLevels, groupLevels, cueLevels).forEach(levels -> Arrays.fill(levels, FLOOR));
        clearBuses();
    }

    /** Where a level lies on a meter, 0 to 1; the top 24 dB get more of the length. */
    public static double height(double decibels) {
        return Math.pow(Math.clamp(1 - decibels / FLOOR, 0, 1), 1.6);
    }

    /** One of a snapshot's places. */
    public static Vec3 place(float[] places, int index) {
        return new Vec3(places[3 * index], places[3 * index + 1], places[3 * index + 2]);
    }

    /** Takes the engine's latest state, and tells whether anything is in motion. */
    public boolean advance() {
        long now = System.nanoTime();
        float elapsed = (float) ((now - lastFrameNanos) / 1e9);
        lastFrameNanos = now;
        Setup before = setup;
        boolean wasLive = live;
        setup = workspace.setup();
        readout = tap.read();
        live = workspace.describes(readout, setup);
        seconds = readout.seek == setup.transport().seek()
                ? readout.seconds()
                : setup.transport().target();
        if (before.layout() != setup.layout()) {
            clearBuses();
        }
        boolean moving = setup != before || live != wasLive || readout.sounding;
        for (int i = 0; i < setup.scene().sources().size(); i++) {
            sourceLevels[i] =
                    fall(sourceLevels[i], live ? readout.sourcePeaks[i] * readout.sourceGains[i] : 0, elapsed);
            moving |= sourceLevels[i] > FLOOR;
        }
        for (int i = 0; i < groupLevels.length; i++) {
            groupLevels[i] = fall(groupLevels[i], readout.groupPeaks[i], elapsed);
        }
        for (int i = 0; i < cueLevels.length; i++) {
            cueLevels[i] = fall(cueLevels[i], readout.cuePeaks[i], elapsed);
            moving |= readout.cues[i] != null;
        }
        float smoothing = (float) -Math.expm1(-readout.meteredFrames / (readout.sampleRate * RMS_SECONDS));
        for (int bus = 0; bus < setup.layout().busCount(); bus++) {
            float level = live ? readout.rms(bus) : 0;
            powers[bus] += smoothing * (level * level - powers[bus]);
            peaks[bus] = fall(peaks[bus], live ? readout.busPeaks[bus] : 0, elapsed);
            rms[bus] = Math.min(peaks[bus], fall(FLOOR, (float) Math.sqrt(powers[bus]), 0));
            clipped[bus] |= live && readout.busPeaks[bus] >= 1;
            heldFor[bus] += elapsed;
            if (peaks[bus] >= holds[bus] || heldFor[bus] > HOLD_SECONDS) {
                heldFor[bus] = peaks[bus] > holds[bus] ? 0 : heldFor[bus];
                holds[bus] = peaks[bus];
            }
            moving |= holds[bus] > FLOOR;
        }
        return moving;
    }

    private void clearBuses() {
        Stream.of(rms, peaks, holds).forEach(levels -> Arrays.fill(levels, FLOOR));
        Arrays.fill(powers, 0);
        Arrays.fill(clipped, false);
    }

    private static float fall(float shown, float amplitude, float elapsed) {
        return Math.max(FLOOR, Math.max(shown - FALL_PER_SECOND * elapsed, (float) Decibels.of(amplitude)));
    }
}
