package cupola.format.audio;

import cupola.format.audio.WaveFile.Chunk;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads interleaved, uncompressed integer or float samples from a file whose header has been parsed. It
 * reads through one small buffer, so only one thread may use it at a time.
 */
final class PcmReader implements AudioReader {
    /** Describes how one sample is stored: its size in bytes, its number format and its byte order. */
    record Encoding(int bytes, boolean floating, boolean unsigned, ByteOrder order) {
        /** Returns true if {@link PcmReader} can decode this encoding. */
        boolean isKnown() {
            return floating ? bytes == 4 || bytes == 8 : bytes >= 1 && bytes <= 4;
        }
    }

    /** Reads a file's marks. That is left until they are asked for, since playing does not need them. */
    interface Marks {
        ChannelMarks read(Warnings warnings) throws IOException;
    }

    /** The largest read, which is small enough to stay in the CPU cache while each channel is picked out of it. */
    private static final int CHUNK_BYTES = 96 << 10;

    /** Converts an integer sample that is aligned to the top of 32 bits to the range from -1 to 1. */
    private static final float SCALE = 0x1p-31f;

    private final FileChannel file;
    private final AudioInfo info;
    private final Encoding encoding;
    private final List<Chunk> parts;
    private final Marks marks;
    private final int frameBytes;
    private final ByteBuffer buffer;

    /** Opens a file whose samples are the bytes of {@code parts}, one after another. */
    PcmReader(Path path, AudioInfo info, Encoding encoding, List<Chunk> parts, Marks marks) throws IOException {
        this.info = info;
        this.encoding = encoding;
        this.parts = parts;
        this.marks = marks;
        frameBytes = info.channels() * encoding.bytes();
        // Integers of every size are read as four bytes, so the last sample needs spare room after it.
        buffer = ByteBuffer.allocateDirect(Math.min(CHUNK_BYTES, 4096 * frameBytes) + 4)
                .order(encoding.order());
        file = FileChannel.open(path);
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public ChannelMarks marks(Warnings warnings) throws IOException {
        return marks.read(warnings);
    }

    @Override
    public int bits() {
        return 8 * encoding.bytes();
    }

    @Override
    public boolean isFinerThanFloat() {
        return encoding.bytes() > (encoding.floating() ? 4 : 3);
    }

    @Override
    public int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException {
        int wanted = Math.clamp(info.frames() - first, 0, frames);
        int done = 0;
        while (done < wanted) {
            int asked = Math.min(wanted - done, (buffer.capacity() - 4) / frameBytes);
            fillBuffer((first + done) * frameBytes, asked * frameBytes);
            int count = buffer.position() / frameBytes;
            buffer.clear();
            for (int channel = 0; channel < info.channels(); channel++) {
                float[] samples = channels[channel];
                if (samples != null) {
                    decode(channel * encoding.bytes(), count, samples, at + done);
                }
            }
            done += count;
            if (count < asked) {
                break;
            }
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Reads bytes of the audio into the buffer, up to its position. There are fewer only where the file ends. */
    private void fillBuffer(long from, int length) throws IOException {
        buffer.clear();
        long skipped = from;
        for (int i = 0; i < parts.size() && buffer.position() < length; i++) {
            Chunk part = parts.get(i);
            if (skipped < part.size()) {
                buffer.limit((int) Math.min(length, buffer.position() + part.size() - skipped));
                AudioFiles.fill(file, part.offset() + skipped - buffer.position(), buffer);
                if (buffer.hasRemaining()) {
                    return;
                }
            }
            skipped = Math.max(0, skipped - part.size());
        }
    }

    private void decode(int start, int count, float[] out, int at) {
        int spare = 32 - 8 * encoding.bytes();
        if (encoding.bytes() == 8) {
            for (int i = 0; i < count; i++) {
                out[at + i] = (float) buffer.getDouble(start + i * frameBytes);
            }
        } else if (encoding.floating()) {
            for (int i = 0; i < count; i++) {
                out[at + i] = buffer.getFloat(start + i * frameBytes);
            }
        } else {
            int shift = encoding.order() == ByteOrder.LITTLE_ENDIAN ? spare : 0;
            int mask = -1 << spare;
            int sign = encoding.unsigned() ? Integer.MIN_VALUE : 0;
            for (int i = 0; i < count; i++) {
                out[at + i] = (float) (((buffer.getInt(start + i * frameBytes) << shift) & mask) ^ sign) * SCALE;
            }
        }
    }
}
