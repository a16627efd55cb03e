package cupola.engine.source;

import cupola.dsp.QuickSelect;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.scene.SourceKind;
import java.util.Arrays;

/**
 * Carries out the CPU safety's last two levels: thinning, which plays each source on only its loudest speakers, and
 * dropping the quietest sources. Both are audible, so both need the user's permission, and both fade in and out. Only
 * the audio thread uses it.
 */
public final class LoadShedder {
    /** The safety level at which thinning starts. Levels 1 and 2 only compute the gains every 2 and 4 blocks. */
    public static final int FEW_SPEAKERS = 3;

    /** The highest safety level, at which the quieter half of the sources is dropped as well. */
    public static final int FEW_SOURCES = 4;

    /** How many speakers a thinned source keeps. */
    public static final int KEPT_SPEAKERS = 8;

    private static final int BLOCKS_BETWEEN_CHOICES = 64;

    /** How far thinning has faded in, 0 to 1. */
    private final Ramp thinningAmount;

    private final float[] scratch;
    private final int speakers;

    /**
     * For each source, the number of its gains that are not zero, followed by those speakers' indices. The number is -1
     * if the source has not been thinned to few enough.
     */
    private final int[][] activeSpeakers;

    private int blocks;

    LoadShedder(int sources, int speakers, int rate) {
        this.speakers = speakers;
        thinningAmount = new Ramp(2 * Smoothing.PARAMETER, rate);
        scratch = new float[Math.max(sources, speakers)];
        activeSpeakers = new int[sources][KEPT_SPEAKERS + 1];
        Arrays.stream(activeSpeakers).forEach(list -> list[0] = -1);
    }

    /** Fades thinning in or out by a block. Returns true if it changed, which puts every source's gains out of date. */
    boolean advance(boolean wanted, int frames) {
        thinningAmount.setTarget(wanted && speakers > KEPT_SPEAKERS ? 1 : 0);
        return thinningAmount.advance(frames);
    }

    /** Returns true while thinning is on, or is fading in or out. */
    boolean isThinning() {
        return thinningAmount.to() > 0;
    }

    /**
     * Reduces a source's gains, in place, to its loudest ones at the same total power. Every gain is lowered by the
     * largest one that is left out, so none jumps when the choice of speakers changes. Gains that would lose nearly all
     * their power by this, because they are almost equal, are left alone.
     */
    void thin(int source, float[] gains) {
        activeSpeakers[source][0] = -1;
        System.arraycopy(gains, 0, scratch, 0, speakers);
        float floor = thinningAmount.to() * QuickSelect.largest(scratch, speakers, KEPT_SPEAKERS);
        float before = 0;
        float after = 0;
        for (int i = 0; i < speakers; i++) {
            scratch[i] = Math.max(0, gains[i] - floor);
            before += gains[i] * gains[i];
            after += scratch[i] * scratch[i];
        }
        if (after > 1e-4f * before) {
            float scale = (float) Math.sqrt(before / after);
            int count = 0;
            for (int i = 0; i < speakers; i++) {
                gains[i] = scale * scratch[i];
                if (gains[i] > 0 && ++count <= KEPT_SPEAKERS) {
                    activeSpeakers[source][count] = i;
                }
            }
            activeSpeakers[source][0] = count <= KEPT_SPEAKERS ? count : -1;
        }
    }

    /** Returns true if {@link #thin} last left a source with few enough speakers for {@link #mixSparse}. */
    boolean isSparse(int source) {
        return activeSpeakers[source][0] >= 0;
    }

    /**
     * Adds a thinned source's row to the buses of its few speakers. Its level may ramp, but its gains must be steady.
     */
    void mixSparse(int source, Voice voice, float[] samples, int at, float[] ramp, float[] buses) {
        for (int i = 1; i <= activeSpeakers[source][0]; i++) {
            int speaker = activeSpeakers[source][i];
            float gain = voice.gains[speaker];
            RowKernel.add(samples, at, gain * voice.levelFrom, gain * voice.levelTo, ramp, buses, speaker * Simd.BLOCK);
        }
    }

    /**
     * Fades out the quieter half of the sounding sources if {@code dropping}, and otherwise brings them back. The LFE
     * is never dropped. Call it in every block; it acts only once in {@link #BLOCKS_BETWEEN_CHOICES} calls, and then
     * also halves each voice's recent peak.
     */
    void updateDroppedSources(Voice[] voices, boolean dropping) {
        if (++blocks % BLOCKS_BETWEEN_CHOICES != 0) {
            return;
        }
        int count = 0;
        for (Voice voice : voices) {
            if (voice.recentPeak > 0) {
                scratch[count++] = voice.recentPeak;
            }
        }
        float median = dropping && count > 0 ? QuickSelect.largest(scratch, count, (count - 1) / 2) : 0;
        for (Voice voice : voices) {
            voice.dropped = voice.recentPeak > 0 && voice.recentPeak < median && voice.kind != SourceKind.LFE;
            voice.fader.setTarget(voice.dropped ? 0 : voice.wantedGain);
            voice.recentPeak = voice.recentPeak > 1e-6f ? voice.recentPeak / 2 : 0;
        }
    }
}
