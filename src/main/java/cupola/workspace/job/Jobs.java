package cupola.workspace.job;

import cupola.format.audio.DecodeProgress;
import cupola.report.BadInputException;
import cupola.report.Faults;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs long work, such as opening a file or rendering, in the background with progress and cancellation. Each job has a
 * thread of its own. The class also holds the {@link Notice}s that are being shown, which is how a failed job reports.
 * Any thread may use it.
 */
public final class Jobs {
    private static final String THREAD_NAME = "cupola-job";

    /** The most notices without actions that are kept. Older ones remain in the log. */
    private static final int MOST_PLAIN_NOTICES = 3;

    private final EventLog log;
    private final List<Job> running = new CopyOnWriteArrayList<>();
    private final List<Notice> notices = new CopyOnWriteArrayList<>();
    private final AtomicInteger failures = new AtomicInteger();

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
            thread = Faults.thread(THREAD_NAME, () -> perform(this, task));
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
     * Starts a task on a new thread. If it is a new action of the user's, rather than a part of another job, the
     * notices without actions are dismissed.
     *
     * @param kind running jobs of the same kind are cancelled; an empty kind cancels none
     * @param title what the user sees while it runs
     */
    public Job start(String kind, String title, Task task) {
        running.stream().filter(job -> !kind.isEmpty() && job.kind.equals(kind)).forEach(Job::cancel);
        Job job = new Job(kind, title, task);
        if (!Thread.currentThread().getName().equals(THREAD_NAME)) {
            notices.removeIf(notice -> notice.remedies().isEmpty());
        }
        running.add(job);
        job.thread.start();
        return job;
    }

    public List<Job> running() {
        return List.copyOf(running);
    }

    /** Returns how many jobs have failed so far. */
    public int failures() {
        return failures.get();
    }

    /** Returns the notices to show, the oldest first. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** Shows a notice in place of any with the same text or topic, and adds its text to the log. */
    public synchronized void showNotice(Notice message) {
        withdraw(message.topic());
        notices.removeIf(old -> old.text().equals(message.text()));
        notices.add(message);
        List<Notice> plain =
                notices.stream().filter(notice -> notice.remedies().isEmpty()).toList();
        notices.removeAll(plain.subList(0, Math.max(0, plain.size() - MOST_PLAIN_NOTICES)));
        log.add(message.text());
    }

    /** Shows a notice that tells why the present job could not do its work, and counts the job as failed. */
    public void showFailure(Notice message) {
        failures.incrementAndGet();
        showNotice(message);
    }

    public void dismiss(Notice notice) {
        notices.remove(notice);
    }

    /** Dismisses the notice on a topic, once its question no longer stands. */
    public void withdraw(String topic) {
        notices.removeIf(notice -> !topic.isEmpty() && notice.topic().equals(topic));
    }

    private void perform(Job job, Task task) {
        try {
            ScopedValue.where(DecodeProgress.LISTENER, (_, fraction) -> job.advance(fraction))
                    .call(() -> {
                        task.run(job);
                        return job;
                    });
        } catch (BadInputException fault) {
            if (!job.cancelled) {
                showFailure(new Notice(String.valueOf(fault.getMessage())));
            }
        } catch (RuntimeException | Error fault) {
            if (!job.cancelled) {
                showFailure(new Notice(job.title + " failed, and was not completed."));
                Faults.report(job.title, fault);
            }
        } finally {
            running.remove(job);
        }
    }
}
