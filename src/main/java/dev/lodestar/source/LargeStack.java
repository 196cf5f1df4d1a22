package dev.lodestar.source;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Room for walks over syntax, which recurse. */
public final class LargeStack {
    private static final long STACK_BYTES = 128L << 20;

    private LargeStack() {}

    /** Runs {@code walk} on a large stack, whatever the caller's is, and passes an interruption on to it. */
    public static <T> T run(Supplier<T> walk) {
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
            if (e.getCause() instanceof StackOverflowError) {
                // A limit on each chain of operators is not enough: one may start with another in brackets.
                throw new SourceError(null, "an expression is nested too deeply; name some of its parts");
            } else if (e.getCause() instanceof Error error) {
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
