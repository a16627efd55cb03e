package cupola.net;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The format of a stream's audio packets, with the code to read and write them. A packet is a six-byte header and then
 * planar 16-bit samples, all little-endian.
 *
 * <p>The header holds a 16-bit sequence number and then a byte each for the base-2 logarithm of the frames, the index
 * of the rate in {@link #RATES}, the bytes in a sample, and the channels.
 *
 * @param frames the frames in a packet, which is a power of two
 * @param rate the sample rate in hertz, or 0 if the header does not say
 */
public record StreamFormat(int frames, int rate, int channels) {
    public static final int HEADER = 6;
    /** The size of the largest packet: what a 1500-byte MTU leaves after the IP and UDP headers. */
    public static final int MAX_BYTES = 1472;

    public static final List<Integer> RATES = List.of(22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000);
    /**
     * The period of the sawtooth that measures the round trip, which rises by one for each frame and wraps at this
     * value. It is also the full scale of a sample.
     */
    public static final int SAWTOOTH = 32_768;
    /** The format for which stock nodes, which run netjuce's own firmware, are built. */
    public static final StreamFormat STOCK = new StreamFormat(32, 44_100, 8);

    /** Returns the format that a packet states, or null unless the buffer, from 0 to its limit, is one whole packet. */
    public static @Nullable StreamFormat of(ByteBuffer packet) {
        if (packet.limit() < HEADER) {
            return null;
        }
        boolean validFrames = packet.get(2) >= 3 && packet.get(2) <= 12;
        boolean validRate = packet.get(3) >= 0 && packet.get(3) <= RATES.size();
        boolean sixteenBit = packet.get(4) == Short.BYTES;
        if (!validFrames || !validRate || !sixteenBit) {
            return null;
        }
        StreamFormat format = new StreamFormat(
                1 << packet.get(2),
                packet.get(3) < RATES.size() ? RATES.get(packet.get(3)) : 0,
                Byte.toUnsignedInt(packet.get(5)));
        return format.channels > 0 && format.bytes() == packet.limit() ? format : null;
    }

    /** Returns a packet's sequence number, from 0 to 65535. */
    public static int sequence(ByteBuffer packet) {
        return packet.order(ByteOrder.LITTLE_ENDIAN).getChar(0);
    }

    /** Returns the size of a packet, including its header. */
    public int bytes() {
        return HEADER + channels * frames * Short.BYTES;
    }

    /** Throws if this format cannot be sent, because of its frames, its rate or the size of its packets. */
    public void check() throws BadInputException {
        if (Integer.bitCount(frames) != 1 || frames < 8 || frames > 512) {
            throw new BadInputException("netjuce", "a packet has 8, 16, 32, 64, 128, 256 or 512 frames, not " + frames);
        }
        if (channels < 1 || bytes() > MAX_BYTES) {
            throw new BadInputException(
                    "netjuce",
                    Words.format(
                            "%s of %d frames do not fit a 1500-byte MTU, which takes 1 to %d; send fewer channels or"
                                    + " frames",
                            Words.count(channels, "channel"), frames, (MAX_BYTES - HEADER) / frames / Short.BYTES));
        }
        if (!RATES.contains(rate)) {
            throw new BadInputException(
                    "netjuce", "it has no rate of " + rate + " Hz; choose one of " + Words.some(RATES));
        }
    }

    public short sample(ByteBuffer packet, int channel, int frame) {
        return packet.order(ByteOrder.LITTLE_ENDIAN).getShort(HEADER + (channel * frames + frame) * Short.BYTES);
    }

    /**
     * Encodes a packet into a buffer, and returns the buffer ready to send. Only the low 16 bits of the packet's number
     * go into it, and samples beyond full scale are clipped.
     */
    public ByteBuffer write(long number, float[][] samples, ByteBuffer packet) {
        packet.clear()
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) number)
                .put((byte) Integer.numberOfTrailingZeros(frames))
                .put((byte) (RATES.contains(rate) ? RATES.indexOf(rate) : RATES.size()))
                .put((byte) Short.BYTES)
                .put((byte) channels);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < frames; i++) {
                packet.putShort((short)
                        Math.clamp(Math.round(samples[channel][i] * SAWTOOTH), Short.MIN_VALUE, Short.MAX_VALUE));
            }
        }
        return packet.flip();
    }
}
