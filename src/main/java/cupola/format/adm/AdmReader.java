package cupola.format.adm;

import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveFile;
import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Scene} from a WAV file with ADM metadata, or from bare ADM XML. The scene has the sources of one
 * programme, with one object from each complementary group, and lists the alternatives as choices. No samples are read.
 * Faults that can be repaired, and parameters that are not rendered, become warnings.
 */
public final class AdmReader {
    private final String programme;
    private final List<String> complementary;
    private final Warnings warnings;

    /**
     * Creates a reader that makes the given choices.
     *
     * @param programme the ID or name of the programme to play, or empty for the first
     * @param complementary the IDs or names of the complementary objects to play in place of the defaults
     */
    public AdmReader(String programme, List<String> complementary, Warnings warnings) {
        this.programme = programme;
        this.complementary = List.copyOf(complementary);
        this.warnings = warnings;
    }

    /**
     * Returns the file's scene, or null if the file has no ADM metadata that places any track.
     *
     * @throws BrokenMetadataException if the file's XML cannot be parsed
     */
    public @Nullable Scene read(WaveFile wave) throws BadInputException {
        Map<String, ChnaRow> chna;
        try {
            chna = ChnaRow.read(wave);
        } catch (IOException fault) {
            throw BadInputException.of(wave.path(), fault);
        }
        AdmDocument document = document(wave);
        if (chna.isEmpty() && !document.isAdm()) {
            return null;
        }
        if (chna.isEmpty()) {
            warnings.add("adm-no-chna", "there is no chna chunk, so each UID's number is taken as its track");
        }
        Scene scene = scene(wave.path(), document, chna, wave, wave.info());
        if (scene.sources().isEmpty() && scene.choices().isEmpty()) {
            warnings.add("adm-unusable", "the ADM metadata places no track, so the file plays as plain audio");
            return null;
        }
        Set<Integer> unused =
                new TreeSet<>(IntStream.rangeClosed(1, scene.channels()).boxed().toList());
        scene.sources().forEach(source -> unused.remove(source.track()));
        if (!unused.isEmpty()) {
            warnings.add("track-unused", "these tracks are not part of what plays: " + Words.some(unused));
        }
        return scene;
    }

    /** Returns the scene of a bare XML file. Its sources have no audio, and its length is 0. */
    public Scene readXml(Path file) throws BadInputException {
        AdmDocument document = AdmDocument.read(() -> Files.newInputStream(file), warnings);
        if (!document.isAdm()) {
            throw new BadInputException(file, "the XML is neither ADM (it has no audioFormatExtended) nor a layout");
        }
        double rate = Scene.DEFAULT_RATE;
        for (DocumentValue uid : document.trackUids.values()) {
            rate = uid.number("sampleRate", rate);
        }
        int tracks = document.trackUids.keySet().stream()
                .mapToInt(SourceBuilder::uidNumber)
                .max()
                .orElse(0);
        return scene(file, document, Map.of(), null, new AudioInfo(Limits.sampleRate(file, rate), tracks, 0));
    }

    private AdmDocument document(WaveFile wave) throws BadInputException {
        WaveFile.Chunk chunk = xmlChunk(wave);
        if (chunk == null) {
            if (wave.chunk("sxml") != null) {
                warnings.add("adm-serial", "serial ADM (sxml) is not read");
            }
            return new AdmDocument(warnings);
        }
        try {
            return AdmDocument.read(() -> wave.stream(chunk), warnings);
        } catch (BadInputException fault) {
            throw new BrokenMetadataException(fault);
        }
    }

    /**
     * Returns the part of the file that holds the XML: the axml chunk, or else the bxml chunk after its two-byte
     * header, or else null.
     */
    private static WaveFile.@Nullable Chunk xmlChunk(WaveFile wave) {
        WaveFile.Chunk plain = wave.chunk("axml");
        if (plain != null && plain.size() > 0) {
            return plain;
        }
        WaveFile.Chunk compressed = wave.chunk("bxml");
        if (compressed != null && compressed.size() > 2) {
            return new WaveFile.Chunk(compressed.offset() + 2, compressed.size() - 2);
        }
        return null;
    }

    private Scene scene(
            Path file, AdmDocument document, Map<String, ChnaRow> chna, @Nullable WaveFile wave, AudioInfo info)
            throws BadInputException {
        SourceBuilder builder = new SourceBuilder(document, chna, wave, info.sampleRate(), warnings);
        ObjectWalk walk = new ObjectWalk(document, programme, complementary, warnings);
        for (ObjectWalk.Reached reached : walk.reached) {
            builder.add(reached);
        }
        if (document.objects.isEmpty()) {
            for (String uid : chna.isEmpty() ? document.trackUids.keySet() : chna.keySet()) {
                builder.add(uid, null);
            }
        }
        return new Scene(
                Words.baseName(file),
                info.sampleRate(),
                info.channels(),
                info.frames(),
                builder.finish(),
                walk.choices,
                Set.of());
    }
}
