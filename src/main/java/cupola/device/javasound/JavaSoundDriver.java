package cupola.device.javasound;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Output;
import cupola.device.driver.AlsaNames;
import cupola.device.driver.Driver;
import cupola.device.driver.NativeLogSilencer;
import cupola.device.driver.Opening;
import cupola.device.driver.Patience;
import cupola.device.driver.SampleFormat;
import cupola.device.driver.ThreadedOutput;
import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;

/**
 * The driver for Java Sound, the JDK's own audio API, which needs no other library. It plays integer samples and has no
 * inputs. When opening, it tries channel counts, sample rates and bit depths in turn until the device accepts one.
 */
public final class JavaSoundDriver implements Driver {
    private static final int[] BITS = {32, 24, 16};
    /** How many of Cupola's buffers the line's own buffer holds. */
    private static final int PERIODS = 4;

    private static final Line.Info PLAYBACK = new Line.Info(SourceDataLine.class);

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        NativeLogSilencer.silence();
        List<DeviceInfo> devices = new ArrayList<>();
        for (Mixer.Info mixer : AudioSystem.getMixerInfo()) {
            String name = mixer.getName();
            int channels = channels(name, statedChannels(AudioSystem.getMixer(mixer)));
            if (channels > 0) {
                // Java Sound lists the system's default first.
                Set<Trait> traits = devices.isEmpty() ? Set.of(Trait.DEFAULT_OUTPUT) : Set.of();
                devices.add(new DeviceInfo(
                        Backend.JAVASOUND, AlsaNames.lasting(name), name, channels, 0, List.of(), 0, "", traits));
            }
        }
        if (devices.isEmpty()) {
            throw new BadInputException("Java Sound", "there is no output device");
        }
        return devices;
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        DeviceInfo device = opening.card();
        Mixer mixer = AudioSystem.getMixer(Arrays.stream(AudioSystem.getMixerInfo())
                .filter(one -> one.getName().equals(device.name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(device.title(), "it is gone")));
        String refusal = "";
        for (int count : channelCounts(opening.ports().outputs(), device.channels())) {
            for (int hertz : new int[] {opening.rate(), 48_000, 44_100}) {
                for (int bits : BITS) {
                    AudioFormat format = new AudioFormat(hertz, bits, count, true, false);
                    try {
                        return openLine(mixer, device, format, opening.request().bufferSize());
                    } catch (LineUnavailableException | IllegalArgumentException refused) {
                        refusal = String.valueOf(refused.getMessage());
                    }
                }
            }
        }
        throw new BadInputException(device.title(), "it cannot be opened: " + refusal);
    }

    /**
     * Returns the channel counts to try, the best first: as many of those wanted as the device states, then all that it
     * states, since some cards open only whole, and then ever fewer.
     */
    static int[] channelCounts(int wanted, int stated) {
        int best = Math.min(wanted, stated);
        return IntStream.concat(IntStream.of(best, stated), IntStream.iterate(best - 1, n -> n > 0, n -> n - 1))
                .distinct()
                .toArray();
    }

    /**
     * Writes frames as interleaved little-endian integers of {@code width} bytes. Each sample is rounded to the nearest
     * step, without dither, and clipped at full scale.
     */
    static void encode(float[][] samples, int frames, int width, byte[] bytes) {
        int at = 0;
        for (int frame = 0; frame < frames; frame++) {
            for (float[] channel : samples) {
                int value = SampleFormat.toInteger(channel[frame], 8 * width);
                for (int shift = 0; shift < 8 * width; shift += 8) {
                    bytes[at++] = (byte) (value >> shift);
                }
            }
        }
    }

    private static Output openLine(Mixer mixer, DeviceInfo device, AudioFormat format, int frames)
            throws LineUnavailableException {
        SourceDataLine line = (SourceDataLine) mixer.getLine(new DataLine.Info(SourceDataLine.class, format));
        line.open(format, Math.max(PERIODS * frames, 1024) * format.getFrameSize());
        try {
            int rate = (int) format.getSampleRate();
            double latency = (double) line.getBufferSize() / format.getFrameSize() / rate;
            return new LineOutput(device.opened(format.getChannels(), rate, latency), frames, line);
        } catch (RuntimeException | Error fault) {
            line.close();
            throw fault;
        }
    }

    /**
     * Returns the outputs that a mixer surely has, from the channel counts that it states. One that takes "any number"
     * drops the channels that it lacks, and so does ALSA's default when it takes more than one count, whatever its
     * largest is. Those count as stereo.
     */
    static int channels(String name, List<Integer> stated) {
        int most = stated.stream()
                .mapToInt(count -> count == AudioSystem.NOT_SPECIFIED ? 2 : count)
                .max()
                .orElse(0);
        return name.endsWith("[default]") && stated.size() > 1 ? Math.min(2, most) : most;
    }

    private static List<Integer> statedChannels(Mixer mixer) {
        return Arrays.stream(mixer.getSourceLineInfo(PLAYBACK))
                .filter(DataLine.Info.class::isInstance)
                .flatMap(line -> Arrays.stream(((DataLine.Info) line).getFormats()))
                .map(AudioFormat::getChannels)
                .distinct()
                .toList();
    }

    /**
     * An open Java Sound line. The audio thread converts each buffer to little-endian integers, and is paced by the
     * blocking write. Finding the line's buffer empty counts as an xrun.
     */
    private static final class LineOutput extends ThreadedOutput {
        private final SourceDataLine line;
        /** The number of bytes in a sample. */
        private final int width;

        private final byte[] bytes;
        private boolean running;

        LineOutput(DeviceInfo info, int frames, SourceDataLine line) {
            super(info, frames);
            this.line = line;
            width = line.getFormat().getSampleSizeInBits() / 8;
            bytes = new byte[frames * info.channels() * width];
            line.start();
        }

        @Override
        public int bits() {
            return 8 * width;
        }

        @Override
        protected void deliver() {
            encode(samples, frames, width, bytes);
            if (running && line.available() >= line.getBufferSize()) {
                xruns.incrementAndGet();
            }
            running = true;
            if (line.write(bytes, 0, bytes.length) < bytes.length) {
                fault = "it stopped taking audio";
            }
        }

        @Override
        protected void free() {
            if (fault.isEmpty()) {
                Patience.drain(info.latency());
            }
            line.close();
        }
    }
}
