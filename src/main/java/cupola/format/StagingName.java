package cupola.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names the hidden files and folders of {@link StagedFile}, and finds those that a killed process has left behind. A
 * name holds its writer's host, process id and start time, so another process on that host can tell whether the writer
 * still lives. The start time is needed because process ids are used again. Any thread may call it.
 */
final class StagingName {
    private static final Pattern OWNED =
            Pattern.compile("\\.cupola-(\\p{XDigit}{1,16})-(\\d{1,18})-(\\d{1,18})-\\p{XDigit}{1,16}\\.part");

    /** The form that earlier releases used, which names no writer. */
    private static final Pattern ANONYMOUS =
            Pattern.compile("\\.cupola-\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.part");

    /** How long a file must lie untouched before it counts as abandoned, when its writer cannot be looked up. */
    private static final Duration PATIENCE = Duration.ofDays(1);

    private static final long DEAD = -1;
    private static final long UNKNOWN = 0;

    /** The place of the start time in Linux's {@code /proc/PID/stat}, among the fields after the program's name. */
    private static final int START_FIELD = 19;

    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");
    private static final long PID = ProcessHandle.current().pid();
    private static final long START = Math.max(UNKNOWN, startOf(PID));
    private static final String HOST = host();

    private StagingName() {}

    /** Returns a new name that belongs to this process. */
    static String next() {
        return ".cupola-" + HOST + "-" + PID + "-" + START + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    }

    /**
     * Returns the staging files and folders in a folder that nobody will finish. It lists the folder's names once, and
     * looks more closely only at staging names.
     */
    static List<Path> abandonedIn(Path folder) {
        List<Path> abandoned = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(".cupola-") && isAbandoned(entry, name)) {
                    abandoned.add(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A folder may allow writing without allowing a listing. Its litter then stays.
        }
        return abandoned;
    }

    private static boolean isAbandoned(Path entry, String name) {
        Matcher owner = OWNED.matcher(name);
        if (Files.isSymbolicLink(entry)
                || !(owner.matches() || ANONYMOUS.matcher(name).matches())) {
            return false;
        }
        if (!owner.matches() || !owner.group(1).equals(HOST)) {
            return isUntouched(entry);
        }
        long stated = Long.parseLong(owner.group(3));
        long found = startOf(Long.parseLong(owner.group(2)));
        return found == DEAD || (found != UNKNOWN && stated != UNKNOWN && found != stated);
    }

    /** Returns true if neither a file or folder, nor anything in it, has been written for {@link #PATIENCE}. */
    private static boolean isUntouched(Path entry) {
        Instant limit = Instant.now().minus(PATIENCE);
        try (Stream<Path> recent = Files.find(
                entry, 1, (_, found) -> found.lastModifiedTime().toInstant().isAfter(limit))) {
            return recent.findAny().isEmpty();
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    /**
     * Returns when a process started, or {@link #DEAD} or {@link #UNKNOWN}. On Linux it is in clock ticks since the
     * boot, because the time of day that Java gives there shifts whenever the clock is set.
     */
    private static long startOf(long pid) {
        if (!LINUX) {
            return ProcessHandle.of(pid)
                    .map(process -> process.info()
                            .startInstant()
                            .map(Instant::toEpochMilli)
                            .orElse(UNKNOWN))
                    .orElse(DEAD);
        }
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
            // A process in the state Z has ended, and only waits for its parent to notice.
            return fields[0].equals("Z") ? DEAD : Long.parseLong(fields[START_FIELD]);
        } catch (NoSuchFileException gone) {
            return DEAD;
        } catch (IOException | IndexOutOfBoundsException | NumberFormatException unreadable) {
            return UNKNOWN;
        }
    }

    /**
     * Returns a code that is the same only for processes that can see one another. A host's name would not do: looking
     * it up can block, and containers may share it. On Linux the code stands for one boot and one set of process ids,
     * and elsewhere for one machine's temporary folder. The user is part of it, since other users' processes may be
     * hidden.
     */
    private static String host() {
        String identity = UUID.randomUUID().toString();
        try {
            if (!LINUX) {
                Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
                identity = System.getenv("COMPUTERNAME")
                        + temporary
                        + Files.readAttributes(temporary, BasicFileAttributes.class)
                                .creationTime();
            } else if (Files.readSymbolicLink(Path.of("/proc/self")).equals(Path.of(String.valueOf(PID)))) {
                identity = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                        + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
            }
        } catch (IOException unknown) {
            // The random identity stays, so every other process counts as another host's.
        }
        byte[] bytes = (identity + System.getProperty("user.name")).getBytes(StandardCharsets.UTF_8);
        return Long.toHexString(UUID.nameUUIDFromBytes(bytes).getLeastSignificantBits());
    }
}
