package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/** Works out the partners of each item on the left. The values on the right are given by terminal state. */
public final class Relation {
    private Relation() {}

    public static <A, B> int[][] of(
            List<A> left,
            int[] terminals,
            IntFunction<B> right,
            BiPredicate<? super A, ? super B> related,
            Budget budget) {
        int[][] partners = new int[left.size()][];
        for (int item = 0; item < partners.length; item++) {
            budget.check();
            A value = left.get(item);
            partners[item] = Arrays.stream(terminals)
                    .filter(state -> related.test(value, right.apply(state)))
                    .toArray();
        }
        return partners;
    }

    /** In linear time. No two terminal states have equal values. */
    public static int[][] equality(List<?> left, int[] terminals, IntFunction<?> right) {
        Map<Object, int[]> byValue = new HashMap<>();
        for (int state : terminals) {
            byValue.put(right.apply(state), new int[] {state});
        }
        return left.stream()
                .map(value -> byValue.getOrDefault(value, new int[0]))
                .toArray(int[][]::new);
    }
}
