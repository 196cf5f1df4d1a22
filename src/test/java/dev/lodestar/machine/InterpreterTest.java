package dev.lodestar.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.LocalPrograms;
import dev.lodestar.analysis.Subject;
import dev.lodestar.lode.Loader;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
        Task main = Subject.of(Loader.load(Source.of("it", text)), Map.of(), budget)
                .definitions()
                .start()
                .main();

        List<Object> plain = run(new Interpreter(budget, 0, Integer.MAX_VALUE), main, seed);

        assertThat(run(new Interpreter(budget, openCalls, compilesAfter), main, seed))
                .as(text)
                .isEqualTo(plain);
    }

    private static List<Object> run(Interpreter interpreter, Task main, long seed) {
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
            tasks.add(List.of(task, task.depth, task.shape(), task.span()));
        }
        return tasks;
    }
}
