package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Span;
import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Fault;
import dev.lodestar.machine.Task;
import dev.lodestar.mdp.Lottery;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Follows a path of a model through the program again, this time keeping track of who is who. */
final class Replay implements Transitions {
    private final Expander expander;
    private State current;
    private State previous = new State();

    /** The place in the current state's row of the target to go to, and of the next word. */
    private int wanted;

    private int place;

    Replay(Expander expander, State initial) {
        this.expander = expander;
        this.current = initial;
        initial.history = History.START;
    }

    Crash toFault(Model model, boolean isShortest) {
        for (int offset : pathTo(model.mdp(), model.fault())) {
            follow(offset);
        }
        List<Action> actions = requireNonNull(current.history).actions();
        Task last = actions.isEmpty() ? null : actions.get(actions.size() - 1).task();
        Fault fault = last != null && last.effect() == Effect.FAULT ? last.fault() : deadlock(previous);
        return new Crash(fault, actions, isShortest);
    }

    private void follow(int offset) {
        State source = current;
        current = previous;
        previous = source;
        wanted = offset;
        place = 0;
        expander.expand(source, this);
    }

    /** The places in their rows of the targets on a shortest path. The first edge to a state comes from its parent. */
    private static int[] pathTo(Mdp mdp, int goal) {
        int[] parents = new int[goal + 1];
        int[] offsets = new int[goal + 1];
        for (int state = 0, found = 1; found <= goal; state++) {
            for (int at = mdp.first(state); at < mdp.end(state) && found <= goal; at++) {
                if (mdp.word(at) == found) {
                    parents[found] = state;
                    offsets[found++] = at - mdp.first(state);
                }
            }
        }
        IntArrayList path = new IntArrayList();
        for (int state = goal; state != 0; state = parents[state]) {
            path.add(offsets[state]);
        }
        return IntArrays.reverse(path.toIntArray());
    }

    private static Fault deadlock(State state) {
        SortedMap<Integer, Task> blocked = new TreeMap<>();
        for (int thread = 0; thread < state.threadCount; thread++) {
            blocked.put(requireNonNull(state.history).name(thread), state.threads[thread].task);
        }
        blocked.values().removeIf(task -> task.effect() == Effect.JOIN_ALL); // Their threads are the cause.
        StringJoiner message = new StringJoiner("; ", "no thread can step: ", blocked.size() > 8 ? "; ..." : "");
        blocked.entrySet().stream().limit(8).forEach(entry -> {
            Span span = entry.getValue().span();
            String who = entry.getKey() == 0 ? "main" : "thread " + entry.getKey();
            message.add(who + " waits at `" + span.text() + "` (line " + span.line() + ")");
        });
        Span first = requireNonNull(blocked.get(blocked.firstKey())).span();
        return new Fault(Fault.Kind.DEADLOCK, message.toString(), first);
    }

    @Override
    public void beginChoice() {
        place++;
    }

    @Override
    public void branch(State target) {
        if (place++ == wanted) {
            current.copyFrom(target);
        }
    }

    @Override
    public void endChoice(Lottery lottery) {}
}
