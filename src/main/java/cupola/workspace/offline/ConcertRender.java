package cupola.workspace.offline;

import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ShowState;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import cupola.workspace.store.EntryLoader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Renders a whole evening, with the same engine and the same changes of piece as a concert that plays by itself. A
 * piece that would wait follows after its pause. It runs on the calling thread.
 */
public final class ConcertRender {
    private final Concert concert;
    private final ConcertRun run;
    private final Setup stage;
    private final OfflineRender.Target target;
    private final List<Warning> warnings = new ArrayList<>();

    /** The pieces that are open: the one that plays, and the one after it. */
    private final Deque<Part> open = new ArrayDeque<>();

    /** A piece that is ready for the engine. */
    private record Part(Setup setup, OfflinePiece piece, EngineState state) {}

    private ConcertRender(Concert concert, ConcertRun run, Setup stage, OfflineRender.Target target) {
        this.concert = concert;
        this.run = run;
        this.stage = stage;
        this.target = target;
    }

    /**
     * Renders the pieces of a concert that has been checked, but for those that failed.
     *
     * @param stage the room, the monitoring and the sample rate, with no piece
     */
    public static OfflineRender.Outcome run(
            Concert concert, ConcertRun run, Setup stage, OfflineRender.Target target, DoubleConsumer progress)
            throws BadInputException {
        ConcertRender render = new ConcertRender(concert, run, stage, target);
        try {
            return render.write(progress);
        } catch (IOException fault) {
            throw BadInputException.of(target.out(), fault);
        } finally {
            render.open.forEach(part -> part.piece().close());
        }
    }

    private OfflineRender.Outcome write(DoubleConsumer progress) throws IOException {
        List<Entry> entries = concert.entries().stream()
                .filter(entry -> !entry.check().hasFailed())
                .toList();
        if (entries.isEmpty()) {
            throw new BadInputException(concert.name(), "the concert has no piece that can be played");
        }
        int rate = stage.sampleRate();
        double seconds = concert.starts(rate).getLast();
        Part last = load(entries.getFirst());
        Engine engine = new Engine(last.state(), rate);
        try (RenderFile file = new RenderFile(stage, target, 0, 0)) {
            long at = 0;
            long start = 0;
            for (int index = 0; index < entries.size(); index++) {
                Part present = last;
                long end = start + present.setup().scene().framesAt(rate);
                if (index + 1 < entries.size()) {
                    last = load(entries.get(index + 1));
                    long pause = Show.pauseFrames(entries.get(index + 1).gapSeconds(), rate);
                    ShowState show = present.state().show();
                    engine.set(present.state()
                            .with(
                                    new ShowState(show.level(), 0, 0, last.state(), pause),
                                    present.state().sync()));
                    end += pause;
                }
                // The engine is a block ahead, so by the time that the next piece is due, it has gone over to it.
                while (at < end) {
                    at += file.render(engine, end - at, true);
                    present.piece().requireIntact();
                    progress.accept((double) at / rate / seconds);
                }
                warnings.addAll(present.piece().warnings());
                open.removeFirst().piece().close();
                start = end;
            }
            new RenderTail(last.setup()).render(engine, file);
            return file.commit(warnings.stream().distinct().toList());
        }
    }

    private Part load(Entry entry) throws BadInputException {
        Setup setup = EntryLoader.load(concert, entry, run.flags())
                .in(concert, entry, run)
                .on(stage);
        InputFiles.refuseOverwrite(setup, target.out(), false);
        InputFiles.refuseOverwrite(entry.request().files(), target.out());
        warnings.addAll(target.split() ? List.of() : InputFiles.warnOfJoining(setup, target.out()));
        if (setup.scene().inputs() > 0) {
            warnings.add(new Warning("inputs-absent", entry.name() + ": live inputs are silent in a render"));
        }
        OfflinePiece piece = new OfflinePiece(setup);
        try {
            open.add(new Part(setup, piece, piece.stateFrom(0)));
        } catch (RuntimeException | Error fault) {
            piece.close();
            throw fault;
        }
        return open.getLast();
    }
}
