package cupola.engine.panning;

import cupola.dsp.Crossover;
import cupola.dsp.HalfDerivative;
import cupola.dsp.LowPass;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.dsp.TappedLine;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.SourceBlock;
import cupola.geometry.Point;
import cupola.pan.WfsArray;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Renders one source in one form of wave field synthesis, as a delay line with a moving tap for each speaker. The full
 * form pre-filters the source by 3 dB an octave, and the light form low-passes each tap instead.
 *
 * <p>Each speaker's signal is made without the others', so a node can render only its own. Only the audio thread uses
 * it.
 */
final class WfsVoice {
    /** The most that a delay changes in each frame, in frames. A jump in position glides at half the speed of sound. */
    private static final double MAX_DELAY_SLEW = 0.5;

    /** Each speaker's gain for the source's latest position, which the next block ramps to. */
    final float[] gains;

    /** Cross-fades a loop point at the delay line's input, so that the waves already in the line carry on. */
    final LoopCrossfade loopCrossfade = new LoopCrossfade(Simd.BLOCK);

    private final WfsArray array;
    private final boolean light;
    private final int rate;
    private final TappedLine line;
    private final HalfDerivative filter;
    private final LowPass[] lowPasses;
    private final float[] input = new float[Simd.BLOCK];
    private final float[] tap = new float[Simd.BLOCK];

    /** Each speaker's delay for the source's latest position. */
    private final double[] targetDelaySeconds;

    /** Each speaker's delay at the end of the last block. */
    private final double[] delayFrames;

    private final float[] formerGains;

    /** With {@code y}, the position in metres for which the gains and delays were computed; NaN before the first. */
    private double x = Double.NaN;

    private double y;

    /** The share of the source that this voice played at the end of the last block. */
    private float share;

    /** How many more frames must be rendered before the delay line and the filters are empty. */
    private int framesUntilSilent;

    /** True if the voice was silent before this block, so that its gains and delays start at their targets. */
    private boolean starting;

    WfsVoice(WfsArray array, int speakers, boolean light, int rate) {
        this.array = array;
        this.light = light;
        this.rate = rate;
        line = new TappedLine((int) Math.ceil(2 * array.latency() * rate) + 1);
        filter = new HalfDerivative(array.aliasing(), rate);
        lowPasses = Stream.generate(LowPass::new).limit(light ? speakers : 0).toArray(LowPass[]::new);
        gains = new float[speakers];
        formerGains = new float[speakers];
        targetDelaySeconds = new double[speakers];
        delayFrames = new double[speakers];
    }

    /**
     * Stores one block of the source for the next {@link #render}, or for the loop cross-fade if it is a tail block.
     *
     * @param wanted the share of the source that this form plays at the block's end
     * @param place the source's position, in metres
     */
    void feed(SourceBlock sourceBlock, float wanted, Point place, Block block) {
        float from = sourceBlock.continues ? share : wanted;
        share = wanted;
        if (from > 0 || wanted > 0) {
            RowKernel.scale(
                    sourceBlock.samples,
                    sourceBlock.at,
                    from * sourceBlock.levelFrom,
                    wanted * sourceBlock.levelTo,
                    block.ramp,
                    block.tailIndex < 0 ? input : loopCrossfade.tail[block.tailIndex],
                    0);
            starting |= framesUntilSilent <= 0;
            framesUntilSilent = line.length() + rate / 10;
            if ((place.x != x || place.y != y) && (block.tailIndex < 0 || starting)) {
                x = place.x;
                y = place.y;
                if (light) {
                    array.driveLight(x, y, gains, targetDelaySeconds);
                } else {
                    array.drive(x, y, gains, targetDelaySeconds);
                }
            }
        }
    }

    /**
     * Writes the block that was fed, or else silence, to the delay line, and adds the taps to the buses.
     *
     * @param speakers for each row of {@code buses}, the index of the speaker that it plays, or -1 for none
     */
    void render(Block block, int[] speakers, float[] buses) {
        if (framesUntilSilent <= 0) {
            return;
        }
        framesUntilSilent -= block.frames;
        loopCrossfade.process(block, input);
        if (!light) {
            filter.process(input, block.frames);
        }
        line.write(input, block.frames);
        Arrays.fill(input, 0);
        for (int bus = 0; bus < speakers.length; bus++) {
            int speaker = speakers[bus];
            if (speaker >= 0 && speaker < gains.length && (gains[speaker] != 0 || formerGains[speaker] != 0)) {
                renderSpeaker(speaker, block, buses, bus * Simd.BLOCK);
            }
        }
        starting = false;
    }

    /**
     * Adds one speaker's tap to the row at the index {@code at}, while its delay and gain move towards their targets.
     */
    private void renderSpeaker(int speaker, Block block, float[] buses, int at) {
        double wanted = targetDelaySeconds[speaker] * rate;
        double from = starting || formerGains[speaker] == 0 ? wanted : delayFrames[speaker];
        delayFrames[speaker] =
                from + Math.clamp(wanted - from, -MAX_DELAY_SLEW * block.frames, MAX_DELAY_SLEW * block.frames);
        line.read(from, delayFrames[speaker], tap);
        if (light) {
            lowPasses[speaker].process(tap, block.frames, (float)
                    Crossover.tuning(Math.min(0.45 * rate, WfsArray.cutoff(gains[speaker])), rate));
        }
        RowKernel.add(tap, 0, starting ? gains[speaker] : formerGains[speaker], gains[speaker], block.ramp, buses, at);
        formerGains[speaker] = gains[speaker];
    }
}
