package cupola.engine.output;

import cupola.dsp.AudioRing;
import cupola.report.Limits;

/** Holds a device's own outputs back by as long as the nodes' take. Audio thread. */
public final class OutputDelay {
    private final AudioRing ring;

    public OutputDelay(int channels, int frames) {
        ring = new AudioRing(channels, frames + Limits.MAX_BUFFER);
        ring.write(new float[channels][frames], frames);
    }

    public void process(float[][] out, int frames) {
        ring.write(out, frames);
        ring.read(out, frames);
    }
}
