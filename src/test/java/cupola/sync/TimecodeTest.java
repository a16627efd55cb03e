package cupola.sync;

import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.LibLtc;
import cupola.fixture.Signals;
import cupola.mix.Decibels;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimecodeTest {
    @ParameterizedTest
    @CsvSource({"01:00:00;00,107892", "00:22:00;02,39562", "00:00:59;29,1799", "00:01:00;02,1800", "00:10:00;00,17982"})
    void dropFrameSkipsTwoLabelsInNineMinutesOfTen(String text, int frame) {
        FrameRate rate = FrameRate.FPS_29_97_DROP;
        assertEquals(frame, Timecode.parse(text).orElseThrow().secondsAt(rate) * rate.perSecond(), 1e-6);
        assertEquals(text, Timecode.at(frame / rate.perSecond(), rate).text(rate));
    }

    @ParameterizedTest
    @EnumSource(FrameRate.class)
    void everyFrameOfTheDayHasALabelOfItsOwn(FrameRate rate) {
        long frames = Math.round(rate.secondsPerDay() * rate.perSecond());
        assertTrue(LongStream.range(0, frames).allMatch(frame -> rate.frameOf(rate.labelOf(frame)) == frame));
        assertEquals(0, rate.labelOf(frames));
        assertEquals(new Timecode(23, 59, 59, rate.labels() - 1), Timecode.at(-0.001, rate));
        assertEquals(!rate.isDropFrame(), new Timecode(0, 1, 0, 1).existsAt(rate));
        assertEquals(rate.labels() == 30, new Timecode(0, 0, 0, 25).existsAt(rate));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "1:00:00", "24:00:00:00", "00:60:00:00", "00:00:00:30", "-1:00:00:00", "01:00:00:00:00"})
    void whatIsNoLabelIsRefused(String text) {
        assertEquals(Optional.empty(), Timecode.parse(text));
    }

    @ParameterizedTest
    @EnumSource(FrameRate.class)
    void libltcReadsEveryFrameThatIsSentOnItsSample(FrameRate rate) {
        for (Timecode start :
                List.of(new Timecode(0, 0, 59, 0), new Timecode(23, 59, 59, 3), new Timecode(17, 39, 58, 7))) {
            for (int hertz : new int[] {44_100, 96_000}) {
                float[] signal = new float[3 * hertz];
                double origin = start.secondsAt(rate);
                new LtcEncoder().render(rate, origin, origin + 3, signal, signal.length);
                List<LibLtc.Frame> frames = LibLtc.decode(signal, hertz, rate);
                assertTrue(frames.size() >= 3 * rate.labels() - 3, frames.size() + " frames");
                // libltc takes the first frame to settle.
                for (LibLtc.Frame frame : frames.subList(1, frames.size())) {
                    double seconds = Math.IEEEremainder(frame.label().secondsAt(rate) - origin, rate.secondsPerDay());
                    assertEquals(seconds * hertz, frame.firstSample(), 4, frame.toString());
                    // libltc switches at half the peak, a little late. The signal itself passes zero on the sample.
                    assertTrue(signal[(int) Math.ceil(seconds * hertz - 1e-4) - 1] < 0
                            && signal[(int) (seconds * hertz + 1e-4) + 1] > 0);
                    assertEquals(rate.isDropFrame(), frame.dropFrame());
                }
                assertEquals(-18, Decibels.of(Signals.peak(signal)), 0.001);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(FrameRate.class)
    void whatLibltcSendsIsReadAtAnyLevelAndPolarityAndThroughNoise(FrameRate rate) {
        Timecode start = new Timecode(10, 20, 59, 10);
        float[] clean = LibLtc.encode(start, 60, RATE, rate);
        Random random = new Random(4);
        for (double gain : new double[] {1, -1, 0.005}) {
            LtcDecoder decoder = new LtcDecoder(RATE);
            int read = 0;
            for (float sample : clean) {
                if (decoder.take((float) (gain * (sample + 0.2 + 0.05 * random.nextGaussian())))) {
                    double ended = (rate.frameOf(decoder.label()) + 1) / rate.perSecond() - start.secondsAt(rate);
                    assertEquals(ended * RATE, decoder.endedAt(), 3);
                    assertEquals(rate.isDropFrame(), decoder.isDropFrame());
                    read++;
                }
            }
            assertTrue(read >= 58, read + " frames at a gain of " + gain);
        }
    }

    @ParameterizedTest
    @EnumSource(FrameRate.class)
    void theRateIsFoundIfTheRoomHasAnotherAndTheClockLocksInAFifthOfASecond(FrameRate rate) {
        TimecodeReceiver receiver = new TimecodeReceiver(RATE);
        receiver.listen(
                new TimecodeReceiver.Listening(0, rate.labels() == 25 ? FrameRate.FPS_30 : FrameRate.FPS_25, 1));
        float[] code = LibLtc.encode(new Timecode(1, 0, 0, 0), 10, RATE, rate);
        receiver.process(new float[][] {code}, RATE / 5, 0);
        assertEquals(TimecodeReceiver.State.LOCKED, receiver.status().state());
        assertEquals(rate, receiver.status().rate());
        assertEquals(
                new Timecode(1, 0, 0, 0).secondsAt(rate) + 0.2,
                receiver.status().seconds(),
                1e-4);
    }

    @Test
    void noiseTonesAndSamplesThatAreNotNumbersAreNoCode() {
        TimecodeReceiver receiver = new TimecodeReceiver(RATE);
        receiver.listen(new TimecodeReceiver.Listening(0, FrameRate.FPS_25, 1));
        for (float[] signal :
                List.of(Signals.noise(10 * RATE, 1), Signals.sine(RATE, 2000, 0.5), Signals.steady(RATE, Double.NaN))) {
            receiver.process(new float[][] {signal}, signal.length, 0);
            assertFalse(receiver.isRunning());
        }
        receiver.process(new float[][] {LibLtc.encode(Timecode.ZERO, 10, RATE, FrameRate.FPS_25)}, RATE / 4, 0);
        assertTrue(receiver.isRunning());
    }

    @Test
    void eightQuarterFramesGiveTheTimeOfTheFirstAndOneOutOfTurnSpoilsThem() {
        int[] pieces = {0x0C, 0x10, 0x2D, 0x32, 0x47, 0x51, 0x6A, 0x72};
        int frame = ((10 * 60 + 23) * 60 + 45) * 25 + 12;
        MtcDecoder decoder = new MtcDecoder();
        assertNull(decoder.quarterFrame(0x72, 0));
        IntStream.range(0, 7).forEach(piece -> assertNull(decoder.quarterFrame(pieces[piece], 0)));
        assertEquals(new MtcReading(FrameRate.FPS_25, frame + 1.75, 9, true), decoder.quarterFrame(pieces[7], 9));
        assertEquals(frame + 2, decoder.quarterFrame(0x0E, 0).frames());
        assertNull(decoder.quarterFrame(0x2D, 0));
        assertNull(decoder.quarterFrame(0x32, 0));
        assertEquals(new MtcReading(FrameRate.FPS_25, frame, 0, false), decoder.fullFrame(0x2A, 23, 45, 12, 0));
        assertNull(decoder.fullFrame(0x2A, 23, 45, 25, 0));
    }
}
