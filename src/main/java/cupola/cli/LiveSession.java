package cupola.cli;

import cupola.cli.option.NetOptions;
import cupola.cli.option.UsageException;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** A workspace that runs in a terminal, until its work is done or a signal ends it. */
final class LiveSession implements AutoCloseable {
    private static final long TICK_NANOS = 30_000_000;
    final Workspace workspace;
    private final Console console;
    private final InterruptHandler interrupt = new InterruptHandler();
    private Set<String> nodeMessages = Set.of();

    LiveSession(Setup setup, NetOptions net, Console console) throws BadInputException {
        this.console = console;
        try {
            workspace = new Workspace(net.applyTo(setup));
        } catch (BadInputException | UsageException fault) {
            interrupt.close();
            throw fault;
        }
        net.assignments().forEach(workspace.nodes()::assign);
        workspace.start();
    }

    /** Waits for the device, and fails if it does not open or the nodes cannot be fed. */
    void awaitDevice() throws BadInputException {
        while (workspace.status().isStarting() && !interrupt.hasCome()) {
            LockSupport.parkNanos(TICK_NANOS);
        }
        String problem = workspace.status().warnings().stream()
                .filter(warning -> warning.code().equals("nodes-off"))
                .map(Warning::message)
                .findFirst()
                .orElse(workspace.status().problem());
        if (!problem.isEmpty()) {
            throw BadInputException.worded(problem);
        }
        if (!workspace.nodes().summary().isEmpty()) {
            console.note(workspace.nodes().summary());
        }
    }

    /** Waits a moment, shows new warnings and nodes, and tells whether to go on. */
    boolean tick() {
        LockSupport.parkNanos(TICK_NANOS);
        console.warn(workspace.warnings());
        Set<String> playing = workspace.nodes().all().stream()
                .filter(node -> node.trouble().isEmpty())
                .map(node -> "The node " + node.address() + " plays " + node.speakers())
                .collect(Collectors.toSet());
        playing.stream().filter(line -> !nodeMessages.contains(line)).sorted().forEach(console::note);
        nodeMessages = playing;
        return !interrupt.hasCome();
    }

    @Override
    public void close() {
        workspace
                .nodes()
                .all()
                .forEach(node -> console.note(Words.format(
                                "%s: %s, round trip %.1f ms, drift %.0f ppm, loss %.2f%%",
                                node.address(), node.state(), node.roundTrip(), node.drift(), node.loss())
                        .replace("NaN", "?")));
        workspace.close();
        console.endStatus();
        console.out.flush();
        interrupt.close();
    }
}
