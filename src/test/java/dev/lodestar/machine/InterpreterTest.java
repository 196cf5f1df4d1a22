package dev.lodestar.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.LocalPrograms;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class InterpreterTest {
    /** The plain run comes first, since code that has been compiled stays so. */
    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void openCallsAndSegmentsGiveTheTasksOfThePlainInterpreter(
            @ForAll long seed,
            @ForAll @IntRange(max = CallStack.OPEN_CALLS) int openCalls,
            @ForAll @IntRange(max = 3) int compilesAfter) {
        String text = LocalPrograms.of(seed);
        Budget budget = Budget.unlimited();
        Task main = main(text);

        List<Object> plain = run(new Interpreter(budget, 0, Integer.MAX_VALUE), main, seed, InterpreterTest::whole);

        assertThat(run(new Interpreter(budget, openCalls, compilesAfter), main, seed, InterpreterTest::whole))
                .as(text)
                .isEqualTo(plain);
    }

    /** A traversal that is given a variable calls it. */
    @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
    void anInlinedFunctionHasTheEffectsOfACalledOne(@ForAll long seed) {
        String text = LocalPrograms.of(seed);
        String calling = """
                let map f l = map f l
                let filter f l = filter f l
                let iter f l = iter f l
                let fold f first l = fold f first l
                """ + text;
        Interpreter interpreter = new Interpreter(Budget.unlimited());

        assertThat(run(interpreter, main(text), seed, InterpreterTest::effect))
                .as(text)
                .isEqualTo(run(interpreter, main(calling), seed, InterpreterTest::effect));
    }

    private static Task main(String text) {
        return LodeProgram.of(Source.of("it", text))
                .define(Budget.unlimited())
                .start()
                .main();
    }

    private static Object whole(Task task) {
        return List.of(task, task.depth, task.shape(), task.span());
    }

    private static Object effect(Task task) {
        return switch (task.effect()) {
            case SPIN -> Effect.SPIN;
            case FAULT ->
                List.of(task.fault().kind(), task.fault().message(), task.span().text());
            default -> List.of(task.effect(), task.operand(0), task.span().text());
        };
    }

    private static List<Object> run(Interpreter interpreter, Task main, long seed, Function<Task, Object> view) {
        Random random = new Random(seed);
        List<Object> tasks = new ArrayList<>();
        for (Task task = main; !task.endsRun() && task.effect() != Effect.SPIN; ) {
            Value result = Compound.UNIT;
            if (task.effect() == Effect.FLIP) {
                result = Compound.of(random.nextBoolean());
            } else if (task.effect() == Effect.CHOOSE) {
                List<Value> options = ((Compound) task.operand(0)).items();
                result = options.get(random.nextInt(options.size()));
            }
            task = interpreter.resume(task, result, task.context(), new MemoryOverlay(new Heap()));
            tasks.add(view.apply(task));
        }
        return tasks;
    }
}
