package cupola.engine.source;

import cupola.dsp.QuickSelect;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.scene.SourceKind;
import java.util.Arrays;

/** The CPU safety's last resorts: fewer speakers for each source, and fewer sources. Audio thread. */
public final class LoadShedder {
    /** Levels 1 and 2 compute gains every 2 and 4 grid steps; these two need the user's leave. */
    public static final int FEW_SPEAKERS = 3;

    public static final int FEW_SOURCES = 4;
    public static final int SPEAKERS = 8;
    private static final int BLOCKS_BETWEEN_CHOICES = 64;

    private final Ramp thinningAmount;
    private final float[] scratch;
    private final int speakers;
    /** For each source: how many of its gains are not zero, then which. */
    private final int[][] activeSpeakers;

    private int blocks;

    LoadShedder(int sources, int speakers, int rate) {
        this.speakers = speakers;
        thinningAmount = new Ramp(2 * Smoothing.PARAMETER, rate);
        scratch = new float[Math.max(sources, speakers)];
        activeSpeakers = new int[sources][SPEAKERS + 1];
        Arrays.stream(activeSpeakers).forEach(list -> list[0] = -1);
    }

    /** Moves on by a block and tells whether every source's gains are out of date. */
    boolean advance(boolean wanted, int frames) {
        thinningAmount.setTarget(wanted && speakers > SPEAKERS ? 1 : 0);
        return thinningAmount.advance(frames);
    }

    boolean isAtWork() {
        return thinningAmount.to() > 0;
    }

    /** Keeps a source's loudest gains and its power. All are lowered by the first one left out, so none jumps. */
    void thin(int source, float[] gains) {
        activeSpeakers[source][0] = -1;
        System.arraycopy(gains, 0, scratch, 0, speakers);
        float floor = thinningAmount.to() * QuickSelect.largest(scratch, speakers, SPEAKERS);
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
                if (gains[i] > 0 && ++count <= SPEAKERS) {
                    activeSpeakers[source][count] = i;
                }
            }
            activeSpeakers[source][0] = count <= SPEAKERS ? count : -1;
        }
    }

    /** Whether a source has few enough speakers for {@link #mix}. */
    boolean isSparse(int source) {
        return activeSpeakers[source][0] >= 0;
    }

    /** Adds a row with steady gains to its few speakers. */
    void mix(int source, Voice voice, float[] samples, int at, float[] ramp, float[] buses) {
        for (int i = 1; i <= activeSpeakers[source][0]; i++) {
            int speaker = activeSpeakers[source][i];
            float gain = voice.gains[speaker];
            RowKernel.add(samples, at, gain * voice.levelFrom, gain * voice.levelTo, ramp, buses, speaker * Simd.BLOCK);
        }
    }

    /** Now and then, fades out the quieter half of the sources that sound, or brings them back. */
    void choose(Voice[] voices, boolean dropping) {
        if (++blocks % BLOCKS_BETWEEN_CHOICES != 0) {
            return;
        }
        int count = 0;
        for (Voice voice : voices) {
            if (voice.loudness > 0) {
                scratch[count++] = voice.loudness;
            }
        }
        float median = dropping && count > 0 ? QuickSelect.largest(scratch, count, (count - 1) / 2) : 0;
        for (Voice voice : voices) {
            voice.dropped = voice.loudness > 0 && voice.loudness < median && voice.kind != SourceKind.LFE;
            voice.fader.setTarget(voice.dropped ? 0 : voice.wantedGain);
            voice.loudness = voice.loudness > 1e-6f ? voice.loudness / 2 : 0;
        }
    }
}
