package cupola.workspace.offline;

import cupola.dsp.Simd;
import cupola.engine.Engine;
import cupola.engine.cue.CueCommand;
import cupola.format.FileStamp;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.layout.Calibration;
import cupola.pan.Panners;
import cupola.pan.WfsArray;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.stream.AudioStream;
import cupola.stream.StemOpener;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Renders the sound that is still on its way when a piece ends: in the speakers' delays, in the delay lines of wave
 * field synthesis and of the Doppler cue, and in filters. It ends with the last sample that is not silent.
 */
final class RenderTail {
    /** The level below which a sample counts as silent, which is -120 dBFS. */
    private static final float SILENT = 1e-6f;

    /** The longest delay of the Doppler cue. */
    private static final double DOPPLER_SECONDS = 2;

    /** An allowance for the filters of the binaural mix. */
    private static final double FILTER_SECONDS = 0.1;

    /** The most that is rendered after the longest delay has passed, in case something never falls silent. */
    private static final double MOST_RINGING_SECONDS = 10;

    private final Setup setup;
    private final int rate;
    private final boolean doppler;

    RenderTail(Setup setup) {
        this.setup = setup;
        rate = setup.sampleRate();
        doppler = IntStream.range(0, setup.scene().sources().size())
                .anyMatch(i -> setup.mix().strip(i).panSettings().doppler());
    }

    /** Opens the piece's audio. The Doppler cue runs only while the piece does, so for that, silence follows it. */
    AudioStream openStream() {
        Scene scene = setup.scene();
        if (!doppler) {
            return AudioStream.onDemand(scene, rate, setup.piece().media());
        }
        long frames = scene.frames() + (long) (DOPPLER_SECONDS * scene.sampleRate());
        return AudioStream.onDemand(
                new Scene(scene.name(), scene.sampleRate(), scene.channels(), frames, scene.sources()),
                rate,
                new EndingWithScene(setup.piece().media(), scene));
    }

    /** Goes on from the piece's end, and returns how many frames it wrote. Cues that still sound are faded out. */
    long render(Engine engine, RenderFile file) throws IOException {
        long longestGap = (long) (longestDelaySeconds() * rate);
        long most = longestGap + (long) (MOST_RINGING_SECONDS * rate);
        float[][] block = new float[setup.channels()][Simd.BLOCK];
        float[][] silence = new float[setup.channels()][Simd.BLOCK];
        long written = 0;
        for (long at = 0; at - written <= longestGap && at < most; at += Simd.BLOCK) {
            engine.cues().submit(new CueCommand.StopAll());
            engine.render(block, Simd.BLOCK, file.limiting);
            if (setup.timecode().output() >= 0) {
                // The timecode ends with the piece, although the Doppler cue has the playhead run on.
                Arrays.fill(block[setup.timecode().output()], 0);
            }
            int sounding = soundingFrames(block);
            // Silence is written only once it has proved to be a gap, and not the end.
            while (sounding > 0 && written < at) {
                int count = (int) Math.min(Simd.BLOCK, at - written);
                Arrays.stream(silence).forEach(channel -> Arrays.fill(channel, 0));
                file.write(engine, silence, count);
                written += count;
            }
            file.write(engine, block, sounding);
            written += sounding;
        }
        return written;
    }

    /** Returns the longest that the outputs can be silent while some sound is still to come. */
    private double longestDelaySeconds() {
        boolean waves = IntStream.range(0, setup.scene().sources().size())
                .anyMatch(i -> Panners.isWaveField(
                        setup.mix().pannerId(setup.mix().strip(i).panSettings())));
        double farthest = setup.layout().speakers().stream()
                .mapToDouble(speaker -> speaker.position().length())
                .max()
                .orElse(0);
        double speakers = setup.room().calibration().stream()
                .mapToDouble(Calibration::delayMillis)
                .max()
                .orElse(0);
        return FILTER_SECONDS
                + speakers / 1000
                + 2 * setup.mix().seat().length() / WfsArray.SPEED_OF_SOUND
                + (doppler ? DOPPLER_SECONDS : 0)
                + (waves ? FILTER_SECONDS + 8 * farthest / WfsArray.SPEED_OF_SOUND : 0);
    }

    /** Returns the length of a block up to its last sample that is not silent. */
    private static int soundingFrames(float[][] block) {
        int frames = 0;
        for (float[] channel : block) {
            for (int i = frames; i < channel.length; i++) {
                frames = Math.abs(channel[i]) > SILENT ? i + 1 : frames;
            }
        }
        return frames;
    }

    /** Opens stems that end with the scene, since a LUSID scene may state a duration that is shorter than they are. */
    private record EndingWithScene(StemOpener files, Scene scene) implements StemOpener {
        @Override
        public FileStamp stamp(Path file) {
            return files.stamp(file);
        }

        @Override
        public AudioReader open(Path file, Warnings warnings) throws IOException {
            AudioReader whole = files.open(file, warnings);
            AudioInfo own = whole.info();
            double offset = scene.sources().stream()
                    .map(Source::stem)
                    .filter(Objects::nonNull)
                    .filter(stem -> stem.file().equals(file))
                    .mapToDouble(Stem::offset)
                    .min()
                    .orElse(0);
            long kept = Math.clamp(Math.round((scene.seconds() - offset) * own.sampleRate()), 0, own.frames());
            return new AudioReader() {
                @Override
                public AudioInfo info() {
                    return new AudioInfo(own.sampleRate(), own.channels(), kept);
                }

                @Override
                public int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException {
                    return whole.read(first, Math.clamp(kept - first, 0, frames), channels, at);
                }

                @Override
                public void close() throws IOException {
                    whole.close();
                }
            };
        }
    }
}
