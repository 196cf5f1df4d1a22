package dev.lodestar.jvm.models;

/** Section 5.5 of the JVM specification. The lock of a class is the monitor of its static fields, which no program can name. */
final class ClassInitialiser {
    private static final int NEW = 0;
    private static final int DONE = 1;
    private static final int FAILED = 2;

    private ClassInitialiser() {}

    static void initialiseForImage(Class<?> type) {
        try {
            initialise(type);
        } catch (Throwable uncaught) {
            throw Vm.fail(uncaught);
        }
    }

    static void initialise(Class<?> type) {
        Object statics = Vm.statics(type);
        Vm.lock(statics);
        int state = Vm.initialisationState(statics);
        int outcome = state == NEW ? FAILED : state;
        try {
            if (state == FAILED) {
                throw new NoClassDefFoundError("Could not initialize class ".concat(type.getName()));
            }
            if (state == NEW) {
                run(type);
                outcome = DONE;
            }
        } finally {
            Vm.setInitialisationState(statics, outcome);
            Vm.unlock(statics);
        }
    }

    private static void run(Class<?> type) {
        Vm.initialiseEarlier(type);
        try {
            if (Vm.signature(type, "<clinit>") != null) {
                Vm.runInitialiser(type);
            }
        } catch (Throwable thrown) {
            throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
        }
    }
}
