package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;
import static dev.lodestar.jvm.natives.VmNatives.action;

import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Children;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.Monitors;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.ThreadUse;
import java.util.Set;

/** The methods of {@code Vm} for monitors, waits and the threads themselves. That class says what each does. */
final class ThreadNatives {
    /** These only pass a wait on. */
    private static final Set<String> WRAPPERS = Set.of(
            "java/lang/Object",
            "java/util/concurrent/TimeUnit",
            "java/util/concurrent/locks/LockSupport",
            "sun/misc/Unsafe");

    private ThreadNatives() {}

    static void define(Natives natives) {
        natives.define(VM, "holdsLock", thread -> Word.of(new Monitors(thread).holds(thread.object(0))));
        natives.define(
                VM, "holdsAnyLock", thread -> Word.of(thread.caller.context().held().length > 0));
        natives.define(
                VM, "isLockedByAnother", thread -> Word.of(new Monitors(thread).isHeldByAnother(thread.operand(0))));
        natives.define(VM, "waiters", thread -> new Monitors(thread).waiters(thread.operand(0)));
        action(natives, "setWaiters", thread -> new Monitors(thread).setWaiters(thread.operand(0), thread.operand(1)));
        natives.define(VM, "currentThread", thread -> new Children(thread).currentThread());
        action(natives, "deferJoin", thread -> new Children(thread).join(thread.operand(0)));
        natives.define(VM, "leavesThreads", thread -> Word.of(new Children(thread).leavesThreads()));
        natives.define(VM, "allows", thread -> Word.of(thread.allows(use(thread))));
        action(natives, "use", thread -> thread.require(use(thread)));
        natives.define(VM, "joinsAll", thread -> Word.of(thread.world.options().joinsAll()));
        action(natives, "seedThread", RunningThread::seed);
        action(natives, "useThreadSeed", RunningThread::useSeed);
        waits(natives);
    }

    private static void waits(Natives natives) {
        action(natives, "await", thread -> thread.await(thread.integer(0) != 0, thread.integer(1) != 0));
        action(natives, "setAwaited", thread -> thread.setAwaited(thread.operand(0)));
        action(natives, "setSpurious", thread -> thread.setSpurious(thread.operand(0)));
        action(natives, "readClock", RunningThread::readClock);
        natives.define(VM, "isWaitOfProgram", thread -> Word.of(isWaitOfProgram(thread)));
        natives.define(VM, "mayBeSpurious", thread -> {
            if (!thread.world.options().isSpurious()) {
                thread.assume(Assumption.NO_SPURIOUS_WAKEUPS);
            }
            return Word.of(thread.world.options().isSpurious());
        });
    }

    private static boolean isWaitOfProgram(RunningThread thread) {
        return JavaFrames.isCalledByProgram(
                thread.caller.sites(JavaFrames.MAX_FRAMES), method -> WRAPPERS.contains(method.owner.name));
    }

    private static ThreadUse use(RunningThread thread) {
        return ThreadUse.values()[(int) thread.integer(0)];
    }
}
