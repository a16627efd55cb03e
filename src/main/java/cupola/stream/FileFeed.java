package cupola.stream;

import cupola.dsp.Resampler;
import cupola.format.audio.AudioReader;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.scene.Stem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one file, once for all its tracks, at the engine's rate. Loader thread. */
final class FileFeed {
    /** Per frame: where a file breaks off, its last sample dies away instead of stepping to zero. */
    private static final float DECAY = 0.98f;

    private static final int FADE_IN_FRAMES = 256;
    private static final long EXISTS_CHECK_NANOS = 250_000_000;

    /** Makes the resampler for a file's rate, or null if none is needed. */
    interface Resamplers {
        @Nullable
        Resampler from(int rate);
    }

    private final Path file;
    /** The frame of the piece at which the file starts. */
    private final long offset;

    private final Map<Integer, Integer> trackOfChannel;
    private final StemOpener opener;
    private final Consumer<Warning> report;
    private final float[] output = new float[Page.FRAMES];
    private final float[] lastSamples;
    private float[] @Nullable [] input = new float[0][];
    private @Nullable AudioReader reader;
    private @Nullable Resampler resampler;
    private long lastExistsCheck = System.nanoTime();
    private long nextPage;

    FileFeed(
            Path file,
            long offset,
            Map<Integer, Integer> trackOfChannel,
            StemOpener opener,
            Resamplers resamplers,
            Consumer<Warning> report) {
        this.file = file;
        this.offset = offset;
        this.trackOfChannel = trackOfChannel;
        this.opener = opener;
        this.report = report;
        lastSamples = new float[trackOfChannel.size()];
        try {
            AudioReader opened = opener.open(file);
            reader = opened;
            resampler = resamplers.from(opened.info().sampleRate());
            int length = resampler == null ? Page.FRAMES : resampler.inputFrames(Page.FRAMES);
            input = new float[opened.info().channels()][];
            for (int channel = 0; channel < input.length; channel++) {
                if (trackOfChannel.containsKey(channel) || trackOfChannel.containsKey(Stem.ALL_CHANNELS)) {
                    input[channel] = new float[length];
                }
            }
        } catch (IOException fault) {
            abandonFile(BadInputException.of(file, fault));
        }
    }

    /** Fills this file's tracks of a page, and returns the number of unusable samples. */
    int fill(Page page, long number) {
        long first = number * Page.FRAMES - offset;
        int validFrames = read(first);
        int faults = 0;
        int index = 0;
        for (Map.Entry<Integer, Integer> wanted : trackOfChannel.entrySet()) {
            float[] signal = channel(wanted.getKey());
            if (signal == null) {
                Arrays.fill(output, 0);
                signal = output;
            } else if (resampler != null) {
                resampler.process(signal, first, output);
                signal = output;
            }
            float carriedOver = number == nextPage ? lastSamples[index] : 0;
            float tail = validFrames > 0 ? signal[validFrames - 1] : carriedOver;
            for (int i = validFrames; i < Page.FRAMES; i++) {
                tail = Math.abs(tail) > 1e-9f ? tail * DECAY : 0;
                signal[i] = tail;
            }
            // A file that was slid to before the start is cut into there.
            for (int i = 0; number == 0 && offset < 0 && i < FADE_IN_FRAMES; i++) {
                signal[i] *= (float) i / FADE_IN_FRAMES;
            }
            faults += page.store(wanted.getValue(), signal);
            lastSamples[index++] = signal[Page.FRAMES - 1];
        }
        nextPage = number + 1;
        if (faults > 0) {
            report.accept(new Warning("samples-not-finite", file + ": samples that are not finite play as silence"));
        }
        return faults;
    }

    void close() {
        try {
            if (reader != null) {
                reader.close();
            }
        } catch (IOException fault) {
            // Nothing was written, so nothing is lost.
        }
        reader = null;
    }

    /** Reads the input for a page, and returns how many of the page's frames precede a fault. */
    private int read(long first) {
        if (reader != null && System.nanoTime() - lastExistsCheck > EXISTS_CHECK_NANOS) {
            lastExistsCheck = System.nanoTime();
            if (!opener.exists(file)) {
                abandonFile(new BadInputException(file, "the file has vanished"));
            }
        }
        AudioReader source = reader;
        if (source == null) {
            return 0;
        }
        long start = resampler == null ? first : resampler.firstInput(first);
        int length = resampler == null ? Page.FRAMES : resampler.inputFrames(Page.FRAMES);
        int lead = Math.clamp(-start, 0, length);
        try {
            int count = lead == length ? 0 : source.read(start + lead, length - lead, input, lead);
            for (float[] samples : input) {
                if (samples != null) {
                    Arrays.fill(samples, 0, lead, 0);
                    Arrays.fill(samples, lead + count, length, 0);
                }
            }
            if (count == Math.clamp(source.info().frames() - start - lead, 0, length - lead)) {
                return Page.FRAMES;
            }
            report.accept(new Warning(
                    "file-cut-short", file + ": the file was cut short while it played; the rest is silence"));
            return resampler == null ? count : Math.max(0, count * Page.FRAMES / length - 256);
        } catch (IOException fault) {
            abandonFile(BadInputException.of(file, fault));
            return 0;
        }
    }

    private float @Nullable [] channel(int channel) {
        if (reader == null || channel >= input.length) {
            return null;
        }
        if (channel != Stem.ALL_CHANNELS) {
            return input[channel];
        }
        float[] mean = new float[Objects.requireNonNull(input[0]).length];
        for (float[] samples : input) {
            for (int i = 0; samples != null && i < mean.length; i++) {
                mean[i] += samples[i] / input.length;
            }
        }
        return mean;
    }

    private void abandonFile(BadInputException fault) {
        close();
        report.accept(new Warning("stem-lost", fault.getMessage() + "; its sources are silent"));
    }
}
