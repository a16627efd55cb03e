package cupola.format.audio;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a WAV file of a known length, as RF64 if it passes 4 GB. */
public final class WaveWriter implements Closeable {
    private static final long RIFF_LIMIT = 0xFFFFFFFFL;
    private static final int HEADER_BYTES = 116;

    private final FileChannel file;
    private final int channels;
    private final int bits;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    /** {@code bits} is 16 or 24 for integers, 32 for floats. */
    public WaveWriter(Path path, AudioInfo info, int bits) throws IOException {
        channels = info.channels();
        this.bits = bits;
        file = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING);
        long data = info.frames() * channels * bits / 8;
        long riff = HEADER_BYTES - 8 + data + data % 2;
        boolean wide = riff >= RIFF_LIMIT;
        tag(wide ? "RF64" : "RIFF").putInt(wide ? -1 : (int) riff);
        tag("WAVE");
        tag(wide ? "ds64" : "JUNK").putInt(28).putLong(wide ? riff : 0).putLong(wide ? data : 0)
                .putLong(wide ? info.frames() : 0).putInt(0);
        tag("fmt ").putInt(40).putChar((char) 0xFFFE).putChar((char) channels).putInt(info.sampleRate())
                .putInt(info.sampleRate() * channels * (bits / 8)).putChar((char) (channels * bits / 8))
                .putChar((char) bits).putChar((char) 22).putChar((char) bits).putInt(info.mask())
                .putInt(bits == 32 ? 3 : 1).putInt(0x00100000).putLong(0x719B3800AA000080L);
        tag("fact").putInt(4).putInt(wide ? -1 : (int) info.frames());
        tag("data").putInt(wide ? -1 : (int) data);
    }

    /** Appends frames from one array per channel. Integers are rounded, without dither. */
    public void write(float[][] samples, int at, int frames) throws IOException {
        int full = 1 << (bits - 1);
        for (int i = at; i < at + frames; i++) {
            if (buffer.remaining() <= 4 * channels) {
                flush();
            }
            for (int channel = 0; channel < channels; channel++) {
                if (bits == 32) {
                    buffer.putFloat(samples[channel][i]);
                } else {
                    int value = Math.clamp(Math.round(samples[channel][i] * full), -full, full - 1);
                    buffer.putShort((short) value);
                    if (bits == 24) {
                        buffer.put((byte) (value >> 16));
                    }
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if ((file.position() + buffer.position()) % 2 == 1) {
                buffer.put((byte) 0);
            }
            flush();
        }
    }

    private ByteBuffer tag(String id) {
        return buffer.put(id.getBytes(StandardCharsets.US_ASCII));
    }

    private void flush() throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            file.write(buffer);
        }
        buffer.clear();
    }
}
