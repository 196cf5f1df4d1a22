package dev.lodestar.machine;

import dev.lodestar.lang.Builtin;
import dev.lodestar.lang.Clause;
import dev.lodestar.lang.Expr;
import dev.lodestar.lang.Mover;
import dev.lodestar.lang.Span;
import java.util.Arrays;
import java.util.List;

/** The instructions for annotations. Those that the {@link Purpose} has no use for leave no trace. */
final class ClauseCompiler {
    private final Compiler compiler;
    private final Assembler out;

    ClauseCompiler(Compiler compiler, Assembler out) {
        this.compiler = compiler;
        this.out = out;
    }

    int annotated(Expr.Annotated annotated, boolean tail) {
        List<Clause> kept = annotated.clauses(out.purpose());
        if (annotated.isContract() && out.purpose().isAudit()) {
            return contract(annotated, kept);
        }
        return kept.isEmpty() ? compiler.compile(annotated.subject(), tail) : allocation(annotated, kept);
    }

    /** A built-in that decides when its argument runs. */
    int form(Builtin builtin, Expr argument, Span span) {
        if (builtin == Builtin.OLD) {
            out.perform(Effect.OLD, span, out.constant(Compound.TRUE));
            int value = compiler.value(argument);
            out.perform(Effect.OLD, span, out.constant(Compound.FALSE));
            return value;
        }
        Clause clause = new Clause(Clause.Kind.INVARIANT, Mover.NON, List.of(), argument, span);
        out.perform(Effect.INVARIANT, span, compiler.closure(clause));
        return out.constant(Compound.UNIT);
    }

    private int allocation(Expr.Annotated annotated, List<Clause> clauses) {
        Expr.Apply call = (Expr.Apply) annotated.subject();
        Builtin builtin = (Builtin) ((Expr.Name) call.function()).binder();
        Span span = call.span();
        int[] operands = compiler.values(call.arguments());
        int[] closures = closures(clauses);
        int value = builtin == Builtin.MUTEX ? out.constant(Compound.FALSE) : operands[operands.length - 1];
        int ward = out.make(
                Tag.WARD, span, value, out.make(Tag.TUPLE, span, closures), out.constant(Compound.UNIT), value);
        if (builtin == Builtin.MUTEX) {
            Arrays.stream(closures).forEach(invariant -> out.perform(Effect.INVARIANT, span, invariant));
        }
        return builtin == Builtin.REF
                ? out.primitive(builtin, span, ward)
                : out.primitive(builtin, span, operands[0], ward);
    }

    /** As in the paper, a function that is not atomic is called and returns at the start of a stretch. */
    private int contract(Expr.Annotated body, List<Clause> clauses) {
        Span span = body.clauses().get(0).span();
        boolean yields = !body.isAtomic();
        if (yields) {
            out.perform(Effect.YIELD, span);
        }
        if (!clauses.isEmpty()) {
            out.perform(Effect.ENTER, span, out.make(Tag.TUPLE, span, closures(clauses)));
        }
        int result = compiler.value(body.subject());
        if (yields) {
            out.perform(Effect.YIELD, span);
        }
        if (!clauses.isEmpty()) {
            out.perform(Effect.LEAVE, span, result);
        }
        return result;
    }

    private int[] closures(List<Clause> clauses) {
        return clauses.stream().mapToInt(compiler::closure).toArray();
    }
}
