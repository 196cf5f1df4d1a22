package dev.lodestar.mdp;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Helper threads must be gone when an analysis returns, even an interrupted one. */
public final class HelperThreads {
    private HelperThreads() {}

    /** Runs them side by side, the first on this thread, and gives their answers in order. No helper outlives the call. */
    public static <T> List<T> all(List<Supplier<T>> jobs) {
        List<FutureTask<T>> tasks = new ArrayList<>();
        List<Thread> helpers = new ArrayList<>();
        try {
            for (Supplier<T> job : jobs.subList(1, jobs.size())) {
                tasks.add(new FutureTask<>(job::get));
                Thread helper = new Thread(tasks.get(tasks.size() - 1), "lodestar-worker");
                helper.setDaemon(true);
                helpers.add(helper);
                helper.start();
            }
            List<T> answers = new ArrayList<>(List.of(jobs.get(0).get()));
            for (FutureTask<T> task : tasks) {
                answers.add(task.get());
            }
            return answers;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LimitReached(Limit.Kind.INTERRUPTED, "interrupted");
        } catch (ExecutionException e) {
            throw rethrown(requireNonNull(e.getCause()));
        } finally {
            helpers.forEach(Thread::interrupt);
            helpers.forEach(HelperThreads::await);
        }
    }

    /** Throws what another thread has caught, if that is an error, and else gives it for the caller to throw. */
    public static RuntimeException rethrown(Throwable unchecked) {
        if (unchecked instanceof Error error) {
            throw error;
        }
        return (RuntimeException) unchecked;
    }

    /** Waits for the thread to end, and keeps an interruption for the caller to see. */
    public static void await(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
                thread.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
