package dev.lodestar.report.json;

import dev.lodestar.Bound;
import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.Termination;
import dev.lodestar.report.Numbers;
import dev.lodestar.source.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs and schedulers as JSON. */
final class RunJson {
    private final Json json;

    RunJson(Json json) {
        this.json = json;
    }

    void scheduler(String name, Scheduler scheduler) {
        json.object(name).field("query", scheduler.query()).field("extreme", Spelling.of(scheduler.extreme()));
        bound("value", scheduler.value());
        scheduler
                .sequence()
                .ifPresent(sequence -> json.object("sequence")
                        .field("turns", String.join(",", sequence.turns()))
                        .field("value", Numbers.fraction(sequence.value()))
                        .end());
        json.array("decisions");
        scheduler.turns().forEach(this::turn);
        json.end().array("runs");
        for (Execution run : scheduler.runs()) {
            json.object();
            execution(run);
            run.stop().ifPresent(endless -> json.field("termination", Spelling.of(Termination.NEVER)));
            json.end();
        }
        json.end();
        scheduler.loop().ifPresent(loop -> {
            json.object("loop");
            steps("way_in", loop.wayIn());
            steps("round", loop.round());
            steps("way_out", loop.wayOut());
            json.end();
        });
        json.end();
    }

    void execution(Execution run) {
        run.probability().ifPresent(probability -> json.field("probability", Numbers.fraction(probability)));
        json.field("result", run.result().orElse(null)).field("cost", Numbers.fraction(run.cost()));
        if (!run.charges().isEmpty()) {
            json.object("charges");
            run.charges().forEach((name, amount) -> json.field(name, Numbers.fraction(amount)));
            json.end();
        }
        steps("trace", run.steps());
    }

    void irreducible(Evidence.Irreducible evidence) {
        json.field("kind", evidence.kind())
                .field("message", evidence.message())
                .field("file", evidence.place().file())
                .field("line", evidence.place().line());
        evidence.yieldBefore()
                .ifPresent(place -> json.object("yield_before")
                        .field("file", place.file())
                        .field("line", place.line())
                        .field("column", place.column())
                        .end());
        json.array("stretch");
        for (Evidence.Moved moved : evidence.stretch()) {
            json.object().field("effect", moved.effect());
            step(moved.step());
            json.end();
        }
        json.end();
        steps("trace", evidence.trace());
    }

    void steps(String name, List<Step> steps) {
        json.array(name);
        for (Step step : steps) {
            json.object();
            step(step);
            json.end();
        }
        json.end();
    }

    void bound(String name, Bound bound) {
        bound(name, bound.exact().isPresent() || bound.isInfinite() ? bound.toString() : null, bound.lo(), bound.hi());
    }

    void bound(String name, @Nullable String exact, double lo, double hi) {
        json.object(name)
                .field("exact", exact)
                .decimal("lo", lo)
                .decimal("hi", hi)
                .end();
    }

    private void turn(Scheduler.Turn turn) {
        json.object()
                .field("visits", Numbers.fraction(turn.visits()))
                .strings("cells", turn.cells())
                .array("threads");
        for (Scheduler.Waiting thread : turn.threads()) {
            json.object();
            step(thread.next());
            json.strings("variables", thread.variables()).end();
        }
        json.end();
        steps("earlier", turn.earlier());
        option("chosen", turn.chosen());
        option("worst", turn.worst());
        json.end();
    }

    private void option(String name, Scheduler.Option option) {
        json.object(name);
        step(option.step());
        bound("reaches", option.value());
        steps("sequel", option.sequel());
        json.end();
    }

    private void step(Step step) {
        json.field("thread", step.thread())
                .field("file", step.place().file())
                .field("line", step.place().line())
                .field("step", step.text());
        step.value().ifPresent(value -> json.field("value", value));
    }
}
