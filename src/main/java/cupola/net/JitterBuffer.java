package cupola.net;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Holds one stream's audio packets on a node, in the order of their sequence numbers, until they are played. It
 * conceals lost packets, and estimates the sender's clock from the times at which packets arrive.
 *
 * <p>One network thread puts packets in, and the audio thread takes them out without locking or allocating.
 */
public final class JitterBuffer {
    /** The capacity, in frames of each channel. */
    private static final int FRAMES = 1 << 15;
    /** How long the sender's clock must have been followed before its timing is published. */
    private static final double LOCKING_SECONDS = 0.5;

    final StreamFormat format;
    private final float[][][] slots;
    /** The number of the packet that each slot holds. It is set after the samples, and so publishes them. */
    private final AtomicLongArray numbers;

    private final ClockLoop clock;
    private final AtomicLong lost = new AtomicLong();
    private volatile @Nullable Timing timing;
    /** The highest packet number so far, or -1. Packet numbers extend the 16-bit sequence numbers and do not wrap. */
    private long newest = -1;
    /** True if the packet that was taken last ended in silence, so that the next must fade in. */
    private boolean silent = true;

    /**
     * An estimate of the sender's clock, which the network thread hands to the audio thread.
     *
     * @param frame one of the sender's frames
     * @param seconds the local time at which that frame arrives, without jitter
     * @param hertz how many frames arrive in a second of local time
     */
    record Timing(long frame, double seconds, double hertz) {
        double frameAt(double time) {
            return frame + (time - seconds) * hertz;
        }
    }

    public JitterBuffer(StreamFormat format) {
        this.format = format;
        slots = new float[FRAMES / format.frames()][format.channels()][format.frames()];
        numbers = new AtomicLongArray(slots.length);
        clock = new ClockLoop(format.rate());
    }

    public StreamFormat format() {
        return format;
    }

    /** Returns the number of packets that were not there in time, next to others that were. Any thread may call it. */
    public long lost() {
        return lost.get();
    }

    /**
     * Stores a packet, which must have this buffer's format, and which arrived at a local time in seconds. Returns
     * false, and stores nothing, if its sequence number is too far from the others to belong to this stream.
     */
    public boolean put(ByteBuffer packet, double seconds) {
        int sequence = StreamFormat.sequence(packet);
        long number = newest < 0 ? (1 << 16) + sequence : newest + (short) (sequence - newest);
        if (newest >= 0 && Math.abs(number - newest) > slots.length / 2) {
            return false;
        }
        int slot = (int) (number % slots.length);
        if (numbers.get(slot) != number) {
            for (int channel = 0; channel < format.channels(); channel++) {
                for (int i = 0; i < format.frames(); i++) {
                    slots[slot][channel][i] = (float) format.sample(packet, channel, i) / StreamFormat.SAWTOOTH;
                }
            }
            numbers.set(slot, number);
            newest = Math.max(newest, number);

            long frame = number * format.frames();
            clock.observe(frame, seconds);
            timing = clock.age() < LOCKING_SECONDS ? null : new Timing(frame, clock.timeOf(frame), clock.hertz());
        }
        return true;
    }

    /** Returns the latest estimate of the sender's clock, or null until the loop has locked to it. */
    @Nullable
    Timing timing() {
        return timing;
    }

    /**
     * Writes a packet's frames into a ring buffer for each channel, whose length is a power of two. A missing packet is
     * concealed by cross-fading from the previous packet to the next, each reversed in time. Only the audio thread
     * calls this.
     */
    void readPacket(long number, float[][] rings) {
        int frames = format.frames();
        int mask = rings[0].length - 1;
        int start = (int) (number * frames & mask);
        float[][] own = find(number);
        float[][] next = own == null ? find(number + 1) : null;
        for (int channel = 0; channel < rings.length; channel++) {
            for (int i = 0; i < frames; i++) {
                float share = (i + 0.5f) / frames;
                if (own != null) {
                    rings[channel][start + i] = own[channel][i] * (silent ? share : 1);
                } else {
                    float fadingOut = silent ? 0 : (1 - share) * rings[channel][(start - 1 - i) & mask];
                    float fadingIn = next == null ? 0 : share * next[channel][frames - 1 - i];
                    rings[channel][start + i] = fadingOut + fadingIn;
                }
            }
        }
        if (own == null && (next != null || !silent)) {
            lost.setRelease(lost.getPlain() + 1);
        }
        silent = own == null && next == null;
    }

    private float @Nullable [][] find(long number) {
        int slot = Math.floorMod(number, slots.length);
        return numbers.get(slot) == number ? slots[slot] : null;
    }
}
