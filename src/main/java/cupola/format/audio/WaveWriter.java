package cupola.format.audio;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Writes a WAV file, which becomes RF64 or BW64 if it passes 4 GB; a JUNK chunk reserves room for the 64-bit sizes. The
 * header is finished by {@link #close} or {@link #updateHeader}. Writes block on the disk, and only one thread may use
 * a writer at a time.
 */
public final class WaveWriter implements AudioSink {
    private static final long RIFF_LIMIT = 0xFFFFFFFFL;
    private static final int JUNK_BYTES = 64;

    private final FileChannel file;
    private final AudioInfo info;
    private final int bits;
    private final Style style;
    private final long dataStart;
    private long written;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 17).order(ByteOrder.LITTLE_ENDIAN);

    /** The form of the fmt chunk, and the container that is used past 4 GB. */
    public enum Style {
        /** Writes WAVE_FORMAT_EXTENSIBLE, and RF64 past 4 GB. */
        EXTENSIBLE,
        /** Writes the 16-byte fmt chunk that ADM tools expect, and BW64 past 4 GB. */
        ADM,
        /** Writes the 16-byte fmt chunk, and RF64 past 4 GB, which more ADM tools read than BW64. */
        ATMOS
    }

    /** A callback that writes a chunk's payload. It must not close the stream. */
    public interface Payload {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Creates or overwrites a file.
     *
     * @param info the format and the expected length, which may be 0. More frames than that may be written; if fewer
     *     are, the header still states the expected length.
     * @param bits 16 or 24 for integers, or 32 for floats
     */
    public WaveWriter(Path path, AudioInfo info, int bits, Style style) throws IOException {
        this.info = info;
        this.bits = bits;
        this.style = style;

        file = FileChannel.open(
                path, StandardOpenOption.WRITE, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING);
        putHeader(0);
        dataStart = buffer.position();
    }

    public WaveWriter(Path path, AudioInfo info, int bits) throws IOException {
        this(path, info, bits, Style.EXTENSIBLE);
    }

    /** Appends frames. For an integer format, the samples are rounded without dither and clipped at full scale. */
    @Override
    public void write(float[][] samples, int at, int frames) throws IOException {
        written += frames;
        int width = bits / 8;
        int frameBytes = width * info.channels();
        for (int done = 0; done < frames; ) {
            if (buffer.remaining() < frameBytes) {
                flush();
            }
            int count = Math.min(frames - done, buffer.remaining() / frameBytes);
            for (int channel = 0; channel < info.channels(); channel++) {
                encode(samples[channel], at + done, count, buffer.position() + channel * width, frameBytes);
            }
            buffer.position(buffer.position() + count * frameBytes);
            done += count;
        }
    }

    private void encode(float[] samples, int at, int count, int start, int stride) {
        int full = 1 << (bits - 1);
        if (bits == 32) {
            for (int i = 0; i < count; i++) {
                buffer.putFloat(start + i * stride, samples[at + i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            int value = Math.clamp(Math.round(samples[at + i] * full), -full, full - 1);
            buffer.putShort(start + i * stride, (short) value);
            if (bits == 24) {
                buffer.put(start + i * stride + 2, (byte) (value >> 16));
            }
        }
    }

    /** Appends a chunk. Call it only after all the audio has been written. */
    public void appendChunk(String id, Payload payload) throws IOException {
        pad();
        tag(id).putInt(0);
        flush();
        long start = file.position();
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
        payload.writeTo(out);
        out.flush();
        long end = file.position();
        if (end - start >= RIFF_LIMIT) {
            throw new IOException("its " + id + " chunk would pass 4 GB");
        }
        file.position(start - Integer.BYTES);
        buffer.putInt((int) (end - start));
        flush();
        file.position(end);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            pad();
            updateHeader();
        }
    }

    /**
     * Flushes the audio and rewrites the header, so that the file is valid as it stands. Writing may continue
     * afterwards, even past the length that the file was opened for.
     */
    public void updateHeader() throws IOException {
        flush();
        long end = file.position();
        putHeader(Math.max(dataStart + dataBytes() + dataBytes() % 2, end) - 8);
        file.position(0);
        flush();
        file.position(end);
    }

    private long frames() {
        return Math.max(info.frames(), written);
    }

    private long dataBytes() {
        return frames() * info.channels() * bits / 8;
    }

    /** Puts the header into the buffer. The size {@code riff} is the file's length in bytes, less 8. */
    private void putHeader(long riff) {
        boolean large = riff >= RIFF_LIMIT;
        boolean extensible = style == Style.EXTENSIBLE;
        int frameBytes = info.channels() * bits / 8;
        int format = bits == 32 ? 3 : 1;
        String largeTag = style == Style.ADM ? "BW64" : "RF64";
        tag(large ? largeTag : "RIFF").putInt(large ? -1 : (int) riff);
        tag("WAVE");
        tag(large ? "ds64" : "JUNK")
                .putInt(JUNK_BYTES)
                .putLong(large ? riff : 0)
                .putLong(large ? dataBytes() : 0)
                .putLong(large ? frames() : 0)
                .put(new byte[JUNK_BYTES - 3 * Long.BYTES]);
        tag("fmt ")
                .putInt(extensible ? 40 : 16)
                .putChar((char) (extensible ? 0xFFFE : format))
                .putChar((char) info.channels())
                .putInt(info.sampleRate())
                .putInt(info.sampleRate() * frameBytes)
                .putChar((char) frameBytes)
                .putChar((char) bits);
        if (extensible) {
            buffer.putChar((char) 22)
                    .putChar((char) bits)
                    .putInt(0)
                    .putInt(format)
                    .putInt(0x00100000)
                    .putLong(0x719B3800AA000080L);
            tag("fact").putInt(4).putInt(large ? -1 : (int) frames());
        }
        tag("data").putInt(large ? -1 : (int) dataBytes());
    }

    private void pad() throws IOException {
        flush();
        if (file.position() % 2 == 1) {
            buffer.put((byte) 0);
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
