package cupola.net;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * What a node's return stream says of it. Its first channel echoes the sawtooth, and its second is the node's own
 * sawtooth less that one. Cupola's nodes add a third, with their state. Any thread.
 */
public final class ReturnStream {
    /** The third channel's first sample; then come the first speaker, their number, a flag for pinned, and the loss. */
    static final int MARK = 0x4350;

    private static final double TIME_OUT = 1;
    private final int rate;
    private double heardAt = Double.NEGATIVE_INFINITY;
    private int sequence;
    private int appearances;
    private long received;
    private long missed;
    private int lostThere;
    private double roundTrip = Double.NaN;
    private double since = Double.NaN;
    private int offset;
    private long slipped;
    private int first = -1;
    private int count;
    private boolean pinned;

    /**
     * A node at one moment. What has not been measured is NaN.
     *
     * @param appearances counts the times that it has come up
     * @param roundTrip seconds, with the node's buffer
     * @param drift how much faster its clock is, in parts per million
     * @param loss the share of packets that were lost, in the worse direction
     * @param first the first speaker that it says it plays, or -1 if it does not say
     * @param pinned whether it was started with its speakers
     */
    public record Report(
            boolean present,
            int appearances,
            double roundTrip,
            double drift,
            double loss,
            int first,
            int count,
            boolean pinned) {}

    ReturnStream(int rate) {
        this.rate = rate;
    }

    public synchronized Report report(double now) {
        return new Report(
                now - heardAt < TIME_OUT,
                appearances,
                roundTrip,
                heardAt - since > 2 ? 1e6 * (double) slipped / rate / (heardAt - since) : Double.NaN,
                Math.min(1, (double) Math.max(missed, lostThere) / (double) Math.max(1, received + missed)),
                first,
                count,
                pinned);
    }

    /** {@code sent} is how many frames the sender has sent. */
    synchronized void take(StreamFormat format, ByteBuffer packet, long sent, double now) {
        int step = (short) (StreamFormat.sequence(packet) - sequence);
        if (now - heardAt >= TIME_OUT || step < -1000) {
            appearances++;
            received = 0;
            missed = 0;
            since = Double.NaN;
            step = 1;
        }
        heardAt = now;
        received++;
        missed = Math.max(0, missed + (step > 0 ? step - 1 : -1));
        if (step <= 0) {
            return;
        }
        sequence = StreamFormat.sequence(packet);
        if (format.channels() > 2 && format.sample(packet, 2, 0) == MARK) {
            first = format.sample(packet, 2, 1);
            count = format.sample(packet, 2, 2);
            pinned = format.sample(packet, 2, 3) != 0;
            lostThere = format.sample(packet, 2, 4);
        }
        int last = format.frames() - 1;
        boolean echoesSawtooth = IntStream.range(0, last)
                .allMatch(i -> wrapped(format.sample(packet, 0, i + 1) - format.sample(packet, 0, i) - 1) == 0);
        if (echoesSawtooth) {
            double seconds =
                    (double) Math.floorMod(sent - 1 - format.sample(packet, 0, last), StreamFormat.SAWTOOTH) / rate;
            roundTrip = Double.isNaN(roundTrip) ? seconds : roundTrip + 0.01 * (seconds - roundTrip);
            if (format.channels() > 1) {
                trackDrift(format.sample(packet, 1, last), now);
            }
        }
    }

    /** A leap is the node locking again, and no drift. */
    private void trackDrift(int sample, double now) {
        int change = wrapped(sample - offset);
        offset = sample;
        if (Double.isNaN(since) || Math.abs(change) > 16) {
            since = now;
            slipped = 0;
        } else {
            slipped += change;
        }
    }

    private static int wrapped(int difference) {
        return Math.floorMod(difference + StreamFormat.SAWTOOTH / 2, StreamFormat.SAWTOOTH) - StreamFormat.SAWTOOTH / 2;
    }
}
