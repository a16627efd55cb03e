package cupola.engine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Interns the string constants of the classes that the audio thread runs. Before the JIT optimises a method it
 * creates every such string of the method's class, on the thread that made the method hot; it allocates nothing for
 * one that is interned already.
 */
final class StringConstants {
    /** Whose references are followed. */
    private static final Pattern AUDIO_PATH = Pattern.compile(
            "(cupola/(engine|dsp|pan|mix|scene|geometry|layout|stream|device|net)|org/jctools/queues/atomic)/.*");

    private static final Pattern READ =
            Pattern.compile(AUDIO_PATH + "|cupola/workspace/(Rig|Recorder|Net\\w+)|org/jtransforms/.*"
                    + "|java/(lang|lang/invoke|nio|util|util/concurrent/(atomic|locks))/[\\w$]+|jdk/internal/.*");
    /** Where the walk starts: the engine, its callers, and what it reaches only through interfaces. */
    private static final List<String> ROOTS = List.of(
            "cupola/engine/Engine",
            "cupola/device/Devices",
            "cupola/workspace/Rig",
            "cupola/workspace/Recorder",
            "cupola/workspace/NetJackLink",
            "cupola/workspace/NetJackNode",
            "cupola/workspace/NetjuceNode",
            "cupola/net/Receiver",
            "cupola/engine/RelayPart",
            "cupola/engine/LinePart",
            "java/util/ImmutableCollections$ListN",
            "java/util/ImmutableCollections$List12",
            "java/util/concurrent/atomic/AtomicLongFieldUpdater$CASUpdater",
            "org/jtransforms/utils/CommonUtils",
            // What a native callback runs.
            "java/lang/invoke/DirectMethodHandle",
            "java/lang/invoke/Invokers",
            "java/lang/invoke/MethodHandleImpl",
            "java/lang/invoke/VarHandle",
            "java/lang/invoke/VarHandleSegmentAsLongs",
            "java/nio/Buffer",
            "jdk/internal/foreign/AbstractMemorySegmentImpl",
            "jdk/internal/foreign/MemorySessionImpl",
            "jdk/internal/foreign/Utils$BaseAndScale",
            "jdk/internal/foreign/abi/SharedUtils",
            "jdk/internal/misc/ScopedMemoryAccess",
            "jdk/internal/misc/Unsafe",
            "jdk/internal/util/Preconditions");

    private static final Set<String> HELD = new HashSet<>();

    private StringConstants() {}

    static void intern() {
        Set<String> seen = new HashSet<>();
        ROOTS.forEach(root -> visit(root, seen));
    }

    private static void visit(String name, Set<String> seen) {
        if (!seen.add(name) || !READ.matcher(name).matches()) {
            return;
        }
        try (InputStream in = StringConstants.class.getResourceAsStream("/" + name + ".class")) {
            for (PoolEntry entry : in == null
                    ? List.<PoolEntry>of()
                    : ClassFile.of().parse(in.readAllBytes()).constantPool()) {
                if (entry instanceof StringEntry text) {
                    HELD.add(text.stringValue().intern());
                } else if (entry instanceof ClassEntry other
                        && AUDIO_PATH.matcher(name).matches()) {
                    visit(other.asInternalName(), seen);
                }
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // A class of a newer Java: at worst, a few strings are made later.
        }
    }
}
