package cupola.workspace.job;

import cupola.report.BadInputException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Long work in the background, which can be followed and cancelled. Any thread. */
public final class Jobs {
    private final EventLog log;
    private final List<Job> running = new CopyOnWriteArrayList<>();
    private volatile @Nullable Notice notice;

    /** The work itself. */
    public interface Task {
        void run(Job job) throws BadInputException;
    }

    /** One piece of work. */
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

        /** The fraction done, or -1 if that is not known. */
        public double progress() {
            return progress;
        }

        /** Ends the task by an exception if it was cancelled. */
        public void advance(double fraction) {
            progress = fraction;
            if (cancelled) {
                throw new CancellationException();
            }
        }

        /** Applies a result, unless the job was cancelled first. */
        public synchronized void commit(Runnable result) {
            advance(1);
            result.run();
        }

        public synchronized void cancel() {
            cancelled = true;
            running.remove(this);
            thread.interrupt();
        }
    }

    public Jobs(EventLog log) {
        this.log = log;
    }

    /** Starts a task. A job of the same kind, unless that is empty, is cancelled. */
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

    /** What the last job had to say, until it is dismissed or another starts. */
    public @Nullable Notice notice() {
        return notice;
    }

    public void tell(Notice message) {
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
                tell(new Notice(
                        fault instanceof BadInputException
                                ? String.valueOf(fault.getMessage())
                                : job.title + " ended with an internal fault: " + fault));
            }
        } finally {
            running.remove(job);
        }
    }
}
