package dev.lodestar.analysis.claims;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.coupling.RefinementSolver;
import dev.lodestar.coupling.Relation;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.QueryEvaluator;
import dev.lodestar.source.SourceError;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides {@code refines}: loads and explores the model, relates the results, and asks the {@link RefinementSolver}. */
final class RefinementCheck {
    /** Up to this size, a coupling is worked out to be shown. */
    private static final int SHOWN_RESULTS = 20;

    private static final int SHOWN_STATES = 2000;

    private RefinementCheck() {}

    static Decision decide(Claim.Refines claim, ClaimCheck check) {
        Analysis program = check.analysis;
        Analysis model = model(claim, program);
        if (!check.hasBounds()) {
            return check.verdict(false, check.outcome);
        }
        Budget budget = program.budget();
        ResultDistributions left = new ResultDistributions(program.solver());
        ResultDistributions right = new ResultDistributions(model.solver());
        budget.enter("coupling");
        List<Value> results = values(program, left);
        int[][] partners = partners(claim, program, results, model, right);
        RefinementSolver.Answer answer = RefinementSolver.decide(
                left, right, partners, state -> number(program, state), state -> number(model, state), budget);
        String file = model.request.input.program().name();
        List<String> notes = notes(claim, program.instance(), model.instance());
        if (answer instanceof RefinementSolver.Separated separated) {
            Map<Value, Rational> weights = new HashMap<>();
            IntStream.range(0, results.size())
                    .forEach(index -> weights.put(results.get(index), separated.programWeights()[index]));
            Objective worth = Objective.ofPayoff(
                    state -> weights.getOrDefault(program.model().results().get(state), Rational.ZERO));
            Evidence evidence = new Evidence.Separated(
                    file,
                    worths(results, separated.programWeights()),
                    worths(values(model, right), separated.modelWeights()),
                    separated.program().toBigFraction(),
                    separated.model().toBigFraction(),
                    check.scheduler(() -> program.process().witness("E(worth of the result)", worth, Extreme.MAX)));
            return check.verdict(false, evidence, Optional.empty(), notes);
        }
        Map<List<Value>, Rational> masses = new LinkedHashMap<>();
        if (check.detail == ClaimsAnalysis.Detail.ALL
                && results.size() <= SHOWN_RESULTS
                && right.process().size() <= SHOWN_STATES) {
            RefinementSolver.example(left, right, partners, budget)
                    .forEach(share -> masses.merge(
                            List.of(
                                    results.get(share.item()),
                                    model.model().results().get(share.terminal())),
                            share.mass(),
                            Rational::add));
        }
        Evidence evidence = answer instanceof RefinementSolver.Simulated simulated
                ? new Evidence.Coupled(file, "simulation", simulated.couplings(), answer.describe(), shares(masses))
                : new Evidence.Coupled(
                        file,
                        "vertices",
                        ((RefinementSolver.Enumerated) answer).vertices(),
                        answer.describe(),
                        shares(masses));
        return check.verdict(true, evidence, Optional.empty(), notes);
    }

    /** A param of another file is a param of its own, even where it has the same name. That is easy to overlook. */
    private static List<String> notes(Claim.Refines claim, Instance program, Instance model) {
        List<String> notes = new ArrayList<>();
        Map<String, Value> kept =
                new LinkedHashMap<>(program.script().hasFileOf(model.script()) ? Map.of() : model.params());
        claim.params().forEach(param -> kept.remove(param.name()));
        kept.forEach((name, value) -> {
            Value own = program.params().get(name);
            if (own != null && !own.toFullString().equals(value.toFullString())) {
                notes.add("The model keeps its own `" + name + " = " + value + "`, while the program has `" + name
                        + " = " + own + "`. To pass it on, add `" + name + " = " + name + "` to the claim's `{ }`.");
            }
        });
        return notes;
    }

    private static List<Evidence.Share> shares(Map<List<Value>, Rational> masses) {
        return masses.entrySet().stream()
                .sorted(Comparator.comparing(pair -> pair.getKey().get(0), Value::forReading))
                .map(pair -> new Evidence.Share(
                        pair.getKey().get(0).toFullString(),
                        pair.getKey().get(1).toFullString(),
                        pair.getValue().toBigFraction()))
                .toList();
    }

    private static List<Evidence.Worth> worths(List<Value> results, Rational[] weights) {
        return IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparing(results::get, Value::forReading))
                .map(index -> new Evidence.Worth(results.get(index).toFullString(), weights[index].toBigFraction()))
                .toList();
    }

    private static Analysis model(Claim.Refines claim, Analysis program) {
        Script script = program.request.input.program().model(claim);
        Map<String, Value> data = new HashMap<>();
        Map<String, Expr> code = new HashMap<>();
        for (Named<Expr> param : claim.params()) {
            script.requireParam(param.name(), param.span());
            Value value = program.instance().evaluate(param.item());
            if (value.hasCells()) {
                throw new SourceError(param.item().span(), "a model's param cannot hold a cell, a mutex or a thread");
            }
            if (value.hasFunctions()) {
                code.put(param.name(), param.item());
            } else {
                data.put(param.name(), value);
            }
        }
        Script whole = code.isEmpty()
                ? script
                : script.withParams(code, program.instance().script());
        Input input = new Input(new LodeProgram(whole, data), program.request.input.settings());
        Analysis model = new Request(input, program.engine()).under(Scheduling.ADAPTIVE);
        Outcome outcome = model.outcome();
        if (outcome instanceof Fault fault) {
            throw new SourceError(
                    claim.modelSpan(), "the model can fault, at " + fault.place() + ": " + fault.message());
        }
        if (outcome == Termination.NEVER) {
            throw new SourceError(claim.modelSpan(), "no scheduler ends the model with probability 1");
        }
        return model;
    }

    private static int[][] partners(
            Claim.Refines claim, Analysis program, List<Value> results, Analysis model, ResultDistributions right) {
        Int2ObjectMap<Value> modelled = model.model().results();
        Expr relation = claim.relation();
        if (relation == null) {
            for (Value result : results) {
                if (result.hasCells() || result.hasFunctions()) {
                    throw new SourceError(
                            claim.span(),
                            "the result " + result + " cannot be compared with a model's; say how with `by`");
                }
            }
            return Relation.equality(results, right.results(), modelled::get);
        }
        // A cell of the model is no cell of the program, whatever their names.
        int used = program.instance().staticCells();
        for (Value result : results) {
            used = Math.max(used, Arrays.stream(result.cells()).max().orElse(-1) + 1);
        }
        int offset = used;
        Renaming apart = new Renaming(name -> name + offset);
        Function<List<Value>, Value> function = program.instance().function(relation, 2, Instance::whenGiven);
        BiPredicate<Value, Value> related = (x, y) -> QueryEvaluator.truth(
                function.apply(List.of(x, y)), relation.span(), () -> Instance.whenGiven(List.of(x, y)));
        return Relation.of(
                results, right.results(), state -> apart.apply(modelled.get(state)), related, program.budget());
    }

    private static @Nullable Rational number(Analysis analysis, int state) {
        return analysis.model().results().get(state) instanceof Num number ? number.value() : null;
    }

    private static List<Value> values(Analysis analysis, ResultDistributions side) {
        return Arrays.stream(side.results())
                .mapToObj(analysis.model().results()::get)
                .toList();
    }
}
