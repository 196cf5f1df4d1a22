package dev.lodestar.testing;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Result;
import dev.lodestar.Scheduling;
import dev.lodestar.Step;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.export.EscapingWriter;
import dev.lodestar.monad.Computation;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.opentest4j.AssertionFailedError;

/** Assertions on a program. Each explores it, and a fault or a limit fails each that needs bounds. */
public final class ProgramAssert {
    private final Program program;

    ProgramAssert(Program program) {
        this.program = program;
    }

    /** Assertions on the same program under these schedulers. Without it they are under those of its options. */
    public ProgramAssert under(Scheduling scheduling) {
        return new ProgramAssert(program.under(scheduling));
    }

    /** The claims hold: each a name or a text, or without any, those of the file. */
    public ProgramAssert satisfies(String... claims) {
        return asserting(each -> each.expectClaims(claims));
    }

    /** Adds to a failure's message what the searches behind it have assumed. */
    private ProgramAssert asserting(Consumer<ProgramAssert> assertion) {
        List<Assumption> assumed = new ArrayList<>();
        try {
            assertion.accept(
                    new ProgramAssert(program.with(program.options().withAssumptionListener(assumed::addAll))));
            return this;
        } catch (AssertionFailedError e) {
            String message = EscapingWriter.lines(String.valueOf(e.getMessage()))
                    + Assumptions.line(Assumptions.union(assumed.stream()))
                            .map(line -> "\n" + line)
                            .orElse("");
            throw e.isExpectedDefined()
                    ? new AssertionFailedError(
                            message, e.getExpected().getValue(), e.getActual().getValue(), e.getCause())
                    : new AssertionFailedError(message, e.getCause());
        }
    }

    private void expectClaims(String... claims) {
        Checks checks = program.check(claims);
        StringJoiner failures = new StringJoiner("\n");
        for (Decision decision : checks.claims()) {
            if (decision.verdict() != Verdict.HOLDS) {
                String verdict = decision.verdict().name().toLowerCase(Locale.ROOT);
                failures.add("`" + decision.claim() + "` is " + verdict + ": " + explain(decision.evidence())
                        + decision.endlessRun().map(run -> "; " + explain(run)).orElse(""));
                decision.notes().forEach(failures::add);
            }
        }
        if (failures.length() > 0 || checks.claims().isEmpty()) {
            throw new AssertionFailedError(
                    "in " + program + ", " + failures.setEmptyValue("there is no claim to check"));
        }
    }

    /** The expected result is this number, under every scheduler. */
    public ProgramAssert hasExpectation(Number expected) {
        return hasBounds("E(result)", expected, expected);
    }

    /** These are the query's least and greatest values. */
    public ProgramAssert hasBounds(String query, Number min, Number max) {
        return asserting(each -> each.expectBounds(query, min, max));
    }

    private void expectBounds(String query, Number min, Number max) {
        Bounds bounds = program.with(program.options().withExactAnswers()).bounds(query);
        if (bounds.queries().isEmpty()) {
            throw noBounds(bounds.exploration());
        }
        Range range = decided(bounds.queries().get(0));
        Failures.expectRange(
                query + " of " + program + under(range),
                min,
                max,
                range.min().exact().orElse(null),
                range.max().exact().orElse(null),
                () -> "");
    }

    /** The expectation of a pure function of the result is this number, under every scheduler. */
    public ProgramAssert hasExpectation(Function<? super Result, ? extends Number> function, Number expected) {
        return hasExpectationBounds(function, expected, expected);
    }

    /** These are the least and greatest expectation of a pure function of the result. */
    public ProgramAssert hasExpectationBounds(
            Function<? super Result, ? extends Number> function, Number min, Number max) {
        return asserting(each -> each.expectRange(exactly -> exactly.expectation(function), min, max));
    }

    /** A pure test of the result is true with this probability, under every scheduler. */
    public ProgramAssert hasProbability(Predicate<? super Result> event, Number expected) {
        return hasProbabilityBounds(event, expected, expected);
    }

    /** These are the least and greatest probability that a pure test of the result is true. */
    public ProgramAssert hasProbabilityBounds(Predicate<? super Result> event, Number min, Number max) {
        return asserting(each -> each.expectRange(exactly -> exactly.probability(event), min, max));
    }

    private void expectRange(Function<Program, Range> question, Number min, Number max) {
        Range range;
        try {
            range = decided(question.apply(program.with(program.options().withExactAnswers())));
        } catch (IllegalStateException e) {
            Bounds again = program.bounds("E(0)"); // For the trace.
            if (again.queries().isEmpty()) {
                throw noBounds(again.exploration());
            }
            throw e;
        }
        Failures.expectRange(
                range.query() + " of " + program + under(range),
                min,
                max,
                range.min().exact().orElseThrow(),
                range.max().exact().orElseThrow(),
                () -> "");
    }

    private Range decided(Range range) {
        if (!Schedulers.of(range.scheduling()).seeStates()
                && (range.min().exact().isEmpty() || range.max().exact().isEmpty())) {
            throw new AssertionFailedError("in " + program + ", the bounds are only enclosed: " + range
                    + "; state an inequality with `satisfies`");
        }
        return range;
    }

    private static String under(Range range) {
        return range.scheduling() == Scheduling.ADAPTIVE
                ? ""
                : " under the " + Spelling.of(range.scheduling()) + " scheduler";
    }

    /** It refines the model, where a result stands for the values that it {@link Result#matches}. */
    public ProgramAssert refines(Computation<?> model) {
        return refines(model, Result::matches);
    }

    /** Under every scheduler, its result is coupled with the model's by the relation. */
    public <T> ProgramAssert refines(Computation<T> model, BiPredicate<? super Result, ? super T> relation) {
        return asserting(each -> each.computation().refines(model, relation));
    }

    /** The opposite of {@link #refines(Computation)}, for a program that has bounds. */
    public ProgramAssert doesNotRefine(Computation<?> model) {
        return doesNotRefine(model, Result::matches);
    }

    /** Under some scheduler, its result is not coupled with the model's by the relation. */
    public <T> ProgramAssert doesNotRefine(Computation<T> model, BiPredicate<? super Result, ? super T> relation) {
        return asserting(each -> each.computation().doesNotRefine(model, relation));
    }

    private ComputationAssert<Result> computation() {
        try {
            return new ComputationAssert<>(program.toComputation(), program.toString());
        } catch (IllegalStateException e) {
            throw noBounds(program.bounds("E(0)").exploration()); // Explores again, for the trace.
        }
    }

    private AssertionFailedError noBounds(Exploration exploration) {
        return new AssertionFailedError(program + " has no bounds: " + explain(exploration.outcome()));
    }

    private static String explain(Evidence evidence) {
        StringBuilder text = new StringBuilder(evidence.describe());
        if (evidence instanceof Fault fault) {
            append(text, fault.trace());
        } else if (evidence instanceof Evidence.Loop loop) {
            append(text.append("\nthe way in:"), loop.wayIn());
            append(text.append("\none round:"), loop.round());
        }
        return text.toString();
    }

    private static void append(StringBuilder text, List<Step> steps) {
        for (Step step : steps) {
            text.append("\n  thread ")
                    .append(step.thread())
                    .append(", ")
                    .append(step.place())
                    .append(": ")
                    .append(step.text());
            step.value().ifPresent(value -> text.append(" -> ").append(value));
        }
    }
}
