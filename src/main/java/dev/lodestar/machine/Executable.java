package dev.lodestar.machine;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Costs;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A program with its params, as machine code. A front end makes it, and the explorer needs nothing else. */
public interface Executable {
    /** The main thread at its first effect, and the memory that it finds. */
    record Start(Task main, List<Value> cells) {}

    /**
     * The program was run under a speculation, which a step has broken. All work on it is void, and starts again on the
     * next, which takes less for granted.
     */
    final class Revised extends RuntimeException {
        private final transient Supplier<Executable> next;

        public Revised(Supplier<Executable> next) {
            super(null, null, false, false);
            this.next = next;
        }

        public Executable next() {
            return next.get();
        }
    }

    /** The outcome of the work, on the first revision of this program that it does not break. */
    default <T> T settle(Function<Executable, T> work) {
        for (Executable program = latest(); ; ) {
            try {
                return work.apply(program);
            } catch (Revised revised) {
                program = revised.next();
            }
        }
    }

    /** The last revision of it that has been made. */
    default Executable latest() {
        return this;
    }

    Start start();

    /** The differences from a real platform that work on its last revision has reached: by name, what each means. */
    default Map<String, String> assumptions() {
        return Map.of();
    }

    /** How many of the first cells keep their names in every state. */
    int staticCells();

    /** The cost that was paid before the start. */
    Costs initialCost();

    /** The same runs, with whatever else makes a fault's message clearer. It may have infinitely many states. */
    Executable traced();
}
