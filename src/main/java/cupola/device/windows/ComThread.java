package cupola.device.windows;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.driver.NativeLibrary;
import cupola.device.driver.Patience;
import cupola.report.BadInputException;
import cupola.report.Faults;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * A thread, {@code cupola-com}, on which COM objects are made and called. While it is idle it passes on window
 * messages, as drivers expect of their host. It lives as long as the process. A driver may hang or show a dialog, so
 * other threads wait for it only for a limited time.
 */
public final class ComThread {
    private static final int ANSWER_MILLIS = 10_000;
    private static final int FOR_EVER = -1;
    private static final int ANY_MESSAGE = 0x4FF;
    private static final int REMOVE = 1;

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final long wakeUp = Windows.newEvent();
    /** The last task that was given up on. No other is accepted until it has ended. */
    private volatile @Nullable FutureTask<?> overdue;

    /** COM's models of threading, with their values for {@code CoInitializeEx}. */
    public enum Apartment {
        MULTITHREADED(0),
        SINGLE_THREADED(2);

        private final int value;

        Apartment(int value) {
            this.value = value;
        }

        /** Makes the calling thread a member of such an apartment. */
        public void enter() {
            Windows.library("ole32").callInt("CoInitializeEx", 0L, value);
        }

        public void leave() {
            Windows.library("ole32").callVoid("CoUninitialize");
        }
    }

    /** Work for this thread. */
    public interface Work<T> {
        T run() throws BadInputException;
    }

    public ComThread(Apartment apartment) {
        Faults.start("cupola-com", () -> serve(apartment));
    }

    /** Queues some work, and returns at once. */
    public void post(Runnable work) {
        tasks.add(work);
        Windows.library("kernel32").callInt("SetEvent", wakeUp);
    }

    /** Does some work, and waits for it. If that takes too long it throws, and the work is still done later. */
    public <T> T call(String subject, Work<T> work) throws BadInputException {
        FutureTask<?> stuck = overdue;
        if (stuck != null && !stuck.isDone()) {
            throw silent(subject);
        }
        FutureTask<T> task = new FutureTask<>(work::run);
        post(task);
        if (!Patience.await(ANSWER_MILLIS, task::isDone)) {
            overdue = task;
            throw silent(subject);
        } else if (task.state() == Future.State.SUCCESS) {
            return task.resultNow();
        } else if (task.exceptionNow() instanceof BadInputException refusal) {
            throw refusal;
        }
        throw new IllegalStateException(subject, task.exceptionNow());
    }

    private static BadInputException silent(String subject) {
        return new BadInputException(subject, "its driver does not answer; close any window that it shows");
    }

    private void serve(Apartment apartment) {
        apartment.enter();
        NativeLibrary user = Windows.library("user32");
        MemorySegment events = Arena.global().allocateFrom(JAVA_LONG, wakeUp);
        MemorySegment message = Arena.global().allocate(JAVA_LONG, 8);
        while (true) {
            for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                Faults.survive("Calling a sound driver", task);
            }
            while (user.callInt("PeekMessageW", message, 0L, 0, 0, REMOVE) != 0) {
                user.callInt("TranslateMessage", message);
                user.callPointer("DispatchMessageW", message);
            }
            user.callInt("MsgWaitForMultipleObjects", 1, events, 0, FOR_EVER, ANY_MESSAGE);
        }
    }
}
