package dev.lodestar.analysis;

import dev.lodestar.Limit;
import dev.lodestar.Scheduling;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.Counterexample;
import dev.lodestar.logic.movers.ReducibilityCheck;
import dev.lodestar.logic.races.ConflictCheck;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.util.Set;

/** Sends each claim to its check. */
public final class Claims {
    private static final Set<Claim.Kind> WITHOUT_MODEL =
            Set.of(Claim.Kind.WELL_TYPED, Claim.Kind.RACE_FREE, Claim.Kind.DISENTANGLED, Claim.Kind.REDUCIBLE);

    private static final long TYPING_WORK = 20_000_000;

    private Claims() {}

    /** The others do not explore, or explore in a way of their own. */
    public static boolean needsModel(Claim claim) {
        return claim instanceof Claim.Not not
                ? needsModel(not.negated())
                : !(claim instanceof Claim.Property property && WITHOUT_MODEL.contains(property.kind()));
    }

    /** Of a claim that needs the model: whether one run that faults decides it, however likely that is. */
    public static boolean isSettledByFault(Claim claim) {
        if (claim instanceof Claim.Not not) {
            return isSettledByFault(not.negated());
        }
        return claim instanceof Claim.Comparison comparison
                ? !(comparison.query() instanceof Query.Ending)
                : !(claim instanceof Claim.Property property
                        && property.kind() == Claim.Kind.SCHEDULE_INDEPENDENT_SAFETY);
    }

    public static Finding decide(Claim claim, Analysis analysis) {
        if (claim instanceof Claim.Not not) {
            return decide(not.negated(), analysis).negated();
        } else if (claim instanceof Claim.Comparison comparison) {
            return ComparisonCheck.decide(comparison, analysis);
        } else if (claim instanceof Claim.Refines refines) {
            if (analysis.isOblivious()) {
                throw notUnderOblivious("`refines`");
            }
            return RefinementCheck.decide(refines, analysis);
        }
        Claim.Kind kind = ((Claim.Property) claim).kind();
        if (analysis.subject().isJava() && WITHOUT_MODEL.contains(kind)) {
            throw new SourceError(
                    claim.span(),
                    "`" + kind.word() + "` is a claim about .lode programs, and has no meaning for a Java scenario");
        }
        Scheduling schedulers = analysis.engine().schedulers();
        if ((schedulers == Scheduling.UNIFORM || schedulers == Scheduling.ROUND_ROBIN)
                && (kind == Claim.Kind.DETERMINISTIC || kind == Claim.Kind.SCHEDULE_INDEPENDENT_SAFETY)) {
            throw new LimitReached(
                    Limit.Kind.UNSUPPORTED,
                    "`" + kind.word() + "` compares schedulers, and " + Spelling.of(schedulers) + " is a single one");
        }
        return switch (kind) {
            case SAFE -> Finding.of(!analysis.canFault(), new Finding.ByOutcome());
            case TERMINATES -> ProgressCheck.possibly(analysis);
            case ALWAYS_TERMINATES -> ProgressCheck.always(analysis);
            case LIVELOCK_FREE -> ProgressCheck.fairly(analysis);
            case DETERMINISTIC -> DeterminismCheck.results(analysis);
            case SCHEDULE_INDEPENDENT_SAFETY -> DeterminismCheck.safety(analysis);
            case RACE_FREE -> conflict(Purpose.RACES, analysis);
            case DISENTANGLED -> conflict(Purpose.ENTANGLEMENT, analysis);
            case REDUCIBLE -> reducibility(analysis);
            case WELL_TYPED -> typing(analysis.typing(TYPING_WORK));
        };
    }

    static LimitReached notUnderOblivious(String claim) {
        return notUnderOblivious(claim, "if it holds under the adaptive one, it holds there too");
    }

    static LimitReached notUnderOblivious(String question, String advice) {
        return new LimitReached(
                Limit.Kind.UNSUPPORTED, question + " is not supported under the oblivious scheduler; " + advice);
    }

    private static Finding conflict(Purpose kind, Analysis analysis) {
        ConflictCheck.Conflict found = ConflictCheck.find(kind, analysis.instance(), analysis.engine());
        return Finding.of(
                found == null,
                found == null ? new Finding.ByRemark(ConflictCheck.remark(kind)) : new Finding.ByConflict(found));
    }

    private static Finding reducibility(Analysis analysis) {
        ReducibilityCheck.Answer answer = new ReducibilityCheck(analysis.instance(), analysis.engine()).decide();
        analysis.learn(answer.nonMovers());
        Counterexample found = answer.counterexample();
        return Finding.of(
                found == null, found == null ? new Finding.ByRemark(answer.remark()) : new Finding.ByViolation(found));
    }

    private static Finding typing(Typing typing) {
        return typing instanceof Typing.Outside
                ? new Finding(Finding.Truth.UNKNOWN, new Finding.ByTyping(typing))
                : Finding.of(typing instanceof Typing.Typed, new Finding.ByTyping(typing));
    }
}
