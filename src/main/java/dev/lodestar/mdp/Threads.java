package dev.lodestar.mdp;

/** Helper threads must be gone when an analysis returns, even an interrupted one. */
public final class Threads {
    private Threads() {}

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
