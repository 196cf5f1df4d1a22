package dev.lodestar.cli;

import dev.lodestar.mdp.Budget;
import java.util.Optional;

/** What the JVM does for the script in {@code bin} that started it, if one did. */
final class Launcher {
    /** Java exits with 1 when it cannot start, so the script names another code to stand for a refutation. */
    private static final String REFUTED = "lodestar.refuted";

    private static final long PERIOD_MILLIS = 500;
    private static final int KILLED = 128 + 9;

    private static final int DEFAULT_COLUMNS = 80;
    private static final int FEWEST_COLUMNS = 60;
    private static final int MOST_COLUMNS = 400;

    private Launcher() {}

    /** Java 17 cannot tell whether standard error is a terminal, so the script says. */
    static boolean hasTerminal() {
        return Boolean.getBoolean("lodestar.terminal");
    }

    /** The width of the terminal, which the script has asked for. */
    static int columns() {
        int given = Integer.getInteger("lodestar.columns", 0);
        return given > 0 ? Math.max(FEWEST_COLUMNS, Math.min(given, MOST_COLUMNS)) : DEFAULT_COLUMNS;
    }

    static int status(int code) {
        return code == ExitCode.REFUTED.code ? Integer.getInteger(REFUTED, code) : code;
    }

    /** The script cannot pass SIGKILL on, and a search must not outlive it. */
    static void exitWhenKilled() {
        if (System.getProperty(REFUTED) != null) {
            Thread watcher = new Thread(Launcher::watch, "lodestar-launcher");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    private static void watch() {
        Optional<Long> script = parent();
        while (script.isPresent()) {
            try {
                Thread.sleep(PERIOD_MILLIS);
                // An orphan gets a new parent. No answer at all may be only a failure to look, as in a full heap.
                Optional<Long> now = Budget.attempt(() -> parent().orElse(null));
                if (now.isPresent() && !now.equals(script)) {
                    System.exit(KILLED);
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private static Optional<Long> parent() {
        return ProcessHandle.current().parent().map(ProcessHandle::pid);
    }
}
