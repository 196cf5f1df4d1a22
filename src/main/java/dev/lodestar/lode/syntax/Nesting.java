package dev.lodestar.lode.syntax;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Walks over syntax recurse. This bounds their depth, and gives them a stack that the bound fits in. */
public final class Nesting {
    static final int LIMIT = 5_000;
    private static final long STACK_BYTES = 128L << 20;

    private Nesting() {}

    /** Runs {@code walk} on a large stack, whatever the caller's is, and passes an interruption on to it. */
    public static <T> T withRoom(Supplier<T> walk) {
        FutureTask<T> task = new FutureTask<>(walk::get);
        Thread thread = new Thread(null, task, "lodestar-syntax", STACK_BYTES);
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    thread.join();
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                    thread.interrupt();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(e.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
