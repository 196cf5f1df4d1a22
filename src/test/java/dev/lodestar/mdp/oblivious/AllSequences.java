package dev.lodestar.mdp.oblivious;

import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.Loader;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.QueryEvaluator;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The definition of the oblivious scheduler, by brute force on whole runs. It shares only the stepper with the product. */
final class AllSequences {
    private static final Set<Effect> MEMORY_STEPS = EnumSet.of(
            Effect.LOAD,
            Effect.STORE,
            Effect.CAS,
            Effect.FAA,
            Effect.ACQUIRE,
            Effect.RELEASE,
            Effect.SWAP,
            Effect.AWAIT,
            Effect.AWAIT_ATOMIC,
            Effect.ATOMIC);

    static final class TooLarge extends RuntimeException {}

    /** A run so far, with the name of each thread that it has started. Equal ones go on alike. */
    private final class Run {
        final ConcreteRun machine;
        final List<String> names;
        final List<Object> key;

        Run(ConcreteRun machine, List<String> names) {
            this.machine = machine;
            this.names = names;
            this.key = List.of(machine.snapshot(), names, keepsCosts ? machine.cost() : Costs.NONE);
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof Run other && key.equals(other.key);
        }

        @Override
        public int hashCode() {
            return key.hashCode();
        }
    }

    /** The runs that go on, and the value that has been gained since the last turn. */
    private static final class Mixture {
        final Map<Run, Rational> runs = new HashMap<>();
        Rational gained = Rational.ZERO;
    }

    private final Stepper stepper = new Stepper(Budget.unlimited());
    private final BiFunction<Value, Costs, Rational> payoff;
    private final boolean keepsCosts;
    private final boolean countsCost;
    private final Mixture start = new Mixture();
    private final Map<Map<Run, Rational>, List<Rational>> known = new HashMap<>();
    private int work;

    /** The program must have no fault and no cycle. */
    AllSequences(String text, String question) {
        Script script = Loader.load(Source.of("it", text));
        Instance instance = new LodeProgram(script, Map.of()).define(Budget.unlimited());
        Query query = script.askedQueries(question).get(0).item();
        countsCost = query instanceof Query.Cost;
        keepsCosts = !query.isPlain();
        QueryEvaluator evaluator =
                query instanceof Query.Expectation mean ? new QueryEvaluator(mean.term(), instance) : null;
        payoff = (result, paid) ->
                evaluator == null ? Rational.ZERO : evaluator.payoff(result, paid, query.isProbability());
        settle(new Run(new ConcreteRun(instance.start(), Costs.NONE), List.of("0")), Rational.ONE, start);
    }

    /** The least and the greatest value. */
    List<Rational> extremes() {
        return extremes(start.runs).stream().map(start.gained::add).toList();
    }

    private List<Rational> extremes(Map<Run, Rational> runs) {
        if (runs.isEmpty() || known.containsKey(runs)) {
            return known.getOrDefault(runs, List.of(Rational.ZERO, Rational.ZERO));
        }
        List<Rational> values = new ArrayList<>();
        for (String name : names(runs)) {
            Mixture next = turn(runs, name);
            if (!next.runs.equals(runs)) {
                extremes(next.runs).forEach(value -> values.add(value.add(next.gained)));
            }
        }
        known.put(runs, List.of(Collections.min(values), Collections.max(values)));
        return known.get(runs);
    }

    /** The value of these turns and then round-robin. */
    Rational valueOf(List<String> turns) {
        Mixture now = start;
        Rational value = start.gained;
        String last = "";
        for (int index = 0; !now.runs.isEmpty(); index++) {
            NavigableSet<String> names = names(now.runs);
            if (index >= turns.size()) {
                last = names.higher(last) == null ? names.first() : names.higher(last);
            }
            now = turn(now.runs, index < turns.size() ? turns.get(index) : last);
            value = value.add(now.gained);
        }
        return value;
    }

    /** No thread has ten children, so they sort as text. */
    private static NavigableSet<String> names(Map<Run, Rational> runs) {
        return runs.keySet().stream().flatMap(run -> run.names.stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    private Mixture turn(Map<Run, Rational> runs, String name) {
        Mixture next = new Mixture();
        runs.forEach((run, mass) -> {
            int thread = run.names.indexOf(name);
            Task task = run.machine.candidates().get(thread);
            if (task != null && task.endsRun()) {
                next.gained = next.gained.add(mass.multiply(payoff.apply(task.result(), run.machine.cost())));
            } else if (task == null || !step(run, thread, mass, next)) {
                next.runs.merge(run, mass, Rational::add);
            }
        });
        return next;
    }

    private void settle(Run run, Rational mass, Mixture into) {
        for (Map.Entry<Integer, Task> thread :
                run.machine.candidates().descendingMap().entrySet()) {
            Task task = thread.getValue();
            boolean waits = task.context().atomic() == 0 && (MEMORY_STEPS.contains(task.effect()) || task.endsRun());
            if (!waits && step(run, thread.getKey(), mass, into)) {
                return;
            }
        }
        into.runs.merge(run, mass, Rational::add);
    }

    private boolean step(Run run, int thread, Rational mass, Mixture into) {
        if (work++ > 60_000) {
            throw new TooLarge();
        }
        Task task = run.machine.candidates().get(thread);
        List<Move> moves = stepper.step(task, run.machine.memory());
        into.gained =
                countsCost ? into.gained.add(mass.multiply(Stepper.cost(task).ticks())) : into.gained;
        String prefix = thread == 0 ? "" : run.names.get(thread) + ".";
        for (Move move : moves) {
            ConcreteRun machine = new ConcreteRun(run.machine);
            machine.apply(thread, move);
            List<String> names = new ArrayList<>(run.names);
            for (int rank = 1; names.size() < run.names.size() + move.spawned().size(); rank++) {
                if (!names.contains(prefix + rank)) {
                    names.add(prefix + rank);
                }
            }
            settle(new Run(machine, names), mass.multiply(move.probability()), into);
        }
        return !moves.isEmpty();
    }
}
