package cupola.cli.option;

import cupola.format.plain.Arrangement;
import cupola.format.plain.ChannelOptions;
import cupola.workspace.piece.PieceRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that say how a piece is read: where a LUSID scene's audio is, which ADM programme and objects play, and
 * what the channels of plain audio are. They become a {@link PieceRequest}; no file is opened here.
 */
public final class PieceOptions {
    @Option(names = "--sources", paramLabel = "DIR", description = "A LUSID scene's stems folder.")
    @Nullable
    Path sources;

    @Option(names = "--adm", paramLabel = "WAV", description = "A LUSID scene's multichannel audio file.")
    public @Nullable Path adm;

    @Option(names = "--programme", paramLabel = "ID", description = "The ADM programme, by ID or name.")
    String programme = "";

    @Option(names = "--complementary", paramLabel = "ID", description = "An ADM complementary object, by ID or name.")
    List<String> complementary = new ArrayList<>();

    @Option(names = "--plain", description = "Ignore ADM metadata and take the tracks as plain audio.")
    boolean plain;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "What the channels of plain audio are: ${COMPLETION-CANDIDATES}.")
    String format = "";

    @Option(
            names = "--recorded-for",
            paramLabel = "LAYOUT",
            description = "Track or live input N is the feed of output N of this layout, and plays where that stood.")
    String recordedFor = "";

    @Option(names = "--time-stamps", description = "Start each Broadcast WAV stem at its time stamp.")
    boolean timeStamps;

    @Option(names = "--relink", paramLabel = "ID=FILE", description = "Another stem for a LUSID source.")
    Map<String, Path> relinked = new LinkedHashMap<>();

    @Option(
            names = {"--scan-audio", "--scan_audio"},
            description = "Find the tracks that are silent throughout.")
    public boolean scanAudio;

    /** The values of {@code --format}. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(
                            Stream.of(ChannelOptions.TRACKS),
                            Stream.of(Arrangement.values()).map(Arrangement::id))
                    .iterator();
        }
    }

    /** Returns the built-in layout or the file that {@code --recorded-for} names, or an empty string. */
    public String recordedFor() {
        return recordedFor;
    }

    /**
     * Checks the flags and returns the request for these files. If there are no files, the audio that {@code --adm} or
     * {@code --sources} names is opened as the piece.
     */
    public PieceRequest request(List<Path> files) {
        if (sources != null && adm != null) {
            throw new UsageException("give --sources or --adm, not both");
        }
        if (!format.matches("(?i)|" + ChannelOptions.TRACKS)
                && Arrangement.withId(format).isEmpty()) {
            throw new UsageException("--format must be one of " + String.join(", ", new Formats()));
        }
        if (!format.isEmpty() && !recordedFor.isEmpty()) {
            throw new UsageException("give --format or --recorded-for, not both");
        }
        ChannelOptions channels = new ChannelOptions(format.toLowerCase(Locale.ROOT), recordedFor, timeStamps);
        Path audio = sources != null ? sources : adm;
        if (!files.isEmpty()) {
            return new PieceRequest(List.copyOf(files), audio, programme, complementary, plain, channels, relinked);
        }
        if (audio == null) {
            throw new UsageException("name a scene, a package or an audio file");
        }
        return new PieceRequest(List.of(audio), null, programme, complementary, plain, channels, relinked);
    }
}
