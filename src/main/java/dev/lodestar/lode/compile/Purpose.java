package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Clause;
import java.util.function.Predicate;

/** What a program is compiled for. It decides which annotations are checked; the others are erased. */
public enum Purpose implements Predicate<Clause.Kind> {
    /** Its decision process. */
    MODEL,
    /** The same runs, in which channels also keep their histories. That would make a looping protocol infinite. */
    TRACE,
    RACES,
    ENTANGLEMENT,
    /** Whether its mover clauses are valid, and its stretches reducible. */
    MOVERS,
    CONTRACTS;

    /** Whether such a clause is kept. Guards always are, because they decide which runs there are. */
    @Override
    public boolean test(Clause.Kind kind) {
        return kind.isGuard() || this == CONTRACTS || (this == MOVERS && !kind.isCondition());
    }

    public boolean isAudit() {
        return this == MOVERS || this == CONTRACTS;
    }

    /** Whether a {@code fun} given to a traversal becomes the loop's body. Audits blame calls, and marks follow closures. */
    boolean inlinesFunctions() {
        return foldsConstants() && !isAudit();
    }

    /** If not, data without variables is still allocated where it stands, so that it can get a {@link AllocationMark}. */
    boolean foldsConstants() {
        return this != ENTANGLEMENT;
    }
}
