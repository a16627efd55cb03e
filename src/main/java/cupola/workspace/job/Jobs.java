package cupola.workspace.job;

import cupola.report.BadInputException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Runs long work, such as opening a file or rendering, in the background with progress and cancellation. Each job has a
 * thread of its own. The class also holds the one {@link Notice} that is being shown, which is how a failed job
 * reports. Any thread may use it.
 */
public final class Jobs {
    private final EventLog log;
    private final List<Job> running = new CopyOnWriteArrayList<>();
    private volatile @Nullable Notice notice;

    /** The work that a job does. An exception that it throws becomes a notice, unless the job was cancelled. */
    public interface Task {
        void run(Job job) throws BadInputException;
    }

    /** A running task. The task reports its progress here, and other threads read that or cancel it. */
    public final class Job {
        private final String kind;
        private final String title;
        private final Thread thread;
        private volatile double progress = -1;
        private volatile boolean cancelled;

        private Job(String kind, String title, Task task) {
            this.kind = kind;
            this.title = title;
            thread = Thread.ofPlatform().name("cupola-job").daemon().unstarted(() -> perform(this, task));
        }

        public String title() {
            return title;
        }

        /** Returns the fraction done, from 0 to 1, or -1 if that is not known. */
        public double progress() {
            return progress;
        }

        /**
         * Records the fraction done. If the job was cancelled, it ends the task with a {@link CancellationException}.
         */
        public void advance(double fraction) {
            progress = fraction;
            if (cancelled) {
                throw new CancellationException();
            }
        }

        /**
         * Applies the task's result, unless the job was cancelled first, in which case it throws as {@link #advance}
         * does. It holds the same lock as {@link #cancel}, so no result is applied after that has returned.
         */
        public synchronized void commit(Runnable result) {
            advance(1);
            result.run();
        }

        /** Takes the job off the running list and interrupts its thread, without waiting for the thread to end. */
        public synchronized void cancel() {
            cancelled = true;
            running.remove(this);
            thread.interrupt();
        }
    }

    public Jobs(EventLog log) {
        this.log = log;
    }

    /**
     * Starts a task on a new thread, and dismisses any notice.
     *
     * @param kind running jobs of the same kind are cancelled; an empty kind cancels none
     * @param title what the user sees while it runs
     */
    public Job start(String kind, String title, Task task) {
        running.stream().filter(job -> !kind.isEmpty() && job.kind.equals(kind)).forEach(Job::cancel);
        Job job = new Job(kind, title, task);
        notice = null;
        running.add(job);
        job.thread.start();
        return job;
    }

    public List<Job> running() {
        return List.copyOf(running);
    }

    /** Returns the notice to show, or null. A notice stays until it is dismissed or replaced, or another job starts. */
    public @Nullable Notice notice() {
        return notice;
    }

    /** Shows a notice in place of any other, and adds its text to the log. */
    public void showNotice(Notice message) {
        notice = message;
        log.add(message.text());
    }

    public void dismiss() {
        notice = null;
    }

    private void perform(Job job, Task task) {
        try {
            task.run(job);
        } catch (BadInputException | RuntimeException fault) {
            if (!job.cancelled) {
                showNotice(new Notice(
                        fault instanceof BadInputException
                                ? String.valueOf(fault.getMessage())
                                : job.title + " ended with an internal fault: " + fault));
            }
        } finally {
            running.remove(job);
        }
    }
}
