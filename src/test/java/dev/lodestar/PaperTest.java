package dev.lodestar;

import static dev.lodestar.testing.LodestarAssertions.assertThat;

import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Pair;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.commons.math3.fraction.BigFraction;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of Polaris, on instances. */
class PaperTest {
    private static Program program(String name) {
        return Program.load(Path.of("programs", name + ".lode"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 30})
    void approxNIsUnbiased(int n) {
        assertThat(PaperModels.approxN(n, 4)).hasExpectation(total -> total, n);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 12})
    void approxUpToIsUnbiased(int n) {
        assertThat(PaperModels.approxUpTo(n, 3))
                .hasExpectation(end -> end.first() - end.second(), 0)
                .hasExtrema(Pair::first, 0, n);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void theSkipListMeetsItsBound(int below) {
        BigFraction bound = new BigFraction(2 + below, 2)
                .add(BigFraction.ONE.subtract(new BigFraction(1, 2 << below)).multiply(2));
        Computation<PaperModels.Lists> model = PaperModels.skiplist(List.of(30, 10, 50, 20, 40));

        assertThat(model).hasExpectation(lists -> PaperModels.skipCost(lists, 10 * below + 5), bound);
        Assertions.assertThat(model.maximum(lists -> PaperModels.skipCost(lists, 10 * below + 10))
                        .value())
                .isLessThan(bound);
    }

    @Test
    void theCountersRefineTheirModels() {
        assertThat(program("faa_counter").withParam("threads", 3))
                .refines(PaperModels.approxN(6, 3))
                .doesNotRefine(PaperModels.approxN(6, 2));
        assertThat(program("count_true")).refines(PaperModels.approxN(4, 3));
        assertThat(program("random_increments")).refines(PaperModels.approxUpTo(4, 3));
        assertThat(program("cas_counter")).doesNotRefine(PaperModels.approxN(4, 16));
    }

    @Test
    void theSkipListRefinesItsModelUnlessTheCoinComesEarly() {
        Program list =
                program("skip_list").withParam("work", "[[1; 2]; [2; 1]]").withParam("target", 3);
        BiPredicate<Result, PaperModels.Lists> sameCost =
                (cost, lists) -> cost.intValue() == PaperModels.skipCost(lists, 3);

        assertThat(list).refines(PaperModels.skiplist(List.of(1, 2)), sameCost);
        assertThat(list.withParam("early", "true")).doesNotRefine(PaperModels.skiplist(List.of(1, 2)), sameCost);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3})
    void theSkipListHasBothListsOfItsModelAndFindsJustItsKeys(int target) {
        Program list =
                program("skip_list_full").withParam("work", "[[1; 2]; [2; 1]]").withParam("target", target);

        assertThat(list).satisfies("modelled", "P(result.found) = " + (target == 2 ? 1 : 0));
        assertThat(list.withParam("early", "true"))
                .satisfies("not refines \"../models/skip_list_full.lode\" { keys = keys } by agrees");
    }

    @Test
    void aLargeCounterIsSimulated() {
        assertThat(program("faa_counter").withParam("each", 8).withParam("cap", 16))
                .satisfies("modelled");
    }

    @Test
    void twoCoinsOfTheProgramMayStandForOneOfTheModel() {
        Program program = Program.parse("""
                let incr k = if k = 0 then 1 else if flip 0.5 && (k = 1 || flip 0.5) then k + 1 else 0
                let main () = fold (fun total _ -> total + incr (choose [0; 1; 3])) 0 (range 1 6)
                """);

        assertThat(program).refines(PaperModels.approxN(6, 3));
    }

    @Test
    void aModelFileIsTheSameComputation() {
        Computation<Integer> loaded = Program.load(Path.of("models/approx_n.lode"))
                .withParam("n", 2)
                .toComputation()
                .map(Result::intValue);

        Assertions.assertThat(loaded.isEquivalentTo(PaperModels.approxN(2, 3))).isTrue();
    }
}
