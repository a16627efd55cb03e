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

/**
 * Runs a {@link Workspace} without a window, for the commands that play live. The constructor starts the workspace; the
 * command then calls {@link #awaitDevice}, and loops on {@link #tick} until its work is done or Ctrl-C is pressed.
 * Closing prints the statistics of the network nodes and closes the workspace. Only the command's thread uses it.
 */
final class LiveSession implements AutoCloseable {
    private static final long TICK_NANOS = 30_000_000;
    final Workspace workspace;
    private final Console console;
    private final InterruptHandler interrupt = new InterruptHandler();
    /** The lines that described the playing nodes at the last tick, kept so that only changes are printed. */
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

    /** Waits for the device to open, or for Ctrl-C. Throws if it does not open or the network nodes cannot be fed. */
    void awaitDevice() throws BadInputException {
        while (workspace.status().isStarting() && !interrupt.isRequested()) {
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

    /** Sleeps for 30 ms, then prints new warnings and nodes that have started to play. Returns false after Ctrl-C. */
    boolean tick() {
        LockSupport.parkNanos(TICK_NANOS);
        console.warn(workspace.warnings());
        Set<String> playing = workspace.nodes().all().stream()
                .filter(node -> node.trouble().isEmpty())
                .map(node -> "The node " + node.address() + " plays " + node.speakers())
                .collect(Collectors.toSet());
        playing.stream().filter(line -> !nodeMessages.contains(line)).sorted().forEach(console::note);
        nodeMessages = playing;
        return !interrupt.isRequested();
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
