package dev.lodestar.explore;

import dev.lodestar.Limit;
import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.IntPages;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Explores the likeliest states first, a part at a time. A state is as likely as the likeliest path to it that is known.
 * The order decides only how narrow an enclosure is, so floating point is good enough for it.
 */
public final class BestFirstSearch implements Transitions {
    /** Each step counts a little against a path, or an endless chain of choices would keep all coins waiting. */
    private static final float STEP = 0x1p-10f;

    /** Meeting a limit on size can take seconds, so after this many the search ends. */
    private static final int MAX_REFUSALS = 8;

    /** In place of a row. */
    private static final int OPEN = -1;

    /** The explored part, in which one terminal state, or -1, stands for all the states that are left. */
    public record Part(Model model, int frontier) {}

    private final Expander expander;
    private final Budget budget;
    private final WorkMeter meter;
    private final VectorTable states = new VectorTable();
    private final BitBuffer bits = new BitBuffer();
    private final State source = new State();

    /** The rows in the order of their expansion, and for each state where its own starts and ends. */
    private final IntPages stream = new IntPages();

    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList row = new IntArrayList();
    private final Int2ObjectMap<Value> results = new Int2ObjectOpenHashMap<>();
    private int fault = -1;

    /** For each state, the negated logarithm of its likelihood. */
    private final FloatArrayList distances = new FloatArrayList();

    /** An entry is a distance and then a state. Floats that are not negative are ordered as their bits are. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    private int refusals;
    private float distance;
    private int choiceStart;

    BestFirstSearch(Expander expander, Executable.Start start, Budget budget) {
        this.expander = expander;
        this.budget = budget;
        this.meter = new WorkMeter(budget);
        offer(number(expander.initial(start)), 0);
    }

    /** How many states it has found. */
    public int size() {
        return states.size();
    }

    /** Goes on until it has found so many states, or a fault. Gives whether there is any reason to call it again. */
    public boolean exploreTo(long size) {
        while (states.size() < size && hasMore()) {
            budget.check();
            int state = (int) queue.dequeueLong();
            if (starts.getInt(state) == OPEN) {
                expand(state);
            }
        }
        return hasMore();
    }

    /** Whether a state has stayed on the frontier because its steps met a limit on size. */
    public boolean hasMetSizeLimit() {
        return refusals > 0;
    }

    private boolean hasMore() {
        return fault < 0 && refusals < MAX_REFUSALS && !queue.isEmpty();
    }

    private void expand(int state) {
        StatePacking.unpack(states, state, bits, expander.interner, source);
        distance = distances.getFloat(state);
        row.clear();
        try {
            expander.expand(source, this);
        } catch (LimitReached e) {
            if (e.kind() != Limit.Kind.SIZE) {
                throw e;
            }
            refusals++;
            distances.set(state, 0); // It stays on the frontier, and is never offered again.
            return;
        }
        starts.set(state, stream.size());
        stream.add(row.elements(), 0, row.size());
        ends.set(state, stream.size());
    }

    @Override
    public void beginChoice() {
        choiceStart = row.size();
        row.add(0);
    }

    @Override
    public void branch(State target) {
        meter.add(target.threadCount + target.cellCount);
        row.add(number(target));
    }

    @Override
    public void endChoice(Distribution distribution) {
        row.set(choiceStart, ~distribution.id());
        for (int branch = 0; branch < distribution.size(); branch++) {
            double probability = Math.min(
                    1,
                    Math.max(Double.MIN_VALUE, distribution.probability(branch).doubleValue()));
            offer(row.getInt(choiceStart + 1 + branch), distance + STEP - (float) StrictMath.log(probability));
        }
    }

    private void offer(int state, float found) {
        if (starts.getInt(state) == OPEN && found < distances.getFloat(state)) {
            distances.set(state, found);
            queue.enqueue((long) Float.floatToIntBits(found) << Integer.SIZE | state);
        }
    }

    /** The end of a run has its empty row at once. */
    private int number(State state) {
        bits.seek(0);
        StatePacking.pack(state, bits);
        int number = states.intern(bits);
        if (number == starts.size()) {
            starts.add(state.threadCount == 0 ? 0 : OPEN);
            ends.add(0);
            distances.add(Float.POSITIVE_INFINITY);
            if (state.isFault()) {
                fault = number;
            } else if (state.threadCount == 0) {
                results.put(number, state.cells[0].value);
            }
        }
        return number;
    }

    /** What it has explored so far, numbered breadth first as any model is. */
    public Part part() {
        int frontier = states.size();
        int[] numbers = new int[frontier + 1];
        Arrays.fill(numbers, -1);
        IntArrayList order = IntArrayList.of(starts.getInt(0) == OPEN ? frontier : 0);
        numbers[order.getInt(0)] = 0;
        Mdp.Builder rows = new Mdp.Builder();
        Int2ObjectMap<Value> reached = new Int2ObjectLinkedOpenHashMap<>();
        for (int index = 0; index < order.size(); index++) {
            budget.check();
            int state = order.getInt(index);
            if (results.containsKey(state)) {
                reached.put(index, results.get(state));
            }
            for (int at = state == frontier ? 0 : starts.getInt(state);
                    state != frontier && at < ends.getInt(state);
                    at++) {
                int word = stream.get(at);
                int target = word >= 0 && starts.getInt(word) == OPEN ? frontier : word;
                if (target >= 0 && numbers[target] < 0) {
                    numbers[target] = order.size();
                    order.add(target);
                }
                rows.word(target < 0 ? word : numbers[target]);
            }
            rows.endState();
        }
        Model.Effort effort = new Model.Effort(states.bytes(), expander.interner.mostCells(), expander.savings);
        Model model = new Model(
                rows.build(expander.interner.distributions), reached, fault < 0 ? -1 : numbers[fault], false, effort);
        return new Part(model, numbers[frontier]);
    }
}
