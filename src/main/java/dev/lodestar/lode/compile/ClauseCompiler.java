package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Expr;
import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.source.Span;
import java.util.Arrays;
import java.util.List;

/** The instructions for annotations. Those that the {@link Purpose} has no use for leave no trace. */
record ClauseCompiler(Compiler compiler, LodeAssembler out) {

    int annotated(Expr.Annotated annotated, boolean tail) {
        List<Clause> kept = annotated.clauses(out.purpose);
        if (annotated.isContract() && out.purpose.isAudit()) {
            return contract(annotated, kept);
        }
        return kept.isEmpty() ? compiler.compile(annotated.subject(), tail) : allocation(annotated, kept);
    }

    /** A built-in that decides when its argument runs. */
    int form(Builtin builtin, Expr argument, Span span) {
        if (builtin == Builtin.OLD) {
            out.ghost(Ghost.OLD, span, out.constant(Compound.TRUE));
            int value = compiler.value(argument);
            out.ghost(Ghost.OLD, span, out.constant(Compound.FALSE));
            return value;
        }
        Clause clause = new Clause(Clause.Kind.INVARIANT, Mover.NON, List.of(), argument, span);
        out.perform(Effect.ANNOTATE, span, compiler.closure(clause));
        return out.constant(Compound.UNIT);
    }

    private int allocation(Expr.Annotated annotated, List<Clause> clauses) {
        Expr.Apply call = (Expr.Apply) annotated.subject();
        Builtin builtin = (Builtin) ((Expr.Name) call.function()).binder();
        Span span = call.span();
        int[] operands = compiler.values(call.arguments());
        int[] closures = closures(clauses);
        int value = builtin == Builtin.MUTEX ? out.constant(Compound.FALSE) : operands[operands.length - 1];
        int none = out.constant(Compound.UNIT);
        int content = out.make(Tag.ANNOTATED, span, value, out.make(Tag.TUPLE, span, closures), none, none);
        if (builtin == Builtin.MUTEX) {
            Arrays.stream(closures).forEach(invariant -> out.perform(Effect.ANNOTATE, span, invariant));
        }
        return builtin == Builtin.REF
                ? out.primitive(builtin, span, content)
                : out.primitive(builtin, span, operands[0], content);
    }

    /** As in the paper, a function that is not atomic is called and returns at the start of a stretch. */
    private int contract(Expr.Annotated body, List<Clause> clauses) {
        Span span = body.clauses().get(0).span();
        boolean yields = !body.isAtomic();
        if (yields) {
            out.ghostYield(span);
        }
        if (!clauses.isEmpty()) {
            out.ghost(Ghost.ENTER, span, out.make(Tag.TUPLE, span, closures(clauses)));
        }
        int result = compiler.value(body.subject());
        if (yields) {
            out.ghostYield(span);
        }
        if (!clauses.isEmpty()) {
            out.ghost(Ghost.LEAVE, span, result);
        }
        return result;
    }

    private int[] closures(List<Clause> clauses) {
        return clauses.stream().mapToInt(compiler::closure).toArray();
    }
}
