package dev.lodestar.machine;

/**
 * A thread's part in the search for a race or an entanglement. A run guesses one event to watch: an access, or the
 * stretch of a thread up to its next fork. Each thread then needs one bit, where vector clocks would never repeat.
 *
 * @param flag the static cell that says whether the guess has been made, and for a race which access it was
 * @param isAfter whether program order, forks and joins put the thread after the event
 * @param isMarking whether the thread is in the watched stretch
 * @param heir within a step that starts threads: the child whose stretch begins, or {@link #PARENT} or {@link #NOBODY}
 */
public record Watch(Purpose kind, int flag, boolean isAfter, boolean isMarking, int heir) {
    static final int PARENT = -1;
    static final int NOBODY = -2;

    Watch after() {
        return new Watch(kind, flag, true, isMarking, heir);
    }

    Watch withHeir(int chosen) {
        return new Watch(kind, flag, isAfter, isMarking, chosen);
    }

    /** That of a child, or of the {@link #PARENT}, once the threads have started. */
    Watch passedTo(int thread) {
        return new Watch(kind, flag, isAfter || heir == thread, heir == thread, NOBODY);
    }

    int shape() {
        return 1 + (isAfter ? 2 : 0) + (isMarking ? 4 : 0);
    }
}
