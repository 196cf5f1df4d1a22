package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.Value;
import dev.lodestar.machine.Ward;
import dev.lodestar.mdp.Lottery;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A state of a model together with one run that leads to it, and so with the real names of its threads. */
public final class Position {
    private final Expander expander;
    private final State state;

    Position(Expander expander, State state) {
        this.expander = expander;
        this.state = state;
    }

    /** The target at this offset in the state's row. */
    public Position follow(int offset) {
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
            public void endChoice(Lottery lottery) {}
        });
        return new Position(expander, next);
    }

    /** The run so far. */
    public List<Action> actions() {
        return requireNonNull(state.history).actions(0);
    }

    /** The run from an earlier position of it. */
    public List<Action> since(Position earlier) {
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
        return Ward.valueOf(state.load(cell));
    }

    /** What an audit objects to here. Calls and returns are no steps, so the run leaves them out. */
    public Violation violation() {
        Offence offence = requireNonNull(((AuditPatrol) expander).inspect(state));
        History history = requireNonNull(state.history);
        List<Action> run = new ArrayList<>(actions());
        for (Offence.Deed deed : offence.sequel()) {
            Event event = deed.event();
            run.add(new Action(history.name(deed.thread()), event.task(), event.result(), event.label()));
        }
        run.removeIf(action -> action.label() == null);
        return new Violation(offence.objection(), history.name(offence.thread()), run);
    }
}
