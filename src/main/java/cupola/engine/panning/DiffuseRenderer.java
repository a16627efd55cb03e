package cupola.engine.panning;

import cupola.dsp.MatrixMixer;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.SourceBlock;
import cupola.pan.Panners;
import cupola.pan.bs2127.StandardRoom;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Renders the diffuse parts of all sources. It sums them onto a bus of its own for each speaker, and passes each bus
 * through that speaker's {@link Decorrelator}, so the cost does not grow with the number of sources.
 *
 * <p>In each block, call {@link #split} for the sources, then {@link #endSources}, and then {@link #render} unless it
 * is one of the blocks after a loop's end. It is built on a control thread, and then only the audio thread uses it.
 */
public final class DiffuseRenderer {
    private final MatrixMixer mixer;
    private final Decorrelator[] filters;
    private final float[] sums;

    /** Cross-fades a loop point before the filters, so that what they hold rings on. */
    private final LoopCrossfade loopCrossfade;

    /** True if a source has been added in this block. */
    private boolean mixing;

    /** True if the filters hold some signal, or {@link #sums} does. */
    private boolean sounding;

    /** How many more blocks the loop's cross-fade lasts. */
    private int fadingBlocks;

    /** Creates a renderer whose rows play the layout's speakers with the indices in {@code speakers}. */
    public DiffuseRenderer(Panners panners, int[] speakers) {
        StandardRoom room = panners.choice.room();
        filters = IntStream.of(speakers)
                .mapToObj(speaker -> new Decorrelator(room == null ? speaker : room.decorrelationSeed(speaker)))
                .toArray(Decorrelator[]::new);
        mixer = new MatrixMixer(speakers.length);
        sums = new float[speakers.length * Simd.BLOCK];
        loopCrossfade = new LoopCrossfade(sums.length);
    }

    /**
     * Takes a source's diffuse part, and lowers the levels in {@code source} to those of its direct part.
     *
     * @param from the diffuse share of its power at the block's start, and {@code to} that at the end
     * @param first its speaker gains at the block's start, and {@code last} those at the end
     */
    public void split(SourceBlock source, float from, float to, float[] first, float[] last, Block block) {
        if (!mixing) {
            mixing = true;
            mixer.begin(block.frames);
        }
        mixer.add(
                source.samples,
                source.at,
                source.levelFrom * (float) Math.sqrt(from),
                source.levelTo * (float) Math.sqrt(to),
                first,
                last);
        source.levelFrom *= (float) Math.sqrt(1 - from);
        source.levelTo *= (float) Math.sqrt(1 - to);
    }

    /** Sums the block's sources, whose samples must have stayed unchanged until now. */
    public void endSources(Block block) {
        if (mixing) {
            mixer.finish(block.tailIndex < 0 ? sums : loopCrossfade.tail[block.tailIndex]);
            mixing = false;
            sounding = true;
        }
        if (block.tailIndex == LoopCrossfade.BLOCKS - 1) {
            loopCrossfade.start();
            fadingBlocks = LoopCrossfade.BLOCKS;
        }
    }

    /** Adds the filters' outputs to the first rows of {@code buses}. */
    public void render(Block block, float[] buses) {
        if (!sounding && fadingBlocks == 0) {
            return;
        }
        fadingBlocks = Math.max(0, fadingBlocks - 1);
        loopCrossfade.process(block, sums);
        sounding = false;
        for (int row = 0; row < filters.length; row++) {
            sounding |= filters[row].addFiltered(sums, row * Simd.BLOCK, block, buses);
        }
        Arrays.fill(sums, 0);
    }
}
