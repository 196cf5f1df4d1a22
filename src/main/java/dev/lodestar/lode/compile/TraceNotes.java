package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.machine.code.SourceOperand;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Notes which register has the value of which expression, so that a trace can show {@code a.(2) <- 10} for {@code a.(i) <- x + 1}. */
final class TraceNotes {
    /** Those that end in one effect, and whose arguments say what that does. */
    private static final Set<Builtin> EFFECTS = EnumSet.of(
            Builtin.LOAD,
            Builtin.STORE,
            Builtin.LOAD_AT,
            Builtin.STORE_AT,
            Builtin.CAS,
            Builtin.FAA,
            Builtin.SWAP,
            Builtin.FLIP,
            Builtin.UNIFORM,
            Builtin.CHOOSE,
            Builtin.TICK,
            Builtin.CHARGE,
            Builtin.ACQUIRE,
            Builtin.RELEASE);

    private final LodeAssembler out;
    private final IdentityHashMap<Expr, Integer> operands = new IdentityHashMap<>();

    TraceNotes(LodeAssembler out) {
        this.out = out;
    }

    void computed(Expr expr, int operand) {
        operands.put(expr, operand);
        if (operand >= 0) {
            out.nameByExpression(operand, expr.span());
        }
    }

    /** Comes right after the built-in's instructions. It is a call if it is written as a function with arguments. */
    void applied(Builtin builtin, List<Expr> arguments, boolean isCall) {
        if (!EFFECTS.contains(builtin)) {
            return;
        }
        List<SourceOperand> pieces = new ArrayList<>();
        arguments.forEach(argument -> collect(argument, isCall, pieces));
        out.describeEffect(pieces);
        // The cell and its array fix the index, so keeping that tells no states apart while the array is in use.
        Expr index = builtin == Builtin.LOAD_AT || builtin == Builtin.STORE_AT
                ? arguments.get(1)
                : isCell(arguments.get(0))
                        ? ((Expr.Apply) arguments.get(0)).arguments().get(1)
                        : null;
        int kept = index == null ? -1 : operands.getOrDefault(index, -1);
        if (kept >= 0) {
            out.keepForTraces(kept);
        }
    }

    /** A reference has no value to show, but the indices that lead to it have. */
    private void collect(Expr expr, boolean isArgument, List<SourceOperand> pieces) {
        Integer operand = operands.get(expr);
        if (operand != null && !(expr instanceof Expr.Literal)) {
            pieces.add(new SourceOperand(expr.span(), operand, isArgument));
        }
        if (isCell(expr)
                || expr instanceof Expr.Field
                || (expr instanceof Expr.Operation operation && operation.operator() == Builtin.LOAD_AT)) {
            expr.children().forEach(child -> collect(child, isCell(expr), pieces));
        }
    }

    private static boolean isCell(Expr expr) {
        return expr instanceof Expr.Apply call
                && call.function() instanceof Expr.Name name
                && name.binder() == Builtin.CELL
                && call.arguments().size() == 2;
    }
}
