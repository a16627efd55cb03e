package cupola.engine.node;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * Plays a {@link NodeRenderer} without clicks. It fades one renderer out before it fades the next in, and ramps to
 * silence when a renderer stops being ready. It belongs to the audio thread, except for {@link #play}.
 */
public final class NodeOutput {
    /** One row for each output, as the last {@link #render} left it. */
    public final float[][] rows;

    private final Ramp fade;
    private final Block block = new Block();
    private volatile @Nullable NodeRenderer wanted;
    private @Nullable NodeRenderer playing;

    /** Each output's last sample, which is ramped to zero over one block if the renderer breaks off. */
    private final float[] lastSamples;

    public NodeOutput(int outputs, int rate) {
        rows = new float[outputs][Simd.BLOCK];
        lastSamples = new float[outputs];
        fade = new Ramp(Smoothing.TRANSPORT, rate);
        block.setFrames(Simd.BLOCK);
    }

    /** Sets the renderer to fade to, or null for silence. Any thread may call this. */
    public void play(@Nullable NodeRenderer renderer) {
        wanted = renderer;
    }

    /** Renders one block into {@link #rows}, from the block of each input that starts at the index {@code at}. */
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
