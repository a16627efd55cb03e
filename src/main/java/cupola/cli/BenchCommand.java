package cupola.cli;

import cupola.cli.option.UsageException;
import cupola.format.text.JsonOutput;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.offline.Benchmark;
import cupola.workspace.offline.PannerSurvey;
import cupola.workspace.room.Headphones;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@code cupola bench}, which times whole engine callbacks beside a plain mixing loop and prints the figures. */
@Command(name = "bench", description = "Time the engine beside a plain mixing loop.")
final class BenchCommand implements Callable<Integer> {
    @Option(names = "--sources", paramLabel = "N", description = "Moving sources (128).")
    int sources = 128;

    @Option(names = "--speakers", paramLabel = "N", description = "Speakers (54).")
    int speakers = 54;

    @Option(names = "--buffer-size", paramLabel = "FRAMES", description = "Frames in a callback (64).")
    int buffer = 64;

    @Option(names = "--seconds", paramLabel = "N", description = "How long to measure (4).")
    double seconds = 4;

    @Option(names = "--spatializer", paramLabel = "NAME", description = "The panner (dbap), or all of them in turn.")
    String spatializer = "dbap";

    @Option(names = "--binaural", description = "Add the binaural mix.")
    boolean binaural;

    @Option(names = "--hrtf", paramLabel = "SOFA", description = "Its head.")
    @Nullable
    Path hrtf;

    @Option(names = "--eq", description = "Also time it with eight bands of EQ on every speaker.")
    boolean eq;

    @Option(names = "--follow-timecode", description = "Also time the resampling that follows timecode.")
    boolean timecode;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--sharpness", description = "Print how sharp each panner is on three layouts, and time nothing.")
    boolean sharpness;

    private final Console console;

    /** What {@code --json} prints for each panner. Scripts rely on these names. */
    private record FiguresJson(
            Spatializer spatializer,
            int sources,
            int speakers,
            int bufferSize,
            int callbacks,
            double medianMicros,
            double p999Micros,
            double maxMicros,
            double deadlineMicros,
            long allocatedBytes,
            long diskMisses,
            double baselineMedianMicros,
            @Nullable Double withEqMedianMicros,
            @Nullable Double resamplingMedianMicros) {}

    /** What {@code --sharpness --json} prints. */
    private record SharpnessJson(List<PannerSurvey.Figures> panners) {}

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        if (sharpness) {
            List<PannerSurvey.Figures> figures = PannerSurvey.run();
            console.out.print(json ? JsonOutput.write(new SharpnessJson(figures)) : PannerSurvey.table(figures));
            return 0;
        }
        UsageException.within("--sources", sources, 1, Limits.SOURCES);
        UsageException.within("--speakers", speakers, 1, Limits.OUTPUTS);
        UsageException.within("--buffer-size", buffer, Limits.MIN_BUFFER, Limits.MAX_BUFFER);
        UsageException.within("--seconds", seconds, 0.1, 600);
        List<Spatializer> panners = Stream.of(Spatializer.values())
                .filter(one -> spatializer.equals("all") || Words.of(one).equalsIgnoreCase(spatializer))
                .toList();
        if (panners.isEmpty()) {
            throw new UsageException(
                    "--spatializer must be all or one of " + String.join(", ", Parameter.SPATIALIZER.choices()));
        }
        for (Spatializer panner : panners) {
            report(
                    panner,
                    Benchmark.run(
                            sources,
                            Benchmark.speakersFor(panner, speakers),
                            buffer,
                            seconds,
                            panner,
                            new Benchmark.Extras(
                                    binaural,
                                    Headphones.PLAIN.withSofaFile(hrtf).hrtf(),
                                    eq,
                                    timecode)));
        }
        return 0;
    }

    private void report(Spatializer panner, Benchmark.Figures got) {
        console.warn(got.warnings());
        int timed = Benchmark.speakersFor(panner, speakers);
        if (json) {
            console.out.print(JsonOutput.write(new FiguresJson(
                    panner,
                    sources,
                    timed,
                    buffer,
                    got.callbacks(),
                    got.medianMicros(),
                    got.p999Micros(),
                    got.maxMicros(),
                    got.deadlineMicros(),
                    got.allocatedBytes(),
                    got.diskMisses(),
                    got.baselineMedianMicros(),
                    eq ? got.withEqMedianMicros() : null,
                    timecode ? got.resamplingMedianMicros() : null)));
        } else {
            console.out.println(Words.format(
                    "%s: %d sources on %d speakers, %d frames (deadline %.0f us)%n"
                            + "callback   median %.1f us, 99.9%% %.1f us, %d bytes allocated%n"
                            + "plain loop median %.1f us (%.1f times the callback)",
                    Words.of(panner),
                    sources,
                    timed,
                    buffer,
                    got.deadlineMicros(),
                    got.medianMicros(),
                    got.p999Micros(),
                    got.allocatedBytes(),
                    got.baselineMedianMicros(),
                    got.baselineMedianMicros() / got.medianMicros()));
        }
        if (timecode && !json) {
            double added = got.resamplingMedianMicros();
            console.out.println(Words.format(
                    "timecode   adds %.1f us (%.2f times the callback)", added, added / got.medianMicros()));
        }
        if (eq && !json) {
            double added = got.withEqMedianMicros() - got.medianMicros();
            console.out.println(Words.format(
                    "with EQ    median %.1f us (the EQ adds %.1f us, %.2f times the callback)",
                    got.withEqMedianMicros(), added, added / got.medianMicros()));
        }
    }
}
