package cupola.engine.output;

import cupola.dsp.Crossover;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Layout;
import cupola.mix.BassMode;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import java.util.Arrays;

/**
 * Bass management: sends the low-passed sum of the main speakers to the subwoofers. In the additive mode the mains keep
 * their bass, and in the redirected mode they are high-passed. It does nothing on a layout without subwoofers. Only the
 * audio thread uses it.
 */
public final class BassManager {
    private final int speakers;
    private final int subs;
    private final int rate;
    private final MainsHighPass highPass;
    private final Crossover lowPass = new Crossover(false);

    /** The gain of the mains' bass in each subwoofer. */
    private final Ramp sendGain;

    /** How far the mains' high-pass has faded in, 0 to 1. */
    private final Ramp highPassShare;

    private final Ramp frequency;
    private final float[] sum = new float[Simd.BLOCK];
    private final float[] filtered = new float[Simd.BLOCK];

    public BassManager(Layout layout, int rate) {
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        this.rate = rate;
        highPass = new MainsHighPass(speakers, rate);
        sendGain = new Ramp(Smoothing.PARAMETER, rate);
        highPassShare = new Ramp(Smoothing.PARAMETER, rate);
        frequency = new Ramp(Smoothing.PARAMETER, rate);
    }

    /** Starts the ramps towards a mix's bass mode and crossover frequency, or jumps there if {@code atOnce}. */
    public void setTargets(Mix mix, boolean atOnce) {
        BassMode mode = subs == 0 ? BassMode.OFF : mix.bassMode();
        sendGain.setTarget(mode == BassMode.OFF ? 0 : 1.0 / subs, atOnce);
        highPassShare.setTarget(mode == BassMode.REDIRECTED ? 1 : 0, atOnce);
        frequency.setTarget(mix.get(Parameter.CROSSOVER), atOnce);
    }

    /** Applies bass management to one block of the buses, in place. */
    public void process(Block block, float[] buses) {
        boolean sendChanged = sendGain.advance(block.frames);
        boolean highPassChanged = highPassShare.advance(block.frames);
        frequency.advance(block.frames);
        if (!sendChanged && !highPassChanged && sendGain.to() == 0) {
            return;
        }
        double tuning = Crossover.tuning(frequency.to(), rate);
        Arrays.fill(sum, 0);
        for (int bus = 0; bus < speakers; bus++) {
            RowKernel.add(buses, bus * Simd.BLOCK, 1, 1, block.ramp, sum, 0);
        }
        highPass.process(block, highPassShare.from(), highPassShare.to(), frequency.to(), buses);
        if (sendGain.from() == 0) {
            lowPass.reset();
        }
        lowPass.process(sum, 0, block.frames, tuning, filtered);
        for (int sub = speakers; sub < speakers + subs; sub++) {
            RowKernel.add(filtered, 0, sendGain.from(), sendGain.to(), block.ramp, buses, sub * Simd.BLOCK);
        }
    }

    /** Writes the last block's high-pass settings into a relay's header, so that nodes can filter their mains alike. */
    public void writeHeader(float[] header) {
        header[RelayFormat.HIGH_PASS] = highPassShare.from();
        header[RelayFormat.HIGH_PASS + 1] = highPassShare.to();
        header[RelayFormat.HIGH_PASS + 2] = frequency.to();
    }
}
