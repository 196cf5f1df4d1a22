package dev.lodestar.analysis;

import dev.lodestar.Scheduling;
import dev.lodestar.coupling.RefinementSolver;
import dev.lodestar.coupling.Relation;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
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
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides {@code refines}: loads and explores the model, relates the results, and asks the {@link RefinementSolver}. */
final class RefinementCheck {
    /** Up to this size, a coupling is worked out to be shown. */
    private static final int SHOWN_RESULTS = 20;

    private static final int SHOWN_STATES = 2000;

    private RefinementCheck() {}

    static Finding decide(Claim.Refines claim, Analysis program) {
        Analysis model = model(claim, program);
        if (!program.hasBounds()) {
            return Finding.of(false, new Finding.ByOutcome());
        }
        Budget budget = program.engine().budget();
        ResultDistributions left = new ResultDistributions(program.solver());
        ResultDistributions right = new ResultDistributions(model.solver());
        budget.enter("coupling");
        List<Value> results = values(program, left);
        int[][] partners = partners(claim, program, results, model, right);
        RefinementSolver.Answer answer = RefinementSolver.decide(
                left, right, partners, state -> number(program, state), state -> number(model, state), budget);
        boolean holds = !(answer instanceof RefinementSolver.Separated);
        Supplier<List<Finding.Pairing>> example =
                () -> results.size() > SHOWN_RESULTS || right.process().size() > SHOWN_STATES
                        ? List.of()
                        : merged(RefinementSolver.example(left, right, partners, budget).stream()
                                .map(share -> new Finding.Pairing(
                                        results.get(share.item()),
                                        model.model().results().get(share.terminal()),
                                        share.mass()))
                                .toList());
        String file = model.instance().script().source().name();
        return Finding.of(
                holds,
                new Finding.ByRefinement(
                        file,
                        answer,
                        results,
                        values(model, right),
                        example,
                        notes(claim, program.instance(), model.instance())));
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

    private static List<Finding.Pairing> merged(List<Finding.Pairing> pairings) {
        Map<List<Value>, Rational> masses = new LinkedHashMap<>();
        pairings.forEach(pair -> masses.merge(List.of(pair.result(), pair.modelled()), pair.mass(), Rational::add));
        return masses.entrySet().stream()
                .map(pair ->
                        new Finding.Pairing(pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
                .sorted(Comparator.comparing(Finding.Pairing::result, Value::forReading))
                .toList();
    }

    private static Analysis model(Claim.Refines claim, Analysis program) {
        Script script = program.instance().script().model(claim);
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
        Analysis model = new Analysis(
                Subject.of(whole, data, program.engine().budget()),
                program.engine().under(Scheduling.ADAPTIVE));
        Analysis.Failure failure = model.failure();
        if (failure != null) {
            Fault fault = failure.faultTrace().fault();
            throw new SourceError(
                    claim.modelSpan(), "the model can fault, at " + fault.span() + ": " + fault.message());
        }
        if (!model.hasBounds()) {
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
                results,
                right.results(),
                state -> apart.apply(modelled.get(state)),
                related,
                program.engine().budget());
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
