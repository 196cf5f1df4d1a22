package dev.lodestar.machine;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.util.List;

/** A program with its params, as machine code. A front end makes it, and the explorer needs nothing else. */
public interface Executable {
    /** The main thread at its first effect, and the memory that it finds. */
    record Start(Task main, List<Value> cells) {}

    Start start();

    /** How many of the first cells keep their names in every state. */
    int staticCells();

    /** The cost that was paid before the start. */
    Rational initialCost();

    /** The same runs, with whatever else makes a fault's message clearer. It may have infinitely many states. */
    Executable traced();
}
