package cupola.workspace;

import cupola.edit.SourceEdits;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveFile;
import cupola.format.plain.PlainAudio;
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
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Adds audio files to the piece as sources, and replaces the audio of existing ones. Each action runs as a background
 * job and makes one undo step. Any thread may call it.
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
            Scene audio = PlainAudio.ofFiles(
                    "",
                    files.stream()
                            .map(Path::toAbsolutePath)
                            .sorted(PlainAudio.BY_NAME)
                            .toList(),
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
                List<String> notes = warnings.list().stream()
                        .filter(one -> !one.code().equals("positions-assumed"))
                        .map(Warning::message)
                        .toList();
                if (!notes.isEmpty()) {
                    jobs.showNotice(new Notice(Words.some(notes)));
                }
            });
        });
    }

    /** Gives a source another audio file. It plays the same channel if the file has it, and else all the channels. */
    public void relink(int source, Path file) {
        jobs.start("", "Relinking", job -> {
            AudioInfo info = AudioFiles.info(file, new Warnings(file.toString()));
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
