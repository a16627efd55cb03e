package cupola.device.pipewire;

import static cupola.device.driver.NativeLibrary.intAt;
import static cupola.device.driver.NativeLibrary.longAt;
import static cupola.device.driver.NativeLibrary.string;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Patience;
import cupola.device.pipewire.Graph.Global;
import cupola.report.BadInputException;
import cupola.report.Faults;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A connection to the PipeWire server, which follows the server's {@link Graph}. The loop's thread calls the methods
 * that are bound by name, and one control thread calls the rest.
 */
final class Connection implements AutoCloseable {
    private static final int ANSWER_MILLIS = 5000;
    private static final int EPIPE = -32;
    private static final String METADATA = "PipeWire:Interface:Metadata";
    private static final int INTERFACE_VERSION = 3;
    // These are the offsets of methods in their tables. The first is the same for every kind of object.
    private static final int ADD_LISTENER = 8;
    private static final int CORE_SYNC = 24;
    private static final int CORE_GET_REGISTRY = 48;
    private static final int CORE_CREATE_OBJECT = 56;
    private static final int REGISTRY_BIND = 16;

    final PipeWireLoop loop;
    final long core;
    /** Holds the callbacks and their hooks, which PipeWire may use until it has disconnected. */
    final Arena arena;

    private final Map<Integer, Global> globals = new ConcurrentSkipListMap<>();
    private final Map<String, String> settings = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private volatile int lastAnswer = -1;
    private volatile boolean lost;
    private volatile String lastError = "";

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed with this object.
    private Connection(PipeWireLoop loop, long core) {
        this.loop = loop;
        this.core = core;
        arena = Arena.ofShared();
    }

    /** Connects to the server, and waits until its graph and its defaults are known. */
    static Connection open() throws BadInputException {
        PipeWireLoop loop = PipeWireLoop.get();
        long core = loop.locked(() -> loop.library.callPointer(
                "pw_context_connect", loop.context, loop.properties(Map.of("application.name", "Cupola")), 0L));
        if (core == 0) {
            throw new BadInputException("PipeWire", "no server is running");
        }
        Connection connection = new Connection(loop, core);
        try {
            long registry = loop.locked(connection::listen);
            connection.awaitAnswer();
            loop.locked(() -> connection.listenToMetadata(registry));
            connection.awaitAnswer();
            return connection;
        } catch (BadInputException | RuntimeException | Error fault) {
            connection.close();
            throw fault;
        }
    }

    Graph graph() {
        return loop.locked(() -> new Graph(List.copyOf(globals.values()), Map.copyOf(settings)));
    }

    /** Returns a number that grows whenever an object comes or goes. */
    long changes() {
        return changes.get();
    }

    boolean isLost() {
        return lost;
    }

    /** Returns the server's last complaint, such as why it made no link, or an empty string. */
    String lastError() {
        return lastError;
    }

    /** Asks for a link, which appears in the graph later and lasts no longer than this connection. */
    void link(Graph.Link link) {
        long properties = loop.properties(
                Map.of("link.output.port", String.valueOf(link.from()), "link.input.port", String.valueOf(link.to())));
        try (Arena call = Arena.ofConfined()) {
            loop.locked(() -> PipeWireLoop.invoke(
                    core,
                    CORE_CREATE_OBJECT,
                    call.allocateFrom("link-factory"),
                    arena.allocateFrom(Graph.LINK),
                    INTERFACE_VERSION,
                    properties,
                    0L));
        } finally {
            loop.library.callVoid("pw_properties_free", properties);
        }
    }

    /** Waits until the server has dealt with all that it was sent. */
    void awaitAnswer() throws BadInputException {
        int question =
                loop.locked(() -> PipeWireLoop.invoke(core, CORE_SYNC, 0, 0)).intValue();
        if (!Patience.await(ANSWER_MILLIS, () -> lost || lastAnswer == question) || lost) {
            throw new BadInputException("PipeWire", lost ? "the server has stopped" : "the server does not answer");
        }
    }

    @Override
    public void close() {
        loop.locked(() -> loop.library.callInt("pw_core_disconnect", core));
        arena.close();
    }

    /** Listens to the core and to its registry, and returns the registry. */
    private long listen() {
        listenTo(
                core,
                Map.of(
                        16, event("done", JAVA_LONG, JAVA_INT, JAVA_INT),
                        32, event("error", JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG)));
        long registry = PipeWireLoop.invoke(core, CORE_GET_REGISTRY, INTERFACE_VERSION, 0L);
        if (registry != 0) {
            listenTo(
                    registry,
                    Map.of(
                            8, event("added", JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_INT, JAVA_LONG),
                            16, event("removed", JAVA_LONG, JAVA_INT)));
        }
        return registry;
    }

    /**
     * Listens to the metadata that holds the default cards and the clock's settings, and returns how many there are.
     */
    private int listenToMetadata(long registry) {
        List<Global> wanted = globals.values().stream()
                .filter(one ->
                        one.type().equals(METADATA) && one.get("metadata.name").matches("default|settings"))
                .toList();
        MemorySegment property = NativeLibrary.callback(
                MethodHandles.lookup(),
                this,
                "property",
                FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                arena);
        for (Global metadata : wanted) {
            long proxy = PipeWireLoop.invoke(
                    registry, REGISTRY_BIND, metadata.id(), arena.allocateFrom(METADATA), INTERFACE_VERSION, 0L);
            if (proxy != 0) {
                listenTo(proxy, Map.of(8, property));
            }
        }
        return wanted.size();
    }

    private void listenTo(long object, Map<Integer, MemorySegment> functions) {
        PipeWireLoop.invoke(object, ADD_LISTENER, PipeWireLoop.hook(arena), PipeWireLoop.events(arena, functions), 0L);
    }

    private MemorySegment event(String method, MemoryLayout... arguments) {
        return NativeLibrary.callback(
                MethodHandles.lookup(), this, method, FunctionDescriptor.ofVoid(arguments), arena);
    }

    /** An exception that reached C would end the JVM. */
    private static void guarded(Runnable work) {
        Faults.survive("Following PipeWire", work);
    }

    void done(long unused, int id, int sequence) {
        lastAnswer = id == 0 ? sequence : lastAnswer;
    }

    void error(long unused, int id, int sequence, int result, long text) {
        if (id == 0 && result == EPIPE) {
            lost = true;
        }
        guarded(() -> lastError = string(text));
    }

    void added(long unused, int id, int permissions, long type, int version, long dictionary) {
        guarded(() -> {
            Map<String, String> properties = new HashMap<>();
            for (int i = 0; dictionary != 0 && i < intAt(dictionary + 4); i++) {
                long item = longAt(dictionary + 8) + 16L * i;
                properties.put(string(longAt(item)), string(longAt(item + 8)));
            }
            globals.put(id, new Global(id, string(type), properties));
            changes.incrementAndGet();
        });
    }

    void removed(long unused, int id) {
        guarded(() -> {
            globals.remove(id);
            changes.incrementAndGet();
        });
    }

    int property(long unused, int subject, long key, long type, long value) {
        if (subject == 0) {
            guarded(() -> settings.put(string(key), string(value)));
        }
        return 0;
    }
}
