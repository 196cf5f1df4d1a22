package dev.lodestar.analysis.claims;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Step;
import dev.lodestar.analysis.Steps;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.Counterexample;
import dev.lodestar.logic.movers.MoverLabel;
import dev.lodestar.logic.movers.ReducibilityCheck;
import dev.lodestar.logic.movers.Violation;
import dev.lodestar.logic.races.ConflictCheck;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Decides the claims that belong to a logic with a search of its own, or with none. */
final class LogicChecks {
    private static final long TYPING_WORK = 20_000_000;

    private LogicChecks() {}

    static Decision conflict(Purpose kind, ClaimCheck check) {
        ConflictCheck.Conflict found = ConflictCheck.find(kind, check.analysis.instance(), check.analysis.engine());
        if (found == null) {
            return check.holds(ConflictCheck.remark(kind));
        }
        Step first = new Step(
                found.firstThread(), found.first().place(), found.first().text(), Optional.empty());
        Step second = Steps.of(found.second(), true);
        String later = at(found.second().task().span());
        String description = found.kind() == Purpose.RACES
                ? who(first) + " does " + at(found.first()) + " and " + who(second) + " does " + later + " on one cell"
                : who(first) + " allocates " + at(found.first()) + " and " + who(second) + " reads it by " + later;
        return check.verdict(
                false,
                new Evidence.Conflict(
                        first, second, description + ", and no fork or join orders the two", Steps.of(found.run())));
    }

    static Decision reducibility(ClaimCheck check) {
        ReducibilityCheck.Answer answer =
                new ReducibilityCheck(check.analysis.instance(), check.analysis.engine()).decide();
        check.analysis.search().learn(answer.nonMovers());
        Counterexample found = answer.counterexample();
        if (found == null) {
            return check.holds(answer.remark());
        }
        Violation violation = found.violation();
        List<Evidence.Moved> stretch = found.stretch().stream()
                .map(action -> new Evidence.Moved(
                        Steps.of(action, true),
                        MoverLabel.moverOf(action).name().substring(0, 1)))
                .toList();
        return check.verdict(
                false,
                new Evidence.Irreducible(
                        violation.kind().name().toLowerCase(Locale.ROOT),
                        violation.message(),
                        violation.place().place(),
                        found.thread(),
                        stretch,
                        Optional.ofNullable(violation.mend()).map(Span::place),
                        Steps.of(found.run())));
    }

    static Decision typing(ClaimCheck check) {
        Typing typing = check.analysis.search().typing(TYPING_WORK);
        if (typing instanceof Typing.IllTyped error) {
            String description = "two threads cannot share `" + error.variable() + "`: one " + error.firstNeed()
                    + " at " + at(error.first()) + ", and another " + error.secondNeed() + " at " + at(error.second());
            return check.verdict(
                    false,
                    new Evidence.IllTyped(
                            error.variable(),
                            error.first().place(),
                            error.second().place(),
                            description));
        }
        return typing instanceof Typing.Outside outside
                ? check.unknown(new Limit(
                        Limit.Kind.UNSUPPORTED,
                        outside.construct() + " (" + outside.span() + ") is outside the typed fragment"))
                : check.holds("threads that run side by side share only what splits");
    }

    private static String who(Step step) {
        return Fault.nameOf(step.thread());
    }

    private static String at(Span span) {
        return "`" + span.text() + "` (" + span + ")";
    }
}
