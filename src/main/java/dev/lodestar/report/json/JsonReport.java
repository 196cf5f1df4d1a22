package dev.lodestar.report.json;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Census;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Estimates;
import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Explanation;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Place;
import dev.lodestar.Range;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Statistics;
import dev.lodestar.Termination;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Report;
import dev.lodestar.report.SchedulerWords;
import dev.lodestar.source.Spelling;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/** Answers for programs: one object on one line for each. */
public final class JsonReport implements Report {
    private static final int SCHEMA = 1;

    private final PrintWriter out;
    private final boolean showsStatistics;
    private final Json json;
    private final RunJson runs;

    public JsonReport(PrintWriter out, boolean showsStatistics) {
        this.out = out;
        this.showsStatistics = showsStatistics;
        this.json = new Json(out);
        this.runs = new RunJson(json);
    }

    @Override
    public void bounds(Bounds bounds) {
        begin(bounds.exploration());
        if (bounds.exploration().outcome() instanceof Termination
                || !bounds.queries().isEmpty()) {
            json.array("queries");
            for (Range range : bounds.queries()) {
                json.object().field("name", range.name()).field("under", Spelling.of(range.scheduling()));
                range(range);
                json.end();
            }
            json.end();
        }
        bounds.partial().ifPresent(this::partial);
        finish(bounds.exploration());
    }

    @Override
    public void comparison(List<Bounds> all) {
        all.forEach(this::bounds);
    }

    /** Under `queries` both extrema have the outer ends, which hold the value of every scheduler. */
    private void partial(Partial partial) {
        json.object("partial").field("states", partial.states()).decimal("unexplored", partial.unexplored());
        if (!partial.extremes().isEmpty()) {
            json.array("extremes");
            for (Range range : partial.extremes()) {
                json.object().field("name", range.name());
                range(range);
                json.end();
            }
            json.end();
        }
        json.end();
        json.array("queries");
        for (Partial.Enclosure query : partial.queries()) {
            json.object().field("name", query.name()).field("query", query.query());
            runs.bound("min", null, query.lo(), query.hi());
            runs.bound("max", null, query.lo(), query.hi());
            json.end();
        }
        json.end();
    }

    @Override
    public void checks(Checks checks, List<Claim> claims) {
        begin(checks.exploration());
        json.array("claims");
        for (Decision decision : checks.claims()) {
            json.object()
                    .field("name", decision.name())
                    .field("claim", decision.claim())
                    .field("under", Spelling.of(decision.scheduling()))
                    .field("verdict", Spelling.of(decision.verdict()));
            if (!decision.notes().isEmpty()) {
                json.strings("notes", decision.notes());
            }
            json.object("evidence");
            evidence(decision.evidence());
            decision.endlessRun().ifPresent(this::loop);
            List<Scheduler> schedulers = SchedulerWords.behind(decision.evidence());
            for (Scheduler scheduler : schedulers) {
                runs.scheduler(
                        decision.evidence() instanceof Evidence.Disagreement
                                ? Spelling.of(scheduler.extreme()) + "_scheduler"
                                : "scheduler",
                        scheduler);
            }
            json.end().end();
        }
        json.end();
        finish(checks.exploration());
    }

    @Override
    public void explanation(Explanation explanation) {
        begin(explanation.exploration());
        explanation.scheduler().ifPresent(scheduler -> runs.scheduler("scheduler", scheduler));
        finish(explanation.exploration());
    }

    @Override
    public void estimates(Estimates estimates) {
        begin(estimates.file(), estimates.params());
        json.field("scheduler", Spelling.of(estimates.policy()))
                .field("seed", Long.toString(estimates.seed()))
                .field("returned", estimates.returned())
                .field("faulted", estimates.faulted())
                .field("cut", estimates.cut());
        if (estimates.policy() == Sampling.Policy.OBLIVIOUS) {
            json.field("turns", String.join(",", estimates.turns()));
        }
        estimates.stop().ifPresent(this::evidence);
        estimates.faultSeed().ifPresent(seed -> json.field("fault_seed", Long.toString(seed)));
        json.array("estimates");
        for (Estimates.Estimate estimate : estimates.queries()) {
            json.object()
                    .field("name", estimate.name())
                    .field("query", estimate.query())
                    .decimal("mean", estimate.mean())
                    .decimal("lo", estimate.lo())
                    .decimal("hi", estimate.hi())
                    .end();
        }
        json.end();
        endLine(estimates.assumes());
    }

    @Override
    public void execution(String file, Scheduling scheduling, Execution execution) {
        json.object().field("schema", SCHEMA).field("file", file).field("under", Spelling.of(scheduling));
        runs.execution(execution);
        execution.stop().ifPresent(this::evidence);
        endLine(execution.assumes());
    }

    @Override
    public void exploration(Exploration exploration) {
        begin(exploration);
        finish(exploration);
    }

    private void begin(Exploration exploration) {
        begin(exploration.file(), exploration.params());
        json.field("under", Spelling.of(exploration.scheduling())).field("states", exploration.states());
        if (exploration.isSequential()) {
            json.field("order", "sequential");
        }
        evidence(exploration.outcome());
        exploration.census().ifPresent(this::census);
    }

    private void census(Census census) {
        json.object("census").field("sampled", census.sampled()).array("entries");
        for (Census.Entry entry : census.entries()) {
            json.object().field("kind", Spelling.of(entry.kind())).field("name", entry.name());
            entry.place().ifPresent(place -> json.field("file", place.file()).field("line", place.line()));
            json.field("values", entry.values()).field("grows", entry.grows()).end();
        }
        json.end().end();
    }

    private void begin(String file, Map<String, String> params) {
        json.object().field("schema", SCHEMA).field("file", file).strings("params", params);
    }

    private void finish(Exploration exploration) {
        if (showsStatistics) {
            Statistics statistics = exploration.statistics();
            json.object("stats")
                    .field("transitions", statistics.transitions())
                    .field("state_bytes", statistics.stateBytes())
                    .field("transition_bytes", statistics.transitionBytes())
                    .object("seconds");
            statistics.phases().forEach((phase, time) -> json.decimal(phase, time.toNanos() / 1e9));
            json.end().object("saved");
            statistics.reductions().forEach(json::field);
            json.end().end();
        }
        endLine(exploration.assumes());
    }

    private void endLine(List<Assumption> assumes) {
        json.strings("assumes", assumes.stream().map(Assumption::name).toList());
        json.end().flush();
        out.print('\n');
        out.flush();
    }

    private void evidence(Evidence evidence) {
        if (evidence instanceof Termination termination) {
            json.field("termination", Spelling.of(termination));
        } else if (evidence instanceof Fault fault) {
            fault(fault);
        } else if (evidence instanceof Limit limit) {
            json.object("limit")
                    .field("kind", Spelling.of(limit.kind()))
                    .field("message", limit.message())
                    .end();
        } else if (evidence instanceof Evidence.Comparison comparison) {
            range(comparison.range());
            json.field("claimed", Numbers.fraction(comparison.claimed()));

        } else if (evidence instanceof Evidence.Disagreement disagreement) {
            range(disagreement.range());
        } else if (evidence instanceof Evidence.Conflict conflict) {
            json.field("message", conflict.description());
            runs.steps("steps", List.of(conflict.first(), conflict.second()));
            runs.steps("trace", conflict.trace());
        } else if (evidence instanceof Evidence.Loop loop) {
            loop(loop);
        } else if (evidence instanceof Evidence.Irreducible irreducible) {
            runs.irreducible(irreducible);
        } else if (evidence instanceof Evidence.IllTyped error) {
            json.field("message", error.description())
                    .field("variable", error.variable())
                    .array("places");
            for (Place place : List.of(error.first(), error.second())) {
                json.object()
                        .field("file", place.file())
                        .field("line", place.line())
                        .field("column", place.column())
                        .end();
            }
            json.end();
        } else if (evidence instanceof Evidence.Coupled coupled) {
            json.field("method", coupled.method()).field("couplings", coupled.couplings());
        } else if (evidence instanceof Evidence.Separated separated) {
            json.field("program", Numbers.fraction(separated.program()))
                    .field("model", Numbers.fraction(separated.model()));
            function("function", separated.function());
            function("model_function", separated.modelFunction());
        } else { // A remark, or a kind that has no fields of its own yet.
            json.field("message", evidence.describe());
        }
    }

    private void loop(Evidence.Loop loop) {
        json.field("message", loop.description()).object("loop");
        runs.steps("way_in", loop.wayIn());
        runs.steps("round", loop.round());
        json.end();
    }

    private void function(String name, List<Evidence.Worth> function) {
        json.array(name);
        for (Evidence.Worth worth : function) {
            json.object()
                    .field("result", worth.result())
                    .field("value", Numbers.fraction(worth.value()))
                    .end();
        }
        json.end();
    }

    private void fault(Fault fault) {
        json.object("fault")
                .field("kind", fault.kind())
                .field("message", fault.message())
                .field("file", fault.place().file())
                .field("line", fault.place().line())
                .field("probability", fault.probability().map(Numbers::fraction).orElse(null));
        runs.steps("trace", fault.trace());
        json.end();
    }

    private void range(Range range) {
        json.field("query", range.query());
        runs.bound("min", range.min());
        runs.bound("max", range.max());
    }
}
