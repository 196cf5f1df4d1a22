package dev.lodestar.analysis;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.HelperThreads;
import java.util.Locale;
import java.util.function.Consumer;

/** Tells a listener how far a long analysis has come. */
final class ProgressReporter {
    private static final long QUIET_MILLIS = 2000;
    private static final long PERIOD_MILLIS = 500;

    private volatile Budget budget;
    private final Consumer<String> listener;
    private final Thread thread = new Thread(this::run, "lodestar-progress");

    ProgressReporter(Budget budget, Consumer<String> listener) {
        this.budget = budget;
        this.listener = listener;
        thread.setDaemon(true);
        thread.start();
    }

    void watch(Budget other) {
        budget = other;
    }

    private void run() {
        Budget.limitOf(this::report); // The analysis reports a full heap itself.
    }

    private void report() {
        try {
            for (long pause = QUIET_MILLIS; ; pause = PERIOD_MILLIS) {
                Thread.sleep(pause);
                listener.accept(String.format(
                        Locale.ROOT,
                        "%s: %,d states, %d s",
                        budget.phase(),
                        budget.states(),
                        budget.elapsed().toSeconds()));
            }
        } catch (InterruptedException e) {
            // The analysis is over.
        }
    }

    /** The listener is not called after this returns. */
    void stop() {
        thread.interrupt();
        HelperThreads.await(thread);
    }
}
