package dev.lodestar;

import static dev.lodestar.monad.Computation.choose;
import static dev.lodestar.monad.Computation.flip;
import static dev.lodestar.monad.Computation.loop;
import static dev.lodestar.monad.Computation.ret;

import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Pair;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** The models of Polaris: Fig. 3, and sections 4.3 and 5.2. */
public final class PaperModels {
    private PaperModels() {}

    record Lists(Set<Integer> top, Set<Integer> bottom) {}

    static Computation<Integer> approxIncr(int cap) {
        return choose(IntStream.rangeClosed(0, cap).boxed().toList())
                .bind(k -> ret(k + 1).mix(new BigFraction(1, k + 1), ret(0)));
    }

    public static Computation<Integer> approxN(int n, int cap) {
        Computation<Integer> incr = approxIncr(cap);
        return n == 0 ? ret(0) : approxN(n - 1, cap).bind(total -> incr.map(k -> total + k));
    }

    /** The paper's {@code approxN'}: the increments made, and the count. */
    static Computation<Pair<Integer, Integer>> approxUpTo(int n, int cap) {
        return loop(
                new Pair<>(0, 0),
                (now, again) -> now.first() == n
                        ? ret(now)
                        : ret(now).or(approxIncr(cap)
                                .bind(k -> again.apply(new Pair<>(now.first() + 1, now.second() + k)))));
    }

    static Computation<Lists> skiplist(List<Integer> keys) {
        return loop(
                new Lists(Set.of(), Set.of()),
                (now, again) -> now.bottom.containsAll(keys)
                        ? ret(now)
                        : choose(keys.stream()
                                        .filter(key -> !now.bottom.contains(key))
                                        .toList())
                                .bind(key -> flip(BigFraction.ONE_HALF)
                                        .bind(tall -> again.apply(new Lists(
                                                tall ? with(now.top, key) : now.top, with(now.bottom, key))))));
    }

    static int skipCost(Lists lists, int key) {
        List<Integer> passed = lists.top.stream().filter(other -> other < key).toList();
        int descent = passed.stream().max(Integer::compare).orElse(Integer.MIN_VALUE);
        long below = lists.bottom.stream()
                .filter(other -> descent < other && other < key)
                .count();
        return 1 + passed.size() + (lists.top.contains(key) ? 0 : 1 + (int) below);
    }

    private static Set<Integer> with(Set<Integer> keys, int key) {
        return Stream.concat(keys.stream(), Stream.of(key)).collect(Collectors.toSet());
    }
}
