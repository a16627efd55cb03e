package cupola.cli;

import cupola.cli.option.ClockOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.SetupOptions;
import cupola.cli.option.UsageException;
import cupola.device.DeviceRequest;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code cupola render} command, which renders a piece offline, without a device, to one multichannel WAV file or
 * to a folder of mono files. It shows its progress, then prints the table and summary that {@link OfflineRender}
 * returns.
 */
@Command(name = "render", description = "Render the speaker feeds to a WAV file.")
final class RenderCommand implements Callable<Integer> {
    @Option(names = "--out", required = true, paramLabel = "WAV", description = "The file to write.")
    Path out = Path.of("");

    @Option(names = "--bits", paramLabel = "16|24|32", description = "Integers, or 32-bit float (the default).")
    int bits = 32;

    @Option(names = "--split", description = "Make OUT a new folder, with a file for each output.")
    boolean split;

    @Mixin
    SetupOptions options = new SetupOptions();

    @Mixin
    MixOptions mix = new MixOptions();

    @Mixin
    ClockOptions clock = new ClockOptions();

    private final Console console;

    RenderCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        if (bits != 16 && bits != 24 && bits != 32) {
            throw new UsageException("--bits must be 16, 24 or 32");
        }
        Setup setup = options.load(mix, rooms -> clock.applyTo(DeviceRequest.AUTOMATIC.withDither(rooms.dither())));
        if (options.isLoadedProject(out)) {
            throw new BadInputException(out, "this is the project itself; choose another name");
        }
        console.warn(setup.warnings());
        if (mix.seat != null && setup.monitor() != MonitorMode.BINAURAL && !hasPhones(setup)) {
            console.warn(List.of(new Warning(
                    "seat-unused", out + ": --seat changes only the binaural mix; add --monitor binaural to hear it")));
        }
        console.warn(split ? List.of() : InputFiles.warnOfJoining(setup, out));
        console.note("Rendering " + setup.scene().name() + " on " + setup.room().title());
        long start = System.nanoTime();
        OfflineRender.Outcome outcome = OfflineRender.run(
                setup, out, bits, split, done -> console.status(() -> Words.format("Rendering: %3.0f%%", 100 * done)));
        console.note(Words.format("Rendering: 100%% in %.1f s", (System.nanoTime() - start) / 1e9));
        console.warn(outcome.warnings());
        console.out.print(outcome.table());
        console.out.println(Words.line(out.toString()) + ": " + outcome.summary());
        return 0;
    }

    private static boolean hasPhones(Setup setup) {
        return setup.monitor() == MonitorMode.SPEAKERS && setup.phonesOutput() >= 0;
    }
}
