package cupola.net;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a stream's audio packets: a six-byte header, then planar 16-bit samples, all little-endian.
 *
 * @param frames in a packet; a power of two
 * @param rate hertz, or 0 if the header does not say
 */
public record StreamFormat(int frames, int rate, int channels) {
    public static final int HEADER = 6;
    /** What a 1500-byte MTU leaves after the IP and UDP headers. */
    public static final int MOST_BYTES = 1472;

    public static final List<Integer> RATES = List.of(22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000);
    /** The sawtooth of the round-trip measurement rises by one for each frame, and starts again here. */
    public static final int SAWTOOTH = 32_768;
    /** What stock nodes are built for. */
    public static final StreamFormat STOCK = new StreamFormat(32, 44_100, 8);

    /** Null unless the buffer, from 0 to its limit, is one whole packet. */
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

    public static int sequence(ByteBuffer packet) {
        return packet.order(ByteOrder.LITTLE_ENDIAN).getChar(0);
    }

    public int bytes() {
        return HEADER + channels * frames * Short.BYTES;
    }

    /** Refuses what cannot be sent. */
    public void check() throws BadInputException {
        if (Integer.bitCount(frames) != 1 || frames < 8 || frames > 512) {
            throw new BadInputException("netjuce", "a packet has 8, 16, 32, 64, 128, 256 or 512 frames, not " + frames);
        }
        if (channels < 1 || bytes() > MOST_BYTES) {
            throw new BadInputException(
                    "netjuce",
                    Words.format(
                            "%s of %d frames do not fit a 1500-byte MTU, which takes 1 to %d; send fewer channels or"
                                    + " frames",
                            Words.count(channels, "channel"), frames, (MOST_BYTES - HEADER) / frames / Short.BYTES));
        }
        if (!RATES.contains(rate)) {
            throw new BadInputException(
                    "netjuce", "it has no rate of " + rate + " Hz; choose one of " + Words.some(RATES));
        }
    }

    public short sample(ByteBuffer packet, int channel, int frame) {
        return packet.order(ByteOrder.LITTLE_ENDIAN).getShort(HEADER + (channel * frames + frame) * Short.BYTES);
    }

    /** Leaves the buffer ready to send. Only the low 16 bits of the packet's number go into it. */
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
