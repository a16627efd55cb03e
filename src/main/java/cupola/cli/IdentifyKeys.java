package cupola.cli;

import cupola.report.Faults;
import cupola.workspace.Workspace;
import cupola.workspace.room.ChannelIdentification;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Handles the keys of {@code cupola identify}, from a terminal or a pipe. The daemon thread {@code cupola-keys} reads
 * standard input into a queue, and the command's thread acts on the keys in {@link #handleNext}. A terminal's line
 * buffering is switched off until this is closed.
 */
final class IdentifyKeys implements AutoCloseable {
    static final String HELP = "Keys: arrows (or n, p) move; y right; s silent; an output's number and Enter if that "
            + "speaker sounded instead; + and - level; a automatic; q quit.";
    /** The key that stands for the end of standard input. */
    private static final int END = -1;

    private static final int ESCAPE = 27;
    /** The change of level for one key press, in dB. */
    private static final double LEVEL_STEP = 3;

    private final Workspace workspace;
    private final Console console;
    private final BlockingQueue<Integer> keys = new ArrayBlockingQueue<>(4096);
    private final StringBuilder digits = new StringBuilder();
    private final boolean raw;

    IdentifyKeys(Workspace workspace, Console console) {
        this.workspace = workspace;
        this.console = console;
        raw = console.isTerminal() && stty("-icanon");
        InputStream in = System.in;
        Faults.start("cupola-keys", () -> {
            try {
                int key;
                do {
                    key = readKey(in);
                    keys.put(key);
                } while (key != END);
            } catch (IOException | InterruptedException closed) {
                keys.offer(END);
            }
        });
    }

    /**
     * Acts on the next key, if one is waiting; it never waits for one. Returns false if the test should stop, because
     * the user has quit, or because the input has ended while the test is not advancing automatically.
     */
    boolean handleNext() {
        Integer key = keys.poll();
        if (key == null) {
            return true;
        }
        if (key == END) {
            return workspace.setup().identification().automatic();
        }
        char letter = Character.toLowerCase((char) (int) key);
        switch (letter) {
            case 'n', 'p' -> workspace.changeIdentification((test, room) -> test.stepped(letter == 'n' ? 1 : -1, room));
            case 'y' -> markHeardFrom(workspace.setup().identification().bus());
            case 's' -> markHeardFrom(ChannelIdentification.SILENT);
            case '+', '-' ->
                workspace.changeIdentification((test, _) ->
                        test.withSignal(test.signal(), test.levelDb() + (letter == '+' ? LEVEL_STEP : -LEVEL_STEP)));
            case 'a' -> workspace.changeIdentification((test, _) -> test.withStepping(!test.automatic(), test.dwell()));
            case '\n' -> markTypedOutput();
            default -> {
                if (letter >= '0' && letter <= '9' && digits.length() < 5) {
                    // The test must not advance to the next speaker while a number is being typed.
                    workspace.changeIdentification((test, _) -> test.withStepping(false, test.dwell()));
                    digits.append(letter);
                }
            }
        }
        return letter != 'q';
    }

    @Override
    public void close() {
        if (raw) {
            stty("icanon");
        }
    }

    /**
     * Waits for the next key. An arrow or another special key arrives as Escape, a bracket or an O, any digits and
     * punctuation, and a last character that names it. An Escape that starts no such sequence is ignored.
     */
    static int readKey(InputStream in) throws IOException {
        int key = in.read();
        while (key == ESCAPE) {
            key = in.read();
            if (key == '[' || key == 'O') {
                do {
                    key = in.read();
                } while (key >= ' ' && key < '@');
                if (key >= '@') {
                    return keyForArrow(key);
                }
            }
        }
        return key;
    }

    private static int keyForArrow(int letter) {
        return switch (letter) {
            case 'B', 'C' -> 'n';
            case 'A', 'D' -> 'p';
            default -> ' ';
        };
    }

    private void markTypedOutput() {
        if (!digits.isEmpty()) {
            int output = Integer.parseInt(digits.toString()) - 1;
            workspace.setup().room().routing().routes().stream()
                    .filter(route -> route.output() == output)
                    .findFirst()
                    .ifPresentOrElse(
                            route -> markHeardFrom(route.bus()), () -> console.note("No speaker has output " + digits));
            digits.setLength(0);
        }
    }

    /** Records which bus's speaker sounded, or {@link ChannelIdentification#SILENT}, and advances to the next. */
    private void markHeardFrom(int speaker) {
        workspace.changeIdentification((test, room) -> test.heardFrom(speaker).stepped(1, room));
    }

    /**
     * Sets a terminal mode, and returns true if that worked. Where there is no stty, as on Windows, each key needs
     * Enter.
     */
    private static boolean stty(String mode) {
        try {
            return new ProcessBuilder("stty", mode).inheritIO().start().waitFor() == 0;
        } catch (IOException absent) {
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
