package cupola.workspace.offline;

import cupola.dsp.MatrixMixer;
import cupola.dsp.Simd;
import cupola.format.ExportPlan;
import cupola.format.StagedFile;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.BroadcastChunks;
import cupola.format.audio.WaveWriter;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.FieldRotation;
import cupola.pan.Harmonics;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.AdmFeature;
import cupola.scene.Harmonic;
import cupola.scene.Pose;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.TrajectoryCursor;
import cupola.stream.AudioStream;
import cupola.stream.Page;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Encodes a piece as one Ambisonic WAV file in the AmbiX convention: ACN channel order, SN3D normalisation and 32-bit
 * float samples. It encodes the sources' directions directly, so the speaker layout and the panners play no part. It
 * runs on the calling thread, and the file appears only when it is complete. It fails if a stem vanishes or changes.
 */
public final class AmbixExport {
    private final Scene scene;
    private final int order;
    private final FieldRotation rotation;
    private final double[] harmonics;

    private AmbixExport(Scene scene, int order, Mix mix) {
        this.scene = scene;
        this.order = order;
        harmonics = new double[Harmonics.count(order)];
        rotation = new FieldRotation(order);
        rotation.setAngles(mix.get(Parameter.FIELD_YAW), mix.get(Parameter.FIELD_PITCH), mix.get(Parameter.FIELD_ROLL));
    }

    /**
     * Writes the file at an Ambisonic order, and returns warnings about whatever the format could not hold.
     *
     * @param progress is given the fraction done, from 0 to 1
     */
    public static List<Warning> run(Setup setup, int order, Path out, DoubleConsumer progress)
            throws BadInputException {
        setup.piece().requireAudio();
        InputFiles.refuseOverwrite(setup, out, false);
        Warnings losses = new Warnings(out.toString());
        Scene scene = Export.sceneWithMixApplied(setup, losses);
        ExportPlan.warnOfLoss(scene, source -> source.kind() == SourceKind.LFE, "the LFE is mixed into W", losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.harmonic() != null && !source.harmonic().isWithin(order),
                "tracks of a higher order are left out",
                losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory()
                        .has(key -> key.shape().divergence() > 0 || key.shape().lockDistance() > 0),
                "divergence and channel lock are left out",
                losses);
        for (AdmFeature feature : AdmFeature.values()) {
            ExportPlan.warnOfLoss(
                    scene, source -> source.trajectory().uses(feature), feature.element() + " is left out", losses);
        }
        try (StagedFile staged = new StagedFile(out)) {
            try (AudioStream stream = AudioStream.onDemand(
                            scene, scene.sampleRate(), setup.piece().media());
                    WaveWriter wave = new WaveWriter(
                            staged.path(),
                            new AudioInfo(scene.sampleRate(), Harmonics.count(order), scene.frames()),
                            32)) {
                new AmbixExport(scene, order, setup.mix()).encode(stream, wave, progress);
                wave.appendChunk("iXML", chunk -> chunk.write(BroadcastChunks.ambixList(Harmonics.count(order))));
                stream.requireIntact();
                losses.addAll(stream.warnings());
            }
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(out, fault);
        }
        return losses.list();
    }

    /** Mixes the sources block by block, ramping each one's gains between the points of the engine's control grid. */
    private void encode(AudioStream stream, WaveWriter wave, DoubleConsumer progress) throws IOException {
        int count = scene.sources().size();
        List<TrajectoryCursor> cursors = scene.sources().stream()
                .map(source -> new TrajectoryCursor(source.trajectory()))
                .toList();
        List<Pose> poses = Stream.generate(Pose::new).limit(count).toList();
        float[][][] gains = new float[2][count][Simd.padded(harmonics.length)];
        MatrixMixer mixer = new MatrixMixer(harmonics.length);
        float[] rows = new float[harmonics.length * Simd.BLOCK];
        float[][] channels = new float[harmonics.length][Simd.BLOCK];
        for (long point = 0; (point - 1) * Simd.BLOCK < scene.frames(); point++) {
            float[][] now = gains[(int) (point % 2)];
            float[][] before = gains[(int) (1 - point % 2)];
            for (int i = 0; i < count; i++) {
                cursors.get(i).moveTo((double) point * Simd.BLOCK / scene.sampleRate(), poses.get(i));
                computeGains(scene.sources().get(i), poses.get(i), now[i]);
            }
            long first = (point - 1) * Simd.BLOCK;
            if (point > 0) {
                Page page = Objects.requireNonNull(stream.page(first));
                stream.requireIntact();
                mixer.begin(Simd.BLOCK);
                for (int i = 0; i < count; i++) {
                    if (stream.trackOf(i) >= 0) {
                        mixer.add(
                                page.samples,
                                Page.start(page.firstRow(first) + stream.trackOf(i)),
                                1,
                                1,
                                before[i],
                                now[i]);
                    }
                }
                mixer.finish(rows);
                for (int acn = 0; acn < channels.length; acn++) {
                    System.arraycopy(rows, acn * Simd.BLOCK, channels[acn], 0, Simd.BLOCK);
                }
                wave.write(channels, 0, (int) Math.min(Simd.BLOCK, scene.frames() - first));
                progress.accept((double) first / (double) scene.frames());
            }
        }
    }

    /**
     * Computes a source's gain for each ACN channel. A spread source is encoded as a spherical cap of its width, and
     * one inside the dome loses its higher orders towards the centre. An Ambisonic track is only normalised and
     * rotated.
     */
    private void computeGains(Source source, Pose pose, float[] gains) {
        Harmonic track = source.harmonic();
        double edge = Math.cos(Math.toRadians(Math.max(pose.width, pose.height) / 2));
        Harmonics.of(pose.direction, order, harmonics);
        for (int n = 0; n <= order; n++) {
            double cap = n == 0 || edge > 1 - 1e-9
                    ? 1
                    : (Harmonics.legendre(n - 1, edge) - Harmonics.legendre(n + 1, edge)) / ((2 * n + 1) * (1 - edge));
            double weight = pose.gain * cap * Math.pow(source.isPlaced() ? Math.min(1, pose.distance) : 0, n);
            for (int acn = n * n; acn < Harmonics.count(n); acn++) {
                if (track == null) {
                    gains[acn] = (float) (weight * harmonics[acn]);
                } else if (track.order() == n) {
                    gains[acn] = (float) (pose.gain * track.toSn3d() * rotation.coefficient(track.acn(), acn));
                } else {
                    gains[acn] = 0;
                }
            }
        }
    }
}
