package cupola.engine.output;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * Plays one {@link TestSignal} at a time, for the channel test or an audition. When the signal changes, it fades the
 * old one out before it starts the new one. Only the audio thread uses it.
 */
public final class TestSignalPlayer {
    private final Ramp level;
    private final float[] row = new float[Simd.BLOCK];
    private @Nullable TestSignal current;
    private int position;

    public TestSignalPlayer(int sampleRate) {
        level = new Ramp(Smoothing.TRANSPORT, sampleRate);
    }

    /**
     * Renders one block for {@link #addTo}, and returns true if the clip has more to play.
     *
     * @param wanted the signal that should be playing, or null to fade out
     */
    public boolean render(@Nullable TestSignal wanted, Block block) {
        TestSignal signal = current;
        boolean same = signal != null && wanted != null && wanted.bus == signal.bus && wanted.clip == signal.clip;
        if (!same && level.to() == 0) {
            signal = wanted;
            current = wanted;
            same = true;
            position = 0;
            level.jumpTo(wanted == null ? 0 : wanted.gain);
        }
        if (signal == null) {
            return false;
        }
        level.setTarget(same && wanted != null ? wanted.gain : 0);
        level.advance(block.frames);
        for (int i = 0; i < block.frames; i++) {
            row[i] = position < signal.clip.length ? signal.clip[position++] : 0;
            position = signal.loops && position == signal.clip.length ? 0 : position;
        }

        return position < signal.clip.length;
    }

    /** Returns the bus of the block that was last rendered, or -1 if there is no signal. */
    public int bus() {
        return current == null ? -1 : current.bus;
    }

    /** Adds the block that was last rendered, if there is a signal, to the row at the index {@code at}. */
    public void addTo(float[] out, int at, Block block) {
        if (current != null) {
            RowKernel.add(row, 0, level.from(), level.to(), block.ramp, out, at);
        }
    }
}
