package dev.lodestar.report;

import dev.lodestar.Bound;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Range;
import dev.lodestar.Statistics;
import dev.lodestar.Step;
import dev.lodestar.Termination;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Answers for programs: one object on one line for each. */
public final class JsonReport implements Report {
    private static final int SCHEMA = 1;

    private final PrintWriter out;
    private final boolean showsStatistics;
    private final Json json;

    public JsonReport(PrintWriter out, boolean showsStatistics) {
        this.out = out;
        this.showsStatistics = showsStatistics;
        this.json = new Json(out);
    }

    @Override
    public void bounds(Bounds bounds) {
        begin(bounds.exploration());
        if (bounds.exploration().outcome() instanceof Termination) {
            json.array("queries");
            for (Range range : bounds.queries()) {
                json.object().field("name", range.name());
                range(range);
                json.end();
            }
            json.end();
        }
        finish(bounds.exploration());
    }

    @Override
    public void checks(Checks checks) {
        begin(checks.exploration());
        json.array("claims");
        for (Decision decision : checks.claims()) {
            json.object()
                    .field("name", decision.name())
                    .field("claim", decision.claim())
                    .field("verdict", word(decision.verdict()));
            json.object("evidence");
            evidence(decision.evidence());
            json.end().end();
        }
        json.end();
        finish(checks.exploration());
    }

    private void begin(Exploration exploration) {
        json.object().field("schema", SCHEMA).field("file", exploration.file()).object("params");
        for (Map.Entry<String, String> param : exploration.params().entrySet()) {
            json.field(param.getKey(), param.getValue());
        }
        json.end().field("states", exploration.states());
        evidence(exploration.outcome());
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
        json.end().flush();
        out.print('\n');
        out.flush();
    }

    private void evidence(Evidence evidence) {
        if (evidence instanceof Termination termination) {
            json.field("termination", word(termination));
        } else if (evidence instanceof Fault fault) {
            fault(fault);
        } else if (evidence instanceof Limit limit) {
            json.object("limit")
                    .field("kind", word(limit.kind()))
                    .field("message", limit.message())
                    .end();
        } else if (evidence instanceof Evidence.Comparison comparison) {
            range(comparison.range());
            json.field("claimed", Numbers.fraction(comparison.claimed()));
        } else if (evidence instanceof Evidence.Coupled coupled) {
            json.field("method", coupled.method()).field("couplings", coupled.couplings());
        } else if (evidence instanceof Evidence.Separated separated) {
            json.field("program", Numbers.fraction(separated.program()))
                    .field("model", Numbers.fraction(separated.model()));
            function("function", separated.function());
            function("model_function", separated.modelFunction());
        }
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
                .field("probability", fault.probability().map(Numbers::fraction).orElse(null))
                .array("trace");
        for (Step step : fault.trace()) {
            json.object()
                    .field("thread", step.thread())
                    .field("file", step.place().file())
                    .field("line", step.place().line())
                    .field("step", step.text());
            step.value().ifPresent(value -> json.field("value", value));
            json.end();
        }
        json.end().end();
    }

    private void range(Range range) {
        json.field("query", range.query());
        bound("min", range.min());
        bound("max", range.max());
    }

    private void bound(String name, Bound bound) {
        json.object(name)
                .field("exact", bound.exact().isPresent() || bound.isInfinite() ? bound.toString() : null)
                .decimal("lo", bound.lo())
                .decimal("hi", bound.hi())
                .end();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
