package dev.lodestar.explore;

import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A few states from each stage of a search. A stage ends at four times as many states as the one before it. They are picked
 * by their numbers, which do not depend on the workers.
 */
public record StateSample(List<List<Member>> stages) {
    static final StateSample EMPTY = new StateSample(List.of());

    private static final int STAGES = 4;
    private static final int LEAST_STATES = 256;
    private static final int STATES_PER_STAGE = 512;

    /** Large states make a smaller sample: a stage ends once it has so many threads and cells. */
    private static final int PARTS_PER_STAGE = 1 << 15;

    /** Its multiples spread evenly from the first on, and keep in step with no loop of the program. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** It holds nothing interned, which would keep the cached steps alive. */
    public record Member(List<Task> threads, List<Value> cells) {}

    /** From the first {@code count} states. It is empty if they are too few to show a trend. */
    static StateSample of(VectorTable states, int count, Interner interner) {
        if (count < LEAST_STATES) {
            return EMPTY;
        }
        BitBuffer bits = new BitBuffer();
        State state = new State();
        List<List<Member>> stages = new ArrayList<>();
        for (int stage = 0, start = 0; stage < STAGES; stage++) {
            int size = (count >> (2 * (STAGES - 1 - stage))) - start;
            List<Member> members = new ArrayList<>();
            for (int pick = 0, parts = 0; pick < Math.min(size, STATES_PER_STAGE) && parts < PARTS_PER_STAGE; pick++) {
                int back = size <= STATES_PER_STAGE ? pick : (int) (pick * GOLDEN_RATIO % 1 * size);
                StatePacking.unpack(states, start + size - 1 - back, bits, interner, state);
                if (state.threadCount > 0) {
                    members.add(member(state));
                    parts += state.threadCount + state.cellCount;
                }
            }
            stages.add(members);
            start += size;
        }
        return new StateSample(stages);
    }

    private static Member member(State state) {
        List<Task> threads = new ArrayList<>(state.threadCount);
        for (int thread = 0; thread < state.threadCount; thread++) {
            threads.add(state.threads[thread].task);
        }
        List<Value> cells = new ArrayList<>(state.cellCount);
        for (int cell = 0; cell < state.cellCount; cell++) {
            cells.add(state.load(cell));
        }
        return new Member(threads, cells);
    }
}
