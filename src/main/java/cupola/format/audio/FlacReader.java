package cupola.format.audio;

import cupola.report.Warnings;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * Reads a FLAC file with the jFLAC decoder. It seeks by a binary search of the file, using the sample number in each
 * FLAC frame, so it needs no seek table. A damaged part reads as silence, with a warning. That includes a block with
 * right checksums whose samples do not fit the bit depth, since those would play far above full scale. Only one thread
 * may use a reader at a time.
 */
final class FlacReader implements AudioReader {
    /** The distance, in bytes or in sample frames, within which decoding onwards is quicker than seeking. */
    private static final int NEAR = 1 << 15;

    private final FileChannel file;
    private final FlacHeader header;
    private final Warnings warnings;
    /** The block before the current one, kept because a resampler asks again for the end of its last read. */
    private Block previous = Block.NONE;

    private Block current = Block.NONE;
    private @Nullable FLACDecoder decoder;
    private AudioInfo info;

    /**
     * One decoded FLAC frame. {@link #NONE} stands for the end of the file, or for nothing decoded yet.
     *
     * @param first the number of its first sample frame in the file
     * @param samples the integer samples, in one array per channel
     * @param usable false if the samples do not fit the bit depth, so that only the block's place can be trusted
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Block(long first, int frames, int[][] samples, boolean usable) {
        static final Block NONE = new Block(-1, 0, new int[0][], false);

        long end() {
            return first + frames;
        }

        boolean has(long frame) {
            return frame >= first && frame < end();
        }
    }

    private FlacReader(FileChannel file, FlacHeader header, Warnings warnings) {
        this.file = file;
        this.header = header;
        this.warnings = warnings;
        info = header.info();
    }

    static FlacReader open(Path path, Warnings warnings) throws IOException {
        FileChannel file = FileChannel.open(path);
        try {
            FlacReader reader = new FlacReader(file, FlacHeader.read(path, file), warnings);
            reader.measureLength(path);
            return reader;
        } catch (IOException fault) {
            file.close();
            throw fault;
        }
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public ChannelMarks marks(Warnings found) {
        return ChannelMarks.ofMask(header.mask());
    }

    @Override
    public int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException {
        int wanted = Math.clamp(info.frames() - first, 0, frames);
        float scale = Math.scalb(1f, 1 - header.bits());
        int done = 0;
        while (done < wanted) {
            long frame = first + done;
            Block block = blockFrom(frame);
            if (block == Block.NONE) {
                break;
            }
            boolean lost = !block.has(frame) || !block.usable();
            int count = (int) Math.min(wanted - done, (block.has(frame) ? block.end() : block.first()) - frame);
            for (int channel = 0; channel < info.channels(); channel++) {
                float[] out = channels[channel];
                for (int i = 0; out != null && i < count; i++) {
                    out[at + done + i] = lost ? 0 : block.samples()[channel][(int) (frame - block.first()) + i] * scale;
                }
            }
            if (lost) {
                warnings.add("flac-damaged", "a damaged part plays as silence");
            }
            done += count;
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Finds the length by decoding the end of the file, since the header may omit it or the file may be cut short. */
    private void measureLength(Path path) throws IOException {
        long end = 0;
        long from = Long.MAX_VALUE;
        for (long back = NEAR; end == 0 && from > header.audioStart() && back < 1 << 24; back *= 4) {
            from = Math.max(header.audioStart(), file.size() - back);
            restartDecoderAt(from);
            for (Block block = nextBlock(); block != Block.NONE; block = nextBlock()) {
                end = block.end();
            }
        }
        if (end < info.frames()) {
            warnings.add("file-cut-short", "the audio is cut short; what is there is used");
        }
        long frames = info.frames() == 0 ? end : Math.min(end, info.frames());
        info = new AudioInfo(info.sampleRate(), info.channels(), frames).checked(path);
    }

    /**
     * Returns the block that holds a sample frame or, if that block is damaged, the next good one or
     * {@link Block#NONE}.
     */
    private Block blockFrom(long frame) throws IOException {
        if (previous.has(frame)) {
            return previous;
        }
        if (current == Block.NONE || frame < current.first() || frame > current.end() + NEAR) {
            long low = header.audioStart();
            for (long high = file.size(); frame > 0 && high - low > NEAR; ) {
                long middle = (low + high) / 2;
                restartDecoderAt(middle);
                Block found = nextBlock();
                if (found != Block.NONE && found.first() <= frame) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            restartDecoderAt(low);
            current = nextBlock();
        }
        while (current != Block.NONE && current.end() <= frame) {
            previous = current;
            current = nextBlock();
        }
        return current;
    }

    private void restartDecoderAt(long offset) throws IOException {
        FLACDecoder fresh = new FLACDecoder(new SequenceInputStream(
                new ByteArrayInputStream(header.preamble()),
                new BufferedInputStream(CloseShieldInputStream.wrap(Channels.newInputStream(file.position(offset))))));
        fresh.readStreamInfo();
        decoder = fresh;
    }

    /** Decodes and returns the next block that passes its checksum, or {@link Block#NONE} at the end of the file. */
    private Block nextBlock() throws IOException {
        FLACDecoder source = Objects.requireNonNull(decoder);
        boolean[] damaged = {false};
        FrameListener listener = new FrameListener() {
            @Override
            public void processMetadata(Metadata metadata) {}

            @Override
            public void processFrame(Frame frame) {}

            @Override
            public void processError(String message) {
                damaged[0] |= message.startsWith("CRC");
            }
        };
        source.addFrameListener(listener);
        try {
            while (!source.isEOF()) {
                damaged[0] = false;
                Frame frame = decode(source);
                if (frame != null && !damaged[0] && frame.header.channels == info.channels()) {
                    int[][] samples = new int[info.channels()][];
                    int size = frame.header.blockSize;
                    Arrays.setAll(samples, c -> Arrays.copyOf(source.getChannelData()[c].getOutput(), size));
                    boolean usable = frame.header.bitsPerSample == header.bits() && fitsDepth(samples);
                    return new Block(frame.header.sampleNumber, size, samples, usable);
                }
            }
            return Block.NONE;
        } finally {
            source.removeFrameListener(listener);
        }
    }

    private boolean fitsDepth(int[][] samples) {
        // A sample fits if its bits from the sign upwards are all the same. Negative samples are inverted for the test.
        int used = 0;
        for (int[] channel : samples) {
            for (int sample : channel) {
                used |= sample ^ (sample >> 31);
            }
        }
        return used >> (header.bits() - 1) == 0;
    }

    private @Nullable Frame decode(FLACDecoder source) throws IOException {
        try {
            return source.readNextFrame();
        } catch (IOException | RuntimeException falseSync) {
            // jFLAC throws many kinds of exception at bytes that only look like a frame, and those are ignored. A real
            // fault of the disk is not, because this read throws it again.
            file.read(ByteBuffer.allocate(1), file.position());
            return null;
        }
    }
}
