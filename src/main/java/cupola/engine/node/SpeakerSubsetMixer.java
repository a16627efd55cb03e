package cupola.engine.node;

import cupola.dsp.MatrixMixer;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.PanRequest;
import cupola.engine.panning.WfsRenderer;
import cupola.layout.Layout;

/** Pans rows over a whole layout, and mixes only some of its speakers. Audio thread. */
final class SpeakerSubsetMixer {
    final GainCalculator calculator;
    final WfsRenderer wfs;
    private final int[] speakers;
    private final MatrixMixer mixer;
    private final float[] layoutGains;
    /** For each row, its latest gains and those before. */
    private final float[][][] gains;

    private final boolean[] sounded;

    SpeakerSubsetMixer(Layout layout, int[] speakers, int rows, int rate) {
        this.speakers = speakers;
        calculator = new GainCalculator(layout);
        wfs = new WfsRenderer(rows, layout.speakers().size(), calculator, rate);
        mixer = new MatrixMixer(speakers.length);
        layoutGains = calculator.newGains();
        gains = new float[rows][2][Simd.padded(speakers.length)];
        sounded = new boolean[rows];
    }

    void begin(Block block) {
        mixer.begin(block.frames);
    }

    void skip(int index) {
        sounded[index] = false;
    }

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
        mixer.add(
                sourceBlock.samples,
                sourceBlock.at,
                sourceBlock.from,
                sourceBlock.to,
                sourceBlock.continues ? former : fresh,
                fresh);
        if (request.usesWfs()) {
            wfs.feed(index, request, sourceBlock, block);
        }
    }

    /** Writes a row for each of its speakers. */
    void finish(Block block, float[] buses) {
        mixer.finish(buses);
        wfs.render(block, speakers, buses);
    }
}
