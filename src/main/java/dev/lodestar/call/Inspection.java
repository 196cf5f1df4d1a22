package dev.lodestar.call;

import dev.lodestar.Program;
import dev.lodestar.analysis.Truncation;
import dev.lodestar.lode.IdleStatements;
import java.util.List;

/** What the text of a program shows, before anything runs. */
public final class Inspection {
    private Inspection() {}

    /** A line for each statement that is allowed, but is unlikely to be meant. */
    public static List<String> warnings(Program program) {
        return Internals.get().call(program, call -> IdleStatements.warnings(call.script));
    }

    /** Whether one of the queries is of a kind that a part of the model can enclose. */
    public static boolean mayEnclose(Program program, String[] queries) {
        return Internals.get()
                .call(
                        program,
                        call -> call.script.askedQueries(queries).stream()
                                .anyMatch(query -> Truncation.encloses(query.item(), call.settings.range)));
    }

    /** Throws if there is a mistake in the name or the text of a query. */
    public static void requireQueries(Program program, String[] queries) {
        Internals.get().call(program, call -> call.script.askedQueries(queries));
    }
}
