package cupola.format.audio;

import cupola.format.audio.WaveFile.Chunk;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the chunks of a WAV or an AIFF file, which share their structure but not their byte order. It works around
 * what real writers get wrong, each time with a warning: sizes that were never filled in or have overflowed, missing
 * pad bytes, and gaps between chunks. The walk does not rely on the size that the header gives the whole file.
 */
final class ChunkIndex {
    static final int MAX_CHUNKS = 10_000;

    /** The largest 32-bit size. In a 64-bit file it means that the real size is in the ds64 chunk. */
    private static final long FULL = 0xFFFFFFFFL;

    /** How far a gap is followed, and how much of a file's end is searched for the chunks after its audio. */
    private static final int SEARCH_BYTES = 16 << 20;

    private static final int STEP_BYTES = 1 << 16;

    /** Fewer stray bytes than this after the audio are not taken for more audio. */
    private static final int LEAST_LOST_AUDIO = 256;

    /** The IDs that count as chunks even where audio might have been expected. */
    private static final Set<String> USUAL = Set.of(
            "fmt ", "data", "axml", "bxml", "chna", "dbmd", "iXML", "bext", "LIST", "cue ", "id3 ", "ID3 ", "JUNK",
            "COMM", "SSND", "CHAN", "MARK");

    private static final Pattern USUAL_ID = Pattern.compile(String.join("|", USUAL));

    /** The first chunk with each ID. */
    final Map<String, Chunk> chunks = new HashMap<>();

    /** Every chunk of audio, in the order of the file. */
    final List<Chunk> audio = new ArrayList<>();

    /** True if there is more audio than the header states. */
    boolean extended;

    private final FileChannel file;
    private final ByteOrder order;
    private final Warnings warnings;
    private final boolean wave;
    private final long end;

    /** How many more bytes may be searched, so that a file of many gaps is still read quickly. */
    private long searchBudget = 4L * SEARCH_BYTES;

    /**
     * Indexes a file: WAV if the order is little-endian, and otherwise AIFF.
     *
     * @param wideSizes the 64-bit sizes from a ds64 chunk, by chunk ID
     */
    ChunkIndex(Path path, FileChannel file, ByteOrder order, Map<String, Long> wideSizes, Warnings warnings)
            throws IOException {
        this.file = file;
        this.order = order;
        this.warnings = warnings;
        wave = order == ByteOrder.LITTLE_ENDIAN;
        end = file.size();
        long at = nextChunk(12, "header");
        for (int count = 0; at >= 0; count++) {
            Limits.check(path, "chunks", count, MAX_CHUNKS);
            String id = idAt(at);
            long size = sizeAt(at);
            size = size == FULL ? wideSizes.getOrDefault(id, size) : size;
            long start = at + 8;
            boolean isAudio = id.equals(wave ? "data" : "SSND");
            if (size > end - start || size < 0) {
                warnings.add("file-cut-short", "the " + id.strip() + " chunk is cut short; what is there is used");
                size = end - start;
            } else if (isAudio) {
                size = audioSize(start, size);
            }
            chunks.putIfAbsent(id, new Chunk(start, size));
            if (isAudio && size > 0) {
                audio.add(new Chunk(start, size));
            }
            at = start + size;
            if (size % 2 == 1 && (fits(at + 1) || !isChunk(at))) {
                at++;
            } else if (size % 2 == 1) {
                warnings.add("wav-pad-missing", "the pad byte after the " + id.strip() + " chunk is missing");
            }
            at = nextChunk(at, id.strip() + " chunk");
        }
    }

    /** Returns the real size of an audio chunk, which is more than the stated one if no chunk follows that. */
    private long audioSize(long start, long stated) throws IOException {
        long after = start + stated;
        if (isBoundary(after)) {
            return stated;
        }
        boolean huge = end - start > FULL;
        for (long size = stated + FULL + 1; size <= end - start; size += FULL + 1) {
            if (isBoundary(start + size)) {
                return extend(size, true);
            }
        }
        long resumed = skipZeros(after);
        // An AIFF file's audio chunk starts with eight bytes that are not audio.
        boolean empty = stated <= (wave ? 0 : 8);
        boolean endsHere = empty
                ? resumed - after < LEAST_LOST_AUDIO && isChain(resumed)
                : isChain(resumed) || (!huge && (resumed == end || !mayBeAudio(after)));
        if (endsHere) {
            return stated;
        }
        long size = startOfLastChunks(after) - start;
        // Stray bytes between the audio and the next chunk must not be played.
        return !empty && !huge && start + size < end ? stated : extend(size, huge);
    }

    private long extend(long size, boolean wrapped) {
        extended = true;
        if (wrapped) {
            warnings.add("wav-size-wrapped", "the 32-bit data size has overflowed; the rest of the audio is used");
        } else {
            warnings.add("wav-unfinished", "the header was never finished; the audio is taken to fill the file");
        }
        return size;
    }

    /**
     * Returns true if the rest of the file may be audio that was recorded after the header was last updated. It is not
     * if the file's stated size covers it, or if it is short, or looks like a chunk, a tag, a second file or text.
     */
    private boolean mayBeAudio(long at) throws IOException {
        long statedEnd = 8 + sizeAt(0);
        String start = text(at, LEAST_LOST_AUDIO);
        return (statedEnd <= at + 1 || statedEnd > end)
                && start.length() == LEAST_LOST_AUDIO
                && !start.matches("(?s)\\x00?(ID3|TAG|[A-Za-z_][\\w ]{3}).*|[\\s -~]*");
    }

    /**
     * Returns where the next chunk starts, or -1 if there is none. It passes over zeros and other stray bytes.
     *
     * @param previous what the gap follows, for the warning
     */
    private long nextChunk(long at, String previous) throws IOException {
        if (fits(at) || USUAL.contains(idAt(at))) {
            return isChunk(at) ? at : -1;
        }
        long next = skipZeros(at);
        if (end - next < 8) {
            return -1;
        }
        next = isChain(next) ? next : nextUsualChunk(at);
        if (next < end) {
            warnings.add(
                    "chunk-gap",
                    "a gap of " + Words.count(next - at, "byte") + " after the " + previous + " is skipped");
            return next;
        }
        if (!text(at, 8).matches("(?s)(ID3|TAG|APETAGEX).*")) {
            warnings.add(
                    "chunk-gap", "the last " + Words.count(end - at, "byte") + " are not a chunk, and are not read");
        }
        return -1;
    }

    /** Returns the offset of the first byte that is not zero, or of the place where the search was given up. */
    private long skipZeros(long from) throws IOException {
        long at = Math.min(from, end);
        while (at < end && at - from < SEARCH_BYTES && searchBudget > 0) {
            ByteBuffer part = AudioFiles.bytes(file, at, at == from ? 512 : STEP_BYTES, order);
            if (!part.hasRemaining()) {
                return end;
            }
            searchBudget -= part.limit();
            for (; part.hasRemaining(); at++) {
                if (part.get() != 0) {
                    return at;
                }
            }
        }
        return at;
    }

    /** Returns where the nearest whole chunk of a usual kind starts after some stray bytes, or else the file's end. */
    private long nextUsualChunk(long from) throws IOException {
        searchBudget -= STEP_BYTES;
        Matcher id = USUAL_ID.matcher(searchBudget < 0 ? "" : text(from, STEP_BYTES));
        while (id.find()) {
            if (fits(from + id.start())) {
                return from + id.start();
            }
        }
        return startOfLastChunks(from);
    }

    /** Returns where the chunks that end the file begin, at or after an offset; or the file's end if there are none. */
    private long startOfLastChunks(long from) throws IOException {
        long first = Math.max(from, end - SEARCH_BYTES);
        searchBudget -= end - first;
        String tail = searchBudget < 0 ? "" : text(first, (int) (end - first));
        long found = end;
        for (String id : USUAL) {
            int index = tail.indexOf(id);
            for (int tries = 0; index >= 0 && first + index < found && tries < 16; tries++) {
                found = reachesEnd(first + index) ? first + index : found;
                index = tail.indexOf(id, index + 1);
            }
        }
        return found;
    }

    /** Returns true if whole chunks follow one another from an offset to the end of the file. */
    private boolean reachesEnd(long from) throws IOException {
        long at = from;
        for (int count = 0; count < 64 && fits(at); count++) {
            at += 8 + sizeAt(at) + sizeAt(at) % 2;
        }
        return at > from && end - at < 8;
    }

    /** Returns true if the file ends, or a chunk starts, at an offset or after a pad byte there. */
    private boolean isBoundary(long at) throws IOException {
        return end - at <= 1 || isChain(at) || isChain(at + 1);
    }

    /** Returns true if a chunk starts at an offset, by a test that audio is very unlikely to pass. */
    private boolean isChain(long at) throws IOException {
        if (!isChunk(at)) {
            return false;
        }
        long next = at + 8 + sizeAt(at);
        return USUAL.contains(idAt(at))
                || (next <= end && (end - next <= 1 || fits(next) || fits(next + 1) || isUsualAfterZeros(next)));
    }

    private boolean isUsualAfterZeros(long at) throws IOException {
        return USUAL.contains(idAt(skipZeros(at)));
    }

    /** Returns true if the bytes at this offset look like a chunk header, with an ID of printable characters. */
    private boolean isChunk(long at) throws IOException {
        return at + 8 <= end
                && idAt(at).chars().filter(c -> c >= ' ' && c <= '~').count() == 4;
    }

    /** Returns true if a chunk starts at this offset and ends within the file. */
    private boolean fits(long at) throws IOException {
        return isChunk(at) && at + 8 + sizeAt(at) <= end;
    }

    private String idAt(long at) throws IOException {
        return text(at, 4);
    }

    private long sizeAt(long at) throws IOException {
        ByteBuffer size = AudioFiles.bytes(file, at + 4, 4, order);
        return size.limit() < 4 ? 0 : Integer.toUnsignedLong(size.getInt());
    }

    private String text(long at, int length) throws IOException {
        ByteBuffer bytes = AudioFiles.bytes(file, at, length, order);
        byte[] copy = new byte[bytes.remaining()];
        bytes.get(copy);
        return new String(copy, StandardCharsets.ISO_8859_1);
    }
}
