package cupola.engine.node;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import org.jspecify.annotations.Nullable;

/** Plays a node's part, and fades from one part to the next and over any gap in it. Audio thread. */
public final class NodeOutput {
    /** The latest block of each output. */
    public final float[][] rows;

    private final Ramp fade;
    private final Block block = new Block();
    private volatile @Nullable NodeRenderer wanted;
    private @Nullable NodeRenderer playing;
    /** Each output's last sample, which dies away if its part breaks off. */
    private final float[] lastSamples;

    public NodeOutput(int outputs, int rate) {
        rows = new float[outputs][Simd.BLOCK];
        lastSamples = new float[outputs];
        fade = new Ramp(Smoothing.TRANSPORT, rate);
        block.setFrames(Simd.BLOCK);
    }

    /** Null for silence. Any thread. */
    public void play(@Nullable NodeRenderer renderer) {
        wanted = renderer;
    }

    public void render(float[][] inputs, int at) {
        playing = fade.to() == 0 ? wanted : playing;
        NodeRenderer renderer = playing;
        float[] buses = renderer == null ? null : renderer.render(inputs, at);
        boolean ready = renderer != null && renderer.isReady();
        if (!ready) {
            fade.jumpTo(0);
        }
        fade.setTarget(ready && renderer == wanted ? 1 : 0);
        fade.advance(Simd.BLOCK);
        for (int output = 0; output < rows.length; output++) {
            float[] row = rows[output];
            if (ready && buses != null) {
                RowKernel.scale(buses, output * Simd.BLOCK, fade.from(), fade.to(), block.ramp, row, 0);
            } else {
                for (int i = 0; i < row.length; i++) {
                    row[i] = lastSamples[output] * (1 - (i + 1f) / row.length);
                }
            }
            lastSamples[output] = row[Simd.BLOCK - 1];
        }
    }
}
