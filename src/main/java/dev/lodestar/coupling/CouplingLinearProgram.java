package dev.lodestar.coupling;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear program of a nondeterministic coupling: can some scheduler of a process meet a demand? Its columns are
 * what deterministic schedulers supply to each item, and the solver finds the next one worth having.
 */
public final class CouplingLinearProgram {
    public static final int MAX_COLUMNS = 20_000;

    /** What it takes to work out and check how often a run visits one state. */
    private static final long VISIT_WORK = 20;

    private record Column(BestResponse offer, Int2ObjectMap<Rational> visits, Rational[] supply) {}

    private final Solver process;
    private final Demand demand;
    private final WorkBudget work;

    /** An offer holds for every start, so those made for one settle most others. */
    private final List<BestResponse> offers = new ArrayList<>();

    private final List<Rational> asked = new ArrayList<>();

    CouplingLinearProgram(Solver process, Demand demand, WorkBudget work) {
        this.process = process;
        this.demand = demand;
        this.work = work;
    }

    /** A validated proof, for the process's initial state. */
    public static Proof decide(Solver process, Demand demand, Budget budget) {
        return new CouplingLinearProgram(process, demand, new WorkBudget(budget)).decide();
    }

    Proof decide() {
        return ProofChecker.validated(from(0), demand, process.process(), 0);
    }

    Proof from(int start) {
        for (int index = 0; index < offers.size(); index++) {
            if (fallsShort(index, start)) {
                return offers.get(index).separator();
            }
        }
        Simplex<Column> simplex = new Simplex<>(demand.masses());
        List<Column> columns = new ArrayList<>();
        while (!simplex.isSolved()) {
            work.check();
            work.spend((long) (demand.size() + columns.size()) * demand.size(), simplex.prices());
            Column best = mostGainful(columns, simplex);
            if (best != null) {
                simplex.enter(best, best.supply);
                continue;
            }
            if (columns.size() == offers.size()) {
                ask(simplex.prices());
                if (fallsShort(columns.size(), start)) {
                    return offers.get(columns.size()).separator();
                }
            }
            columns.add(column(offers.get(columns.size()), start));
        }
        return joint(simplex);
    }

    private void ask(Rational[] prices) {
        if (offers.size() == MAX_COLUMNS) {
            throw new LimitReached(Limit.Kind.SIZE, "a coupling was still open after " + MAX_COLUMNS + " schedulers");
        }
        BestResponse offer = new BestResponse(process, demand.partners(), prices, Rational.ZERO);
        work.spend(process.process().transitions(), prices);
        offers.add(offer);
        asked.add(Vectors.dot(prices, demand.masses()));
    }

    private boolean fallsShort(int offer, int start) {
        return offers.get(offer).solution.value(start).compareTo(asked.get(offer)) < 0;
    }

    private static @Nullable Column mostGainful(List<Column> columns, Simplex<Column> simplex) {
        Column best = null;
        Rational most = Rational.ZERO;
        for (Column column : columns) {
            Rational gain = simplex.gain(column.supply);
            if (gain.compareTo(most) > 0) {
                best = column;
                most = gain;
            }
        }
        return best;
    }

    private Column column(BestResponse offer, int start) {
        Int2ObjectMap<Rational> visits =
                ExpectedVisits.of(process.process(), start, offer.solution::choice, work.budget);
        work.spend(VISIT_WORK * visits.size());
        Rational[] supply = Vectors.zero(demand.size());
        for (Int2ObjectMap.Entry<Rational> visit : visits.int2ObjectEntrySet()) {
            int item = offer.items.get(visit.getIntKey());
            if (item >= 0) {
                supply[item] = supply[item].add(visit.getValue());
            }
        }
        return new Column(offer, visits, supply);
    }

    private Proof.Joint joint(Simplex<Column> simplex) {
        List<Proof.Use> flow = new ArrayList<>();
        List<Proof.Share> shares = new ArrayList<>();
        simplex.forEachWeight((column, weight) -> {
            for (Int2ObjectMap.Entry<Rational> visit : column.visits.int2ObjectEntrySet()) {
                int state = visit.getIntKey();
                Rational mass = visit.getValue().multiply(weight);
                if (process.process().isTerminal(state)) {
                    shares.add(new Proof.Share(column.offer.items.get(state), state, mass));
                } else {
                    flow.add(new Proof.Use(state, column.offer.solution.choice(state), mass));
                }
            }
        });
        return new Proof.Joint(flow, shares);
    }
}
