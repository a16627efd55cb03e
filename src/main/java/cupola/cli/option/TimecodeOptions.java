package cupola.cli.option;

import cupola.mix.Parameter;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.room.Connections;
import cupola.workspace.room.MidiSettings;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that send timecode. {@link Following} extends them for the commands that can also follow it. */
public class TimecodeOptions {
    @Option(names = "--ltc-out", paramLabel = "OUTPUT", description = "Send LTC on this output, which must be free.")
    @Nullable
    Integer output;

    @Option(names = "--timecode", paramLabel = "HH:MM:SS:FF", description = "The timecode at the start of the piece.")
    @Nullable
    String start;

    @Option(names = "--fps", paramLabel = "RATE", description = "23.976, 24, 25 (the default), 29.97, 29.97df or 30.")
    @Nullable
    String rate;

    @Option(
            names = "--timecode-offset",
            paramLabel = "MS",
            description = "Make the sound this much later than the code.")
    @Nullable
    Double offset;

    /** The flags that send timecode, and those that follow it. */
    public static final class Following extends TimecodeOptions {
        @Option(names = "--ltc-in", paramLabel = "INPUT", description = "Follow the LTC on this input.")
        @Nullable
        Integer input;

        @Option(names = "--mtc-in", paramLabel = "PORT", description = "Follow the MTC from this MIDI device.")
        @Nullable
        String port;

        @Option(names = "--freewheel", paramLabel = "SECONDS", description = "Run on so long without code (2).")
        @Nullable
        Double freewheel;

        @Option(names = "--word-clock", description = "Do not resample, since the code's source shares the clock.")
        boolean wordClock;

        /** Returns true if a flag names timecode to follow. */
        public boolean follows() {
            return input != null || port != null;
        }

        @Override
        public Connections applyTo(Connections base) {
            if (input != null && port != null) {
                throw new UsageException("give --ltc-in or --mtc-in, not both");
            }
            Connections sending = super.applyTo(base);
            TimecodeSettings settings = sending.timecode();
            if (input != null) {
                int number = (int) UsageException.within("--ltc-in", input, 1, Limits.SOURCES);
                settings = settings.from(TimecodeSettings.Source.LTC, number - 1);
            } else if (port != null) {
                settings = settings.from(TimecodeSettings.Source.MTC, settings.input());
                MidiSettings midi = sending.midi();
                sending = midi.roleOf(port) == null
                        ? sending.with(midi.using(port, MidiSettings.Role.CONTROLLER))
                        : sending;
            }
            if (freewheel != null) {
                settings = settings.withFreewheel(
                        UsageException.within("--freewheel", freewheel, TimecodeSettings.FREEWHEEL));
            }
            return sending.with(wordClock ? settings.resampling(false) : settings);
        }

        @Override
        public Setup applyTo(Setup setup) {
            Setup timed = super.applyTo(setup);
            return follows() ? timed.with(timed.mix().with(Parameter.FOLLOW_TIMECODE, 1)) : timed;
        }
    }

    /** Returns the label that {@code --timecode} gives, or null. */
    public @Nullable Timecode start() {
        return start == null
                ? null
                : Timecode.parse(start)
                        .orElseThrow(
                                () -> new UsageException("--timecode must be HH:MM:SS:FF, such as 01:00:00:00, not "
                                        + Words.quote(String.valueOf(start))));
    }

    /** Returns a room's connections with the flags applied. A wrong value is a {@link UsageException}. */
    public Connections applyTo(Connections base) {
        TimecodeSettings settings = base.timecode();
        if (rate != null) {
            settings = settings.with(FrameRate.titled(rate)
                    .orElseThrow(() -> new UsageException("--fps must be one of " + FrameRate.titles())));
        }
        if (output != null) {
            settings = settings.sendingOn((int) UsageException.within("--ltc-out", output, 1, Limits.OUTPUTS) - 1);
        }
        if (offset != null) {
            settings = settings.withOffset(UsageException.within("--timecode-offset", offset, TimecodeSettings.OFFSET));
        }
        return base.with(settings);
    }

    /**
     * Returns a set-up with the flags applied. It refuses an output that is not free, and a label that the rate lacks.
     */
    public Setup applyTo(Setup setup) {
        Setup timed = setup.with(applyTo(setup.connections()));
        String obstacle = output == null ? "" : timed.timecode().obstacleOn(output - 1);
        if (!obstacle.isEmpty()) {
            throw new UsageException("--ltc-out: " + obstacle + "; timecode needs a free output, such as "
                    + (timed.soundChannels() + 1));
        }
        Timecode label = start();
        FrameRate chosen = timed.connections().timecode().rate();
        if (label != null && !label.existsAt(chosen)) {
            throw new UsageException("--timecode: there is no frame " + label + " at " + chosen.title() + " a second");
        }
        return label == null ? timed : timed.with(timed.rehearsal().startingAt(label));
    }
}
