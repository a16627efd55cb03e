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

/** One source in one form of wave field synthesis. Each speaker's signal is made without the others'. Audio thread. */
final class WfsVoice {
    /** Frames of delay for each frame: a jump glides at half the speed of sound. */
    private static final double MAX_DELAY_SLEW = 0.5;
    /** Those that the source is heading for. */
    final float[] gains;

    final LoopCrossfade loopCrossfade = new LoopCrossfade(Simd.BLOCK);
    private final WfsArray array;
    private final boolean light;
    private final int rate;
    private final TappedLine line;
    private final HalfDerivative filter;
    private final LowPass[] lowPasses;
    private final float[] input = new float[Simd.BLOCK];
    private final float[] tap = new float[Simd.BLOCK];
    private final double[] targetDelaySeconds;
    private final double[] delayFrames;
    private final float[] formerGains;
    private double x = Double.NaN;
    private double y;
    private float share;
    /** Frames until the line is empty. */
    private int framesUntilSilent;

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

    /** Takes a block of a source at a place in metres. {@code wanted} is the share of it that this form plays. */
    void feed(SourceBlock sourceBlock, float wanted, Point place, Block block) {
        float from = sourceBlock.continues ? share : wanted;
        share = wanted;
        if (from > 0 || wanted > 0) {
            RowKernel.scale(
                    sourceBlock.samples,
                    sourceBlock.at,
                    from * sourceBlock.from,
                    wanted * sourceBlock.to,
                    block.ramp,
                    block.tail < 0 ? input : loopCrossfade.tail[block.tail],
                    0);
            starting |= framesUntilSilent <= 0;
            framesUntilSilent = line.length() + rate / 10;
            if ((place.x != x || place.y != y) && (block.tail < 0 || starting)) {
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

    /** Adds to the rows of some speakers; {@code speakers} names the one of each row, or holds -1. */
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
