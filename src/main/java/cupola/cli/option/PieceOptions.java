package cupola.cli.option;

import cupola.workspace.piece.PieceRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            paramLabel = "tracks|ambix|fuma",
            description = "What a plain audio file's channels are.")
    String format = "";

    @Option(names = "--relink", paramLabel = "ID=FILE", description = "Another stem for a LUSID source.")
    Map<String, Path> relinked = new LinkedHashMap<>();

    @Option(
            names = {"--scan-audio", "--scan_audio"},
            description = "Find the tracks that are silent throughout.")
    public boolean scanAudio;

    /**
     * Checks the flags and returns the request for these files. If there are no files, the audio that {@code --adm} or
     * {@code --sources} names is opened as the piece.
     */
    public PieceRequest request(List<Path> files) {
        if (sources != null && adm != null) {
            throw new UsageException("give --sources or --adm, not both");
        }
        if (!format.matches("|tracks|ambix|fuma")) {
            throw new UsageException("--format must be tracks, ambix or fuma");
        }
        Path audio = sources != null ? sources : adm;
        if (!files.isEmpty()) {
            return new PieceRequest(List.copyOf(files), audio, programme, complementary, plain, format, relinked);
        }
        if (audio == null) {
            throw new UsageException("name a scene, a package or an audio file");
        }
        return new PieceRequest(List.of(audio), null, programme, complementary, plain, format, relinked);
    }
}
