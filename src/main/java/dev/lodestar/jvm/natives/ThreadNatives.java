package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;

import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Children;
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

    static void define() {
        VM.define("holdsLock", thread -> Word.of(new Monitors(thread).holds(thread.object(0))));
        VM.define("holdsAnyLock", thread -> Word.of(thread.caller.context().held().length > 0));
        VM.define("isLockedByAnother", thread -> Word.of(new Monitors(thread).isHeldByAnother(thread.operand(0))));
        VM.define("waiters", thread -> new Monitors(thread).waiters(thread.operand(0)));
        VM.action("setWaiters", thread -> new Monitors(thread).setWaiters(thread.operand(0), thread.operand(1)));
        VM.define("currentThread", thread -> new Children(thread).currentThread());
        VM.action("deferJoin", thread -> new Children(thread).join(thread.operand(0)));
        VM.action("finishJoins", thread -> new Children(thread).finishJoins());
        VM.define("leavesThreads", thread -> Word.of(new Children(thread).leavesThreads()));
        VM.define("allows", thread -> Word.of(thread.allows(use(thread))));
        VM.action("use", thread -> thread.require(use(thread)));
        VM.define("joinsAll", thread -> Word.of(thread.world.options().joinsAll()));
        VM.action("seedThread", RunningThread::seed);
        VM.action("useThreadSeed", RunningThread::useSeed);
        waits();
    }

    private static void waits() {
        VM.action("await", thread -> thread.await(thread.integer(0) != 0, thread.integer(1) != 0));
        VM.action("setAwaited", thread -> thread.setAwaited(thread.operand(0)));
        VM.action("setSpurious", thread -> thread.setSpurious(thread.operand(0)));
        VM.action("readClock", RunningThread::readClock);
        VM.define("isWaitOfProgram", thread -> Word.of(isWaitOfProgram(thread)));
        VM.define("mayBeSpurious", thread -> {
            if (!thread.world.options().isSpurious()) {
                thread.assume(Assumption.NO_SPURIOUS_WAKEUPS);
            }
            return Word.of(thread.world.options().isSpurious());
        });
    }

    private static boolean isWaitOfProgram(RunningThread thread) {
        return HostNatives.isCalledByProgram(thread, method -> WRAPPERS.contains(method.owner.name));
    }

    private static ThreadUse use(RunningThread thread) {
        return ThreadUse.values()[(int) thread.integer(0)];
    }
}
