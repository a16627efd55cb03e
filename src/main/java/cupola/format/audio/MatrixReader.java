package cupola.format.audio;

import cupola.report.Warnings;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads an extended ambiX file as the sound field that its matrix describes. Its channels are the field in ACN order,
 * followed by those of the file that the matrix does not use. Only one thread may use it at a time.
 */
final class MatrixReader implements AudioReader {
    private static final int STEP_FRAMES = 1024;

    private final AudioReader file;
    private final float[][] matrix;
    private final int columns;
    private final AudioInfo info;
    private final float[][] stored;

    /** The matrix has a row for each ACN channel, and a column for each of the file's first channels. */
    MatrixReader(AudioReader file, float[][] matrix) {
        this.file = file;
        this.matrix = matrix;
        columns = matrix[0].length;
        AudioInfo own = file.info();
        info = new AudioInfo(own.sampleRate(), matrix.length + own.channels() - columns, own.frames());
        stored = new float[own.channels()][STEP_FRAMES];
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public ChannelMarks marks(Warnings warnings) {
        return ChannelMarks.ofField(matrix.length, info.channels());
    }

    @Override
    public int bits() {
        return 32;
    }

    @Override
    public int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException {
        int done = 0;
        for (int count = STEP_FRAMES; done < frames && count == STEP_FRAMES; done += count) {
            count = file.read(first + done, Math.min(STEP_FRAMES, frames - done), stored, 0);
            for (int channel = 0; channel < info.channels(); channel++) {
                float[] out = channels[channel];
                if (out != null && channel < matrix.length) {
                    mix(matrix[channel], count, out, at + done);
                } else if (out != null) {
                    System.arraycopy(stored[columns + channel - matrix.length], 0, out, at + done, count);
                }
            }
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void mix(float[] weights, int count, float[] out, int at) {
        Arrays.fill(out, at, at + count, 0);
        for (int column = 0; column < columns; column++) {
            float weight = weights[column];
            for (int i = 0; weight != 0 && i < count; i++) {
                out[at + i] += weight * stored[column][i];
            }
        }
    }
}
