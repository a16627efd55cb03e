package cupola.dsp;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A ring buffer of multichannel audio for one writing thread and one reading thread, which may be the same. It neither
 * locks nor allocates, and it never waits: a write or a read that does not fit does nothing.
 */
public final class AudioRing {
    private final float[][] samples;
    private final int size;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    /** Creates an empty ring with room for a number of frames. */
    public AudioRing(int channels, int frames) {
        samples = new float[channels][frames];
        size = frames;
    }

    /** Returns how many frames have been written since the ring was made. Any thread may call this. */
    public long written() {
        return written.getAcquire();
    }

    /** Returns how many frames have been read since the ring was made. Any thread may call this. */
    public long taken() {
        return read.getAcquire();
    }

    /** Returns how many frames are waiting to be read. */
    public int available() {
        return (int) (written() - taken());
    }

    /** Appends frames from the start of each channel's array. If not all fit, it appends none and returns false. */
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

    /** Moves frames to the start of each channel's array. If too few are waiting, it moves none and returns false. */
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
