package cupola.cli.option;

import cupola.format.layout.MicrophoneFile;
import cupola.measure.Microphone;
import cupola.measure.SweepPlan;
import cupola.measure.Target;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.workspace.measure.MorningCheck;
import cupola.workspace.measure.Proposal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code cupola measure} that describe the microphone, the signal, the proposal and the check. */
public final class MeasureOptions {
    @Option(
            names = "--input",
            paramLabel = "N",
            description = "Play the sweeps, and record this input; with --recording, that file's channel.")
    public @Nullable Integer input;

    @Option(names = "--microphone", paramLabel = "omni|ambix|fuma", description = "The last two take four inputs.")
    Microphone.@Nullable Kind kind;

    @Option(names = "--mic-calibration", paramLabel = "FILE", description = "The microphone's own response.")
    public @Nullable Path calibration;

    @Option(names = "--level", paramLabel = "DB", description = "The sweeps' peak level: -60 to -6 (-20).")
    double level = SweepPlan.LEVEL.initial();

    @Option(names = "--quick", negatable = true, description = "Use the short sweeps; --check does by default.")
    public @Nullable Boolean quick;

    @Option(names = "--target", paramLabel = "flat|falling", description = "What the EQ aims at (flat).")
    public Target target = Target.FLAT;

    @Option(
            names = "--accept",
            split = ",",
            paramLabel = "PART",
            description = "What --out takes of delay, gain, polarity, eq, dead and routing (all but routing).")
    List<Proposal.Part> parts = new ArrayList<>();

    @Option(names = "--tolerance-ms", paramLabel = "MS", description = "How far --check lets an arrival move (0.3).")
    double millis = MorningCheck.TIME.initial();

    @Option(names = "--tolerance-db", paramLabel = "DB", description = "How far --check lets a level move (2).")
    double decibels = MorningCheck.LEVEL.initial();

    @Option(names = "--known-dead", description = "Let --check pass a speaker that was dead already.")
    boolean knownDead;

    public double level() {
        return UsageException.within("--level", level, SweepPlan.LEVEL);
    }

    /** Returns the microphone, after reading its calibration file. */
    public Microphone microphone(Warnings warnings) throws BadInputException {
        int first = input == null ? -1 : (int) UsageException.within("--input", input, 1, Limits.SOURCES) - 1;
        return new Microphone(first, kind, calibration == null ? null : MicrophoneFile.read(calibration, warnings));
    }

    /** Returns what the user accepts. One who saves a corrected remap needs the calibration to follow it. */
    public Proposal.Choice choice(boolean savesRemap) {
        Set<Proposal.Part> chosen = new HashSet<>(parts.isEmpty() ? Proposal.Part.usual() : parts);
        if (savesRemap) {
            chosen.add(Proposal.Part.ROUTING);
        }
        return new Proposal.Choice(chosen, Set.of());
    }

    public MorningCheck.Tolerance tolerance() {
        return new MorningCheck.Tolerance(
                UsageException.within("--tolerance-ms", millis, MorningCheck.TIME),
                UsageException.within("--tolerance-db", decibels, MorningCheck.LEVEL),
                knownDead);
    }
}
