package dev.lodestar.jvm.translate;

import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where a program depends on what differs from one start of a JVM to the next, and is fixed here. */
final class FixedValues {
    private static final Pattern TABLE = Pattern.compile(
            "java/util/(HashMap|IdentityHashMap|WeakHashMap|Hashtable|ImmutableCollections\\$(Set|Map)N|concurrent/ConcurrentHashMap)(\\$.*)?");

    /** The methods of those classes that go through a table in its own order. */
    private static final Pattern WALK =
            Pattern.compile("forEach.*|replaceAll|tryAdvance|advance|next.*|.*[tT]oArray|toString");

    /** What gives a hash, or only passes one on. */
    private static final Pattern HASHING = Pattern.compile("(deepH|identityH|h)ash(Code)?|call\\$");

    private FixedValues() {}

    /** What has to run when the method starts, if anything. */
    static @Nullable JavaPrimitive atStartOf(JvmMethod method) {
        if (method.owner.name.equals(Models.PACKAGE + "Support") && method.name.equals("identityHash")) {
            return watching(FixedValues::noteHash);
        } else if (TABLE.matcher(method.owner.name).matches()
                && WALK.matcher(method.name).matches()) {
            return watching(thread -> note(thread, Assumption.TABLE_WALKED));
        } else if (method.owner.name.equals("java/util/concurrent/CompletableFuture$ThreadPerTaskExecutor")
                && method.name.equals("execute")) {
            return watching(thread -> thread.assume(Assumption.TWO_PROCESSORS));
        }
        return null;
    }

    /** Whether the field decides in which order {@code Set.of} and {@code Map.of} are gone through. */
    static boolean isSalt(JvmField field) {
        return field.owner.name.equals("java/util/ImmutableCollections") && field.name.matches("SALT32L|REVERSE");
    }

    /** A table that is only searched gives the same answers for any hashes. */
    private static void noteHash(RunningThread thread) {
        JvmMethod asker = thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                .flatMap(site -> Stream.ofNullable(JavaFrames.methodOf(site)))
                .dropWhile(method -> HASHING.matcher(method.name).matches()
                        && !TABLE.matcher(method.owner.name).matches())
                .findFirst()
                .orElse(null);
        if (asker != null && TABLE.matcher(asker.owner.name).matches()) {
            note(thread, Assumption.HASH_IN_TABLE);
        } else if (asker == null || !asker.owner.name.startsWith("java/util/concurrent/")) {
            thread.assume(Assumption.IDENTITY_HASHES);
        }
    }

    /** The tables that {@code java.util.concurrent} keeps for itself show nothing of their order. */
    private static void note(RunningThread thread, Assumption half) {
        if (!thread.world.assumed().contains(half)
                && thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                        .flatMap(site -> Stream.ofNullable(JavaFrames.methodOf(site)))
                        .dropWhile(method -> HASHING.matcher(method.name).matches())
                        .map(method -> method.owner.name)
                        .dropWhile(name -> TABLE.matcher(name).matches() || name.matches("java/util/[^/]*"))
                        .limit(1)
                        .noneMatch(name -> name.matches("java/util/concurrent/Thread(Pool|PerTask)Executor"))) {
            thread.assume(half);
        }
    }

    private static JavaPrimitive watching(Consumer<RunningThread> watch) {
        return thread -> {
            watch.accept(thread);
            return Compound.UNIT;
        };
    }
}
