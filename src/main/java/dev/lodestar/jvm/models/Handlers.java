package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** Handlers of uncaught exceptions. None ever runs: such an exception is a fault. */
final class Handlers {
    static volatile Thread.@Nullable UncaughtExceptionHandler fallback;

    @Vm.Confined
    private static boolean hasAny;

    private Handlers() {}

    static void note(@Nullable Object handler) {
        if (handler != null) {
            hasAny = true;
        }
    }

    static Error fail(Throwable uncaught) {
        Vm.finishJoins(); // A thread that was joined may be yet to set one.
        if (hasAny) {
            Vm.assume("handlers-never-run");
        }
        return Vm.fail(uncaught);
    }
}
