package cupola.engine.node;

import cupola.dsp.MatrixMixer;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Row;
import cupola.engine.panning.PanOrder;
import cupola.engine.panning.PanStage;
import cupola.engine.panning.WaveField;
import cupola.layout.Layout;

/** Pans rows over a whole layout, and mixes only some of its speakers. Audio thread. */
final class PartMixer {
    final PanStage stage;
    final WaveField waves;
    private final int[] speakers;
    private final MatrixMixer mixer;
    private final float[] whole;
    /** For each row, its latest gains and those before. */
    private final float[][][] gains;

    private final boolean[] sounded;

    PartMixer(Layout layout, int[] speakers, int rows, int rate) {
        this.speakers = speakers;
        stage = new PanStage(layout);
        waves = new WaveField(rows, layout.speakers().size(), stage, rate);
        mixer = new MatrixMixer(speakers.length);
        whole = stage.newGains();
        gains = new float[rows][2][Simd.padded(speakers.length)];
        sounded = new boolean[rows];
    }

    void begin(Block block) {
        mixer.begin(block.frames);
    }

    void skip(int index) {
        sounded[index] = false;
    }

    void add(int index, PanOrder order, Row row, Block block) {
        float[] fresh = gains[index][1];
        float[] former = gains[index][0];
        gains[index][0] = fresh;
        gains[index][1] = former;
        stage.pan(order, whole);
        stage.finish();
        for (int i = 0; i < speakers.length; i++) {
            fresh[i] = whole[speakers[i]];
        }
        row.continues &= sounded[index];
        sounded[index] = true;
        mixer.add(row.samples, row.at, row.from, row.to, row.continues ? former : fresh, fresh);
        if (order.hasWaves()) {
            waves.feed(index, order, row, block);
        }
    }

    /** Writes a row for each of its speakers. */
    void finish(Block block, float[] buses) {
        mixer.finish(buses);
        waves.render(block, speakers, buses);
    }
}
