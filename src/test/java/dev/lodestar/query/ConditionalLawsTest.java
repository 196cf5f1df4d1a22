package dev.lodestar.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Analyses;
import dev.lodestar.Bounds;
import dev.lodestar.Extreme;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.RandomPrograms;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Conditional values on random programs, against every scheduler that picks one choice in each state. */
class ConditionalLawsTest {
    private static final int MOST_SCHEDULERS = 3000;
    private static final String CONDITION = "(fst result + snd result) mod 3 <> 0";
    private static final String VALUE = "(fst result * 7 + snd result * 13) mod 5 - 2";
    private static final String QUERY = "E(" + VALUE + " | " + CONDITION + ")";

    @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 10)
    void aConditionalEqualsBruteForceOverSchedulers(@ForAll long seed) {
        String text = seed % 2 == 0 ? RandomPrograms.tame(seed) : RandomPrograms.of(seed);
        Analysis analysis = Analyses.of(text, Scheduling.ADAPTIVE, true);
        Assume.that(analysis.model().mdp().size() < 200 && analysis.hasBounds());
        List<Map<Integer, Integer>> schedulers = new ArrayList<>();
        Assume.that(enumerate(analysis.model().mdp(), new HashMap<>(), schedulers));
        Objective meets = objective(analysis, "P(" + CONDITION + ")");
        Objective gains = objective(analysis, "E(if " + CONDITION + " then " + VALUE + " else 0)");
        TreeSet<Rational> values = new TreeSet<>();
        for (Map<Integer, Integer> scheduler : schedulers) {
            Mdp mdp = analysis.model().mdp();
            Solver chain = new Solver(
                    mdp.filter((state, choice) -> scheduler.getOrDefault(state, mdp.first(state)) == choice),
                    Budget.unlimited());
            if (!chain.isDoomed(0) && !chain.solve(meets, Extreme.MAX).value(0).isZero()) {
                values.add(chain.solve(gains, Extreme.MAX)
                        .value(0)
                        .divide(chain.solve(meets, Extreme.MAX).value(0)));
            }
        }

        if (values.isEmpty()) {
            assertThatThrownBy(() -> Program.parse(text).bounds(QUERY)).as(text).hasMessageContaining("probability 0");
            return;
        }
        Range found = Program.parse(text).range(QUERY);
        assertThat(List.of(found.min().toString(), found.max().toString()))
                .as(text)
                .containsExactly(values.first().toString(), values.last().toString());
        assertThat(Program.parse(text)
                        .with(Options.defaults().withReductions(false))
                        .range(QUERY))
                .as(text)
                .isEqualTo(found);
        Statistics.label("the scheduler matters")
                .collect(values.size() > 1)
                .coverage(seen -> seen.check(true).percentage(share -> share > 15));
    }

    private static Objective objective(Analysis analysis, String query) {
        Query asked = analysis.instance().script().askedQueries(query).get(0).item();
        return QueryEvaluator.objective(asked, analysis.instance(), analysis.model(), Budget.unlimited());
    }

    /** Extends a scheduler to all states that it reaches, in every way. Gives whether there are few enough. */
    private static boolean enumerate(Mdp mdp, Map<Integer, Integer> chosen, List<Map<Integer, Integer>> all) {
        OptionalInt open = IntStream.concat(
                        IntStream.of(0),
                        chosen.values().stream()
                                .flatMapToInt(choice -> IntStream.range(choice + 1, mdp.next(choice))
                                        .map(mdp::word)))
                .filter(state -> !mdp.isTerminal(state) && !chosen.containsKey(state))
                .findFirst();
        if (open.isEmpty()) {
            all.add(Map.copyOf(chosen));
            return all.size() <= MOST_SCHEDULERS;
        }
        int state = open.getAsInt();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            chosen.put(state, choice);
            if (!enumerate(mdp, chosen, all)) {
                return false;
            }
        }
        chosen.remove(state);
        return true;
    }

    /** Under one scheduler a conditional is a quotient, and so is that of a bounded cost. */
    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 10)
    void aConditionalCostInAChainIsAQuotient(@ForAll long seed) {
        String text = RandomPrograms.tame(seed).replace("(x := ", "(tick 1; x := ");
        Program program =
                Program.parse(text).with(Options.defaults().withMaxStates(5000)).under(Scheduling.UNIFORM);
        Bounds parts = program.bounds("P(" + CONDITION + ")", "E(if " + CONDITION + " then cost + 1 else 0)");
        Assume.that(!parts.queries().isEmpty() && parts.queries().get(0).max().hi() > 0);

        assertThat(program.range("E(cost + 1 | " + CONDITION + ")").min().exact())
                .as(text)
                .contains(parts.queries()
                        .get(1)
                        .min()
                        .exact()
                        .orElseThrow()
                        .divide(parts.queries().get(0).min().exact().orElseThrow()));
    }
}
