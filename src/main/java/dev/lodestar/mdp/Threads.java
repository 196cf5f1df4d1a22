package dev.lodestar.mdp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Helper threads must be gone when an analysis returns, even an interrupted one. */
public final class Threads {
    private Threads() {}

    /** Runs the two side by side, and gives their answers in order. If one fails, the other is stopped. */
    public static <T> List<T> both(Supplier<T> first, Supplier<T> second) {
        FutureTask<T> task = new FutureTask<>(second::get);
        Thread helper = new Thread(task, "lodestar-solver");
        helper.setDaemon(true);
        helper.start();
        try {
            return List.of(first.get(), task.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LimitReached(LimitReached.Kind.INTERRUPTED, "interrupted");
        } catch (ExecutionException e) {
            throw rethrown(requireNonNull(e.getCause()));
        } finally {
            helper.interrupt();
            await(helper);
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
