package cupola.ui.panel;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.Workspace;
import cupola.workspace.job.Jobs;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.tap.OutputRecorder;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;

/**
 * The bar at the bottom of the window. It shows the oldest running job with its progress and a Cancel button, or else
 * the device's status. Beside that are any recording in progress, the limiter's gain reduction, the number of warnings,
 * the CPU safety level and the dropout counters.
 */
public final class StatusBar implements Panel {
    private final WindowContext context;
    private final Label limiter = Controls.withId(Controls.label(""), "limiter");
    private final Label counters = new Label();
    private final Button cancel;
    private final Button warnings;
    private final org.controlsfx.control.StatusBar bar =
            Controls.withId(new org.controlsfx.control.StatusBar(), "status");
    private final WarningList warningList;
    private final Button recording;

    public StatusBar(WindowContext context, Runnable openLog, Runnable openRemedies) {
        this.context = context;
        warningList = new WarningList(context, openLog, openRemedies);
        cancel = Controls.styled(
                Controls.button("Cancel", "Stop this work", () -> context.jobs.running().stream()
                        .limit(1)
                        .forEach(Jobs.Job::cancel)),
                "small");
        warnings = Controls.withId(
                Controls.styled(Controls.button("Warnings", "Read the warnings", this::showWarnings), "small", "flat"),
                "warnings");
        recording = Controls.withId(
                Controls.styled(Controls.button("", "Stop recording the outputs", () -> context.record(null)), "small"),
                "recording");
        counters.setMinWidth(Region.USE_PREF_SIZE);
        Controls.withTooltip(limiter, "The level that no output passes, or how far the limiter is lowering the sound")
                .setMinWidth(Region.USE_PREF_SIZE);
        bar.getRightItems()
                .add(Controls.styled(
                        Controls.row(Controls.withId(cancel, "cancel"), recording, limiter, warnings, counters),
                        "figures"));
        bar.setMinHeight(Region.USE_PREF_SIZE);
    }

    /** Opens or closes the list of warnings. */
    public void showWarnings() {
        warningList.toggle(warnings);
    }

    @Override
    public Node node() {
        return bar;
    }

    @Override
    public boolean isBusy() {
        return recording.isVisible();
    }

    @Override
    public void paint(FrameState frame) {
        OutputRecorder recorder = context.workspace.recorder();
        Controls.setShown(recording, recorder != null);
        recording.setText(recorder == null ? "" : "● Recording " + Words.length(recorder.seconds()) + ": Stop");
        OutputStatus output = context.workspace.status();
        List<Jobs.Job> jobs = context.jobs.running();
        Controls.setShown(cancel, !jobs.isEmpty());
        bar.setProgress(jobs.isEmpty() ? 0 : jobs.getFirst().progress());
        bar.setText(
                Words.line(jobs.isEmpty() ? output.summary() : jobs.getFirst().title() + "…"));
        showLimiter(frame);
        warningList.refresh();
        int count = context.workspace.warnings().size();
        warnings.setText(count == 0 ? "No warnings" : "⚠ " + Words.count(count, "warning"));
        Controls.setPseudoClass(warnings, "wrong", count > 0);
        long unusable = frame.readout.nonFinite + output.unusableSamples();
        counters.setText(Workspace.describeSafetyLevel(frame.readout.safetyLevel) + "   ·   xruns " + output.xruns()
                + "   ·   disk misses "
                + frame.readout.diskMisses + (unusable > 0 ? "   ·   unusable samples " + unusable : ""));
    }

    private void showLimiter(FrameState frame) {
        List<String> parts = new ArrayList<>();
        if (frame.mainsReduction > 0) {
            parts.add(Words.format("mains -%.1f dB", frame.mainsReduction));
        }
        if (frame.subsReduction > 0) {
            parts.add(Words.format("subs -%.1f dB", frame.subsReduction));
        }
        limiter.setText(
                parts.isEmpty()
                        ? "Ceiling " + Words.number(frame.setup.room().ceilingDb()) + " dB"
                        : "LIMITING " + String.join(", ", parts));
        Controls.setPseudoClass(limiter, "wrong", !parts.isEmpty());
    }
}
