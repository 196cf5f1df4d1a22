package dev.lodestar.schedule;

import dev.lodestar.explore.Expander;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.Transitions;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.CachedStep;
import dev.lodestar.explore.store.CellContent;
import dev.lodestar.explore.store.Event;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the choices of a state under the oblivious scheduler: one step that takes no turn if there is any, and else each
 * thread's turn, labelled with its action. Threads stand in the order of their names, and after its own cells a state has
 * one for each thread, with its name and the number of its children.
 */
public final class TurnExpander extends Expander {
    /** So many free steps are taken within one transition, so that a thread which has no others makes a cycle. */
    private static final int MOST_FUSED = 64;

    private record Identity(ThreadName name, int children) {}

    private record Operation(ThreadName thread, int hash) {}

    private final Turns turns;
    private final boolean reduces;
    private final IdentityHashMap<CellContent, Identity> identities = new IdentityHashMap<>();
    private final Map<Operation, Integer> actions = new HashMap<>();
    private final State source = new State();
    private final List<CellContent> sourceNames = new ArrayList<>();
    private final State target = new State();
    private final List<CellContent> targetNames = new ArrayList<>();

    public TurnExpander(Interner interner, int staticCells, Turns turns, boolean reduces, Budget budget) {
        super(interner, staticCells, false, budget);
        this.turns = turns;
        this.reduces = reduces;
    }

    @Override
    public State initial(Executable.Start start) {
        State state = super.initial(start);
        state.append(new LocalState[0], new CellContent[] {content(ThreadName.MAIN, 0)});
        return state;
    }

    @Override
    public void expand(State state, Transitions out) {
        source.copyFrom(state);
        source.cellCount -= state.threadCount;
        sourceNames.clear();
        sourceNames.addAll(Arrays.asList(state.cells).subList(source.cellCount, state.cellCount));
        if (source.hasCycle()) {
            end(source, -1, null, out);
            return;
        }
        int free = freeThread(source);
        boolean enabled = free >= 0 && offer(free, null, out);
        for (int thread = 0; free < 0 && thread < source.threadCount; thread++) {
            enabled |= offer(thread, identity(sourceNames.get(thread)).name, out);
        }
        if (!enabled) {
            end(source, -1, null, out);
        }
    }

    /** A thread whose next step happens at once, or -1. Such steps commute, so any will do. */
    private int freeThread(State state) {
        int exclusive = state.atomicThread();
        for (int thread = 0; exclusive < 0 && thread < state.threadCount; thread++) {
            LocalState local = state.threads[thread];
            if (!Turns.takesTurn(local.task) && (!local.effect.mayBlock() || steps.first(state, thread) != null)) {
                return thread;
            }
        }
        return exclusive;
    }

    /** Whether the thread can step. The name is null if the step takes no turn. */
    private boolean offer(int thread, @Nullable ThreadName name, Transitions out) {
        LocalState local = source.threads[thread];
        if (local.endsRun) {
            out.beginChoice();
            out.branch(endedBy(source, thread));
            out.endChoice(interner.distributions.charged(interner.distributions.certain(), List.of(), action(name, 0)));
            return true;
        }
        CachedStep step = step(source, local);
        if (step.branches().length == 0) {
            return false;
        }
        out.beginChoice();
        List<Costs> charges = new ArrayList<>();
        for (int index = 0; index < step.branches().length; index++) {
            target.copyFrom(source);
            targetNames.clear();
            targetNames.addAll(sourceNames);
            take(thread, step.branches()[index]);
            charges.add(local.cost.add(takeCertainFreeSteps()));
            canonicaliser.canonicalise(target);
            target.append(new LocalState[0], targetNames.toArray(new CellContent[0]));
            out.branch(target);
        }
        out.endChoice(interner.distributions.charged(
                step.distribution(), charges, name == null ? 0 : action(name, operation(step))));
        return true;
    }

    private CachedStep step(State state, LocalState local) {
        Turns.refuseChoice(local.task);
        CachedStep step = steps.step(state, local, reduces);
        if (step.isSpurious()) {
            Combinations.require(Feature.SPURIOUS, Setting.OBLIVIOUS);
        }
        return step;
    }

    /** Gives their cost. */
    private Costs takeCertainFreeSteps() {
        Costs cost = Costs.NONE;
        for (int count = 0; reduces && count < MOST_FUSED; count++) {
            int thread = freeThread(target);
            if (thread < 0 || target.threads[thread].endsRun) {
                break;
            }
            Branch[] branches = step(target, target.threads[thread]).branches();
            if (branches.length != 1) {
                break;
            }
            cost = cost.add(target.threads[thread].cost);
            take(thread, branches[0]);
        }
        return cost;
    }

    private void take(int thread, Branch branch) {
        target.apply(thread, branch);
        Identity parent = identity(targetNames.get(thread));
        int spawned = branch.spawned().length;
        if (branch.next() == null) {
            targetNames.remove(thread);
        } else if (spawned > 0) {
            targetNames.set(thread, content(parent.name, parent.children + spawned));
        }
        if (spawned > 0) {
            turns.started(parent.name, parent.children + 1, branch.spawned());
        }
        for (int child = 1; child <= spawned; child++) {
            ThreadName name = parent.name.child(parent.children + child);
            int place = targetNames.size();
            while (identity(targetNames.get(place - 1)).name.compareTo(name) > 0) {
                place--;
            }
            target.insert(targetNames.size(), place);
            targetNames.add(place, content(name, 0));
        }
    }

    /** Twins get the same, since no name of a cell enters it. */
    private static int operation(CachedStep step) {
        Event first = step.branches()[0].event();
        for (Event earlier = first.earlier(); earlier != null; earlier = first.earlier()) {
            first = earlier;
        }
        Task task = first.task();
        int hash = Compound.mix(task.span().hashCode(), first.result().shape());
        for (int index = 0; task.effect() != Effect.SPIN && index < task.operandCount(); index++) {
            hash = Compound.mix(hash, task.operand(index).shape());
        }
        return hash;
    }

    private int action(@Nullable ThreadName thread, int operation) {
        return thread == null
                ? 0
                : actions.computeIfAbsent(new Operation(thread, operation), key -> turns.action(key.thread, key.hash));
    }

    private CellContent content(ThreadName name, int children) {
        return interner.content(Compound.tuple(Stream.concat(Stream.of(children), name.ranks().stream())
                .<Value>map(Num::of)
                .toList()));
    }

    private Identity identity(CellContent content) {
        return identities.computeIfAbsent(content, key -> {
            List<Integer> numbers = ((Compound) key.value)
                    .items().stream()
                            .map(item -> (int) Expect.number(item).longValue())
                            .toList();
            return new Identity(new ThreadName(numbers.subList(1, numbers.size())), numbers.get(0));
        });
    }
}
