package dev.lodestar.jvm.models.concurrent;

import static dev.lodestar.jvm.models.concurrent.RandomClients.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Fault;
import dev.lodestar.Options;
import dev.lodestar.Outcome;
import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.Termination;
import dev.lodestar.monad.Computation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/**
 * The models that only save states, against the JDK's bytecode: random clients, which toss coins, have the same results,
 * bounds and faults with and without {@code --interpret}. {@code -Dclients=1000} makes a long run.
 */
@PropertyDefaults(tries = 1_000_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class SynchronizerModelsTest {
    private static final Program CLIENT = Program.load(Path.of("src/test/resources/clients/Synchronizers.java"));
    private static final long MOST_STATES = Long.getLong("states", 100_000);
    private static final int PAYOFFS = 4;

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(Integer.getInteger("firstClient", 1), Integer.getInteger("clients", 40));
    }

    @Property
    void aLatch(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String waits =
                "AwaitLatch, AwaitLatch Ticket, AwaitLatchBriefly, AwaitLatch ClearInterrupt, GetCount, Toss, InterruptSelf";
        String others = "Toss, IfHeads InterruptNext, InterruptNext, Ticket, GetCount, CountDown";
        compare(
                seed,
                List.of(
                        join(random.calls(2, others), join(List.of("CountDown"), random.calls(2, others))),
                        random.calls(2, waits),
                        random.below(4) == 0 ? random.calls(1, waits) : List.of()));
    }

    @Property
    void aLock(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String calls =
                "Lock Ticket Unlock, LockInterruptibly Ticket, Lock Lock Unlock IsHeld, Unlock, IsHeld, Signal, Toss,"
                        + " InterruptNext, IfHeads InterruptNext, ClearInterrupt, Lock Toss, Ticket";
        compare(seed, List.of(random.calls(3, calls), random.calls(3, calls)));
    }

    @Property
    void itsConditions(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String waits = "Await, Await, AwaitOther, AwaitBriefly, AwaitUninterruptibly, Lock Await Unlock IsHeld";
        String wakes = "Signal, SignalAll, SignalOther, InterruptNext, Toss, IfHeads Signal, Unlock Lock";
        List<String> last = List.of("SignalAll", "SignalOther", "SignalOther");
        if (seed % 10 != 1) {
            // A thread that gets the lock after main does not wait, so that few clients deadlock.
            compare(
                    seed,
                    List.of(
                            join(List.of("Lock", "Close"), random.calls(2, wakes), last),
                            join(
                                    List.of("Lock", "StopIfClosed"),
                                    random.calls(1, waits),
                                    List.of("Ticket", "ClearInterrupt"))));
        } else {
            // Three threads are within reach only if they come one after another.
            compare(
                    seed,
                    List.of(
                            join(
                                    List.of("AfterTwo", "Lock"),
                                    random.calls(1, "SignalAll, Signal Signal, InterruptNext Signal Signal")),
                            List.of("Lock", "Arrive", "Await", "Ticket"),
                            join(
                                    List.of("AfterOne", "Lock", "Arrive"),
                                    random.calls(1, "Await, AwaitUninterruptibly"),
                                    List.of("Ticket"))));
        }
    }

    @Property
    void thePermitThatTheyShare(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String waits = "UnparkSelf AwaitLatch Park, UnparkSelf Lock Park, AwaitLatch ParkBriefly, AwaitLatch, Lock";
        String others =
                "UnparkNext, Lock Unlock, InterruptNext NextIsInterrupted, Lock InterruptNext NextIsInterrupted, Toss";
        compare(seed, List.of(join(random.calls(2, others), List.of("CountDown")), random.calls(1, waits)));
    }

    @Property
    void anAdder(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String changes = "Increment, Decrement, Increment Decrement, Toss, IfHeads Increment";
        compare(
                seed,
                List.of(
                        random.calls(1, "Sum, SumThenReset, Increment Sum, Increment, Toss"),
                        random.calls(2, changes),
                        random.calls(1, changes)));
    }

    @Property
    void threadLocalValues(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String calls = "SetLocal, GetLocal, RemoveLocal, SetInherited, GetInherited, ChildGets";
        compare(seed, List.of(join(random.calls(7, calls), List.of("GetLocal", "ChildGets")), random.calls(3, calls)));
    }

    @Property
    void aPool(@ForAll("seeds") long seed) {
        RandomClients random = new RandomClients(seed);
        String tasks = "Execute, ExecuteTossing, SubmitAndGet, ExecuteInterrupting Execute";
        String ends =
                "Shutdown, ShutdownNow, Shutdown IsTerminated, ShutdownNow IsTerminated, Shutdown AwaitTermination,"
                        + " Shutdown Execute, IsShutdown, IfHeads Execute, IfHeads ShutdownNow, Execute";
        List<String> kind = random.calls(1, "Fixed, Fixed, Pair, Cached");
        boolean isShared = random.below(6) == 0;
        List<String> main = join(random.calls(1, tasks), isShared ? List.of() : random.calls(1, ends));
        List<String> other = isShared ? random.calls(1, "Shutdown, ShutdownNow, IsTerminated") : List.of();
        // A pool that is built with `new` is bytecode on modelled locks, which reaches larger clients than --interpret
        // does.
        boolean interprets = seed % 4 == 0;
        compare(
                seed,
                List.of(join(kind, main), other),
                List.of(join(interprets ? kind : List.of("Built" + kind.get(0)), main), other),
                interprets);
    }

    private static void compare(long seed, List<List<String>> calls) {
        compare(seed, calls, calls, true);
    }

    private static void compare(long seed, List<List<String>> calls, List<List<String>> reference, boolean interprets) {
        boolean waitsInThree = calls.get(0).contains("AfterTwo");
        Options options = Options.defaults()
                .withMaxStates(waitsInThree ? 15 * MOST_STATES : MOST_STATES)
                .withSpuriousWakeups(seed % 5 == 0);
        Object expected =
                behaviour(RandomClients.instance(CLIENT, reference).with(options.withInterpretation(interprets)), seed);

        Statistics.collect(expected != null);
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share >= 50));
        if (expected != null) {
            assertThat(behaviour(RandomClients.instance(CLIENT, calls).with(options), seed))
                    .as("%s", calls)
                    .isEqualTo(expected);
        }
    }

    /** The greatest probability of a fault; or the results, and the bounds of some random payoffs. Null at the limit on states. */
    private static Object behaviour(Program program, long seed) {
        Computation<Result> computation;
        try {
            computation = program.toComputation();
        } catch (IllegalStateException none) {
            if (none.getMessage().contains("states was reached")) {
                return null;
            }
            Outcome outcome = program.bounds("P(returns)").exploration().outcome();
            return outcome instanceof Fault fault
                    ? fault.probability().map(most -> fault.kind() + " " + most).orElse(null)
                    : (Termination) outcome;
        }
        List<Object> seen = new ArrayList<>(
                computation.support().stream().map(Result::toString).sorted().toList());
        for (int payoff = 0; payoff < PAYOFFS; payoff++) {
            long salt = seed * PAYOFFS + payoff;
            Function<Result, Integer> worth =
                    result -> new SplittableRandom(result.toString().hashCode() + salt).nextInt(100);
            seen.add(computation.minimum(worth).value() + ".."
                    + computation.maximum(worth).value());
        }
        return seen;
    }
}
