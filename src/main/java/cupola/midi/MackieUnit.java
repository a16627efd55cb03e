package cupola.midi;

import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One Mackie Control unit of eight strips: it acts on the unit's faders, knobs and keys, and keeps its motors, lights,
 * meters and displays up to date. Cupola holds all of the state. Only the MIDI thread uses it.
 */
final class MackieUnit {
    static final int STRIPS = 8;

    private static final int MASTER = STRIPS;

    /** The first note of each row of keys, and of the faders' touch sensors. */
    private static final int SOLO = 0x08;

    private static final int MUTE = 0x10;
    private static final int SELECT = 0x18;
    private static final int KNOB_PRESS = 0x20;
    private static final int TOUCH = 0x68;

    private static final int KNOB = 0x10;
    private static final int JOG = 0x3C;
    private static final double DEGREES_PER_STEP = 5;
    private static final double JOG_SECONDS = 0.25;

    /** The keys that move the strips, with their step. The step of a whole unit stands for a bank. */
    private static final Map<Integer, Integer> BANK_KEYS = Map.of(0x2E, -STRIPS, 0x2F, STRIPS, 0x30, -1, 0x31, 1);

    /** The other keys, with their targets: F1 to F6, and the transport. */
    private static final Map<Integer, String> KEYS = Map.ofEntries(
            Map.entry(0x36, "show/go"),
            Map.entry(0x37, "show/stop"),
            Map.entry(0x38, "show/previous"),
            Map.entry(0x39, "show/next"),
            Map.entry(0x3A, "dim"),
            Map.entry(0x3B, "mute-all"),
            Map.entry(0x56, "loop"),
            Map.entry(0x5B, "rewind"),
            Map.entry(0x5C, "forward"),
            Map.entry(0x5D, "stop"),
            Map.entry(0x5E, "play-pause"));

    private static final int STOP_KEY = 0x5D;
    private static final int GO_KEY = 0x36;

    private final Workspace workspace;
    private final MidiTargets targets;
    private final MackieDisplay display;
    private final boolean main;
    private final boolean[] touched = new boolean[STRIPS + 1];

    /** The key of the target that each fader's motor was last driven for, and the position that it was sent. */
    private final String[] driven = new String[STRIPS + 1];

    private final Map<String, PickUp> pickUps = new HashMap<>();

    /** The place of the unit's first strip among all the groups and sources. */
    private int first;

    MackieUnit(Workspace workspace, boolean main, Consumer<byte[]> sender) {
        this.workspace = workspace;
        this.main = main;
        targets = new MidiTargets(workspace);
        display = new MackieDisplay(main, sender);
    }

    /** Gives the unit other strips. Its faders control those only once they have been driven or moved to them. */
    void startAt(int place) {
        if (place != first) {
            first = place;
            pickUps.keySet().removeIf(key -> key.contains("/"));
        }
    }

    /** Acts on a move. Returns by how many strips it asks to move along, where a whole unit stands for a bank. */
    int handle(ControlMove move) {
        int number = move.control().number();
        int steps = (move.data() & 0x40) == 0 ? move.data() : -(move.data() & 0x3F);
        switch (move.control().kind()) {
            case PITCH_BEND -> {
                int strip = move.control().channel() - 1;
                if (fader(strip) instanceof MidiTarget.Fader fader) {
                    pickUp(fader).move(fader, move.position());
                }
            }
            case CONTROL_CHANGE -> {
                if (number == JOG && !workspace.show().isLocked()) {
                    workspace.scrub(workspace.seconds() + steps * JOG_SECONDS);
                } else if (target(number - KNOB, "spread") instanceof MidiTarget.Fader spread) {
                    spread.setter().accept(spread.value().getAsDouble() + steps * DEGREES_PER_STEP);
                }
            }
            case NOTE -> {
                if (number >= TOUCH && number <= TOUCH + MASTER) {
                    touch(number - TOUCH, move.isDown());
                } else if (move.isDown()) {
                    press(number);
                    return BANK_KEYS.getOrDefault(number, 0);
                }
            }
            case PROGRAM_CHANGE -> {}
        }
        return 0;
    }

    /** Sends whatever has changed. The readout is null if it is not of the present piece. */
    void update(@Nullable EngineReadout readout) {
        Setup setup = workspace.setup();
        for (int place = 0; place < STRIPS; place++) {
            MackieStrip strip = MackieStrip.at(first + place, setup);
            MidiTarget.Fader fader = drive(place);
            display.light(SOLO + place, isOn(target(place, "solo")));
            display.light(MUTE + place, isOn(target(place, "mute")));
            display.light(SELECT + place, strip != null && strip.source() >= 0 && strip.source() == setup.selected());
            display.ring(place, target(place, "spread") instanceof MidiTarget.Fader spread ? spread.position() : -1);
            display.text(place, 0, strip == null ? "" : strip.name());
            display.text(place, 1, fader == null ? "" : levelText(fader.value().getAsDouble()));
            display.meter(place, strip == null || readout == null ? 0 : strip.peak(readout));
        }
        if (main) {
            drive(MASTER);
            KEYS.forEach((note, key) -> display.light(
                    note,
                    switch (note) {
                        case STOP_KEY -> !setup.transport().playing();
                        case GO_KEY -> workspace.show().status().isNextReady();
                        default -> isOn(targets.find(key));
                    }));
            display.time(setup.timecode().at(workspace.seconds()));
        }
    }

    /** Has the next update send everything, as a unit needs that has been switched off and on. */
    void refresh() {
        display.forget();
    }

    /** Leaves the unit blank, with its faders down. */
    void clear() {
        display.clear();
    }

    private void press(int note) {
        int place = note % STRIPS;
        MackieStrip strip = MackieStrip.at(first + place, workspace.setup());
        MidiTarget target =
                switch (note - place) {
                    case SOLO -> target(place, "solo");
                    case MUTE -> target(place, "mute");
                    default -> KEYS.containsKey(note) ? targets.find(KEYS.get(note)) : null;
                };
        if (target != null) {
            target.press();
        } else if (note - place == SELECT && strip != null) {
            workspace.change(now -> now.selecting(strip.source()));
        } else if (note - place == KNOB_PRESS && target(place, "spread") instanceof MidiTarget.Fader spread) {
            spread.move(0);
        }
    }

    /** Only a fader with a motor has a touch sensor, so one that is touched stands where it was last driven to. */
    private void touch(int strip, boolean down) {
        touched[strip] = down;
        if (down
                && fader(strip) instanceof MidiTarget.Fader fader
                && drivenFor(fader).equals(driven[strip])) {
            pickUp(fader).assumeAt(fader.position());
        } else if (!down) {
            // Unless it is told its position again, the motor goes back to the last one that it was sent.
            display.forgetFader(strip);
        }
    }

    /** Drives a fader to its value unless a hand is on it, and returns its target. */
    private MidiTarget.@Nullable Fader drive(int strip) {
        MidiTarget.Fader fader = fader(strip) instanceof MidiTarget.Fader found ? found : null;
        if (!touched[strip]) {
            display.fader(strip, fader == null ? 0 : fader.position());
            driven[strip] = fader == null ? "" : drivenFor(fader);
        }
        return fader;
    }

    private static String drivenFor(MidiTarget.Fader fader) {
        return fader.key() + " " + fader.position();
    }

    private PickUp pickUp(MidiTarget.Fader fader) {
        return pickUps.computeIfAbsent(fader.key(), _ -> new PickUp());
    }

    private @Nullable MidiTarget fader(int strip) {
        return strip == MASTER ? targets.find(Parameter.GAIN_DB.key()) : target(strip, "gain-db");
    }

    private @Nullable MidiTarget target(int place, String part) {
        MackieStrip strip = place >= 0 && place < STRIPS ? MackieStrip.at(first + place, workspace.setup()) : null;
        return strip == null ? null : targets.find(strip.key() + part);
    }

    private static boolean isOn(@Nullable MidiTarget target) {
        return target instanceof MidiTarget.Switch one && one.state().getAsBoolean();
    }

    private static String levelText(double decibels) {
        return decibels <= Decibels.OFF ? "   off" : Words.format("%6.1f", decibels);
    }
}
