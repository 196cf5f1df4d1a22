package dev.lodestar.jvm.natives;

import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.ThreadUse;
import dev.lodestar.machine.value.Value;

/** The native methods of {@code Coins} and {@code ClockReadings}. Those classes say what each does. */
final class RandomNatives {
    private static final String COINS = Models.PACKAGE + "random/Coins";
    private static final String READINGS = Models.PACKAGE + "random/ClockReadings";

    /** Its bits are never seen. They only tell it from what is computed from it. */
    private static final Value FRESH_SEED = Marked.as(Marked.Kind.FRESH, Word.of(0x9E3779B97F4A7C15L));

    private RandomNatives() {}

    static void define(Natives natives) {
        natives.constant(COINS, "unknownSeed", FRESH_SEED);
        natives.define(
                COINS, "isUnknownSeed", thread -> Word.of(thread.operand(0).equals(FRESH_SEED)));

        natives.define(
                COINS,
                "classPathListsGenerators",
                thread -> Word.of(!thread.linker()
                        .classPath
                        .providers("java.util.random.RandomGenerator")
                        .isBlank()));
        natives.define(READINGS, "marked", thread -> {
            if (isSettingUpJdk(thread)) {
                return thread.operand(0);
            }
            thread.require(ThreadUse.CLOCK);
            return allows(thread, ThreadUse.CLOCK_SEED)
                    ? Marked.as(Marked.Kind.TIME, thread.operand(0))
                    : thread.operand(0);
        });
        natives.define(READINGS, "isMarked", thread -> {
            if (allows(thread, ThreadUse.CLOCK)) {
                thread.require(ThreadUse.CLOCK_SEED);
            }
            Marked.Kind kind = Marked.kindOf(thread.operand(0));
            return Word.of(kind != null && kind != Marked.Kind.FRESH);
        });
        natives.write(
                "jdk/internal/misc/VM",
                "getNanoTimeAdjustment(J)J",
                Natives.calling(0, thread -> thread.world.guest("random/ClockReadings", "nanosSince").bare));
    }

    private static boolean isSettingUpJdk(RunningThread thread) {
        return thread.world.initialisation() != null
                && thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                        .map(JavaFrames::methodOf)
                        .anyMatch(method -> method != null && method.owner.isJdk && method.name.equals("<clinit>"));
    }

    private static boolean allows(RunningThread thread, ThreadUse use) {
        return thread.world.speculation().threadUses().contains(use);
    }
}
