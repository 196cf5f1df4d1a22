package dev.lodestar.schedule;

import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Expander;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.query.Optimiser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The schedulers that a question ranges over. Each case holds what differs, so that no other code asks which one it has. */
public sealed interface Schedulers {
    /**
     * How to find the model.
     *
     * @param optimisers null if the solver's policies, which pick a choice in each state, are just these schedulers
     */
    record Search(Explorer explorer, Optimiser.@Nullable Factory optimisers) {}

    static Schedulers of(Scheduling kind) {
        return switch (kind) {
            case ADAPTIVE -> new Adaptive();
            case OBLIVIOUS -> new Oblivious();
            case UNIFORM -> new Uniform();
            case ROUND_ROBIN -> new RoundRobin();
        };
    }

    Scheduling kind();

    /** For people. */
    String meaning();

    /** Only those that {@link #fuseSteps} go by the strategy and by what an audit has found. */
    Search search(Executable program, Strategy strategy, @Nullable NonMovers audited, Engine engine);

    /** One of them, for a single run. Only one that takes turns goes by those. */
    RandomRun.Order order(List<String> turns);

    /** Whether they cannot tell how many steps a thread needs, so that steps may be fused or left out. */
    default boolean fuseSteps() {
        return false;
    }

    /** Whether there is just one, which makes the program a Markov chain. */
    default boolean areOne() {
        return false;
    }

    /** Whether they pick by the state. If not, their extremes come from a search of their own, and may be only enclosed. */
    default boolean seeStates() {
        return true;
    }

    /** Those whose values on a part of the model enclose the values of these. */
    default Schedulers enclosing() {
        return this;
    }

    /** Given that of the model. */
    default Termination ending(Termination found) {
        return found;
    }

    private static Search chain(Executable program, boolean isRoundRobin, Engine engine) {
        Expander.Factory expanders = (interner, allowed) ->
                new ChainExpander(interner, program.staticCells(), isRoundRobin, engine.reduces(), allowed);
        return new Search(new Explorer(program, expanders, engine.jobs(), engine.budget()), null);
    }

    record Adaptive() implements Schedulers {
        @Override
        public Scheduling kind() {
            return Scheduling.ADAPTIVE;
        }

        @Override
        public String meaning() {
            return "any that sees the whole past, coins included";
        }

        @Override
        public Search search(Executable program, Strategy strategy, @Nullable NonMovers audited, Engine engine) {
            return new Search(new Explorer(program, strategy, audited, engine.jobs(), engine.budget()), null);
        }

        @Override
        public RandomRun.Order order(List<String> turns) {
            return new ThreadOrders.Uniform();
        }

        @Override
        public boolean fuseSteps() {
            return true;
        }
    }

    record Oblivious() implements Schedulers {
        @Override
        public Scheduling kind() {
            return Scheduling.OBLIVIOUS;
        }

        @Override
        public String meaning() {
            return "any order of turns that is fixed before the run";
        }

        @Override
        public Search search(Executable program, Strategy strategy, @Nullable NonMovers audited, Engine engine) {
            Turns turns = new Turns();
            Expander.Factory expanders = (interner, allowed) ->
                    new TurnExpander(interner, program.staticCells(), turns, engine.reduces(), allowed);
            return new Search(
                    new Explorer(program, expanders, engine.jobs(), engine.budget()),
                    (mdp, stops) -> new SequenceOptimiser(mdp, turns, engine, stops));
        }

        @Override
        public RandomRun.Order order(List<String> turns) {
            return new ThreadOrders.Sequence(turns);
        }

        @Override
        public boolean seeStates() {
            return false;
        }

        @Override
        public Schedulers enclosing() {
            return new Adaptive();
        }

        /** A sequence that gives main no turn ends no run. */
        @Override
        public Termination ending(Termination found) {
            return found == Termination.ALWAYS ? Termination.FAIR : found;
        }
    }

    record Uniform() implements Schedulers {
        @Override
        public Scheduling kind() {
            return Scheduling.UNIFORM;
        }

        @Override
        public String meaning() {
            return "before each effect, a thread at random";
        }

        @Override
        public Search search(Executable program, Strategy strategy, @Nullable NonMovers audited, Engine engine) {
            return chain(program, false, engine);
        }

        @Override
        public RandomRun.Order order(List<String> turns) {
            return new ThreadOrders.Uniform();
        }

        @Override
        public boolean areOne() {
            return true;
        }
    }

    record RoundRobin() implements Schedulers {
        @Override
        public Scheduling kind() {
            return Scheduling.ROUND_ROBIN;
        }

        @Override
        public String meaning() {
            return "one effect of each thread in turn";
        }

        @Override
        public Search search(Executable program, Strategy strategy, @Nullable NonMovers audited, Engine engine) {
            return chain(program, true, engine);
        }

        @Override
        public RandomRun.Order order(List<String> turns) {
            return new ThreadOrders.RoundRobin();
        }

        @Override
        public boolean areOne() {
            return true;
        }
    }
}
