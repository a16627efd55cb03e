package cupola.workspace.offline;

import cupola.format.ExportPlan;
import cupola.format.StagedFile;
import cupola.format.adm.AdmWriter;
import cupola.format.adm.AtmosProfile;
import cupola.format.adm.GeneralProfile;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.MonoFiles;
import cupola.format.audio.WaveWriter;
import cupola.format.lusid.LusidWriter;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Choice;
import cupola.scene.Keyframe;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Writes a piece in an object-based interchange format, with the faders, mutes and spreads of its mix applied. Nothing
 * is panned to speakers. It runs on the calling thread, and the output appears only when it is complete. It fails if a
 * stem vanishes or changes.
 */
public final class Export {
    /** The formats: a general ADM WAV file, one in the Dolby Atmos profile, or a LUSID folder of mono stems. */
    public enum Format {
        ADM,
        ATMOS,
        LUSID
    }

    private Export() {}

    /**
     * Writes the piece to {@code out}, and returns warnings about whatever the format could not hold.
     *
     * @param progress is given the fraction done, from 0 to 1
     */
    public static List<Warning> run(Setup setup, Format format, Path out, DoubleConsumer progress)
            throws BadInputException {
        setup.piece().requireAudio();
        InputFiles.refuseOverwrite(setup, out, false);
        Warnings losses = new Warnings(out.toString());
        Scene scene = sceneWithMixApplied(setup, losses);
        boolean rotated = Stream.of(Parameter.FIELD_YAW, Parameter.FIELD_PITCH, Parameter.FIELD_ROLL)
                .anyMatch(setup.mix()::isOn);
        ExportPlan.warnOfLoss(
                scene, source -> rotated && source.kind() == SourceKind.HOA, "the rotation is left out", losses);
        ExportPlan plan = switch (format) {
            case ADM -> GeneralProfile.of(scene, losses);
            case ATMOS -> AtmosProfile.of(scene, losses);
            case LUSID -> LusidWriter.arrange(scene, losses);
        };
        if (format == Format.ADM) {
            GeneralProfile.warnOfConvertedSizes(setup.scene(), scene, losses);
        }
        Scene written = plan.scene();
        Limits.check(out, "tracks", written.channels(), Limits.SOURCES);
        TrackExporter exporter = new TrackExporter(
                plan, setup.piece().media().including(setup.piece().files()), losses);
        try (StagedFile staged = format == Format.LUSID ? StagedFile.folder(out) : new StagedFile(out)) {
            int exactBits = exporter.bits();
            int bits = format == Format.ATMOS ? 24 : exactBits;
            if (bits < exactBits) {
                losses.add("export-rounded", "its audio is rounded to 24 bits");
            }
            if (format == Format.LUSID) {
                LusidWriter.write(written, staged.path());
                try (MonoFiles stems = new MonoFiles(
                        written.sources().stream()
                                .map(source -> staged.path().resolve(LusidWriter.stemName(source)))
                                .toList(),
                        written.sampleRate(),
                        written.frames(),
                        bits)) {
                    exporter.run(stems, bits, progress);
                }
            } else {
                try (WaveWriter wave = new WaveWriter(
                        staged.path(),
                        new AudioInfo(written.sampleRate(), written.channels(), written.frames()),
                        bits,
                        format == Format.ADM ? WaveWriter.Style.ADM : WaveWriter.Style.ATMOS)) {
                    exporter.run(wave, bits, progress);
                    new AdmWriter(written, format == Format.ATMOS, bits).append(wave);
                }
            }
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(out, fault);
        }
        return losses.list();
    }

    /**
     * Returns the scene with the mix's gains and spreads written into its trajectories. What no export can hold, such
     * as cues and live inputs, is reported to {@code losses}.
     */
    static Scene sceneWithMixApplied(Setup setup, Warnings losses) {
        Scene scene = setup.scene();
        Mix mix = setup.mix().stored();
        List<Source> sources = new ArrayList<>();
        for (Source source : scene.sources()) {
            double gain = mix.gainOf(sources.size(), false);
            SourcePanSettings panSettings = mix.strip(sources.size()).panSettings();
            double spread = source.kind() == SourceKind.OBJECT ? panSettings.spread() : 0;
            boolean hasOwnPanning = panSettings.spatializer() != null || panSettings.focus() > 0;
            boolean losesSpread = spread != panSettings.spread();
            if (hasOwnPanning || panSettings.hasDistanceCues() || losesSpread) {
                losses.add(
                        "export-voicing",
                        source.title()
                                + " loses its own panner or focus, its distance cues or, as a bed channel, its spread");
            }
            sources.add(source.withTrajectory(source.trajectory()
                    .map(key -> new Keyframe(
                            key.time(),
                            key.position(),
                            gain * key.gain(),
                            key.shape().atLeast(spread)))));
        }
        ExportPlan.warnOfLoss(scene, source -> source.input() > 0, "live inputs are written as silence", losses);
        ExportPlan.warnOfLoss(scene, source -> !source.colour().isEmpty(), "colours are left out", losses);
        if (!setup.rehearsal().isEmpty() || mix.hasSolo()) {
            losses.add("export-rehearsal", "cues, markers, snapshots and solos stay in the project alone");
        }
        if (scene.choices().stream().anyMatch(choice -> choice.kind() != Choice.Kind.FORMAT)) {
            losses.add("export-choices", "only the chosen programme and alternatives are written");
        }
        setup.piece().warnings().stream()
                .filter(warning -> warning.code().equals("adm-not-rendered"))
                .findFirst()
                .ifPresent(_ ->
                        losses.add("export-unrendered", "the ADM parameters that Cupola does not render are left out"));
        return new Scene(scene.name(), scene.sampleRate(), scene.channels(), scene.frames(), sources);
    }
}
