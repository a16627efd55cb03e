package cupola.workspace.playback;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.mix.Parameter;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link OutputStatus} from the parts of playback, and words its warnings. Only the control thread uses it.
 */
record StatusReporter(
        DeviceOpener opener, CueBank cueBank, Nodes nodes, Recordings recordings, SetupFallback fallback) {
    /**
     * Returns the present status.
     *
     * @param problem why the device cannot be used, or empty while it works
     * @param lateProblem why a sound device that came late did not start, or empty
     */
    OutputStatus report(
            @Nullable RunningDevice running, Setup setup, String problem, String lateProblem, int reopenings) {
        boolean failed = fallback.hasFailed();
        String refusal = failed ? "" : fallback.cause();
        String trouble = failed ? "The engine has stopped: " + fallback.cause() : problem;
        DeviceInfo device = running != null && trouble.isEmpty() ? running.output.info() : null;
        List<Warning> warnings = new ArrayList<>();
        Faults.survive("Collecting the warnings", () -> collect(warnings, running, setup, device != null));
        if (failed) {
            warnings.add(new Warning("engine-failed", trouble));
        } else if (!problem.isEmpty()) {
            warnings.add(new Warning("device-lost", problem + "; Cupola keeps its place and goes on when it is back"));
        } else if (!lateProblem.isEmpty()) {
            warnings.add(new Warning("device-none", lateProblem));
        }
        if (!refusal.isEmpty()) {
            warnings.add(new Warning(
                    "change-failed",
                    "The last change could not be made, so the sound is as it was before: " + refusal));
        }
        return new OutputStatus(
                device,
                running == null ? 0 : running.output.bufferSize(),
                trouble,
                running == null ? 0 : running.output.xruns(),
                running == null ? 0 : running.engine.governor().percentile(0.999),
                running == null ? 0 : running.allocationWatch.bytes(),
                running == null ? 0 : running.stream().unusableSamples(),
                List.copyOf(warnings),
                device != null && setup.device().fellBackTo(device),
                failed,
                refusal,
                reopenings,
                recordings.hasPlayedGap(),
                running == null ? List.of() : running.stream().lostFiles());
    }

    private void collect(List<Warning> warnings, @Nullable RunningDevice running, Setup setup, boolean working) {
        if (running != null) {
            warnings.addAll(running.stream().warnings());
            warnings.addAll(running.warnings());
        }
        warnings.addAll(cueBank.warnings());
        warnings.addAll(nodes.warnings());
        warnings.addAll(recordings.warnings());
        if (running != null && working) {
            warnings.addAll(opener.warnings());
            warnings.addAll(shortcomings(running, setup));
        }
    }

    private static List<Warning> timecodeShortcomings(RunningDevice running, Setup setup) {
        Warnings found = new Warnings(running.output.info().title());
        int output = setup.timecode().output();
        int inputs = setup.connections().timecode().inputs();
        if (output >= running.output.info().channels() || (output >= 0 && output < 2 && running.isFolded())) {
            found.add("timecode-output", "it has no free output " + (output + 1) + ", so no timecode is sent");
        }
        if (inputs > running.output.inputs().length) {
            found.add("timecode-source", "it has no input " + inputs + ", so there is no timecode to follow");
        }
        return found.list();
    }

    /** Returns what a working device cannot do for a set-up. */
    private static List<Warning> shortcomings(RunningDevice running, Setup setup) {
        DeviceInfo device = running.output.info();
        List<Warning> warnings = new ArrayList<>();
        if (setup.scene().inputs() > running.output.inputs().length) {
            warnings.add(new Warning(
                    "inputs-absent",
                    device.title() + ": it has no input " + setup.scene().inputs()
                            + ", so that source is silent; \"cupola devices\" lists the devices with inputs"));
        } else if (!running.output.inputProblem().isEmpty()) {
            warnings.add(new Warning("inputs-lost", running.output.inputProblem()));
        }
        warnings.addAll(timecodeShortcomings(running, setup));
        if (setup.mix().isOn(Parameter.FOLLOW_JACK) && device.backend() != Backend.JACK) {
            warnings.add(new Warning(
                    "transport-absent",
                    device.title() + ": it has no transport to follow"
                            + (device.backend() == Backend.PIPEWIRE
                                    ? "; start Cupola with pw-jack and --follow-jack"
                                    : "")));
        }
        if (setup.device().fellBackTo(device)) {
            warnings.add(new Warning(
                    "device-none", "No sound device was found, so Cupola plays silently and keeps looking for one"));
        } else if (setup.phonesOutput() >= 0 && !running.hasPhones()) {
            warnings.add(new Warning(
                    "phones-absent",
                    device.title() + ": it has no output " + (setup.phonesOutput() + 2)
                            + ", so the headphones are off"));
        }
        if (setup.scene().hasAudio()
                && running.output.sampleRate() != setup.scene().sampleRate()) {
            warnings.add(new Warning(
                    "device-resampling",
                    device.title() + ": it runs at " + running.output.sampleRate()
                            + " Hz, so the piece is resampled from "
                            + setup.scene().sampleRate() + " Hz"));
        }
        return warnings;
    }
}
