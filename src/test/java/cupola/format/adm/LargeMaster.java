package cupola.format.adm;

import cupola.fixture.AdmBuilder;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes an input for bin/measure: an ADM master of 128 moving objects, whose silent audio is a sparse file. */
final class LargeMaster {
    private static final int TRACKS = 128;

    private LargeMaster() {}

    /** Takes the file, its length in whole minutes (under 60), and the number of blocks for each object. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        int seconds = 60 * Integer.parseInt(arguments[1]);
        int blocks = Integer.parseInt(arguments[2]);
        double step = (double) seconds / blocks;
        AdmBuilder adm = new AdmBuilder();
        for (int track = 0; track < TRACKS; track++) {
            StringBuilder path = new StringBuilder();
            for (int i = 0; i < blocks; i++) {
                path.append(AdmBuilder.block(i * step, step, AdmBuilder.polar((track + i) % 360 - 180, 20)));
            }
            adm.object("Object " + track, path.toString());
        }
        long audioBytes = 3L * TRACKS * Signals.RATE * seconds;
        byte[] head = new WaveBuilder()
                .wide("BW64", audioBytes)
                .format(Signals.RATE, 24, false, TRACKS)
                .header("data", -1)
                .bytes();
        byte[] metadata = new WaveBuilder().axml(adm.xml()).chna(adm.chna()).chunks();
        Files.write(file, head);
        try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.WRITE)) {
            sparse.write(ByteBuffer.wrap(metadata), head.length + audioBytes);
        }
        System.out.println(Words.format(
                "%.0f GB of audio, %,d blocks in %.0f MB of XML",
                audioBytes / 1e9, TRACKS * blocks, metadata.length / 1e6));
    }
}
