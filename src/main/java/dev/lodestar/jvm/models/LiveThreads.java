package dev.lodestar.jvm.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which threads live, as far as the program can tell, and so when a run ends. */
final class LiveThreads {
    /** How many other than main are no daemons. It is kept only while {@link Vm#END} is in use. */
    @Vm.Confined
    private static int keepingAlive;

    /** Those other than main, in the order in which they started. It is kept only while {@link Vm#GROUPS} is in use. */
    private static ThreadModel @Nullable [] all;

    private LiveThreads() {}

    /** False if the thread has been started before. */
    static boolean begin(ThreadModel thread) {
        // A daemon may start a thread at any time, even after the entry has returned.
        boolean isUnexpected = thread.keepsJvmAlive() && !Vm.currentThread().keepsJvmAlive();
        if (isUnexpected) {
            leaveRunning();
        }
        boolean othersCanTell = (isUnexpected && Vm.joinsAll()) || Vm.allows(Vm.GROUPS);
        return othersCanTell ? addAtOnce(thread) : add(thread);
    }

    @Vm.Atomic
    private static boolean addAtOnce(ThreadModel thread) {
        return add(thread);
    }

    private static boolean add(ThreadModel thread) {
        if (!thread.becomeAlive()) {
            return false;
        }
        if (Vm.allows(Vm.END) && thread.keepsJvmAlive()) {
            keepingAlive++;
        }
        if (Vm.allows(Vm.GROUPS)) {
            ThreadModel[] more = all == null ? new ThreadModel[1] : Arrays.copyOf(all, all.length + 1);
            more[more.length - 1] = thread;
            all = more;
        }
        return true;
    }

    /** Within an atomic method. */
    @SuppressWarnings("ReferenceEquality") // A subclass may have an equality of its own.
    static void end(ThreadModel thread) {
        if (thread != main() && thread.keepsJvmAlive()) {
            keepingAlive--;
        }
        if (Vm.allows(Vm.GROUPS) && all != null && thread != main()) {
            List<ThreadModel> rest = new ArrayList<>();
            for (ThreadModel other : all) {
                if (other != thread) {
                    rest.add(other);
                }
            }
            all = rest.toArray(new ThreadModel[0]);
        }
    }

    /** When a thread other than main has done its work. */
    static void finishThread() {
        if (Vm.allows(Vm.END)) {
            Vm.currentThread().end();
        } else if (Vm.leavesThreads()) {
            leaveRunning();
        }
    }

    /** When the entry has returned. */
    static void finishMain() {
        if (Vm.allows(Vm.END) && Vm.joinsAll()) {
            main().end();
            awaitAll();
        } else if (Vm.allows(Vm.END) ? keepingAlive > 0 : Vm.leavesThreads()) {
            leaveRunning();
        }
    }

    private static void leaveRunning() {
        if (Vm.joinsAll()) {
            Vm.use(Vm.END);
        } else {
            Vm.assume("threads-left-running");
        }
    }

    @Vm.Atomic
    private static void awaitAll() {
        Vm.await(keepingAlive == 0, false);
    }

    /** Those of the group, and perhaps of the groups below it. Virtual threads are in no such list. */
    @Vm.Atomic
    @SuppressWarnings("ReferenceEquality")
    static List<Thread> in(ThreadGroup group, boolean descends) {
        Vm.use(Vm.GROUPS);
        // The JVM's own are in the system group, and one waits in main's once main has ended.
        if (group.getParent() == null || !main().isAlive()) {
            Vm.assume("no-system-threads");
        }
        List<Thread> found = new ArrayList<>();
        for (int index = -1; index < (all == null ? 0 : all.length); index++) {
            ThreadModel thread = index < 0 || all == null ? main() : all[index];
            if (thread.isAlive()
                    && !thread.isVirtual()
                    && (descends ? group.parentOf(thread.ownGroup()) : group == thread.ownGroup())) {
                found.add((Thread) (Object) thread);
            }
        }
        return found;
    }

    private static ThreadModel main() {
        return Vm.singleton(ThreadModel.class);
    }
}
