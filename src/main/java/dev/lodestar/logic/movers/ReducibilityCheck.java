package dev.lodestar.logic.movers;

import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.mdp.Budget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides {@code reducible}, by two searches of its own, called audits: one for the movers, and then one for the contracts. */
public final class ReducibilityCheck {
    /**
     * What the audits have found.
     *
     * @param nonMovers null unless the movers have passed
     * @param remark what it means that there is no counterexample
     */
    public record Answer(
            @Nullable Counterexample counterexample,
            @Nullable NonMovers nonMovers,
            String remark) {}

    private final Instance program;
    private final Engine engine;
    private final NonMovers nonMovers = new NonMovers();

    public ReducibilityCheck(Instance program, Engine engine) {
        this.program = program;
        this.engine = engine;
    }

    public Answer decide() {
        Counterexample ofMovers = audit(Purpose.MOVERS, engine.budget());
        boolean hasConditions = Annotations.in(program.script()).hasConditions();
        String remark = "the mover clauses are valid, "
                + (hasConditions
                        ? "every stretch is reducible, and the contracts hold"
                        : "and every stretch is reducible");
        return ofMovers != null
                ? new Answer(ofMovers, null, remark)
                : new Answer(hasConditions ? audit(Purpose.CONTRACTS, engine.budget()) : null, nonMovers, remark);
    }

    /** Null unless the program's stretches are shown to be reducible within so many states. */
    public @Nullable NonMovers certify(long states) {
        Optional<NonMovers> found =
                Budget.attempt(() -> audit(Purpose.MOVERS, engine.budget().share(states)) == null ? nonMovers : null);
        engine.budget().check();
        return found.orElse(null);
    }

    private @Nullable Counterexample audit(Purpose purpose, Budget allowed) {
        engine.budget().enter("auditing");
        Instance instance = program.monitored(
                purpose, (main, heap) -> MoverMonitor.ofMain(main, heap, purpose == Purpose.CONTRACTS));
        Explorer explorer = new Explorer(
                instance,
                (interner, budget) -> new AuditExpander(
                        interner, instance.staticCells(), purpose, engine.reduces(), nonMovers, budget),
                engine.jobs(),
                allowed);
        Model model = explorer.exploreToFault();
        if (!model.canFault()) {
            return null;
        }
        List<TracePosition> path = FaultTrace.path(model, explorer.start());
        return AuditExpander.counterexample(path.get(path.size() - 2));
    }
}
