package cupola.midi;

import cupola.mix.Parameter;
import cupola.sync.FrameRate;
import cupola.sync.MtcDecoder;
import cupola.sync.MtcReading;
import cupola.workspace.ShowRunner;
import cupola.workspace.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import org.jspecify.annotations.Nullable;

/**
 * Handles the system messages of one device: MIDI timecode (MTC), MIDI Show Control (MSC) and MIDI Machine Control
 * (MMC). A message that is malformed, or meant for another device, is ignored. Only the MIDI thread uses it.
 */
final class SystemMessages {
    private static final int REAL_TIME = 0x7F;
    private static final int ALL = 0x7F;

    /** The bytes before a message's content: F0, 7F, the device and the protocol. */
    private static final int HEADER = 4;

    private static final int TIMECODE = 0x01;
    private static final int SHOW_CONTROL = 0x02;
    private static final int MACHINE_CONTROL = 0x06;

    /** MSC's formats from 10 to 1F are those of sound. */
    private static final int SOUND = 0x10;

    private static final int TIME_BYTES = 5;

    private final Workspace workspace;
    private final MtcDecoder mtc = new MtcDecoder();

    SystemMessages(Workspace workspace) {
        this.workspace = workspace;
    }

    void handle(byte[] message, long nanos) {
        int status = message[0] & 0xFF;
        if (status == ShortMessage.MIDI_TIME_CODE && message.length > 1) {
            offer(mtc.quarterFrame(message[1], nanos));
        }
        if (status != SysexMessage.SYSTEM_EXCLUSIVE
                || message.length <= HEADER + 1
                || message[1] != REAL_TIME
                || (message[message.length - 1] & 0xFF) != ShortMessage.END_OF_EXCLUSIVE) {
            return;
        }
        byte[] body = Arrays.copyOfRange(message, HEADER, message.length - 1);
        boolean forUs = message[2] == ALL
                || message[2] == workspace.setup().connections().midi().deviceId();
        if (message[3] == TIMECODE && body.length == TIME_BYTES && body[0] == 1) {
            offer(mtc.fullFrame(body[1], body[2], body[3], body[4], nanos));
        } else if (message[3] == SHOW_CONTROL
                && forUs
                && body.length > 1
                && (body[0] == ALL || (body[0] & 0xF0) == SOUND)) {
            showControl(body[1], Arrays.copyOfRange(body, 2, body.length));
        } else if (message[3] == MACHINE_CONTROL && forUs) {
            machineControl(body);
        }
    }

    private void offer(@Nullable MtcReading reading) {
        if (reading != null) {
            workspace.timecode().offer(reading);
        }
    }

    private void showControl(int command, byte[] data) {
        ShowRunner show = workspace.show();
        switch (command) {
            case 0x01 -> go(cueIn(data, 0));
            case 0x02, 0x0B -> workspace.stop();
            case 0x03 -> workspace.setPlaying(true);
            case 0x04 -> go(cueIn(data, TIME_BYTES));
            case 0x05 -> select(cueIn(data, 0));
            case 0x08, 0x09 -> workspace.set(Parameter.MUTE_ALL, command == 0x08 ? 1 : 0);
            case 0x0A -> {
                workspace.stop();
                show.selectNumber(1);
            }
            case 0x11, 0x12 -> show.step(command == 0x11 ? 1 : -1);
            case 0x19, 0x1A -> workspace.set(Parameter.FOLLOW_TIMECODE, command == 0x19 ? 1 : 0);
            default -> {}
        }
    }

    /** A cue that is no piece's number belongs to another department, and must not start the next piece. */
    private void go(String cue) {
        if (cue.isEmpty() || select(cue)) {
            workspace.show().go();
        }
    }

    private boolean select(String cue) {
        return cue.matches("\\d{1,4}\\.*") && workspace.show().selectNumber(Integer.parseInt(cue.replace(".", "")));
    }

    /** Returns the cue's number from an index on, without the list and the path that may follow it. */
    private static String cueIn(byte[] data, int from) {
        int start = Math.min(from, data.length);
        return new String(data, start, data.length - start, StandardCharsets.US_ASCII).replaceFirst("(?s)\\x00.*", "");
    }

    private void machineControl(byte[] commands) {
        MidiTargets targets = new MidiTargets(workspace);
        for (int at = 0; at < commands.length; ) {
            int command = commands[at++];
            // The commands from 40 to 77 have data, after a count of its bytes.
            int count = command >= 0x40 && command <= 0x77 && at < commands.length ? commands[at++] & 0x7F : 0;
            switch (command) {
                case 0x01 -> stopOrPause();
                case 0x02, 0x03 -> workspace.show().play();
                case 0x04 -> targets.press("forward");
                case 0x05 -> targets.press("rewind");
                case 0x09 -> workspace.setPlaying(false);
                case 0x0B -> workspace.set(Parameter.FOLLOW_TIMECODE, 1);
                case 0x44 -> {
                    if (count > TIME_BYTES && at + count <= commands.length && commands[at] == 1) {
                        locate(MtcDecoder.located(
                                commands[at + 1], commands[at + 2], commands[at + 3], commands[at + 4], 0));
                    }
                }
                default -> {}
            }
            at += count;
        }
    }

    /** A machine stops where it is. While timecode is followed, the code's own stopping says all that is needed. */
    private void stopOrPause() {
        if (workspace.setup().timecode().follows()) {
            return;
        }
        if (workspace.show().isOpen()) {
            workspace.show().stop();
        } else {
            workspace.setPlaying(false);
        }
    }

    private void locate(@Nullable MtcReading place) {
        if (place != null) {
            FrameRate own = workspace.setup().connections().timecode().rate();
            FrameRate rate = own.countsAs(place.rate()) ? own : place.rate();
            workspace.seek(place.frames() / rate.perSecond()
                    - workspace.setup().timecode().originAt(rate));
        }
    }
}
