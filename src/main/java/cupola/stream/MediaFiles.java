package cupola.stream;

import cupola.format.FileStamp;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * The files of a piece as they were when it was read. A stream that opens its stems through this plays none that has
 * changed since, because the scene may no longer describe it. It is immutable, and a new instance stands for a new
 * reading of the files.
 */
public final class MediaFiles implements StemOpener {
    /** Knows no file, and so takes each to be right as it is when it is opened. */
    public static final MediaFiles ANY = new MediaFiles(Map.of());

    private final Map<Path, FileStamp> stamps;

    public MediaFiles(Map<Path, FileStamp> stamps) {
        this.stamps = Map.copyOf(stamps);
    }

    /** Returns the stamp of each file that is known. */
    public Map<Path, FileStamp> stamps() {
        return stamps;
    }

    /** Returns a copy that also knows some more files, as they are now. A file that is known keeps its stamp. */
    public MediaFiles including(Collection<Path> files) {
        Map<Path, FileStamp> all = new HashMap<>(stamps);
        files.forEach(file -> all.computeIfAbsent(file, FileStamp::of));
        return new MediaFiles(all);
    }

    @Override
    public AudioReader open(Path file, Warnings warnings) throws IOException {
        return AudioFiles.open(file, warnings);
    }

    @Override
    public FileStamp stamp(Path file) {
        FileStamp known = stamps.get(file);
        return known != null ? known : FileStamp.of(file);
    }
}
