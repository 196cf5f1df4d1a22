package dev.lodestar.jvm.models.concurrent;

import static dev.lodestar.jvm.models.concurrent.RandomClients.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.jvm.JavaText;
import dev.lodestar.jvm.ScenarioSource;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * The models that have no bytecode to compare with, against the JVM that runs the test. Whatever a random client gives there
 * is among its results; and if no call of it can race, that is its only one.
 */
@PropertyDefaults(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class ThreadModelsTest {
    private static final ScenarioSource SOURCE =
            ScenarioSource.of("src/test/resources/clients/Threading.java", "run", List.of());
    private static final Program CLIENT = JavaText.load(SOURCE);
    private static final Class<?> HOST = JavaText.onHost(SOURCE);
    private static final int RUNS = 20;

    private static final String ATTRIBUTES =
            "JoinBadly, IsAlive, Interrupt, IsInterrupted, InterruptSelf, ClearInterrupt, Sleep,"
                    + " SleepBadly, SetDaemon, IsDaemon, SetPriority GetPriority, SetBadPriority, Rename, RenameBadly, GetName,"
                    + " ChildInherits, GetGroup, LimitGroup, CountGroup, EnumerateGroup, InterruptGroup, CountOwnGroup, SetLoader,"
                    + " GetLoader, SetHandler, GetHandler, HoldsLock, WaitBriefly, WaitUnowned, NotifyUnowned, UnparkAndPark,"
                    + " InterruptAndPark, ParkBriefly, GetBlocker, InPool, Mark, Virtual, Clone, Hash";

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(1, 3L * Integer.getInteger("clients", 40));
    }

    @Property
    void threadsThatTakeTurns(@ForAll("seeds") long seed) throws Exception {
        RandomClients random = new RandomClients(seed);
        List<String> main = join(
                join(random.calls(2, ATTRIBUTES), List.of("ClearInterrupt", "Start", "Join")),
                random.calls(2, ATTRIBUTES + ", Start"));
        List<List<String>> calls = List.of(main, random.calls(4, ATTRIBUTES));
        assertThat(results(calls)).as("%s", calls).containsExactly(onHost(calls));
    }

    @Property
    void threadsThatRace(@ForAll("seeds") long seed) throws Exception {
        RandomClients random = new RandomClients(seed);
        String racing =
                "IsAlive, Interrupt, IsInterrupted, JoinBriefly, RaiseFlag, RaiseFlag Join, CountGroup, InterruptGroup, GetGroup, GetBlocker, SetDaemon, Sleep, Add";
        List<List<String>> calls = List.of(
                join(List.of("Start"), random.calls(3, racing)),
                random.calls(
                        3, "AwaitFlag, WaitBriefly, Sleep, ClearInterrupt, ParkBriefly, RaiseFlag, JoinBriefly, Add"));
        Set<String> results = results(calls);
        for (int run = 0; run < RUNS; run++) {
            assertThat(results).as("%s", calls).contains(onHost(calls));
        }
    }

    @Property
    void theCommonPool(@ForAll("seeds") long seed) throws Exception {
        RandomClients random = new RandomClients(seed);
        List<List<String>> calls = List.of(
                join(
                        random.calls(1, "Fork, Mark Fork, Fork JoinTask Fork, Fork Quiesce Fork"),
                        random.calls(2, "JoinTask, Unfork, Quiesce IsDone, IsDone, AwaitPool, Mark, InPool")),
                List.of());
        Set<String> results = results(calls);
        for (int run = 0; run < RUNS; run++) {
            assertThat(results).as("%s", calls).contains(onHost(calls));
        }
        // What the JDK promises, and so no run may break.
        int idle = calls.get(0).indexOf("Quiesce");
        if (idle >= 0 && calls.get(0).get(idle + 1).equals("IsDone")) {
            long place = (long) Math.pow(100, calls.get(0).size() - idle - 2);
            assertThat(RandomClients.instance(CLIENT, calls).toComputation().support())
                    .allMatch(result -> result.items().get(0).fraction().longValue() / place % 100 == 1);
        }
    }

    private static Set<String> results(List<List<String>> calls) {
        return RandomClients.instance(CLIENT, calls).toComputation().support().stream()
                .map(Result::toString)
                .collect(Collectors.toSet());
    }

    /** On a thread of its own, which is like a JVM's main one. */
    private static String onHost(List<List<String>> calls) throws Exception {
        Class<?> kind = HOST.getClassLoader().loadClass("Threading$Call");
        Object[] arguments = new Object[calls.size()];
        for (int list = 0; list < arguments.length; list++) {
            arguments[list] = Array.newInstance(kind, calls.get(list).size());
            for (int index = 0; index < calls.get(list).size(); index++) {
                Array.set(
                        arguments[list],
                        index,
                        kind.getField(calls.get(list).get(index)).get(null));
            }
        }
        FutureTask<Object> run = new FutureTask<>(
                () -> HOST.getMethod("run", kind.arrayType(), kind.arrayType()).invoke(null, arguments));
        Thread main = new Thread(run);
        main.setDaemon(false);
        main.start();
        return run.get().toString().replace(',', ';');
    }
}
