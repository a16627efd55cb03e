package cupola.engine.warmup;

import com.sun.management.HotSpotDiagnosticMXBean;
import cupola.engine.Engine;
import cupola.engine.node.LineArrayRenderer;
import cupola.engine.node.NetJackRenderer;
import cupola.engine.output.Quantiser;
import cupola.report.Faults;
import cupola.report.Warning;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Plays the {@link WarmUpScript} until the JIT has compiled the audio path. While they are interpreted, the vector
 * kernels allocate and are a thousand times slower, so rounds that allocate nothing show that they are ready.
 *
 * <p>The caller, which must not be the audio thread, does the work for a limited time. If that is not enough, a
 * background thread goes on at a gentler pace, and {@link #warnings} says so until it has finished.
 */
public final class WarmUp {
    private static final int MIN_ROUNDS = 12;

    /** The plain script needs fewer rounds after the one for nodes, since they share most of their code. */
    private static final int MIN_ROUNDS_AFTER_RELAY = 6;

    /** A script ends once this many rounds in a row have allocated nothing, and its least number of rounds have run. */
    private static final int CLEAN_ROUNDS = 4;

    /**
     * The caller starts no new round after this time. The tests that check allocations raise it through the system
     * property, so that a busy machine does not make them fail.
     */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(Long.getLong("cupola.warmUpSeconds", 20));

    /** The background thread gives up once it has used this much processor time. */
    private static final long BACKGROUND_CPU_NANOS = TimeUnit.SECONDS.toNanos(60);

    private static final String RISK = ", so the sound may break up";

    /** The warm-up that was started last, which covers any before it. */
    private static volatile @Nullable WarmUp latest;

    private final boolean includesRelay;
    private volatile Progress progress = Progress.RUNNING;

    /** True once a wider warm-up has taken over. */
    private volatile boolean replaced;

    /** True while the script for nodes is played. The plain one follows, since nodes rule some of its paths out. */
    private boolean relayed;

    private @Nullable WarmUpScript script;
    private int round;
    private int cleanRounds;

    private enum Progress {
        RUNNING,
        FINISHED,
        NO_COMPILER,
        GIVEN_UP
    }

    WarmUp(boolean includesRelay) {
        this.includesRelay = includesRelay;
        relayed = includesRelay;
    }

    /**
     * Warms up the engine, including the code that sends sources to a node and renders them there. Returns true if that
     * has finished. Later calls, and those of {@link #ensure}, return at once.
     */
    public static boolean ensureRelay() {
        return ensure(true);
    }

    /**
     * Warms up the engine without the code for nodes, which takes some seconds. Returns true if that has finished.
     * Later calls return at once.
     */
    public static boolean ensure() {
        return ensure(false);
    }

    /** Returns a warning if a warm-up has begun and not finished. Any thread may call this, and it does not wait. */
    public static List<Warning> warnings() {
        WarmUp warmUp = latest;
        return warmUp == null ? List.of() : warmUp.ownWarnings();
    }

    private static synchronized boolean ensure(boolean relay) {
        WarmUp warmUp = latest;
        if (warmUp == null || (relay && !warmUp.includesRelay)) {
            if (warmUp != null) {
                warmUp.replaced = true;
            }
            StringConstants.intern(Engine.class, Quantiser.class);
            if (relay) {
                StringConstants.intern(NetJackRenderer.class, LineArrayRenderer.class);
            }
            warmUp = new WarmUp(relay);
            warmUp.run(PATIENCE_NANOS);
            latest = warmUp;
        }
        return warmUp.progress == Progress.FINISHED;
    }

    List<Warning> ownWarnings() {
        String text = switch (progress) {
            case FINISHED -> "";
            case RUNNING -> "The engine is still warming up" + RISK + " until it has finished";
            case NO_COMPILER -> "The engine cannot warm up, since Java's optimising compiler is switched off" + RISK;
            case GIVEN_UP -> "The engine did not warm up, and still allocates memory as it plays" + RISK;
        };
        return text.isEmpty() ? List.of() : List.of(new Warning("warm-up", text));
    }

    /** Plays rounds for at most about some nanoseconds, and leaves any more to the background. */
    void run(long patienceNanos) {
        long start = System.nanoTime();
        boolean optimises = hasOptimisingCompiler();
        boolean handedOver = false;
        try {
            // Without the optimising compiler, a few rounds still load the classes and start the simple one.
            while (progress == Progress.RUNNING
                    && System.nanoTime() - start < patienceNanos
                    && (optimises || round < 2)) {
                playRound();
            }
            if (progress == Progress.RUNNING && optimises) {
                Faults.start("cupola-warm-up", this::runInBackground);
                handedOver = true;
            }
        } finally {
            if (!handedOver) {
                end(optimises ? Progress.GIVEN_UP : Progress.NO_COMPILER);
            }
        }
    }

    /** Plays rounds, and rests for as long as each took, which leaves room for the sound and for the compiler. */
    private void runInBackground() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        try {
            while (progress == Progress.RUNNING
                    && !replaced
                    && threads.getCurrentThreadCpuTime() < BACKGROUND_CPU_NANOS) {
                long start = System.nanoTime();
                playRound();
                LockSupport.parkNanos(System.nanoTime() - start);
            }
        } finally {
            end(Progress.GIVEN_UP);
        }
    }

    private void playRound() {
        script = script != null ? script : new WarmUpScript(relayed);
        cleanRounds = script.playRound(round++) == 0 ? cleanRounds + 1 : 0;
        if (round >= (includesRelay && !relayed ? MIN_ROUNDS_AFTER_RELAY : MIN_ROUNDS) && cleanRounds >= CLEAN_ROUNDS) {
            closeScript();
            progress = relayed ? Progress.RUNNING : Progress.FINISHED;
            relayed = false;
            round = 0;
            cleanRounds = 0;
        }
    }

    /** Releases the script, and notes why the warm-up has ended if it has not finished. */
    private void end(Progress otherwise) {
        closeScript();
        if (progress == Progress.RUNNING) {
            progress = otherwise;
        }
    }

    private void closeScript() {
        if (script != null) {
            script.close();
        }
        script = null;
    }

    /** Returns false if the JVM's flags are known to rule out the compiler that turns the kernels into vector code. */
    private static boolean hasOptimisingCompiler() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null
                    || (vm.getVMOption("UseCompiler").getValue().equals("true")
                            && vm.getVMOption("TieredStopAtLevel").getValue().equals("4"));
        } catch (IllegalArgumentException unknownFlag) {
            return true;
        }
    }
}
