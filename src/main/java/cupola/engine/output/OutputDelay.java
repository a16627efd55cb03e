package cupola.engine.output;

import cupola.dsp.AudioRing;
import cupola.report.Limits;

/**
 * Delays a device's own outputs by a fixed number of frames, the latency of the way to the nodes, so that local and
 * remote speakers sound together. Only the audio thread uses it.
 */
public final class OutputDelay {
    private final AudioRing ring;

    public OutputDelay(int channels, int frames) {
        ring = new AudioRing(channels, frames + Limits.MAX_BUFFER);
        ring.write(new float[channels][frames], frames);
    }

    /** Delays one callback's output, in place. */
    public void process(float[][] out, int frames) {
        ring.write(out, frames);
        ring.read(out, frames);
    }
}
