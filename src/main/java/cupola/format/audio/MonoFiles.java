package cupola.format.audio;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;

/**
 * A sink that writes each channel to a mono WAV file of its own, for stems and split renders. All the files stay open
 * until the sink is closed.
 */
public final class MonoFiles implements AudioSink {
    private final List<WaveWriter> writers = new ArrayList<>();

    /**
     * Creates or overwrites one file for each channel.
     *
     * @param frames the expected length of each file
     * @param bits 16 or 24 for integers, or 32 for floats
     */
    public MonoFiles(List<Path> files, int rate, long frames, int bits) throws IOException {
        try {
            for (Path file : files) {
                writers.add(new WaveWriter(file, new AudioInfo(rate, 1, frames), bits));
            }
        } catch (IOException fault) {
            close();
            throw fault;
        }
    }

    @Override
    public void write(float[][] samples, int at, int frames) throws IOException {
        for (int i = 0; i < writers.size(); i++) {
            writers.get(i).write(new float[][] {samples[i]}, at, frames);
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(writers.toArray(Closeable[]::new));
    }
}
