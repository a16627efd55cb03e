package cupola.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;

/**
 * Makes sure that no unexpected exception goes unseen, on whichever thread it is thrown. Every background thread is
 * made here, and every loop that can go on after a fault runs each turn through {@link #survive}. A fault goes to the
 * listeners, which show and log it, or to standard error if there are none. The audio thread must not call this class.
 */
public final class Faults {
    private static final List<Consumer<Fault>> LISTENERS = new CopyOnWriteArrayList<>();

    /**
     * An exception or error that nothing expected.
     *
     * @param activity what was being done, as the start of a sentence, such as "Reading the audio"
     */
    public record Fault(String activity, Throwable cause) {
        /** Returns one sentence for the user. */
        public String message() {
            return activity + " met an internal fault: " + cause;
        }

        public String trace() {
            StringWriter text = new StringWriter();
            cause.printStackTrace(new PrintWriter(text));
            return text.toString();
        }
    }

    private Faults() {}

    /** Adds a listener, which is called on the thread that reports a fault. */
    public static void addListener(Consumer<Fault> listener) {
        LISTENERS.add(listener);
    }

    public static void removeListener(Consumer<Fault> listener) {
        LISTENERS.remove(listener);
    }

    public static void report(String activity, Throwable cause) {
        Fault fault = new Fault(activity, cause);
        if (LISTENERS.isEmpty()) {
            System.err.println("cupola: " + Words.line(fault.message()));
            System.err.print(fault.trace());
        }
        LISTENERS.forEach(listener -> listener.accept(fault));
    }

    /** Runs some work, and reports whatever it throws instead of passing that on. Returns false after a fault. */
    public static boolean survive(String activity, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error fault) {
            report(activity, fault);
            return false;
        }
    }

    /** Returns an unstarted daemon thread that reports whatever ends it. */
    public static Thread thread(String name, Runnable work) {
        return threads(name).newThread(work);
    }

    /** Starts a daemon thread that reports whatever ends it. */
    public static Thread start(String name, Runnable work) {
        Thread thread = thread(name, work);
        thread.start();
        return thread;
    }

    /**
     * Returns a factory of such threads. An executor keeps a task's exception in its future, so a task whose future
     * nobody reads must also use {@link #survive}.
     */
    public static ThreadFactory threads(String name) {
        return Thread.ofPlatform()
                .name(name)
                .daemon()
                .uncaughtExceptionHandler(Faults::uncaught)
                .factory();
    }

    /** Reports an exception that ended a thread, or an event on the JavaFX thread. It suits an uncaught handler. */
    public static void uncaught(Thread thread, Throwable cause) {
        report("The thread " + thread.getName(), cause);
    }
}
