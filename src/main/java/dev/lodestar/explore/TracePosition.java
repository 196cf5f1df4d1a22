package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.store.State;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A state of a model together with one run that leads to it, and so with the real names of its threads. */
public final class TracePosition {
    public final Expander expander;
    public final State state;

    TracePosition(Expander expander, State state) {
        this.expander = expander;
        this.state = state;
    }

    /** The target at this offset in the state's row. */
    public TracePosition follow(int offset) {
        State next = new State();
        expander.expand(state, new Transitions() {
            private int place;

            @Override
            public void beginChoice() {
                place++;
            }

            @Override
            public void branch(State target) {
                if (place++ == offset) {
                    next.copyFrom(target);
                }
            }

            @Override
            public void endChoice(Distribution distribution) {}
        });
        return new TracePosition(expander, next);
    }

    /** The end of a path in the process that its expander makes. */
    public TracePosition follow(Mdp mdp, List<Edge> path) {
        TracePosition position = this;
        for (Edge edge : path) {
            position = position.follow(edge.offset(mdp));
        }
        return position;
    }

    /** The run so far. */
    public List<Action> actions() {
        return requireNonNull(state.history).actions(0);
    }

    /** The run from an earlier position of it. */
    public List<Action> since(TracePosition earlier) {
        return requireNonNull(state.history)
                .actions(requireNonNull(earlier.state.history).length());
    }

    /** By name. */
    public SortedMap<Integer, Task> threads() {
        SortedMap<Integer, Task> threads = new TreeMap<>();
        for (int thread = 0; thread < state.threadCount; thread++) {
            threads.put(requireNonNull(state.history).name(thread), state.threads[thread].task);
        }
        return threads;
    }

    public Value content(int cell) {
        return AnnotatedContent.valueOf(state.load(cell));
    }
}
