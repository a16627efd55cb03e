package cupola.workspace.offline;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.Engine;
import cupola.engine.output.LimiterReport;
import cupola.engine.output.Quantiser;
import cupola.format.StagedFile;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioSink;
import cupola.format.audio.BackgroundSink;
import cupola.format.audio.MonoFiles;
import cupola.format.audio.WaveWriter;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The file, or the folder of files, that a render writes. It appears only once {@link #commit} has been called. */
final class RenderFile implements AutoCloseable {
    final LimiterReport limiting;

    private final int rate;
    private final StagedFile staged;
    private final AudioSink writer;
    private final Quantiser quantiser;
    private final float[][] samples;
    private final float[] peaks;
    private long written;
    private boolean finished;

    /**
     * Creates the file under another name.
     *
     * @param firstFrame the number of the first frame that will be rendered, on which the dither depends
     * @param frames how many will be written at least
     */
    RenderFile(Setup setup, OfflineRender.Target target, long firstFrame, long frames) throws IOException {
        rate = setup.sampleRate();
        int channels = setup.channels();
        limiting = new LimiterReport(channels);
        quantiser = new Quantiser(channels, target.bits(), setup.device().dither(), firstFrame, rate);
        samples = new float[channels][setup.device().bufferSize()];
        peaks = new float[channels];
        staged = target.split() ? StagedFile.folder(target.out()) : new StagedFile(target.out());
        try {
            writer = new BackgroundSink(open(staged.path(), new AudioInfo(rate, channels, frames), target), channels);
        } catch (IOException | RuntimeException fault) {
            staged.close();
            throw fault;
        }
    }

    /**
     * Renders a buffer or, if that is less, {@code most} frames, and returns their number. They are written if kept.
     */
    int render(Engine engine, long most, boolean kept) throws IOException {
        int count = (int) Math.min(samples[0].length, most);
        engine.render(samples, count, kept ? limiting : null);
        if (kept) {
            write(engine, samples, count);
        } else {
            engine.quantise(quantiser, samples, count);
        }
        return count;
    }

    /** Writes frames that an engine has just rendered, which may change them. */
    void write(Engine engine, float[][] block, int count) throws IOException {
        for (int channel = 0; channel < peaks.length; channel++) {
            peaks[channel] = Math.max(peaks[channel], peak(block[channel], count));
        }
        engine.quantise(quantiser, block, count);
        writer.write(block, 0, count);
        written += count;
    }

    /** Finishes the file, gives it its name, and returns what it holds. */
    OfflineRender.Outcome commit(List<Warning> warnings) throws IOException {
        finished = true;
        writer.close();
        staged.commit();
        return new OfflineRender.Outcome(
                new AudioInfo(rate, peaks.length, written),
                IntStream.range(0, peaks.length).mapToObj(i -> peaks[i]).toList(),
                IntStream.range(0, peaks.length)
                        .mapToObj(limiting::changedSamples)
                        .toList(),
                IntStream.range(0, peaks.length).mapToObj(limiting::reductionDb).toList(),
                warnings);
    }

    @Override
    public void close() throws IOException {
        try (staged) {
            if (!finished) {
                writer.close();
            }
        }
    }

    /** Returns the largest magnitude among the first samples of an array. */
    static float peak(float[] samples, int count) {
        int bits = 0;
        int whole = count / Simd.BLOCK * Simd.BLOCK;
        for (int i = 0; i < whole; i += Simd.BLOCK) {
            bits = Math.max(bits, Float.floatToRawIntBits(RowKernel.peak(samples, i)));
        }
        for (int i = whole; i < count; i++) {
            bits = Math.max(bits, Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(bits);
    }

    private static AudioSink open(Path path, AudioInfo info, OfflineRender.Target target) throws IOException {
        return !target.split()
                ? new WaveWriter(path, info, target.bits())
                : new MonoFiles(
                        IntStream.rangeClosed(1, info.channels())
                                .mapToObj(output -> path.resolve(Words.format("output-%03d.wav", output)))
                                .toList(),
                        info.sampleRate(),
                        info.frames(),
                        target.bits());
    }
}
