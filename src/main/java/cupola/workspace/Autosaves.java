package cupola.workspace;

import cupola.report.BadInputException;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names the files that a process keeps in the settings folder in case it crashes. Each is named after its process and
 * that one's start time, so another process can tell when the owner has died.
 */
final class Autosaves {
    private Autosaves() {}

    static Path folderIn(Path settings) {
        return settings.resolve("autosave");
    }

    static Path own(Path settings, String extension) {
        return folderIn(settings).resolve(nameOf(ProcessHandle.current()) + extension);
    }

    /** Returns the files of processes that crashed or were killed, the latest first. */
    static List<Path> orphans(Path settings, String extension) {
        Set<String> living = ProcessHandle.allProcesses()
                .map(process -> nameOf(process) + extension)
                .collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(folderIn(settings))) {
            return files.filter(one -> Words.name(one).endsWith(extension) && !living.contains(Words.name(one)))
                    .sorted(Comparator.comparingLong((Path one) -> one.toFile().lastModified())
                            .reversed())
                    .toList();
        } catch (IOException none) {
            return List.of();
        }
    }

    static void discard(Path autosave) throws BadInputException {
        try {
            Files.deleteIfExists(autosave);
        } catch (IOException fault) {
            throw BadInputException.of(autosave, fault);
        }
    }

    private static String nameOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L) / 60;
    }
}
