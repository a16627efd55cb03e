package cupola.midi;

import cupola.mix.Decibels;
import cupola.report.Words;
import cupola.sync.Timecode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;

/**
 * Writes the messages that move a Mackie Control unit's motors and set its lights, meters and displays. It sends only
 * what differs from the last time. Only the MIDI thread uses it.
 */
final class MackieDisplay {
    private static final int MAIN_MODEL = 0x14;
    private static final int EXTENDER_MODEL = 0x15;
    private static final int WRITE_TEXT = 0x12;
    private static final int CELL = 7;
    private static final int ROW = MackieUnit.STRIPS * CELL;

    private static final int RING = 0x30;
    private static final int RING_AS_SPREAD = 0x30;
    private static final int RING_STEPS = 5;
    private static final int TIME = 0x40;

    /** The least level, in dBFS, of each step of a meter. */
    private static final double[] METER_STEPS = {-60, -50, -40, -30, -20, -14, -10, -8, -6, -4, -2, 0};

    private final boolean main;
    private final Consumer<byte[]> sender;

    /** The last message for each part of the unit. */
    private final Map<String, byte[]> sent = new HashMap<>();

    MackieDisplay(boolean main, Consumer<byte[]> sender) {
        this.main = main;
        this.sender = sender;
    }

    void fader(int strip, double position) {
        int value = (int) Math.round(position * ControlMove.MOST_BEND);
        send("fader " + strip, ShortMessage.PITCH_BEND | strip, value & 0x7F, value >> 7);
    }

    void light(int note, boolean on) {
        send("light " + note, ShortMessage.NOTE_ON, note, on ? 0x7F : 0);
    }

    /** Shows a width from 0 to 1 round a knob or, if it is negative, nothing. */
    void ring(int strip, double width) {
        int value = width < 0 ? 0 : RING_AS_SPREAD + 1 + (int) Math.round(width * RING_STEPS);
        send("ring " + strip, ShortMessage.CONTROL_CHANGE, RING + strip, value);
    }

    /** A meter falls by itself, so a level is sent each time. */
    void meter(int strip, float peak) {
        int level = (int) Arrays.stream(METER_STEPS)
                .filter(step -> Decibels.of(peak) >= step)
                .count();
        if (level > 0) {
            sent.remove("meter " + strip);
        }
        send("meter " + strip, ShortMessage.CHANNEL_PRESSURE, strip << 4 | level);
    }

    /** Writes a strip's cell in the upper row, which is 0, or in the lower. */
    void text(int strip, int row, String text) {
        int offset = row * ROW + strip * CELL;
        IntStream header = IntStream.of(0xF0, 0x00, 0x00, 0x66, main ? MAIN_MODEL : EXTENDER_MODEL, WRITE_TEXT, offset);
        IntStream cell = Words.format("%-" + CELL + "s", shortened(text)).chars();
        send(
                "text " + offset,
                IntStream.concat(IntStream.concat(header, cell), IntStream.of(0xF7))
                        .toArray());
    }

    /** The time display has three digits for the hours and three for the frames, and counts from the right. */
    void time(@Nullable Timecode label) {
        String digits = label == null
                ? " ".repeat(10)
                : Words.format(" %02d%02d%02d %02d", label.hours(), label.minutes(), label.seconds(), label.frames());
        for (int place = 0; place < digits.length(); place++) {
            send(
                    "time " + place,
                    ShortMessage.CONTROL_CHANGE,
                    TIME + place,
                    digits.charAt(digits.length() - 1 - place) & 0x3F);
        }
    }

    void forget() {
        sent.clear();
    }

    void forgetFader(int strip) {
        sent.remove("fader " + strip);
    }

    void clear() {
        List.copyOf(sent.values()).stream()
                .filter(message -> (message[0] & 0xFF) == ShortMessage.NOTE_ON)
                .forEach(message -> light(message[1], false));
        for (int strip = 0; strip < MackieUnit.STRIPS; strip++) {
            fader(strip, 0);
            ring(strip, -1);
            text(strip, 0, "");
            text(strip, 1, "");
        }
        if (main) {
            fader(MackieUnit.STRIPS, 0);
            time(null);
        }
    }

    /**
     * Fits a name into a cell, with a space to part it from the next. The display knows only ASCII, and any other byte
     * could end the message. Names often differ only in their last word, so that is kept.
     */
    static String shortened(String name) {
        String plain = Normalizer.normalize(name.replaceFirst(" · .*", ""), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "?");
        int room = CELL - 1;
        if (plain.length() <= room) {
            return plain;
        }
        Matcher last = Pattern.compile("(?<=[ _.-])[^ _.-]{1,3}$|\\d{1,3}$").matcher(plain);
        String ending = last.find() ? last.group() : "";
        String start = plain.substring(0, plain.length() - ending.length()).replaceAll("[ _]", "");
        return start.substring(0, Math.min(start.length(), room - ending.length())) + ending;
    }

    private void send(String part, int... values) {
        byte[] message = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            message[i] = (byte) values[i];
        }
        if (!Arrays.equals(message, sent.put(part, message))) {
            sender.accept(message);
        }
    }
}
