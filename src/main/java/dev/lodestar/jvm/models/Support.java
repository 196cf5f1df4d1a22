package dev.lodestar.jvm.models;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What the JVM itself does: it starts threads, and throws. */
public final class Support {
    /** A thread of the common pool. */
    public interface CommonWorker {}

    private Support() {}

    public static boolean isWorker(Object thread) {
        return thread instanceof CommonWorker;
    }

    /** For what would come out otherwise on another thread. */
    public static void tellsThread() {
        if (isWorker(Vm.currentThread())) {
            Vm.use(Vm.WORKERS);
        }
    }

    /** The entry gives the result as {@link Results} has made it. */
    static Object runMain(Callable<Object> entry) {
        Object result;
        try {
            result = entry.call();
        } catch (Throwable uncaught) {
            throw Handlers.fail(uncaught);
        }
        LiveThreads.finishMain();
        return result;
    }

    static void runThread(@Nullable Runnable body) {
        try {
            if (body != null) {
                body.run();
            }
        } catch (Throwable uncaught) {
            throw Handlers.fail(uncaught);
        }
        LiveThreads.finishThread();
    }

    @SuppressWarnings("DoNotCallSuggester") // The machine calls it.
    static void raise(Class<? extends Throwable> type, @Nullable String message) throws Throwable {
        throw (Throwable) Vm.invoke(type, "<init>(Ljava/lang/String;)V", null, new Object[] {message});
    }

    /** Reads a field or an element, with a box for a primitive type. */
    public static @Nullable Object boxed(Object object, int index, Class<?> type) {
        if (!type.isPrimitive()) {
            return Vm.get(object, index);
        } else if (type == int.class) {
            return Vm.getInt(object, index);
        } else if (type == long.class) {
            return Vm.getLong(object, index);
        } else if (type == boolean.class) {
            return Vm.getInt(object, index) != 0;
        } else if (type == double.class) {
            return Vm.getDouble(object, index);
        } else if (type == float.class) {
            return (float) Vm.getDouble(object, index);
        } else if (type == char.class) {
            return (char) Vm.getInt(object, index);
        } else if (type == short.class) {
            return (short) Vm.getInt(object, index);
        }
        return (byte) Vm.getInt(object, index);
    }

    /** For a label of a pattern switch. */
    static boolean isNumber(Object value, int label) {
        return value instanceof Character character
                ? character == label
                : value instanceof Number number && number.intValue() == label;
    }

    /** As HotSpot does, the first thread that asks gives the next of its own numbers. */
    public static int identityHash(Object object) {
        int hash = Vm.hash(object);
        if (hash == 0) {
            ThreadModel thread = Vm.currentThread();
            long mixed = (thread.id() * 1_000_003 + thread.hashes + 1) * 0x9E3779B97F4A7C15L;
            int next = Math.max(1, (int) (mixed >>> 33));
            hash = Vm.offerHash(object, next);
            thread.hashes += hash == next ? 1 : 0;
        }
        return hash;
    }
}
