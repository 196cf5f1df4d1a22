package dev.lodestar.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.RandomPrograms;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class SearchTest {
    /** Helpers start at once here, which they otherwise do only in large searches. */
    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyNumberOfWorkersBuildsTheSameModel(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int jobs, @ForAll boolean reduces) {
        String text = RandomPrograms.of(seed);

        assertThat(describe(text, reduces, jobs)).as(text).isEqualTo(describe(text, reduces, 1));
    }

    private static List<Object> describe(String text, boolean reduces, int jobs) {
        Budget budget = new Budget(20_000, null);
        Instance instance = LodeProgram.of(Source.of("it", text)).define(budget);
        Model model;
        try {
            model = new Explorer(
                            instance,
                            reduces ? Strategy.REDUCED : Strategy.PLAIN,
                            null,
                            null,
                            new BreadthFirstSearch.Workers(jobs, 0),
                            budget)
                    .explore();
        } catch (LimitReached e) {
            return List.of(e.kind());
        }
        Mdp mdp = model.mdp();
        List<Object> words = new ArrayList<>(List.of(model.fault(), model.results()));
        for (int state = 0; state < mdp.size(); state++) {
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                Distribution distribution = mdp.distribution(choice);
                for (int branch = 0; branch < distribution.size(); branch++) {
                    words.add(List.of(
                            state, distribution.cost(), distribution.probability(branch), mdp.target(choice, branch)));
                }
            }
        }
        return words;
    }
}
