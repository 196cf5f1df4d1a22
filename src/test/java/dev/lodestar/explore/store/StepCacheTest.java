package dev.lodestar.explore.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.LocalPrograms;
import dev.lodestar.RandomPrograms;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class StepCacheTest {
    /** Without reduction every step is cached at once. With it, these walks go through transient, new and cached steps. */
    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void aStepIsTheSameHoweverOftenItIsMet(@ForAll long seed, @ForAll boolean isLocal, @ForAll boolean fusesTosses) {
        String text = isLocal ? LocalPrograms.of(seed) : RandomPrograms.of(seed);
        Executable.Start start = start(text);
        Interner plainInterner = new Interner(false, null);
        List<Object> plain =
                walk(plainInterner, new StepCache(plainInterner, Budget.unlimited()), start, fusesTosses, seed);

        Interner interner = new Interner(true, null);
        StepCache steps = new StepCache(interner, Budget.unlimited());
        for (int time = 0; time < 3; time++) {
            assertThat(walk(interner, steps, start, fusesTosses, seed)).as(text).isEqualTo(plain);
        }
    }

    /** The loop has more steps than are remembered. */
    @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
    void aStepIsTheSameOnceItIsForgotten(@ForAll @IntRange(min = 33_000, max = 40_000) int length) {
        Interner interner = new Interner(true, null);
        StepCache steps = new StepCache(interner, Budget.unlimited());
        String text = "let rec go n = tick n; go ((n + 1) mod %d)\nlet main () = go 0".formatted(length);
        State state = initial(interner, start(text));
        for (int count = 0; count < 3 * length; count++) {
            assertThat(state.threads[0].task.operand(0)).isEqualTo(Num.of(count % length));
            state.apply(0, steps.step(state, state.threads[0], false).branches()[0]);
        }
    }

    @Property(tries = 50, seed = "1")
    void equalOutcomesAreMergedInOrder(
            @ForAll @IntRange(min = 1, max = 90) int draws, @ForAll @IntRange(min = 1, max = 60) int classes) {
        Interner interner = new Interner(true, null);
        State state = initial(interner, start("let main () = (uniform 1 %d) mod %d".formatted(draws, classes)));
        Map<Value, Rational> expected = IntStream.rangeClosed(1, draws)
                .boxed()
                .collect(Collectors.toMap(
                        draw -> Num.of(draw % classes),
                        draw -> Rational.of(1, draws),
                        Rational::add,
                        LinkedHashMap::new));

        CachedStep step = new StepCache(interner, Budget.unlimited()).step(state, state.threads[0], false);

        assertThat(Arrays.stream(step.branches())
                        .map(branch -> requireNonNull(branch.next()).task.result()))
                .containsExactlyElementsOf(expected.keySet());
        assertThat(step.distribution().probabilities()).containsExactlyElementsOf(expected.values());
    }

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void sharingPartsChangesNoValue(@ForAll long seed) {
        Random random = new Random(seed);
        SharedParts parts = new SharedParts();
        for (int count = 0; count < 50; count++) {
            List<Value> items = new ArrayList<>();
            for (int length = random.nextInt(100); length > 0; length--) {
                items.add(Compound.tuple(List.of(Num.of(random.nextInt(2)), Num.of(random.nextInt(3)))));
            }
            Compound frame = Compound.tuple(List.of(Compound.list(items, Compound.NIL), Num.of(count)));

            Compound shared = parts.share(frame);

            assertThat(shared.toFullString()).isEqualTo(frame.toFullString());
            assertThat(shared.shape()).isEqualTo(frame.shape());
            assertThat(parts.share(frame).parts[0]).isSameAs(shared.parts[0]);
        }
    }

    @Property(tries = 100, seed = "1")
    void anIndexFindsEachItemAmongThoseOfItsHash(@ForAll List<Integer> items) {
        HashIndex index = new HashIndex();
        List<Integer> known = new ArrayList<>();
        for (int item : items) {
            int hash = item % 7 * 0x40000001;
            int slot = index.first(hash);
            while (index.id(slot) >= 0 && known.get(index.id(slot)) != item) {
                slot = index.next(slot, hash);
            }
            assertThat(index.id(slot)).isEqualTo(known.indexOf(item));
            if (index.id(slot) < 0) {
                index.add(slot, hash);
                known.add(item);
            }
        }
    }

    private static Executable.Start start(String text) {
        return LodeProgram.of(Source.of("it", text)).define(Budget.unlimited()).start();
    }

    private static State initial(Interner interner, Executable.Start start) {
        State state = new State();
        state.append(interner.locals(List.of(start.main())), interner.contents(start.cells()));
        return state;
    }

    private static List<Object> walk(
            Interner interner, StepCache steps, Executable.Start start, boolean fusesTosses, long seed) {
        Random random = new Random(seed);
        State state = initial(interner, start);
        List<Object> seen = new ArrayList<>();
        for (int count = 0; count < 60; count++) {
            int thread = random.nextInt(state.threadCount);
            if (state.threads[thread].endsRun) {
                break;
            }
            boolean wasKnownToBlock = StepCache.isKnownToBlock(state, state.threads[thread]);
            CachedStep step = steps.step(state, state.threads[thread], fusesTosses);
            assertThat(wasKnownToBlock && step.branches().length > 0).isFalse();
            seen.add(step.distribution().probabilities());
            Arrays.stream(step.branches()).forEach(branch -> seen.add(describe(branch)));
            if (step.branches().length > 0) {
                state.apply(thread, step.branches()[random.nextInt(step.branches().length)]);
            }
            assertThat(state.threadCount > 1 && state.threads[0].isTransient()).isFalse();
        }
        return seen;
    }

    private static List<Object> describe(Branch branch) {
        Optional<Task> next = Optional.ofNullable(branch.next()).map(local -> local.task);
        return List.of(
                next,
                Arrays.toString(branch.written()),
                Arrays.stream(branch.stored()).map(content -> content.value).toList(),
                Arrays.stream(branch.allocated()).map(content -> content.value).toList(),
                Arrays.stream(branch.spawned()).map(local -> local.task).toList());
    }
}
