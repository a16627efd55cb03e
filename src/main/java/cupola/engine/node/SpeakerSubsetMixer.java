package cupola.engine.node;

import cupola.dsp.MatrixMixer;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.engine.panning.DiffuseRenderer;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.PanRequest;
import cupola.engine.panning.WfsRenderer;
import cupola.layout.Layout;
import cupola.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Pans signals over a whole layout, but mixes only the speakers that one node plays. For each block, call
 * {@link #begin}, then {@link #add} or {@link #skip} for each input row, and then {@link #finish}. Only the audio
 * thread uses it, though its owner prepares {@link #calculator} and {@link #wfs} beforehand.
 */
final class SpeakerSubsetMixer {
    /** Pans over the whole layout. The owner prepares its panners, and may change its settings between blocks. */
    final GainCalculator calculator;

    /** Renders the rows that use wave field synthesis. The owner prepares a voice for each such row. */
    final WfsRenderer wfs;

    private final int[] speakers;
    private final MatrixMixer mixer;

    /** Scratch space for one row's gains over the whole layout. */
    private final float[] layoutGains;

    /** For each input row, its latest gains on this node's speakers, and then the ones before. */
    private final float[][][] gains;

    /** For each input row, whether it was mixed in the last block, so that there are gains to ramp from. */
    private final boolean[] sounded;

    /** For each input row, the diffuse share of its power at the end of the last block in which it was mixed. */
    private final float[] diffuseShares;

    private @Nullable DiffuseRenderer diffuse;

    /**
     * Creates a mixer for up to {@code rows} signals, onto the layout's speakers with the indices in {@code speakers}.
     */
    SpeakerSubsetMixer(Layout layout, int[] speakers, int rows, int rate) {
        this.speakers = speakers;
        calculator = new GainCalculator(layout, Scene.EMPTY);
        wfs = new WfsRenderer(rows, layout.speakers().size(), calculator, rate);
        mixer = new MatrixMixer(speakers.length);
        layoutGains = calculator.newGains();
        gains = new float[rows][2][Simd.padded(speakers.length)];
        sounded = new boolean[rows];
        diffuseShares = new float[rows];
    }

    /**
     * Builds the decorrelators, without which a diffuse row is played as a direct one. Call it before the first block.
     */
    void prepareDiffuse() {
        diffuse = new DiffuseRenderer(calculator.panners, speakers);
    }

    void begin(Block block) {
        mixer.begin(block.frames);
    }

    /** Notes that an input row is silent in this block. */
    void skip(int index) {
        sounded[index] = false;
    }

    /** Pans and mixes an input row, whose samples must stay unchanged until {@link #finish}. */
    void add(int index, PanRequest request, SourceBlock sourceBlock, Block block) {
        float[] fresh = gains[index][1];
        float[] former = gains[index][0];
        gains[index][0] = fresh;
        gains[index][1] = former;
        calculator.pan(request, layoutGains);
        calculator.finish();
        for (int i = 0; i < speakers.length; i++) {
            fresh[i] = layoutGains[speakers[i]];
        }
        sourceBlock.continues &= sounded[index];
        sounded[index] = true;
        if (request.usesWfs()) {
            wfs.feed(index, request, sourceBlock, block);
        }
        float[] first = sourceBlock.continues ? former : fresh;
        float diffuseTo = calculator.diffuseShare(request);
        float diffuseFrom = sourceBlock.continues ? diffuseShares[index] : diffuseTo;
        diffuseShares[index] = diffuseTo;
        if (diffuse != null && diffuseFrom + diffuseTo > 0) {
            diffuse.split(sourceBlock, diffuseFrom, diffuseTo, first, fresh, block);
        }
        mixer.add(sourceBlock.samples, sourceBlock.at, sourceBlock.levelFrom, sourceBlock.levelTo, first, fresh);
    }

    /** Overwrites the start of {@code buses} with one row for each of this node's speakers. */
    void finish(Block block, float[] buses) {
        mixer.finish(buses);
        wfs.render(block, speakers, buses);
        if (diffuse != null) {
            diffuse.endSources(block);
            diffuse.render(block, buses);
        }
    }
}
