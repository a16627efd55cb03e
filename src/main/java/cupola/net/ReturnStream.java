package cupola.net;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * The sender's measurements of one node, made from the stream that the node sends back. That stream's first channel
 * echoes the sawtooth, which gives the round trip. Its second is the node's own sawtooth minus that one, whose slope
 * gives the clock drift. Cupola's nodes add a third channel with their state.
 *
 * <p>It is synchronised, so any thread but the audio thread may use it.
 */
public final class ReturnStream {
    /**
     * The first sample of the state channel. The next four are the node's first speaker, its number of speakers, 1 if
     * they are pinned, and its count of lost packets. The rest are 0. */
    static final int MARK = 0x4350;

    /** The frames in each return packet of a Cupola node. */
    static final int FRAMES = 32;

    /** The channels in each return packet of a Cupola node, of which the last holds its state. */
    static final int CHANNELS = 3;

    private static final int STATE_FIELDS = 5;

    /** The seconds without a packet after which the node counts as gone. */
    private static final double TIME_OUT = 1;

    private final int rate;
    private double heardAt = Double.NEGATIVE_INFINITY;
    private int sequence;
    private int appearances;
    private long received;
    /** The number of return packets that did not arrive here. */
    private long missed;
    /** The number of audio packets that the node says it has lost. */
    private int lostThere;

    private double roundTrip = Double.NaN;
    /** The time at which the present measurement of drift began, or NaN if none has. */
    private double since = Double.NaN;

    private int offset;
    /** The frames that the node's clock has gained on the sender's during the present measurement of drift. */
    private long slipped;

    private int first = -1;
    private int count;
    private boolean pinned;

    /**
     * The state of a node at one moment. A value that has not been measured is NaN.
     *
     * @param present whether the node has answered within the last second
     * @param appearances the number of times that it has come up
     * @param roundTrip the time to the node and back in seconds, including the node's buffer
     * @param drift how much faster its clock runs than the sender's, in parts per million
     * @param loss the share of packets that were lost, in the worse direction
     * @param first the first speaker that it says it plays, or -1 if it does not say
     * @param count the number of speakers that it says it plays
     * @param pinned whether its speakers were fixed when it was started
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

    /** Returns the node's state at a time, which is {@link System#nanoTime} in seconds. */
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

    /** Updates the measurements from one return packet. {@code sent} is how many frames the sender has sent so far. */
    synchronized void onPacket(StreamFormat format, ByteBuffer packet, long sent, double now) {
        int step = (short) (StreamFormat.sequence(packet) - sequence);
        if (now - heardAt >= TIME_OUT || step < -1000) {
            appearances++;
            received = 0;
            missed = 0;
            roundTrip = Double.NaN;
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
        readState(format, packet);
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

    /** Takes the node's state from a packet, or forgets it if the packet has none. */
    private void readState(StreamFormat format, ByteBuffer packet) {
        boolean stated = hasState(format, packet);
        first = stated ? format.sample(packet, 2, 1) : -1;
        count = stated ? format.sample(packet, 2, 2) : 0;
        pinned = stated && format.sample(packet, 2, 3) == 1;
        lostThere = stated ? format.sample(packet, 2, 4) : 0;
    }

    /** Audio can start with {@link #MARK} by chance, so the packet's shape and every sample must fit as well. */
    private static boolean hasState(StreamFormat format, ByteBuffer packet) {
        if (format.channels() != CHANNELS || format.frames() != FRAMES || format.sample(packet, 2, 0) != MARK) {
            return false;
        }
        int[] state =
                IntStream.range(0, FRAMES).map(i -> format.sample(packet, 2, i)).toArray();
        boolean speakersExist = state[2] > 0 && state[1] + state[2] <= ControlMessages.SPEAKERS;
        return speakersExist
                && state[3] <= 1
                && IntStream.range(0, FRAMES).allMatch(i -> i < STATE_FIELDS ? state[i] >= 0 : state[i] == 0);
    }

    /**
     * Adds the change in the second channel to the drift. A leap means that the node has locked again, which is not
     * drift, so the measurement restarts.
     */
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

    /** Returns a difference of two sawtooth values, taken the short way round. */
    private static int wrapped(int difference) {
        return Math.floorMod(difference + StreamFormat.SAWTOOTH / 2, StreamFormat.SAWTOOTH) - StreamFormat.SAWTOOTH / 2;
    }
}
