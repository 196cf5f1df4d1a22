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
    private static final Natives COINS = Natives.of(Models.PACKAGE + "random/Coins");
    private static final Natives READINGS = Natives.of(Models.PACKAGE + "random/ClockReadings");

    /** Its bits are never seen. They only tell it from what is computed from it. */
    private static final Value FRESH_SEED = Marked.as(Marked.Kind.FRESH, Word.of(0x9E3779B97F4A7C15L));

    private RandomNatives() {}

    static void define() {
        COINS.constant("unknownSeed", FRESH_SEED);
        COINS.define("isUnknownSeed", thread -> Word.of(thread.operand(0).equals(FRESH_SEED)));

        COINS.define(
                "classPathListsGenerators",
                thread -> Word.of(!thread.linker()
                        .classPath
                        .providers("java.util.random.RandomGenerator")
                        .isBlank()));
        READINGS.define("marked", thread -> {
            if (isSettingUpJdk(thread)) {
                return thread.operand(0);
            }
            thread.require(ThreadUse.CLOCK);
            return thread.allows(ThreadUse.CLOCK_SEED)
                    ? Marked.as(Marked.Kind.TIME, thread.operand(0))
                    : thread.operand(0);
        });
        READINGS.define("isMarked", thread -> {
            if (thread.allows(ThreadUse.CLOCK)) {
                thread.require(ThreadUse.CLOCK_SEED);
            }
            Marked.Kind kind = Marked.kindOf(thread.operand(0));
            return Word.of(kind != null && kind != Marked.Kind.FRESH);
        });
        Natives.of("jdk/internal/misc/VM")
                .write(
                        "getNanoTimeAdjustment(J)J",
                        Natives.calling(0, thread -> thread.world.guest("random/ClockReadings", "nanosSince").bare));
    }

    private static boolean isSettingUpJdk(RunningThread thread) {
        return thread.world.initialisation() != null
                && thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                        .map(JavaFrames::methodOf)
                        .anyMatch(method -> method != null && method.owner.isJdk && method.name.equals("<clinit>"));
    }
}
