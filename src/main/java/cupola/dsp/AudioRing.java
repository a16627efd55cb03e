package cupola.dsp;

import java.util.concurrent.atomic.AtomicLong;

/** Carries channels of audio from one thread to another without locks or allocation. */
public final class AudioRing {
    private final float[][] samples;
    private final int size;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    public AudioRing(int channels, int frames) {
        samples = new float[channels][frames];
        size = frames;
    }

    /** Frames since it was made. */
    public long written() {
        return written.getAcquire();
    }

    public long taken() {
        return read.getAcquire();
    }

    public int available() {
        return (int) (written() - taken());
    }

    /** Takes all of the frames or, if there is no room, none; and tells which. */
    public boolean write(float[][] in, int frames) {
        long at = written.getPlain();
        if (at + frames - read.getAcquire() > size) {
            return false;
        }
        int head = (int) (at % size);
        int first = Math.min(frames, size - head);
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(in[channel], 0, samples[channel], head, first);
            System.arraycopy(in[channel], first, samples[channel], 0, frames - first);
        }
        written.setRelease(at + frames);
        return true;
    }

    /** Gives all of the frames or, if there are fewer, none; and tells which. */
    public boolean read(float[][] out, int frames) {
        long at = read.getPlain();
        if (at + frames > written.getAcquire()) {
            return false;
        }
        int tail = (int) (at % size);
        int first = Math.min(frames, size - tail);
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(samples[channel], tail, out[channel], 0, first);
            System.arraycopy(samples[channel], 0, out[channel], first, frames - first);
        }
        read.setRelease(at + frames);
        return true;
    }
}
