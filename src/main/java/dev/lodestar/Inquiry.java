package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Claims;
import dev.lodestar.checks.Engine;
import dev.lodestar.checks.Finding;
import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Script;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of a {@link Program}: its budget, its analysis, and the limit that it may run into. */
final class Inquiry implements AutoCloseable {
    private static final Limit SKIPPED = new Limit(Limit.Kind.SKIPPED, "no claim needs the program's states");

    private final Script script;
    private final Engine engine;
    private final Budget budget;
    private final @Nullable Ticker ticker;
    private Map<String, String> params;
    private @Nullable Instance instance;
    private @Nullable Analysis analysis;
    private @Nullable Outcome outcome;
    private long states;
    private Statistics statistics = new Statistics(0, 0, 0, Map.of(), Map.of());

    Inquiry(Script script, Map<String, String> replaced, Options.Settings options) {
        this.script = script;
        this.params = replaced;
        this.budget = new Budget(options.maxStates, options.timeout);
        this.engine = new Engine(options.reduces, options.jobs, options.precision, budget);
        this.ticker = options.progress == null ? null : new Ticker(budget, options.progress);
    }

    /** The answer to a question that needs bounds. If there is none, {@link #exploration} says why. */
    <T> Optional<T> ask(Function<Analysis, T> question) {
        try {
            return exploreForBounds() == null ? Optional.of(question.apply(analysis())) : Optional.empty();
        } catch (LimitReached | OutOfMemoryError e) {
            analysis = null; // Frees the model.
            outcome = limit(e);
            return Optional.empty();
        }
    }

    /** The claims that need no model go first: what {@code reducible} finds makes the model smaller. */
    List<Decision> decide(List<Named<Claim>> claims) {
        Decision[] decisions = new Decision[claims.size()];
        for (boolean needsModel : new boolean[] {false, true}) {
            for (int index = 0; index < decisions.length; index++) {
                if (Claims.needsModel(claims.get(index).item()) == needsModel) {
                    decisions[index] = decide(claims.get(index));
                }
            }
        }
        return List.of(decisions);
    }

    Decision decide(Named<Claim> claim) {
        String text = claim.item().span().text();
        Outcome explored = Claims.needsModel(claim.item()) ? explore() : SKIPPED;
        if (explored instanceof Limit limit && limit.kind() != Limit.Kind.SKIPPED) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, explored);
        }
        try {
            Finding finding = Claims.decide(claim.item(), analysis());
            return new Decision(
                    claim.name(),
                    text,
                    Verdict.valueOf(finding.truth().name()),
                    Grounds.evidence(finding.ground(), analysis(), explored));
        } catch (LimitReached | OutOfMemoryError e) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, limit(e));
        }
    }

    /** Why there are no bounds, or null if there are. */
    @Nullable
    Outcome exploreForBounds() {
        Outcome explored = explore();
        return explored instanceof Termination && explored != Termination.NEVER ? null : explored;
    }

    Instance instance() {
        if (instance == null) {
            instance = Instance.of(script, Map.of(), Purpose.MODEL, budget);
            params = new LinkedHashMap<>();
            for (Map.Entry<String, Value> param : instance.params().entrySet()) {
                params.put(param.getKey(), param.getValue().toFullString());
            }
        }
        return instance;
    }

    /** An instance that runs on another budget; null if a limit keeps it from being made. */
    @Nullable
    Instance instanceWithin(Budget other) {
        try {
            instance(); // If the definitions have failed once, they are not given more time.
            return Instance.of(script, Map.of(), Purpose.MODEL, other);
        } catch (LimitReached | OutOfMemoryError e) {
            return null;
        }
    }

    /** Whether the model has at most so many states, or shows a fault within them. */
    boolean fitsIn(long most) {
        try {
            new Analysis(instance(), new Engine(engine.reduces(), engine.jobs(), 0, budget.share(most))).model();
            return true;
        } catch (LimitReached | OutOfMemoryError e) {
            return false;
        }
    }

    /** Takes the outcome of a search that the caller has made. */
    Exploration stoppedAt(Outcome found, long statesFound) {
        outcome = found;
        states = statesFound;
        return exploration();
    }

    Analysis analysis() {
        if (analysis == null) {
            analysis = new Analysis(instance(), engine);
        }
        return analysis;
    }

    Engine engine() {
        return engine;
    }

    String file() {
        return script.source().name();
    }

    Map<String, String> params() {
        return Collections.unmodifiableMap(params);
    }

    Outcome explore() {
        if (outcome == null) {
            try {
                Analysis explored = analysis();
                statistics = Results.statistics(explored.model());
                Analysis.Failure failure = explored.failure();
                outcome = failure != null
                        ? Results.fault(failure)
                        : Termination.valueOf(explored.ending().name());
            } catch (LimitReached | OutOfMemoryError e) {
                analysis = null; // Frees the model.
                outcome = limit(e);
            }
            states = budget.states();
        }
        return outcome;
    }

    Limit limit(Throwable cause) {
        String where = " while " + budget.phase();
        if (cause instanceof LimitReached reached) {
            Limit.Kind kind = Limit.Kind.valueOf(reached.kind().name());
            return new Limit(
                    kind,
                    reached.getMessage() + (kind == Limit.Kind.SIZE || kind == Limit.Kind.UNSUPPORTED ? "" : where));
        }
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new Limit(Limit.Kind.MEMORY, "the heap of " + megabytes + " MB filled up" + where);
    }

    Exploration exploration() {
        Statistics timed = statistics.withPhases(budget.spent());
        return new Exploration(
                file(),
                params,
                states,
                analysis != null && analysis.isSequential(),
                outcome == null ? SKIPPED : outcome,
                timed);
    }

    @Override
    public void close() {
        if (ticker != null) {
            ticker.stop();
        }
    }
}
