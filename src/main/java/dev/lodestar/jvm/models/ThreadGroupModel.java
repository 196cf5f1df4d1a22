package dev.lodestar.jvm.models;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JDK's own code, apart from which threads a group has. */
final class ThreadGroupModel {
    private static final class Standard {
        static final ThreadGroup MAIN =
                new ThreadGroup((ThreadGroup) Vm.invoke(ThreadGroup.class, "<init>()V", null, null), "main");
    }

    static ThreadGroup main() {
        return Standard.MAIN;
    }

    /** For a new thread. */
    @SuppressWarnings("ReferenceEquality")
    static @Nullable ThreadGroup unlessMain(ThreadGroup group) {
        for (ThreadGroup above = group; above != null; above = above.getParent()) {
            Handlers.note(Vm.overrides(above, ThreadGroup.class, "uncaughtException\\(.*") ? above : null);
        }
        return group == main() ? null : group;
    }

    @Vm.Before("setMaxPriority")
    static void limitsPriorities() {
        Vm.use(Vm.INHERITANCE);
    }

    @Vm.Before("destroy|setDaemon|list|stop|suspend|resume")
    @SuppressWarnings("DoNotCallSuggester") // The machine calls it.
    static void refuse() {
        throw Vm.unsupported("this use of a thread group is not modelled");
    }

    public int activeCount() {
        return LiveThreads.in((ThreadGroup) (Object) this, true).size();
    }

    public int enumerate(Thread[] threads) {
        return enumerate(threads, true);
    }

    public int enumerate(Thread[] threads, boolean descends) {
        List<Thread> found = LiveThreads.in((ThreadGroup) (Object) this, descends);
        int count = Math.min(threads.length, found.size());
        for (int index = 0; index < count; index++) {
            threads[index] = found.get(index);
        }
        return count;
    }

    public void interrupt() {
        for (Thread thread : LiveThreads.in((ThreadGroup) (Object) this, true)) {
            thread.interrupt();
        }
    }
}
