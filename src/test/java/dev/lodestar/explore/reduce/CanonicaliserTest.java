package dev.lodestar.explore.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random graphs of pairs, under a thread that keeps one cell and holds two mutexes that it has forgotten. */
class CanonicaliserTest {
    private static final String TEMPLATE = """
            let main () = let a = mutex () in let b = mutex () in let box = ref (a, b) in
              acquire a; acquire b; !box
            """;

    private final Interner interner = new Interner(false, null);
    private final Random random = new Random(1);

    @Test
    void theFormDependsNeitherOnNamesNorOnEarlierStates() {
        State template = template();
        Canonicaliser seasoned = new Canonicaliser(interner, 0, false);
        for (int round = 0; round < 10_000; round++) {
            State state = randomState(template);
            State permuted = permuted(state);

            seasoned.canonicalise(state);
            new Canonicaliser(interner, 0, false).canonicalise(permuted);

            assertThat(state.isLike(permuted)).as("round %d", round).isTrue();
        }
    }

    private State template() {
        Budget budget = new Budget(100, null);
        Executable.Start start =
                LodeProgram.of(Source.of("it", TEMPLATE)).define(budget).start();
        State state = new State();
        state.append(interner.locals(List.of(start.main())), interner.contents(start.cells()));
        StepCache steps = new StepCache(interner, budget);
        while (state.threads[0].held.length < 2) {
            state.apply(0, steps.first(state, 0));
        }
        return state;
    }

    private State randomState(State template) {
        LocalState thread = template.threads[0];
        CellContent pair = template.cells[thread.subject];
        State state = new State();
        state.resize(1, 3 + random.nextInt(10));
        state.threads[0] = thread;
        for (int cell = 0; cell < state.cellCount; cell++) {
            state.cells[cell] = interner.content(new Renaming(shuffled(state.cellCount)::get).apply(pair.value));
        }
        return state;
    }

    private State permuted(State state) {
        List<Integer> names = shuffled(state.cellCount);
        Renaming renaming = new Renaming(names::get);
        State permuted = new State();
        permuted.copyFrom(state);
        permuted.threads[0] = interner.local(state.threads[0].task.renamed(renaming));
        for (int cell = 0; cell < state.cellCount; cell++) {
            permuted.cells[names.get(cell)] = interner.content(renaming.apply(state.cells[cell].value));
        }
        return permuted;
    }

    private List<Integer> shuffled(int size) {
        List<Integer> names = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(names, random);
        return names;
    }
}
