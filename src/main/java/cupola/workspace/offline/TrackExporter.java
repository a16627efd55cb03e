package cupola.workspace.offline;

import cupola.dsp.Simd;
import cupola.format.ExportPlan;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioReader;
import cupola.format.audio.AudioSink;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Pose;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.TrajectoryCursor;
import cupola.stream.AudioStream;
import cupola.stream.MediaFiles;
import cupola.stream.Page;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;

/**
 * Streams the audio of an {@link ExportPlan} to a sink, summing the sources of each track with their trajectories'
 * gains. A track that is one stem at unity gain keeps its samples exactly. It runs on the exporting thread.
 */
final class TrackExporter {
    private static final int CHUNK_FRAMES = 64 * Simd.BLOCK;

    private final ExportPlan plan;
    /** The sources of all the tracks, in track order. */
    private final List<Source> feeds;

    private final MediaFiles media;
    private final Warnings losses;

    /** Creates an exporter that accepts the stems only as {@code media} knows them. */
    TrackExporter(ExportPlan plan, MediaFiles media, Warnings losses) {
        this.plan = plan;
        this.media = media;
        this.losses = losses;
        feeds = plan.tracks().stream().flatMap(List::stream).toList();
    }

    /**
     * Returns the smallest sample size that holds every track exactly: 16, 24, or 32 for floats. It reads the stems'
     * headers, and reports those that will be resampled or rounded.
     */
    int bits() throws IOException {
        boolean sumsSources = plan.tracks().stream().anyMatch(track -> track.size() > 1);
        boolean appliesGain = feeds.stream().anyMatch(feed -> feed.trajectory().has(key -> key.gain() != 1));
        int bits = sumsSources || appliesGain ? 32 : 16;
        for (Stem stem : feeds.stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(one -> new Stem(one.file(), Math.min(0, one.channel())))
                .distinct()
                .toList()) {
            try (AudioReader reader = AudioFiles.open(stem.file(), new Warnings(""))) {
                boolean resampled = reader.info().sampleRate() != plan.scene().sampleRate();
                bits = Math.max(bits, resampled || stem.channel() < 0 ? 32 : Math.min(32, reader.bits()));
                if (resampled) {
                    losses.add(
                            "export-resampled",
                            Words.name(stem.file()) + " is resampled to "
                                    + plan.scene().sampleRate() + " Hz");
                }
                if (reader.isFinerThanFloat()) {
                    losses.add("export-rounded", Words.name(stem.file()) + " is rounded to 32-bit floats");
                }
            }
        }
        return bits;
    }

    /**
     * Writes all the tracks, and reports any that will clip at a sample size of {@code bits}. It throws as soon as a
     * stem has failed, vanished or changed.
     */
    void run(AudioSink sink, int bits, DoubleConsumer progress) throws IOException {
        Scene scene = plan.scene();
        float[][] samples = new float[plan.tracks().size()][CHUNK_FRAMES];
        List<TrajectoryCursor> cursors = feeds.stream()
                .map(feed -> new TrajectoryCursor(feed.trajectory()))
                .toList();
        Pose pose = new Pose();
        try (AudioStream stream = AudioStream.onDemand(
                new Scene("", scene.sampleRate(), 0, scene.frames(), feeds), scene.sampleRate(), media)) {
            for (long first = 0; first < scene.frames(); first += CHUNK_FRAMES) {
                Page page = Objects.requireNonNull(stream.page(first));
                stream.requireIntact();
                for (int track = 0, feed = 0; track < samples.length; track++) {
                    Arrays.fill(samples[track], 0);
                    for (int end = feed + plan.tracks().get(track).size(); feed < end; feed++) {
                        if (stream.trackOf(feed) >= 0) {
                            add(page, stream.trackOf(feed), first, cursors.get(feed), pose, samples[track]);
                        }
                    }
                    if (bits < 32 && clips(samples[track])) {
                        losses.add("export-clipped", "track " + (track + 1) + " passes full scale and is clipped");
                    }
                }
                sink.write(samples, 0, (int) Math.min(CHUNK_FRAMES, scene.frames() - first));
                progress.accept((double) first / (double) scene.frames());
            }
            stream.requireIntact();
            losses.addAll(stream.warnings());
        }
    }

    /** Adds one chunk of a source to {@code out}, with its gain ramped between the points of the engine's grid. */
    private void add(Page page, int track, long first, TrajectoryCursor cursor, Pose pose, float[] out) {
        double rate = plan.scene().sampleRate();
        cursor.moveTo(first / rate, pose);
        for (int at = 0; at < CHUNK_FRAMES; at += Simd.BLOCK) {
            float from = (float) pose.gain;
            cursor.moveTo((first + at + Simd.BLOCK) / rate, pose);
            float step = ((float) pose.gain - from) / Simd.BLOCK;
            int start = Page.start(page.firstRow(first + at) + track);
            for (int i = 0; i < Simd.BLOCK; i++) {
                out[at + i] += (from + i * step) * page.samples[start + i];
            }
        }
    }

    private static boolean clips(float[] samples) {
        for (float sample : samples) {
            if (Math.abs(sample) > 1) {
                return true;
            }
        }
        return false;
    }
}
