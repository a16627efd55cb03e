package cupola.workspace;

import cupola.edit.SourceEdits;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveFile;
import cupola.format.plain.AudioFolder;
import cupola.format.plain.ChannelOptions;
import cupola.format.plain.PlainAudio;
import cupola.format.plain.RecordedRoom;
import cupola.format.plain.Role;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.LiveFeeds;
import cupola.workspace.piece.Piece;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Adds audio files to the piece as sources, replaces the audio of existing ones, and places live inputs. Each action
 * runs as a background job and makes one undo step. Any thread may call it.
 */
public final class Importer {
    private final Workspace workspace;
    private final Jobs jobs;

    public Importer(Workspace workspace, Jobs jobs) {
        this.workspace = workspace;
        this.jobs = jobs;
    }

    /** Adds a source for each channel of the files, starting at the beginning of the piece, and selects the last. */
    public void add(List<Path> files) {
        jobs.start("", "Adding " + Words.count(files.size(), "file"), job -> {
            Warnings warnings = new Warnings("the added audio");
            List<Source> added = new ArrayList<>();
            Scene audio = PlainAudio.of(
                    "",
                    files.stream()
                            .map(Path::toAbsolutePath)
                            .sorted(AudioFolder.BY_NAME)
                            .toList(),
                    null,
                    ChannelOptions.NONE,
                    warnings);
            Map<Path, Double> lengths = new HashMap<>();
            for (Source source : audio.sources()) {
                Stem stem = Objects.requireNonNull(source.stem());
                if (!lengths.containsKey(stem.file())) {
                    lengths.put(
                            stem.file(), AudioFiles.info(stem.file(), warnings).seconds());
                }
                // Mono and stereo bed channels become objects, so that they can be moved and are not tied to speakers.
                Source free = audio.channels() <= 2 && source.kind() == SourceKind.BED
                        ? source.with(Lane.POSITION, source.trajectory().lane(Lane.POSITION))
                        : source;
                added.add(free.withStem(stem.withTiming(0, lengths.getOrDefault(stem.file(), 0.0))));
            }
            int before = workspace.setup().scene().sources().size();
            Limits.check(warnings.file(), "sources", (long) before + added.size(), Limits.SOURCES);
            job.commit(() -> {
                workspace
                        .history()
                        .edit(
                                "Add Audio",
                                scene -> SourceEdits.add(
                                        scene.hasAudio() ? scene : scene.atRate(audio.sampleRate()), added));
                workspace.change(now -> now.selecting(now.scene().sources().size() - 1));
                // Added sources are there to be placed, so where they start out needs no notice.
                tell(warnings.list().stream()
                        .filter(one -> !one.code().equals("positions-assumed"))
                        .toList());
            });
        });
    }

    /**
     * Makes the live inputs the speaker feeds of another room. A piece with one input at most gets one for each output.
     *
     * @param layout a built-in layout's name, or the path of a layout or room file
     */
    public void placeInputs(String layout) {
        jobs.start("", "Placing the inputs", job -> {
            Warnings warnings = new Warnings("the live inputs");
            RecordedRoom room = RecordedRoom.read(layout, warnings);
            int present = workspace.setup().scene().inputs();
            int count = present > 1 ? present : room.feeds().lastKey();
            List<Role> roles = room.roles(count, "input", warnings);
            job.commit(() -> {
                workspace
                        .history()
                        .edit(
                                "Place Inputs",
                                scene -> LiveFeeds.placed(
                                        SourceEdits.add(
                                                scene,
                                                IntStream.rangeClosed(scene.inputs() + 1, count)
                                                        .mapToObj(Source::live)
                                                        .toList()),
                                        roles));
                tell(warnings.list());
            });
        });
    }

    /** Returns what {@link LiveFeeds#placed(Piece, String)} does, and shows the warnings that it adds. */
    Piece placed(Piece piece, String layout) throws BadInputException {
        Piece placed = LiveFeeds.placed(piece, layout);
        tell(placed.warnings()
                .subList(piece.warnings().size(), placed.warnings().size()));
        return placed;
    }

    /** Gives a source another audio file. It plays the same channel if the file has it, and else all the channels. */
    public void relink(int source, Path file) {
        jobs.start("", "Relinking", job -> {
            Warnings warnings = new Warnings(file.toString());
            AudioInfo info = AudioFiles.info(file, warnings);
            tell(warnings.list());
            job.commit(() -> workspace
                    .history()
                    .edit(
                            "Relink",
                            scene -> SourceEdits.change(scene, List.of(source), old -> {
                                Stem stem = Objects.requireNonNullElse(old.stem(), new Stem(file, Stem.ALL_CHANNELS));
                                return old.withStem(new Stem(
                                        file.toAbsolutePath(),
                                        stem.channel() < info.channels() ? stem.channel() : Stem.ALL_CHANNELS,
                                        stem.offset(),
                                        info.seconds()));
                            })));
        });
    }

    private void tell(List<Warning> warnings) {
        if (!warnings.isEmpty()) {
            jobs.showNotice(new Notice(
                    Words.some(warnings.stream().map(Warning::message).toList())));
        }
    }

    /**
     * Returns true if the audio files would open as plain audio. Only a single WAV file can be ADM, and its header is
     * read to find that out.
     */
    static boolean arePlain(List<Path> audio) throws BadInputException {
        Path file = audio.getFirst();
        try {
            return audio.size() > 1
                    || !AudioFiles.isWave(file)
                    || !WaveFile.read(file, new Warnings("")).hasAdm();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }
}
