package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import org.jspecify.annotations.Nullable;

/** Plays the test signal, fading from one to the next. Audio thread. */
final class TestVoice {
    private final Ramp level;
    private final float[] row = new float[Simd.BLOCK];
    private @Nullable TestSignal sounding;
    private int at;

    TestVoice(int sampleRate) {
        level = new Ramp(Smoothing.TRANSPORT, sampleRate);
    }

    void render(@Nullable TestSignal wanted, float[] buses, Block block) {
        TestSignal signal = sounding;
        boolean same = signal != null && wanted != null && wanted.bus == signal.bus && wanted.clip == signal.clip;
        if (!same && level.to() == 0) {
            signal = wanted;
            sounding = wanted;
            same = true;
            at = 0;
        }
        if (signal == null) {
            return;
        }
        level.aim(same && wanted != null ? wanted.gain : 0);
        level.advance(block.frames);
        for (int i = 0; i < block.frames; i++) {
            row[i] = signal.clip[at];
            at = (at + 1) % signal.clip.length;
        }
        RowKernel.add(row, 0, level.from(), level.to(), block.ramp, buses, signal.bus * Simd.BLOCK);
    }
}
