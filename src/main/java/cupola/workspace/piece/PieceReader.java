package cupola.workspace.piece;

import cupola.format.FileKind;
import cupola.format.adm.AdmReader;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.WaveFile;
import cupola.format.layout.ConventionOverrides;
import cupola.format.layout.LayoutReader;
import cupola.format.lusid.LusidReader;
import cupola.format.lusid.StemFolder;
import cupola.format.plain.AudioFolder;
import cupola.format.plain.PlainAudio;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands the files of a request to the reader of their format: LUSID, ADM or plain audio. It reads no samples. */
final class PieceReader {
    private final PieceRequest request;
    private final Warnings warnings;

    PieceReader(PieceRequest request, Warnings warnings) {
        this.request = request;
        this.warnings = warnings;
    }

    Scene read() throws BadInputException {
        Path file = request.file();
        if (request.files().size() > 1) {
            return plain(Words.count(request.files().size(), "file"), request.files(), null);
        }
        FileKind kind = FileKind.of(file);
        Path lusid = kind == FileKind.FOLDER ? StemFolder.sceneIn(file) : null;
        if (kind == FileKind.LUSID || lusid != null) {
            return checked(readLusid(Objects.requireNonNullElse(lusid, file)), "");
        }
        if (request.audio() != null) {
            throw new BadInputException(file, "only a LUSID scene takes its audio from elsewhere");
        }
        if (kind == FileKind.FOLDER) {
            List<Path> files = AudioFolder.filesIn(file, warnings);
            return files.size() == 1 ? readAudioFile(files.getFirst(), file) : plain(Words.name(file), files, file);
        } else if (kind == FileKind.ADM_XML) {
            return adm().readXml(file);
        } else if (kind == FileKind.AUDIO) {
            return readAudioFile(file, null);
        }
        if (kind.isLayout()) {
            // Read it first, so that a file which is not a valid layout either is refused with its own error.
            LayoutReader.read(file, ConventionOverrides.NONE, warnings);
        }
        throw new BadInputException(file, "a " + nameOfNonScene(kind) + ", not a scene");
    }

    private static String nameOfNonScene(FileKind kind) {
        if (kind.isLayout()) {
            return "speaker layout";
        }
        return switch (kind) {
            case SOFA -> "SOFA file";
            case CONCERT -> "concert";
            case ROOM -> "room";
            case FILTERS -> "list of filters";
            case MEASUREMENT -> "measurement";
            default -> "table";
        };
    }

    private Scene readLusid(Path file) throws BadInputException {
        Warnings own = new Warnings(file.toString());
        LusidReader reader = new LusidReader(file, own);
        Path audio = request.audio();
        Scene scene;
        if (audio != null && !Files.isDirectory(audio)) {
            scene = reader.withTracks(audio);
        } else {
            Path folder = audio != null
                    ? audio
                    : Objects.requireNonNull(file.toAbsolutePath().getParent());
            scene = reader.withStems(new StemFolder(folder, audio == null, own), request.relinked());
        }
        warnings.addFrom(own);
        return scene;
    }

    /** Reads one audio file as ADM if it has such metadata and the request allows that, and else as plain audio. */
    private Scene readAudioFile(Path file, @Nullable Path folder) throws BadInputException {
        try {
            Warnings header = new Warnings(file.toString());
            Scene scene = !request.plain() && AudioFiles.isWave(file) ? adm().read(WaveFile.read(file, header)) : null;
            warnings.addAll(header.list());
            return scene != null
                    ? checked(scene, "; --plain ignores its ADM metadata")
                    : plain(Words.baseName(file), List.of(file), folder);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    private AdmReader adm() {
        return new AdmReader(request.programme(), request.complementary(), warnings);
    }

    private Scene plain(String name, List<Path> files, @Nullable Path folder) throws BadInputException {
        return PlainAudio.of(name, files, folder, request.channels(), warnings);
    }

    /** Returns a scene that has its own metadata, after warning of what that keeps from being heard. */
    private Scene checked(Scene scene, String advice) {
        if (!request.channels().recordedFor().isEmpty()) {
            warnings.add(
                    "format-unused", "it has positions of its own, so --recorded-for does not apply to it" + advice);
        }
        List<String> late = scene.sources().stream()
                .filter(source -> scene.frames() > 0 && source.stem() != null && startsAfter(source, scene.seconds()))
                .map(Source::title)
                .toList();
        if (!late.isEmpty()) {
            warnings.add(
                    "source-after-audio",
                    "these sources start only after the audio has ended, at " + Words.clock(scene.seconds())
                            + ", and are never heard: " + Words.some(late)
                            + ". Their times may be the session's timecode; export them counted from 0" + advice);
        }
        return scene;
    }

    private static boolean startsAfter(Source source, double end) {
        return source.trajectory().has(key -> key.gain() != 0)
                && source.trajectory().keyBefore(end).gain() == 0
                && !source.trajectory().has(key -> key.time() < end && key.gain() != 0);
    }
}
