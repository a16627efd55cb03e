package cupola.cli;

import cupola.cli.option.ClockOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.SetupOptions;
import cupola.cli.option.TimecodeOptions;
import cupola.cli.option.UsageException;
import cupola.device.DeviceRequest;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Trims;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.offline.ConcertRender;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code cupola render} command, which renders a piece or a concert offline, without a device, to one multichannel
 * WAV file or to a folder of mono files. It shows its progress, then prints the table and summary that {@link
 * OfflineRender} returns.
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

    @Mixin
    TimecodeOptions timecode = new TimecodeOptions();

    private final Console console;

    RenderCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        if (bits != 16 && bits != 24 && bits != 32) {
            throw new UsageException("--bits must be 16, 24 or 32");
        }
        UnaryOperator<DeviceRequest> device =
                rooms -> clock.applyTo(DeviceRequest.AUTOMATIC.withDither(rooms.dither()));
        Path file = options.concertFile();
        Concert concert = file == null ? null : options.loadConcert(file, mix);
        Setup setup =
                timecode.applyTo(concert == null ? options.load(mix, device) : options.stageFor(concert, mix, device));
        if (options.isLoadedProject(out)) {
            throw new BadInputException(
                    out, "this is the " + (file == null ? "project" : "concert") + " itself; choose another name");
        }
        console.warn(setup.warnings());
        if (mix.seat != null && setup.monitor() != MonitorMode.BINAURAL && !hasPhones(setup)) {
            console.warn(List.of(new Warning(
                    "seat-unused", out + ": --seat changes only the binaural mix; add --monitor binaural to hear it")));
        }
        console.warn(split ? List.of() : InputFiles.warnOfJoining(setup, out));
        String name = concert == null ? setup.scene().name() : concert.name();
        console.note("Rendering " + name + " on " + setup.room().title());
        long start = System.nanoTime();
        DoubleConsumer progress = done -> console.status(() -> Words.format("Rendering: %3.0f%%", 100 * done));
        OfflineRender.Outcome outcome = concert == null
                ? OfflineRender.run(setup, out, bits, split, progress)
                : renderConcert(ConcertCommand.measured(concert, console), setup, progress);
        console.note(Words.format("Rendering: 100%% in %.1f s", (System.nanoTime() - start) / 1e9));
        console.warn(outcome.warnings());
        console.out.print(outcome.table());
        console.out.println(Words.line(out.toString()) + ": " + outcome.summary());
        return 0;
    }

    private OfflineRender.Outcome renderConcert(Concert concert, Setup stage, DoubleConsumer progress)
            throws BadInputException {
        console.warn(new Trims(concert).warnings());
        return ConcertRender.run(
                concert,
                new ConcertRun(ConcertRun.Mode.THROUGH, mix::mixFor, timecode.start()),
                stage.with(ConcertCheck.stageOf(concert).show()),
                new OfflineRender.Target(out, bits, split),
                progress);
    }

    private static boolean hasPhones(Setup setup) {
        return setup.monitor() == MonitorMode.SPEAKERS && setup.phonesOutput() >= 0;
    }
}
