package dev.lodestar.lode.compile;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.syntax.Definition;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.Heap;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.source.LargeStack;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A script whose definitions have been evaluated. The cells that they leave are static: they keep their names. */
public final class Instance implements Executable {
    private final Script script;
    private final Map<String, Value> given;
    private final Budget budget;
    private final Interpreter interpreter;
    private final Stepper stepper;
    private final Scope.Known known;
    private final Heap heap = new Heap();

    /** The globals that are not among the known constants, because they hold cells. */
    private final Map<Variable, Value> captured = new HashMap<>();

    private final Map<String, Value> params = new LinkedHashMap<>();
    private ThreadContext context = ThreadContext.MAIN;
    private Costs cost = Costs.NONE;
    private final List<Monitor> guards;
    private @Nullable Start start;

    private Instance(Script script, Map<String, Value> given, List<Monitor> guards, Purpose purpose, Budget budget) {
        this.known = new Scope.Known(purpose, budget);
        this.given = given;
        this.guards = guards;
        this.script = script;
        this.budget = budget;
        this.interpreter = new Interpreter(budget);
        this.stepper = new Stepper(budget, true);
    }

    /**
     * The params named in {@code given} take those values in place of their own. The values hold no cell and no function:
     * types and annotations are read from the script, so all code must stand there.
     *
     * @param guards the monitors that decide which runs there are, and so watch the definitions too
     */
    public static Instance of(Script script, Map<String, Value> given, List<Monitor> guards, Budget budget) {
        return LargeStack.run(new Instance(script, given, guards, Purpose.MODEL, budget)::define);
    }

    /** The same program with the same params, compiled anew. */
    public Instance compiledFor(Purpose purpose, Budget allowed) {
        return LargeStack.run(new Instance(script, given, guards, purpose, allowed)::define);
    }

    /** The same, with one more monitor on {@code main}. That may allocate static cells. */
    public Instance monitored(Purpose purpose, BiFunction<ThreadContext, Heap, Monitor> monitor) {
        Instance other = compiledFor(purpose, budget);
        other.context = other.context.monitoredBy(
                Stream.concat(guards.stream(), Stream.of(monitor.apply(other.context, other.heap)))
                        .toList());
        return other;
    }

    @Override
    public Instance traced() {
        return compiledFor(Purpose.TRACE, budget);
    }

    private Instance define() {
        context = context.monitoredBy(guards);
        if (Annotations.in(script, known.purpose).asksForThread()) {
            context = context.identifiedBy(heap.allocate(Cell.Kind.IDENTITY, Compound.UNIT));
        }
        script.definitions().forEach(this::define);
        return this;
    }

    public List<Code> codes() {
        return known.codes;
    }

    public Script script() {
        return script;
    }

    public Map<String, Value> params() {
        return params;
    }

    @Override
    public int staticCells() {
        return heap.size();
    }

    @Override
    public Costs initialCost() {
        return cost;
    }

    @Override
    public synchronized Start start() {
        if (start == null) {
            MemoryOverlay overlay = new MemoryOverlay(heap);
            Expr entry = script.entry();
            Task main =
                    interpreter.start(thread(List.of(entry), compiler -> compiler.mainThread(entry)), context, overlay);
            List<Value> cells = new ArrayList<>(heap.contents);
            cells.addAll(overlay.allocated());
            start = new Start(main, cells);
        }
        return start;
    }

    /** The value of a pure expression among the file's definitions. */
    public Value evaluate(Expr expr) {
        return pure(interpreter.evaluate(compile(expr), new MemoryOverlay(heap)), "");
    }

    /** A pure function of the given number of arguments, which may be a run's results. {@code when} words them for an error. */
    public Function<List<Value>, Value> function(Expr expr, int arity, Function<List<Value>, String> when) {
        Value function = evaluate(expr);
        if (Arrays.stream(function.cells()).anyMatch(cell -> cell >= heap.size())) {
            throw new SourceError(expr.span(), "a relation cannot keep a cell that it allocates");
        }
        Code code = known.newCode(arity + 1);
        Assembler out = new Assembler(code, expr.span());
        int result = 0;
        for (int argument = 1; argument <= arity; argument++) {
            result = out.call(expr.span(), result, argument);
        }
        out.perform(Effect.EXIT, expr.span(), result);
        out.finish();
        Value thread = new Compound(code, function);
        return arguments -> {
            Heap names = new Heap(); // No content is read, but a new cell must differ from the arguments' cells.
            int used = heap.size();
            for (int cell : Compound.tuple(arguments).cells()) {
                used = Math.max(used, cell + 1);
            }
            names.contents.addAll(Collections.nCopies(used, Compound.UNIT));
            Task task = interpreter.evaluate(thread, new MemoryOverlay(names), arguments.toArray(new Value[0]));
            return task.effect() == Effect.EXIT
                    ? task.result()
                    : pure(task, when.apply(arguments) + mendForResult(task));
        };
    }

    /** What to do about a function of results that has tried to look into a cell or an array. */
    private static String mendForResult(Task task) {
        boolean needsContent = task.effect() == Effect.LOAD
                || (task.effect() == Effect.FAULT && task.fault().message().contains(Expect.ARRAY_FOR_LIST));
        return needsContent ? "; cells are gone after the run, so let `main` return `to_list a` or `!c`" : "";
    }

    /** The end of a message about a function that failed. */
    public static String whenGiven(List<Value> results) {
        if (results.isEmpty()) {
            return "";
        }
        return results.size() == 1
                ? ", when the result is " + results.get(0)
                : ", when the results are " + results.get(0) + " and " + results.get(1);
    }

    private static Value pure(Task task, String when) {
        if (task.effect() != Effect.EXIT) {
            throw refusal(task, "a query or a claim must be pure, and read no memory", when);
        }
        return task.result();
    }

    private static SourceError refusal(Task task, String otherwise, String when) {
        String cause =
                switch (task.effect()) {
                    case FAULT -> task.fault().message();
                    case SPIN -> "this computation never ends";
                    default -> otherwise;
                };
        return new SourceError(task.span(), cause + when);
    }

    private Value compile(Expr expr) {
        known.meter.reset();
        return LargeStack.run(() -> thread(List.of(expr), compiler -> compiler.thread(expr)));
    }

    private Value thread(List<Expr> bodies, Consumer<Compiler> body) {
        List<Variable> captures = known.used(bodies, captured.keySet());
        Code code = known.newCode(captures.size());
        body.accept(new Compiler(known, code, captures, bodies.get(0).span()));
        Value[] parts = new Value[captures.size()];
        Arrays.setAll(parts, index -> captured.get(captures.get(index)));
        return new Compound(code, parts);
    }

    private void define(Definition definition) {
        String param =
                definition instanceof Definition.Param each ? each.variable().name() : null;
        Value replacement = param == null ? null : given.get(param);
        List<Value> values = replacement != null ? List.of(replacement) : run(definition);
        for (int index = 0; index < values.size(); index++) {
            Value value = values.get(index);
            (value.hasCells() ? captured : known.constants)
                    .put(definition.variables().get(index), value);
        }
        if (param != null) {
            params.put(param, values.get(0));
        }
    }

    private List<Value> run(Definition definition) {
        Span span = definition.bodies().get(0).span();
        int olderCells = heap.size();
        MemoryOverlay overlay = new MemoryOverlay(heap);
        Value thread = thread(definition.bodies(), compiler -> compiler.thread(definition, span));
        Task task = interpreter.start(thread, context, overlay);
        heap.commit(overlay);
        SortedSet<Integer> written = new TreeSet<>();
        for (int steps = 0; task.effect() != Effect.EXIT; steps++) {
            budget.check();
            SizeLimit.SOLO_STEPS.check(steps, span);
            Effect effect = task.effect();
            if (effect.isToss()
                    || effect.spawns()
                    || effect == Effect.CHOOSE
                    || effect == Effect.SPIN
                    || task.endsRun()) {
                throw refusal(task, "a top-level definition cannot toss, choose or start threads; do it in `main`", "");
            }
            List<Move> moves = stepper.step(task, heap);
            if (moves.isEmpty()) {
                throw new SourceError(task.span(), "this waits for ever: no other thread runs before `main`");
            }
            cost = cost.add(Stepper.cost(task));
            heap.commit(moves.get(0).heap());
            written.addAll(moves.get(0).heap().stored().keySet());
            task = requireNonNull(moves.get(0).next());
        }
        context = task.context();
        return ((Compound) collectGarbage(task.result(), olderCells, List.copyOf(written.headSet(olderCells)))).items();
    }

    /** Keeps a definition's scratch cells out of every state. Of the older cells, only those that it has written can lead to them. */
    private Value collectGarbage(Value defined, int olderCells, List<Integer> written) {
        if (heap.size() == olderCells) {
            return defined;
        }
        Value older = Compound.tuple(written.stream().map(heap::load).toList());
        Value roots = new Compound(Tag.TUPLE, defined, older, context.mutexes());
        Value[] renamed = ((Compound)
                        Renaming.compact(roots, heap.contents.subList(olderCells, heap.size()), olderCells)
                                .apply(roots))
                .parts;
        for (int index = 0; index < written.size(); index++) {
            heap.contents.set(written.get(index), ((Compound) renamed[1]).parts[index]);
        }
        context = context.holding(renamed[2].cells());
        return renamed[0];
    }
}
