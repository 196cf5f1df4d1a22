package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/**
 * What models can ask of the machine. The host carries these out; see {@code jvm.natives}. A field or an element is known
 * by its index in its object, and an {@code Object} here may stand for a value of any type.
 */
public final class Vm {
    /** The model takes the place of the whole class, apart from the methods with these names. */
    public @interface Whole {
        public String[] value() default {};
    }

    /** The method stands for those of these names, which it cannot have itself. */
    public @interface Replaces {
        public String[] value();
    }

    /** The native method stands for the JDK's own of this name, where {@link #original} will not do. */
    public @interface Original {
        public String value();
    }

    /**
     * The method runs at the start of each method of the JDK's class whose name matches the pattern, alone or with its descriptor,
     * unless the model replaces that. It takes no argument.
     */
    public @interface Before {
        public String value() default "\\w+";
    }

    /**
     * The method stands for the eight whose names are this and a primitive type, as in {@code getInt}. It takes that type
     * last, and takes or gives the value in its box.
     */
    public @interface ForPrimitives {
        public String value();
    }

    /** The method is one step, which {@link #await} can block. */
    public @interface Atomic {}

    /** One thread at a time uses the field, so an access is no effect, and what it holds is not thereby shared. */
    public @interface Confined {}

    // As in ThreadUse.
    static final int NUMBER = 1;
    public static final int END = 2;
    static final int MONITOR = 3;
    public static final int LOCK_STATE = 4;
    public static final int POOL_STATE = 5;
    public static final int PARKING = 7;
    public static final int BLOCKERS = 8;
    static final int GROUPS = 9;
    static final int INHERITANCE = 10;
    public static final int WORKERS = 11;
    public static final int STRIPES = 12;
    public static final int INTERPRETED = 13;
    public static final int LOCKED_JOIN = 16;

    private Vm() {}

    /** Runs the JDK's method that the caller replaces, with the caller's arguments. Its result must be used, as its own type. */
    @SuppressWarnings("TypeParameterUnusedInFormals") // The linker puts a call of the right type in its place.
    public static native <T> T original();

    public static native void lock(Object object);

    public static native void unlock(Object object);

    public static native boolean holdsLock(Object object);

    /** Within an atomic method. */
    public static native boolean isLockedByAnother(Object object);

    public static native @Nullable WaitSet waiters(Object object);

    public static native void setWaiters(Object object, @Nullable WaitSet first);

    public static native boolean holdsAnyLock();

    /** Within an atomic method: the step can be taken only if the wait is over, or may time out. */
    public static native void await(boolean isOver, boolean mayTimeOut);

    /** Names the thread, the lock or the {@link WaitSet} entry that this thread is about to wait for, so that a cycle is found. */
    public static native void setAwaited(@Nullable Object awaited);

    /** While this is on, a wait that times out has ended for no reason, and no clock has been read. */
    public static native void setSpurious(boolean on);

    /** Lists the clock among the assumptions. */
    public static native void readClock();

    /** Whether the program has asked for this wait, and not a class of the JDK that waits in a loop. */
    public static native boolean isWaitOfProgram();

    /** Whether waits may end for no reason. If not, that is listed as an assumption. */
    public static native boolean mayBeSpurious();

    public static native boolean joinsAll();

    /** Whether it has started a thread that is no daemon and has not joined it, while {@link #END} is not in use. */
    static native boolean leavesThreads();

    public static native ThreadModel currentThread();

    public static native void spawn(ThreadModel handle, @Nullable Runnable body);

    /** Joins a thread that has been started, while {@link #END} is not in use. */
    public static native void deferJoin(ThreadModel thread);

    /** Waits for the threads that {@link #deferJoin} has joined. Reading a {@link Confined} field does not. */
    static native void finishJoins();

    /** Whether the search allows for this use of threads. */
    public static native boolean allows(int use);

    /** Starts the search again, unless it does. */
    public static native void use(int use);

    /** Lists an assumption in the answer, by its name in {@code Assumption}. */
    public static native void assume(String name);

    /** Whether the innermost call that no model has made is the program's, and not the JDK's. */
    public static native boolean isCalledByProgram();

    public static native boolean flip(long numerator, long denominator);

    public static native void tick(long numerator, long denominator);

    public static native void charge(long numerator, long denominator, String name);

    public static native int choose(int count);

    /** Tosses for a number below an unsigned bound, where 0 stands for 2^64. */
    public static native long uniform(long bound);

    /** The same, but tosses only for its class. */
    public static native long wide(long bound);

    public static native boolean drawsWholeWords();

    /** Notes that this thread has a seed for {@code ThreadLocalRandom}. */
    public static native void seedThread();

    /** Lists an assumption, unless it has. */
    public static native void useThreadSeed();

    /** No constructor runs, and the class is not initialised. */
    public static native <T> T allocate(Class<T> type);

    public static native Object allocateLike(Object object);

    /** The one blank object of the class that is in no state. */
    public static native <T> T singleton(Class<T> type);

    /** An object of the type whose methods do nothing. */
    public static native <T> T dropped(Class<T> type);

    public static native int length(Object object);

    public static native @Nullable Object get(Object object, int index);

    public static native int getInt(Object object, int index);

    /** With no scheduling point, for a field that no other thread can be writing. */
    static native int peekInt(Object object, int index);

    public static native long getLong(Object object, int index);

    public static native double getDouble(Object object, int index);

    public static native void set(Object object, int index, @Nullable Object value);

    public static native void setInt(Object object, int index, int value);

    public static native void setLong(Object object, int index, long value);

    public static native void setDouble(Object object, int index, double value);

    public static native boolean compareAndSet(Object object, int index, int expected, int value);

    public static native long add(Object object, int index, long amount);

    /** False, and nothing is copied, if another thread could tell that it is one step. */
    public static native boolean copyAtOnce(Object source, int from, Object target, int to, int length);

    /** 0 if it has none yet. */
    public static native int hash(Object object);

    public static native int offerHash(Object object, int hash);

    /** Whether another thread may reach the object now. */
    public static native boolean isExposed(Object object);

    /** Says that another thread can now reach the value. */
    public static native void publish(@Nullable Object value);

    /** Whether a class between the object's and the base has a method whose name and descriptor match the pattern. */
    public static native boolean overrides(Object object, Class<?> base, String pattern);

    public static native Object statics(Class<?> type);

    public static native int initialisationState(Object statics);

    public static native void setInitialisationState(Object statics, int state);

    public static native void initialise(Class<?> type);

    public static native void initialiseEarlier(Class<?> type);

    public static native void runInitialiser(Class<?> type);

    public static native Class<?> callerClass();

    public static native @Nullable Class<?> findClass(String name);

    public static native @Nullable Class<?> fieldOwner(Class<?> type, String name);

    public static native int fieldIndex(Class<?> type, String name);

    public static native int fieldModifiers(Class<?> type, String name);

    public static native Class<?> fieldType(Class<?> type, String name);

    static native Class<?> fieldTypeAt(Class<?> type, int index);

    /** The name and descriptor, in one, of a method that the class declares and that starts so. */
    public static native @Nullable String signature(Class<?> type, String start);

    public static native int methodModifiers(Class<?> type, String signature);

    public static native Object invoke(
            Class<?> type, String signature, @Nullable Object receiver, Object @Nullable [] arguments);

    public static native Object[] enumValues(Class<?> type);

    /** The classes that the class path lists for the service, each followed by a space. */
    public static native String providers(Class<?> service);

    /** As in 17. */
    public static native int javaVersion();

    /** Only the versions of Java. */
    public static native String hostProperty(String key);

    public static native Object unit();

    public static native Object nil();

    public static native Object truth(boolean value);

    public static native Object integer(long value);

    public static native Object bigInteger(String digits);

    public static native Object fraction(double value);

    public static native Object constructor(String name);

    public static native Object cons(Object head, Object tail);

    public static native Object record(Class<?> type, Object components);

    // These never return. Their callers throw what they give, for the compiler's sake.
    public static native Error refuseResult(String what);

    public static native Error fail(Throwable uncaught);

    public static native Error unsupported(String what);
}
