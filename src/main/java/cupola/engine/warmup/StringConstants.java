package cupola.engine.warmup;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.nio.Buffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jtransforms.utils.CommonUtils;

/**
 * Interns the string constants of the classes that the audio thread runs, so that the JIT does not allocate there.
 *
 * <p>Before the JIT optimises a method, it creates every string constant of the method's class. It does so on the
 * thread that made the method hot, which can be the audio thread. It allocates nothing for a string that is interned
 * already. This class therefore reads the class files of the audio path ahead of time, and keeps their strings alive.
 */
public final class StringConstants {
    /** These packages, and those inside them, hold audio code. The references of their classes are followed. */
    static final List<String> AUDIO_PACKAGES = List.of(
            "cupola.engine",
            "cupola.dsp",
            "cupola.pan",
            "cupola.mix",
            "cupola.scene",
            "cupola.geometry",
            "cupola.layout",
            "cupola.stream",
            "cupola.device",
            "cupola.net",
            "cupola.sync",
            "org.jctools.queues.atomic");

    /**
     * The audio thread reaches these JDK classes only through interfaces or native callbacks, so no reference leads to
     * them. They are named in strings because they are not public; a test checks that each exists.
     *
     * <p>A missing class shows as a few hundred bytes on the audio thread, once, and only in some runs. To find it, run
     * with {@code -Xlog:jit+compilation=debug} and look for a method that reaches level 4 after the device has started.
     */
    static final List<String> HIDDEN_JDK_CLASSES = List.of(
            "java.util.ImmutableCollections$ListN",
            "java.util.ImmutableCollections$List12",
            "java.util.concurrent.atomic.AtomicLongFieldUpdater$CASUpdater",
            "java.lang.invoke.DirectMethodHandle",
            "java.lang.invoke.Invokers",
            "java.lang.invoke.MethodHandleImpl",
            "java.lang.invoke.SegmentVarHandle",
            "java.lang.invoke.VarHandleGuards",
            "java.lang.invoke.VarHandleSegmentAsLongs",
            "jdk.internal.foreign.AbstractMemorySegmentImpl",
            "jdk.internal.foreign.MemorySessionImpl",
            "jdk.internal.foreign.NativeMemorySegmentImpl",
            "jdk.internal.foreign.Utils",
            "jdk.internal.foreign.Utils$BaseAndScale",
            "jdk.internal.foreign.abi.SharedUtils",
            "jdk.internal.foreign.layout.AbstractLayout",
            "jdk.internal.foreign.layout.ValueLayouts$AbstractValueLayout",
            "jdk.internal.misc.ScopedMemoryAccess",
            "jdk.internal.misc.Unsafe",
            "jdk.internal.util.Preconditions");

    /** No reference leads to these library classes either. */
    private static final List<Class<?>> INDIRECT_CLASSES =
            List.of(CommonUtils.class, VarHandle.class, MemorySegment.class, Buffer.class);

    /** The strings of a library class that matches this are interned, but its references are not followed. */
    private static final Pattern LIBRARY = Pattern.compile("org/jtransforms/.*|jdk/internal/.*"
            + "|java/(lang|lang/invoke|nio|util|util/concurrent/(atomic|locks))/[\\w$]+");

    private static final Set<String> VISITED = new HashSet<>();
    /** The JVM's table of interned strings is weak, so they are held here. */
    private static final Set<String> HELD = new HashSet<>();

    private StringConstants() {}

    /**
     * Interns the strings of classes that have code on the audio thread, and of all the audio code that they refer to.
     * Call it from a control thread before the device starts. Each class is read only once, so later calls are cheap.
     */
    public static synchronized void intern(Class<?>... roots) {
        for (Class<?> root : roots) {
            read(internalName(root.getName()), true);
        }
        INDIRECT_CLASSES.forEach(type -> read(internalName(type.getName()), false));
        HIDDEN_JDK_CLASSES.forEach(name -> read(internalName(name), false));
    }

    /** Returns true if a class's strings have been interned. */
    static synchronized boolean covers(String className) {
        return VISITED.contains(internalName(className));
    }

    private static void visit(String name) {
        String className = name.replace('/', '.');
        boolean isAudioCode = AUDIO_PACKAGES.stream().anyMatch(one -> className.startsWith(one + "."));
        if (isAudioCode || LIBRARY.matcher(name).matches()) {
            read(name, isAudioCode);
        }
    }

    private static void read(String name, boolean followReferences) {
        if (!VISITED.add(name)) {
            return;
        }
        try (InputStream in = StringConstants.class.getResourceAsStream("/" + name + ".class")) {
            if (in == null) {
                return;
            }
            for (PoolEntry entry : ClassFile.of().parse(in.readAllBytes()).constantPool()) {
                if (entry instanceof StringEntry text) {
                    HELD.add(text.stringValue().intern());
                } else if (entry instanceof ClassEntry other && followReferences) {
                    visit(other.asInternalName());
                }
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // The class is from a newer Java than this parser knows. At worst, a few strings are allocated later.
        }
    }

    private static String internalName(String className) {
        return className.replace('.', '/');
    }
}
