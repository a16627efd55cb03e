package cupola.workspace.setup;

import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.room.TimecodeSettings;
import java.util.List;

/** Works out what a set-up's timecode settings come to beside its speakers, its monitoring and its piece. */
public record TimecodePatch(Setup setup) {
    /** Returns the output that carries LTC, counted from 0. Returns -1 if none was chosen, or that one is not free. */
    public int output() {
        return obstacleOn(settings().output()).isEmpty() ? settings().output() : -1;
    }

    /** Returns why LTC cannot be sent on an output, counted from 0, or an empty string if it can. */
    public String obstacleOn(int output) {
        List<Integer> buses = output < 0 ? List.of() : setup.room().routing().buses(output);
        int monitor = setup.monitor() == MonitorMode.SPEAKERS ? setup.phonesOutput() : 0;
        if (!buses.isEmpty()) {
            return "output " + (output + 1) + " feeds the speaker "
                    + Words.quote(setup.layout().title(buses.getFirst())) + " of "
                    + setup.room().title();
        }
        if (setup.layout().directOuts().stream().anyMatch(speaker -> speaker.channel() == output) && output >= 0) {
            return "output " + (output + 1) + " feeds a direct output of "
                    + setup.room().title();
        }
        return monitor >= 0 && (output == monitor || output == monitor + 1)
                ? "output " + (output + 1) + " carries the monitor mix"
                : "";
    }

    /** Returns true if timecode moves the playhead, in place of the transport. */
    public boolean follows() {
        return setup.mix().isOn(Parameter.FOLLOW_TIMECODE) && settings().hasSource();
    }

    /** Returns how many seconds after its start label the piece begins, with the room's offset. */
    public double shiftSeconds() {
        Slot present = setup.show().present();
        return settings().offsetMillis() / 1000 + (present == null ? 0 : present.timecodeShift());
    }

    /** Returns the seconds after midnight at which the piece begins, by code of some rate. */
    public double originAt(FrameRate rate) {
        return setup.rehearsal().timecode().secondsAt(rate) + shiftSeconds();
    }

    /** Returns the label for a time in the piece. */
    public Timecode at(double seconds) {
        return Timecode.at(originAt(settings().rate()) + seconds, settings().rate());
    }

    List<Warning> warnings() {
        Warnings found = new Warnings(setup.room().title());
        TimecodeSettings settings = settings();
        Timecode start = setup.rehearsal().timecode();
        if (!obstacleOn(settings.output()).isEmpty()) {
            found.add("timecode-output", obstacleOn(settings.output()) + ", so no timecode is sent");
        }
        if (setup.mix().isOn(Parameter.FOLLOW_TIMECODE) && !follows()) {
            found.add("timecode-source", "it has no timecode to follow; choose an input for LTC, or MTC");
        }
        if (!start.existsAt(settings.rate()) && (settings.output() >= 0 || follows())) {
            found.add(
                    "timecode-start",
                    "there is no frame " + start + " at " + settings.rate().title()
                            + " a second, so the piece begins at "
                            + Timecode.at(start.secondsAt(settings.rate()), settings.rate()));
        }
        if (settings.inputs() > 0
                && setup.scene().sources().stream().anyMatch(source -> source.input() == settings.inputs())) {
            found.add(
                    "timecode-audible",
                    "input " + settings.inputs() + " carries timecode, so the live source on it is silent");
        }
        return found.list();
    }

    private TimecodeSettings settings() {
        return setup.connections().timecode();
    }
}
