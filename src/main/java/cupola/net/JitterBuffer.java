package cupola.net;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Puts one stream's packets in order by their sequence numbers. One thread puts, and the audio thread takes. */
public final class JitterBuffer {
    private static final int FRAMES = 1 << 15;
    private static final double LOCKING_SECONDS = 0.5;
    final StreamFormat format;
    private final float[][][] slots;
    /** The packet that each slot holds. */
    private final AtomicLongArray numbers;

    private final ClockLoop clock;
    private final AtomicLong lost = new AtomicLong();
    private volatile @Nullable Timing timing;
    private long newest = -1;
    /** Whether what was taken last ended in silence. */
    private boolean silent = true;

    /** When one of the sender's frames arrives, and how many follow in a second of the local time. */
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

    /** Packets that were not there in time, between others that were. Any thread. */
    public long lost() {
        return lost.get();
    }

    /** Takes a packet of its format, and tells whether its number belongs to this stream. */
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

    /** Null until it has locked. */
    @Nullable
    Timing timing() {
        return timing;
    }

    /** Writes a packet's frames into rings. A missing one is made of its neighbours, mirrored and cross-faded. */
    void take(long number, float[][] rings) {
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
