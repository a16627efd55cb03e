package cupola.workspace.setup;

import cupola.format.FileKind;
import cupola.format.lusid.StemFolder;
import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Guards the files that a set-up reads from being replaced by a render, an export, a recording or a save. */
public final class InputFiles {
    private InputFiles() {}

    /**
     * Throws if {@code out} is one of the set-up's scene, audio, cue, layout, remap or SOFA files. The one exception is
     * that a project may replace a project file, which the caller allows with {@code savingProject}.
     */
    public static void refuseOverwrite(Setup setup, Path out, boolean savingProject) throws BadInputException {
        List<Path> inputs = new ArrayList<>(setup.piece().files());
        setup.rehearsal().cues().forEach(cue -> inputs.add(cue.file()));
        Stream.of(
                        setup.room().request().file(),
                        setup.room().request().remap(),
                        setup.headphones().file())
                .filter(Objects::nonNull)
                .forEach(inputs::add);
        try {
            for (Path input : inputs) {
                Path file = Files.isDirectory(input) ? StemFolder.sceneIn(input) : input;
                boolean isInput =
                        file != null && Files.exists(out) && Files.exists(file) && Files.isSameFile(file, out);
                if (isInput && !(savingProject && FileKind.of(out) == FileKind.PROJECT)) {
                    throw new BadInputException(out, "this is one of the input files; choose another name");
                }
            }
        } catch (IOException fault) {
            throw BadInputException.of(out, fault);
        }
    }
}
