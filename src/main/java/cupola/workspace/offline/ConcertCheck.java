package cupola.workspace.offline;

import cupola.pan.PannerChoice;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.sync.Timecode;
import cupola.workspace.concert.ChannelSummary;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.Connections;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import cupola.workspace.setup.Slot;
import cupola.workspace.store.EntryLoader;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens and measures the pieces of a concert, in the concert's room. A piece that fails gets its cause, and does not
 * stop the others. It runs on the calling thread.
 */
public final class ConcertCheck {
    private ConcertCheck() {}

    /** Is told how far the measuring of a piece has come, from 0 to 1. It may throw to end the work. */
    public interface Progress {
        void advance(Entry entry, double fraction);
    }

    /** Returns a concert whose pieces have all been opened. A level is kept if the files are those that it is from. */
    public static Concert opened(Concert concert) {
        return concert.with(concert.entries().stream()
                        .map(entry -> opened(concert, entry))
                        .toList())
                .withRateSettled();
    }

    /** Returns a concert whose pieces have all been opened and, where that is still needed, measured. */
    public static Concert measured(Concert concert, Progress progress) {
        Concert opened = opened(concert);
        return opened.with(opened.entries().stream()
                .map(entry -> needsMeasuring(entry) ? entry.with(measured(opened, entry, progress)) : entry)
                .toList());
    }

    public static boolean needsMeasuring(Entry entry) {
        return entry.check().level() == null && !entry.check().hasFailed();
    }

    /** Opens one piece. A project that has a start label gives it to an entry that has never been checked. */
    public static Entry opened(Concert concert, Entry entry) {
        try {
            EntryLoader.Loaded loaded = load(concert, entry);
            Check found = describe(concert, loaded);
            Timecode own = loaded.slot().rehearsal().timecode();
            boolean isNew = entry.check().equals(Check.PENDING);
            return entry.with(found.measured(
                            loaded.hasChanged(entry) ? null : entry.check().level(), List.of()))
                    .with(isNew && !own.equals(Timecode.ZERO) ? own : entry.timecode());
        } catch (BadInputException fault) {
            return entry.with(entry.check().failedFor(String.valueOf(fault.getMessage())));
        }
    }

    /** Opens and measures one piece. */
    public static Check measured(Concert concert, Entry entry, Progress progress) {
        try {
            EntryLoader.Loaded loaded = load(concert, entry);
            List<Warning> found = new ArrayList<>();
            Check.Level level = FeedLoudness.of(
                    onSpeakers(concert, loaded.slot()), found, fraction -> progress.advance(entry, fraction));
            return describe(concert, loaded).measured(level, found);
        } catch (BadInputException fault) {
            return entry.check().failedFor(String.valueOf(fault.getMessage()));
        } catch (OutOfMemoryError full) {
            return entry.check().failedFor("it does not fit in the memory that Java was given");
        }
    }

    /** Returns the set-up in which a concert's room stands empty, on a device that needs no reopening for any piece. */
    public static Setup stageOf(Concert concert) {
        return concert.room()
                .applyTo(Setup.of(Piece.NONE, concert.room().room()))
                .with(Show.NONE.with(concert.reserve(), concert.levelDb()));
    }

    private static EntryLoader.Loaded load(Concert concert, Entry entry) throws BadInputException {
        return EntryLoader.load(concert, entry, ConcertRun.ATTENDED.flags());
    }

    private static Setup onSpeakers(Concert concert, Slot slot) {
        return slot.on(stageOf(concert)).with(Connections.NONE);
    }

    private static Check describe(Concert concert, EntryLoader.Loaded loaded) {
        Setup setup = onSpeakers(concert, loaded.slot());
        Scene scene = setup.scene();
        Spatializer panner = PannerChoice.of(
                        scene, setup.layout().without(setup.room().dead()))
                .resolve(setup.mix().spatializer());
        List<Warning> warnings = new ArrayList<>(setup.warnings());
        warnings.removeAll(setup.room().warnings());
        if (setup.mix().hasSolo()) {
            warnings.add(new Warning("concert-solo", scene.name() + ": its project was saved with a solo switched on"));
        }
        return new Check(
                scene.seconds(),
                Show.Reserve.of(scene),
                ChannelSummary.of(scene),
                panner == Spatializer.AUTO ? "local dbap" : Words.of(panner),
                loaded.fingerprint(),
                null,
                warnings,
                "");
    }
}
