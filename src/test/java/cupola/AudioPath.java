package cupola;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Follows every call that some methods can make, through Cupola's class files and those of its queues, and lists where
 * they lock, wait or do I/O. A virtual call leads to every override. The JDK's code is not followed; instead, only its
 * classes that are known to be harmless may be called.
 */
final class AudioPath {
    private static final Pattern FOLLOWED = Pattern.compile("cupola/.*|org/jctools/.*");

    private static final Pattern HARMLESS = Pattern.compile("jdk/incubator/vector/.*|java/util/concurrent/atomic/.*"
            + "|java/lang/(Math|Float|Double|Integer|Long|Enum|Record|String|\\w+Exception)\\..*"
            + "|java/lang/Object\\.(<init>|getClass)|java/lang/System\\.(arraycopy|nanoTime)"
            + "|java/lang/invoke/VarHandle\\..*"
            + "|java/util/(Arrays|Objects|List|Queue)\\..*|org/jtransforms/fft/FloatFFT_1D\\..*");

    /** The queues behind the {@code Queue} interface, which no call names. */
    private static final List<String> QUEUES =
            List.of("org/jctools/queues/atomic/MpscAtomicArrayQueue", "org/jctools/queues/atomic/SpscAtomicArrayQueue");

    private static final Map<String, ClassModel> MODELS = new HashMap<>();

    /** Each fault, with the chain of calls that leads to it. */
    final List<String> faults = new ArrayList<>();

    /** Each method that was reached, as {@code package/Class.name}. */
    final Set<String> reached = new HashSet<>();

    private final Map<String, List<String>> subtypes;
    private final Set<String> skipped;

    private final Set<MethodModel> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Map.Entry<MethodModel, String>> waiting = new ArrayDeque<>();

    /**
     * Follows the calls from some methods.
     *
     * @param subtypes the result of {@link #subtypesOf}
     * @param skipped methods, as {@code package/Class.name}, that never run on an audio thread
     * @param roots the methods to start from, named in the same way
     */
    AudioPath(Map<String, List<String>> subtypes, Set<String> skipped, String... roots) {
        this.subtypes = subtypes;
        this.skipped = skipped;
        for (String root : roots) {
            String owner = root.substring(0, root.indexOf('.'));
            model(owner).methods().stream()
                    .filter(method -> nameOf(method).equals(root))
                    .forEach(method -> add(method, ""));
        }
        while (!waiting.isEmpty()) {
            Map.Entry<MethodModel, String> next = waiting.remove();
            if (next.getKey().flags().has(AccessFlag.SYNCHRONIZED)) {
                faults.add("a synchronized method:" + next.getValue());
            }
            next.getKey().code().ifPresent(code -> code.forEach(element -> inspect(element, next.getValue())));
        }
    }

    /** Returns, for each class or interface, those of some classes and of the queues that extend or implement it. */
    static Map<String, List<String>> subtypesOf(Stream<String> classes) {
        Map<String, List<String>> subtypes = new HashMap<>();
        Stream.concat(classes, QUEUES.stream())
                .forEach(one -> lineage(one)
                        .forEach(above -> subtypes.computeIfAbsent(above, _ -> new ArrayList<>())
                                .add(one)));
        return subtypes;
    }

    private void inspect(CodeElement element, String chain) {
        if (element instanceof MonitorInstruction monitor && monitor.opcode() == Opcode.MONITORENTER) {
            faults.add("a synchronized block:" + chain);
        } else if (element instanceof FieldInstruction field
                && field.owner().asInternalName().equals("java/lang/System")) {
            faults.add("a standard stream:" + chain);
        } else if (element instanceof InvokeInstruction call) {
            boolean virtual = call.opcode() == Opcode.INVOKEVIRTUAL || call.opcode() == Opcode.INVOKEINTERFACE;
            follow(
                    call.owner().asInternalName(),
                    call.name().stringValue(),
                    call.type().stringValue(),
                    virtual,
                    chain);
        } else if (element instanceof InvokeDynamicInstruction dynamic) {
            // A lambda's body counts as called where the lambda is made.
            for (Object argument : dynamic.bootstrapArgs()) {
                if (argument instanceof DirectMethodHandleDesc body
                        && body.lookupDescriptor().startsWith("(")) {
                    String owner = body.owner().descriptorString();
                    follow(
                            owner.substring(1, owner.length() - 1),
                            body.methodName(),
                            body.lookupDescriptor(),
                            true,
                            chain);
                }
            }
        }
    }

    private void follow(String owner, String name, String type, boolean virtual, String chain) {
        if (owner.startsWith("[")) {
            return;
        }
        Optional<MethodModel> target = resolve(owner, name, type);
        String called = target.map(AudioPath::nameOf).orElse(owner + "." + name);
        if (FOLLOWED.matcher(called).matches()) {
            target.ifPresent(method -> add(method, chain));
        } else if (!HARMLESS.matcher(owner + "." + name).matches()
                && !HARMLESS.matcher(called).matches()
                && !(name.equals("<init>") && owner.startsWith("java/util/Abstract"))) {
            faults.add("a call of " + called + ", which is not known to be harmless:" + chain);
        } else if (target.isPresent() && target.get().flags().has(AccessFlag.SYNCHRONIZED)) {
            faults.add("a synchronized method:" + chain + " > " + called);
        }
        // The lists that the engine is given are the JDK's own, so only a queue leads from the JDK back to an override.
        if (virtual && (!owner.startsWith("java/") || owner.equals("java/util/Queue"))) {
            subtypes.getOrDefault(owner, List.of()).stream()
                    .flatMap(other -> resolve(other, name, type).stream())
                    .filter(method -> FOLLOWED.matcher(nameOf(method)).matches())
                    .forEach(method -> add(method, chain));
        }
    }

    private void add(MethodModel method, String chain) {
        if (!skipped.contains(nameOf(method)) && seen.add(method)) {
            reached.add(nameOf(method));
            waiting.add(Map.entry(method, chain + " > " + nameOf(method)));
        }
    }

    private Optional<MethodModel> resolve(String owner, String name, String type) {
        return lineage(owner)
                .flatMap(one -> model(one).methods().stream())
                .filter(method -> method.methodName().equalsString(name)
                        && method.methodType().equalsString(type))
                .findFirst();
    }

    /** Returns a class with all that it extends and implements, the nearest first. */
    private static Stream<String> lineage(String name) {
        ClassModel model = model(name);
        return Stream.concat(
                Stream.of(name),
                Stream.concat(model.superclass().stream(), model.interfaces().stream())
                        .map(ClassEntry::asInternalName)
                        .flatMap(AudioPath::lineage));
    }

    private static ClassModel model(String name) {
        return MODELS.computeIfAbsent(name, _ -> {
            try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ".class")) {
                return ClassFile.of().parse(in.readAllBytes());
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        });
    }

    private static String nameOf(MethodModel method) {
        return method.parent().orElseThrow().thisClass().asInternalName() + "."
                + method.methodName().stringValue();
    }
}
